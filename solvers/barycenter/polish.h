/* The last digits of a barycenter whose value is lost in the rounding of the reduced instance, as
 * with near copies of one measure, or on which the central path stalled. */
#ifndef OTB_SOLVERS_BARYCENTER_POLISH_H
#define OTB_SOLVERS_BARYCENTER_POLISH_H

#include "core/base/run.h"
#include "solvers/barycenter/reduced.h"

/* Does nothing if `gap`, in reduced units, is small enough for all its rounding. Otherwise it gives
 * the answer the duals of the pairs of inputs. If those prove no optimum either, the multimarginal
 * loops improve the plan and the restated duals, on costs that come from differences of the
 * problem's own points, and so are right to their last digits. */
otb_status otb_barycenter_polish(const otb_reduced *reduced, double gap, otb_columns *plan,
                                 double *duals, otb_run *run, otb_solution *solution,
                                 otb_error *error);

#endif
