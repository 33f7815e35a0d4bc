/* A largest independent set among the columns of a plan, with a factorisation. The sparse one needs
 * a place for each row. The dense one is several times faster where a basis fills in anyway. */
#ifndef OTB_SOLVERS_MOT_MASTER_BASIS_H
#define OTB_SOLVERS_MOT_MASTER_BASIS_H

#include "solvers/mot/master/ordering.h"

/* The matrix holds 0 and 1, so an entry that elimination leaves below this is a rounded 0. */
#define OTB_BASIS_ZERO 1e-9

typedef struct otb_basis_entry {
    uint32_t index;
    double value;
} otb_basis_entry;

typedef struct otb_basis {
    void *state;
    /* Takes each column once. If it joins the basis, returns 0. Otherwise lists the columns and
     * coefficients of a combination with the basis that is 0, with this column first, at 1. */
    size_t (*offer)(void *state, size_t c, otb_basis_entry *null_vector);
    /* Puts the column last offered in the place of entry `leaving` of that list. */
    void (*exchange)(void *state, const otb_basis_entry *null_vector, size_t length,
                     size_t leaving);
    /* Adds to the masses of the basis what makes up for a lack in each row. */
    void (*solve)(void *state, const double *lack);
} otb_basis;

/* The plan's columns must stay as they are while the basis is in use. A call that cannot allocate
 * marks the pool. */
otb_status otb_dense_basis(otb_pool *pool, otb_columns *plan, const otb_run *run, otb_basis *basis,
                           otb_error *error);

/* It is unusable if the run has expired on return. */
otb_status otb_sparse_basis(otb_pool *pool, otb_columns *plan, const otb_ordering *ordering,
                            otb_run *run, otb_basis *basis, otb_error *error);

#endif
