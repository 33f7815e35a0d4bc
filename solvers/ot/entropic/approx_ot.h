/* From a scaling to an answer of the unregularised problem. */
#ifndef OTB_SOLVERS_OT_ENTROPIC_APPROX_OT_H
#define OTB_SOLVERS_OT_ENTROPIC_APPROX_OT_H

#include "core/problems/ot/ot.h"
#include "solvers/scale/scaling.h"

/* The matrix exp(x_i + y_j - eta C_ij) + p_i q_j on a system, as {x, y} and {p, q}. */
typedef struct otb_rounded_plan {
    double *potential[2], *deficit[2];
} otb_rounded_plan;

/* Algorithm 2.2 on the scaling's matrix, in three products. The arrays are made in `pool`. */
otb_status otb_round_plan(otb_pool *pool, otb_scaling *scaling, otb_rounded_plan *plan,
                          otb_error *error);

otb_status otb_rounded_cost(const otb_scaling *scaling, const otb_rounded_plan *plan, double *cost,
                            otb_error *error);

/* For a system that is not sparse: a feasible plan near the scaling's matrix, row by row.
 * If there is none, the scaling gets a Hall set. */
otb_status otb_reroute_plan(otb_scaling *scaling, double *plan, otb_error *error);

/* Replaces v, which may hold -inf, by duals that are feasible on every pair: u is its c-transform,
 * and v that of u. The system must keep its empty lines. `value` is their lower bound. */
otb_status otb_tighten_duals(const otb_system *system, double *u, double *v, double *value,
                             otb_error *error);

/* Beside a cost of at most this many times eps, doubles hold four digits of an error of eps. */
#define OTB_APPROX_OT_RANGE 1e12

static inline double otb_approx_ot_ceiling(double eps) {
    return OTB_APPROX_OT_RANGE * eps;
}

/* Algorithm 2.1 for run->options.eps, with its own eta if `eta` is 0. The duals are for `input`,
 * whose costs may be lower than the scaling's. It may end with a Hall set in the scaling. Past the
 * deadline the plan is a cheap one. */
otb_status otb_approx_ot(const otb_system_input *input, otb_scaling *scaling, double eta,
                         otb_run *run, otb_solution *solution, otb_error *error);

#endif
