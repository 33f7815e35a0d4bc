/* Feasible plans by the north-west corner rule. */
#ifndef OTB_SOLVERS_BARYCENTER_GLUE_H
#define OTB_SOLVERS_BARYCENTER_GLUE_H

#include "core/base/run.h"
#include "solvers/barycenter/reduced.h"

/* Whether the rule, on the rows in their own order, is optimal: on a line, or if at most one input
 * has more than one point. */
bool otb_staircase_is_optimal(const otb_reduced *reduced);

/* That plan, and the duals that make each of its steps tight. O(rows * k * d). */
otb_status otb_staircase(const otb_reduced *reduced, otb_tuple_list *plan, double *duals,
                         otb_error *error);

/* Scales the columns' masses down to fit the marginals, and glues what is missing with the rows in
 * the order `by_place`. The result replaces `plan`. */
otb_status otb_round_columns(const otb_reduced *reduced, const otb_tuple_list *columns,
                             const uint32_t *by_place, otb_tuple_list *plan, otb_error *error);

/* A good plan: the points of the largest input move to the mean of where exact transport sends
 * them, and then their plans are glued atom by atom. It is optimal for two inputs. */
otb_status otb_start_plan(const otb_reduced *reduced, otb_run *run, otb_tuple_list *plan,
                          otb_error *error);

/* Feasible duals. A tuple costs the sum over pairs of w_i w_l |x_i - x_l|^2, so the duals of exact
 * transport between all pairs of inputs add up. They are optimal for two inputs. */
otb_status otb_start_duals(const otb_reduced *reduced, otb_run *run, double *duals,
                           otb_error *error);

#endif
