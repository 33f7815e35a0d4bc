/* Dense symmetric positive definite systems, through LAPACK. */
#ifndef OTB_CORE_BACKENDS_CHOLESKY_H
#define OTB_CORE_BACKENDS_CHOLESKY_H

#include <stdbool.h>
#include <stddef.h>

/* Factors in place the row-major matrix whose entries (i, j) with j >= i are given; the others are
 * not touched. False, with the matrix spoilt, if it is not positive definite. O(order^3). */
bool otb_dense_cholesky_factor(double *matrix, size_t order);

/* Replaces the right-hand side by the solution. O(order^2). */
void otb_dense_cholesky_solve(const double *factor, size_t order, double *side);

#endif
