/* Exact optimal transport, as a solver and as a building block of other solvers. */
#ifndef OTB_SOLVERS_OT_EXACT_TRANSPORT_H
#define OTB_SOLVERS_OT_EXACT_TRANSPORT_H

#include "core/base/run.h"
#include "core/problems/ot/ot.h"

/* Solves `data`, of which only the measures, the cost and the metric are read, so that
 * (otb_ot_data){.source = a, .target = b} asks for the squared distance between two measures. Each
 * side's masses must sum to 1, up to rounding.
 *
 * The answer lives in `pool`: the entries of a vertex plan, all positive and fewer than n + m, and
 * duals u and v that are feasible on every pair. `value`, which may be null, is the plan's cost.
 * With no plan of finite cost, the answer has a Hall set instead and the value is infinite.
 *
 * It counts pricing rounds as the run's iterations and pivots as its work, so pass a nested run
 * from inside another solver. If run->stop is set on return, the duals are still feasible and so is
 * the plan, which may be no vertex; if forbidden pairs kept it from being completed, the answer is
 * empty. */
otb_status otb_exact_transport(otb_pool *pool, const otb_ot_data *data, otb_run *run,
                               otb_ot_answer *answer, double *value, otb_error *error);

/* The `accepts` of every exact solver: refuses an instance that has a regulariser. */
otb_status otb_exact_accepts(const otb_instance *instance, otb_error *error);

extern const otb_solver otb_ot_exact_solver;

#endif
