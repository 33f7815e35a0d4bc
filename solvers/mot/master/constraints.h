/* The marginal constraints on some columns, as a 0-1 system A x = b.
 *
 * In the plain form the equations are the rows. In the form of full rank, equation 0 says that the
 * masses sum to 1, and every row but the heaviest of its marginal has an equation, which keeps the
 * columns short when one entry holds nearly all the mass. */
#ifndef OTB_SOLVERS_MOT_MASTER_CONSTRAINTS_H
#define OTB_SOLVERS_MOT_MASTER_CONSTRAINTS_H

#include "solvers/mot/master/columns.h"

typedef struct otb_constraints {
    otb_columns *columns;
    size_t rows, cols;
    const double *side; /* b */
    uint32_t *equation; /* of each row, 0 for a heaviest one; null in the plain form */
    /* Column c has ones in the equations ones[start[c]] to ones[start[c + 1] - 1], which rise. */
    size_t *start, start_capacity;
    uint32_t *ones;
    size_t ones_capacity;
} otb_constraints;

/* The system lives in the pool of the columns. */
otb_status otb_constraints_new(otb_columns *columns, bool full_rank, otb_constraints *system,
                               otb_error *error);

/* Follows a change of the columns. */
otb_status otb_constraints_load(otb_constraints *system, otb_error *error);

/* In the form of full rank, the equations of marginal i start here. */
static inline size_t otb_first_equation(const otb_constraints *system, size_t i) {
    return 1 + system->columns->oracle->marginals.start[i] - i;
}

/* Column c of A times y. */
static inline double otb_constraints_dot(const otb_constraints *system, size_t c, const double *y) {
    double sum = 0;
    for (size_t e = system->start[c]; e < system->start[c + 1]; e++)
        sum += y[system->ones[e]];
    return sum;
}

/* y += factor * column c of A. */
static inline void otb_constraints_axpy(const otb_constraints *system, size_t c, double factor,
                                        double *y) {
    for (size_t e = system->start[c]; e < system->start[c + 1]; e++)
        y[system->ones[e]] += factor;
}

#endif
