/* The methods that otb_exact_transport chooses among. Each reads its masses from `units` alone, and
 * fills the plan. One that is cut short leaves a partial plan, and duals that may be infeasible. */
#ifndef OTB_SOLVERS_OT_EXACT_METHODS_H
#define OTB_SOLVERS_OT_EXACT_METHODS_H

#include "core/solve/run.h"
#include "solvers/ot/exact/units.h"

/* Sources or targets that are neighbours in the order merge in groups of this size. */
enum { OTB_MERGED_POINTS = 4 };

/* For any cost, with no empty point, and both sides in an order from order.h. */
otb_status otb_solve_multiscale(const otb_ot_data *data, const otb_units *units, otb_run *run,
                                otb_flow_plan *plan, otb_error *error);

/* One level of that: starts from the sources' duals in `plan`, or from none if `warm` is false. */
otb_status otb_solve_priced(const otb_ot_data *data, const otb_units *units, bool warm,
                            otb_run *run, otb_flow_plan *plan, otb_error *error);

/* For sorted points on a line, none empty. */
void otb_solve_line(const otb_ot_data *data, const otb_units *units, otb_flow_plan *plan);

/* For two images under the cityblock metric. Its duals are always feasible. */
otb_status otb_solve_grid(const otb_ot_data *data, const otb_units *units, otb_run *run,
                          otb_flow_plan *plan, otb_error *error);

#endif
