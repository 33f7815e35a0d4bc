/* Matrix balancing: find a positive diagonal D so that each row of B = D A D^-1 has the same p-norm
 * as the matching column, the diagonal left out. The value is the sum of |B_ij|^p over i != j, and
 * eps bounds the l1 imbalance of those entries: sum_k |row sum k - column sum k| / value.
 *
 * A sweep of Osborne's algorithm costs O(m) for m nonzeros. A step of the default solver costs some
 * tens of sweeps, and the check O(n + m). */
#ifndef OTBENCH_BALANCE_H
#define OTBENCH_BALANCE_H

#include "otbench/base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An n x n matrix. For a complex one, pass the moduli. */
typedef struct otb_balance_matrix {
    size_t size; /* sizeof(otb_balance_matrix) */
    size_t n;
    /* Compressed rows, from 0, with rising columns. Both null: `values` is dense and row-major. */
    const size_t *row_start;
    const uint32_t *columns;
    const double *values;
    bool logarithms; /* the values are ln |A_ij|, with -INFINITY for a zero */
    double norm;     /* p, from 1 to 1000; 0 means 1 */
} otb_balance_matrix;

/* Copies and checks the matrix, in time linear in its size. */
OTB_API otb_status otb_balance_new(const otb_balance_matrix *matrix, otb_instance **instance,
                                   otb_error *error);

/* The instance as compressed rows of logarithms, without its diagonal and its zeros. Null for an
 * instance of another problem. */
OTB_API const otb_balance_matrix *otb_balance_get_matrix(const otb_instance *instance);

/* For a solver: answers with the n numbers ln D_ii, which are copied. Null answers that the
 * off-diagonal entries form no cycle, so that no D balances the matrix. */
OTB_API otb_status otb_balance_set_log_scaling(const otb_instance *instance, otb_solution *solution,
                                               const double *log_scaling, otb_error *error);

/* The n numbers ln D_ii, or null if the solution has none. */
OTB_API const double *otb_balance_get_log_scaling(const otb_solution *solution);

#ifdef __cplusplus
}
#endif
#endif
