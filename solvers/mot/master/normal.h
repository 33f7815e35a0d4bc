/* The normal equations (A diag(scale) A^T + Q) z = r of an interior-point step.
 *
 * Q is diag(damping). In the form of full rank, the block of each marginal also has
 * -damping * b^T, so that a damping in proportion to b makes it the marginal's covariance. That
 * form is factored as a dense matrix. The plain one is factored in tiles, given a place for each
 * row; at worst that is the dense factorisation again. */
#ifndef OTB_SOLVERS_MOT_MASTER_NORMAL_H
#define OTB_SOLVERS_MOT_MASTER_NORMAL_H

#include "core/backends/cholesky_tiled.h"
#include "solvers/mot/master/constraints.h"

typedef struct otb_normal {
    const otb_constraints *system;
    double *work;
    /* Dense. */
    double *matrix;
    double ridge; /* the share of the diagonal that has had to be added to it */
    /* Tiled. */
    otb_tiled_cholesky tiled;
    uint32_t *by_place; /* as for otb_minimum_degree; the caller keeps it up to date */
    uint32_t *position;
} otb_normal;

otb_status otb_normal_new(const otb_constraints *system, const otb_run *run, otb_normal *normal,
                          otb_error *error);

/* `factored` is false if the run expired, or if the matrix is too far from definite. */
otb_status otb_normal_factor(otb_normal *normal, const double *scale, const double *damping,
                             otb_run *run, bool *factored, otb_error *error);

/* Overwrites r with z. */
void otb_normal_solve(const otb_normal *normal, double *vector);

/* out -= Q v */
void otb_normal_damp(const otb_normal *normal, const double *damping, const double *v, double *out);

#endif
