/* Feasible plans and duals to start from. */
#ifndef OTB_SOLVERS_BARYCENTER_START_H
#define OTB_SOLVERS_BARYCENTER_START_H

#include "core/base/run.h"
#include "solvers/barycenter/reduced.h"

/* Whether the north-west corner rule, on the rows in their own order, is optimal: on a line, or if
 * at most one input has more than one point. */
bool otb_staircase_is_optimal(const otb_reduced *reduced);

/* Whether the optimal plans between pairs of inputs agree, so that the start is optimal. */
static inline bool otb_pairs_are_optimal(const otb_reduced *reduced) {
    return reduced->k == 2 || otb_staircase_is_optimal(reduced);
}

/* The plan of that rule, and the duals that make each of its steps tight. O(rows * k * d). */
otb_status otb_staircase(const otb_reduced *reduced, otb_columns *plan, double *duals,
                         otb_error *error);

/* A good plan: the points of the largest input move to the mean of where exact transport sends
 * them, and then their plans are joined atom by atom. It is optimal for two inputs. */
otb_status otb_start_plan(const otb_reduced *reduced, otb_run *run, otb_columns *plan,
                          otb_error *error);

/* Feasible duals. A tuple costs the sum over pairs of w_i w_l |x_i - x_l|^2, so the duals of exact
 * transport between all pairs of inputs add up. They are optimal for two inputs. */
otb_status otb_start_duals(const otb_reduced *reduced, otb_run *run, double *duals,
                           otb_error *error);

#endif
