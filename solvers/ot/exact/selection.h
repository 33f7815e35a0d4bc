/* The instance that is really solved, and the way back from it. It has no empty point and no point
 * twice, and its points are in kd order. */
#ifndef OTB_SOLVERS_OT_EXACT_SELECTION_H
#define OTB_SOLVERS_OT_EXACT_SELECTION_H

#include "core/base/run.h"
#include "solvers/ot/exact/units.h"

typedef struct otb_selection {
    otb_ot_data data; /* without masses */
    otb_units units;
    otb_grouping twins; /* the original points that each stands for */
} otb_selection;

otb_status otb_select_points(otb_pool *pool, const otb_ot_data *data, const otb_units *units,
                             const otb_run *run, otb_selection *chosen, otb_error *error);

/* Restates the selection's plan for all points. Those without mass get a dual of -inf. */
otb_status otb_restore_plan(const otb_ot_data *data, const otb_units *units,
                            const otb_selection *chosen, const otb_flow_plan *found,
                            otb_flow_plan *plan, otb_error *error);

/* Replaces the duals that are -inf by feasible ones. With `repair`, the sources' are all replaced.
 */
otb_status otb_complete_duals(const otb_ot_data *data, bool repair, double *dual, otb_error *error);

#endif
