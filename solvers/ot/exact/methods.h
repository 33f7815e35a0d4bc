/* The methods that otb_exact_transport chooses among. Each reads its masses from `units` alone, and
 * fills the plan. One that is cut short may leave infeasible duals. */
#ifndef OTB_SOLVERS_OT_EXACT_METHODS_H
#define OTB_SOLVERS_OT_EXACT_METHODS_H

#include "core/base/run.h"
#include "solvers/ot/exact/units.h"

/* Sources or targets that are neighbours in the order merge in groups of this size. */
enum { OTB_MERGED_POINTS = 4 };

/* For any cost. No point may be empty, and points must be in the order of otb_kd_order. */
otb_status otb_solve_multiscale(const otb_ot_data *data, const otb_units *units, otb_run *run,
                                otb_flow_plan *plan, otb_error *error);

/* One level of that: starts from the pairs and the sources' duals in `plan`, or from nothing if
 * `warm` is false. If it is cut short, the plan is partial. */
otb_status otb_solve_priced(const otb_ot_data *data, const otb_units *units, bool warm,
                            otb_run *run, otb_flow_plan *plan, otb_error *error);

/* The same as otb_solve_multiscale, for the pixels of two images under squared distance. No
 * coordinate may reach OTB_PYRAMID_MAX_SIDE, so that costs fit in 31 bits. */
enum { OTB_PYRAMID_MAX_SIDE = 32768 };
otb_status otb_solve_pyramid(const otb_ot_data *data, const otb_units *units, otb_run *run,
                             otb_flow_plan *plan, otb_error *error);

/* For sorted points on a line, none empty. */
void otb_solve_line(const otb_ot_data *data, const otb_units *units, otb_flow_plan *plan);

/* For two images under the cityblock metric. Its duals are always feasible. */
otb_status otb_solve_grid(const otb_ot_data *data, const otb_units *units, otb_run *run,
                          otb_flow_plan *plan, otb_error *error);

#endif
