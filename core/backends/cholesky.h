/* Dense symmetric positive definite systems, through LAPACK. They run on one thread, since the
 * library rounds differently on more. */
#ifndef OTB_CORE_BACKENDS_CHOLESKY_H
#define OTB_CORE_BACKENDS_CHOLESKY_H

#include "core/base/run.h"

/* Adds v v^T to the entries (i, j) with j >= i, for each of `count` vectors that lie end to end. */
void otb_dense_add_outer_products(double *matrix, size_t order, const double *vectors,
                                  size_t count);

/* Factors in place the row-major matrix whose entries (i, j) with j >= i are given; the others are
 * not touched. False, with the matrix spoilt, if it is not positive definite or the run expires.
 * O(order^3). */
bool otb_dense_cholesky_factor(double *matrix, size_t order, otb_run *run);

/* Replaces the right-hand side by the solution. O(order^2). */
void otb_dense_cholesky_solve(const double *factor, size_t order, double *side);

#endif
