/* The master problem of stabilised column generation, by an interior-point method:
 *
 *     maximise <p, mass> - (stiffness / 2) * sum_i Var_(mu_i)(p_i - centre_i)
 *     over the duals p that leave no column a negative reduced cost.
 *
 * The variance keeps p near the centre however few the columns are, and makes the normal matrix
 * definite however degenerate they are. Its price is that the multipliers x miss the marginals by
 * stiffness * (p - centre), relatively. Costs and duals are in units of the oracle's scale. */
#ifndef OTB_SOLVERS_MOT_PROXIMAL_MASTER_H
#define OTB_SOLVERS_MOT_PROXIMAL_MASTER_H

#include "solvers/mot/master/interior.h"

typedef struct otb_proximal_master {
    otb_interior point;
    double stiffness;
    /* After a solve. */
    double complementarity; /* <x, z> */
    double lagrangian;      /* <cost, x> + <y, b - A x> */
    double shortfall;       /* the l1 norm of b - A x */
    uint64_t steps;
} otb_proximal_master;

otb_status otb_proximal_master_new(otb_pool *pool, const otb_mot_oracle *oracle, const otb_run *run,
                                   otb_proximal_master *self, otb_error *error);

/* Solves to a gap of `tolerance`, as nearly as doubles and the run's time allow, from the present
 * duals and masses. A step costs one Cholesky factorisation of order nk - k + 1. */
otb_status otb_proximal_master_solve(otb_proximal_master *self, double tolerance, otb_run *run,
                                     otb_error *error);

/* The duals as a flat vector of weights in the cost's own units, and back. */
void otb_proximal_weights(const otb_interior *point, double *weights);
void otb_proximal_set_weights(otb_interior *point, const double *weights);

#endif
