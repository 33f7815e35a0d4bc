/* The master problem of stabilised column generation, by an interior-point method:
 *
 *     maximise <p, mass> - (stiffness / 2) * sum_i Var_(mu_i)(p_i - centre_i)
 *     over the duals p that leave no column a negative reduced cost.
 *
 * The variance keeps p near the centre however few the columns are, and makes the normal matrix
 * definite however degenerate they are. Its price is that the multipliers x miss the marginals by
 * stiffness * (p - centre), relatively. Costs and duals are in units of the oracle's scale. */
#ifndef OTB_SOLVERS_MOT_INTERIOR_MASTER_H
#define OTB_SOLVERS_MOT_INTERIOR_MASTER_H

#include "solvers/mot/constraints.h"

typedef struct otb_mot_interior_column {
    double x, z; /* z is the reduced cost */
    double dx, dz, pull, correction;
} otb_mot_interior_column;

typedef struct otb_mot_interior_master {
    otb_mot_constraints system;
    otb_mot_columns *columns; /* their masses are x */
    double stiffness;
    double *y, *centre; /* duals, by row */

    /* After a solve. */
    double complementarity; /* <x, z> */
    double lagrangian;      /* <cost, x> + <y, b - A x> */
    double shortfall;       /* the l1 norm of b - A x */
    uint64_t steps;

    otb_mot_interior_column *items;
    size_t capacity;
    double *normal, *block, *residual, *dy;
    double ridge; /* the share of the diagonal that the factorisation has needed added */
} otb_mot_interior_master;

otb_status otb_mot_interior_master_new(otb_pool *pool, otb_mot_columns *columns, const otb_run *run,
                                       otb_mot_interior_master *self, otb_error *error);

/* Solves to a gap of `tolerance`, as nearly as doubles and the run's time allow, from the present y
 * and masses. A step costs one Cholesky factorisation of order nk - k + 1. */
otb_status otb_mot_interior_master_solve(otb_mot_interior_master *self, double tolerance,
                                         otb_run *run, otb_error *error);

/* y as a flat vector of weights in the cost's own units, and back. */
void otb_mot_interior_weights(const otb_mot_interior_master *self, double *weights);
void otb_mot_interior_set_weights(otb_mot_interior_master *self, const double *weights);

#endif
