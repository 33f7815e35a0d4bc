/* The projection of Q among the plans on a given list of tuples. */
#ifndef OTB_SOLVERS_PROJECT_NEWTON_H
#define OTB_SOLVERS_PROJECT_NEWTON_H

#include "core/base/run.h"
#include "core/problems/mot/mot.h"

/* The tuples must be distinct and able to carry the marginals. `duals` holds a start and receives
 * the result, and so do the plan's masses, some of which will be 0. They are a plan only if
 * *solved. A `patient` call spends more steps on the last digits. */
otb_status otb_project_on_tuples(const otb_mot *target, otb_mot_plan *plan, double *duals,
                                 bool patient, otb_run *run, bool *solved, otb_error *error);

#endif
