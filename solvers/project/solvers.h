#ifndef OTB_SOLVERS_PROJECT_SOLVERS_H
#define OTB_SOLVERS_PROJECT_SOLVERS_H

#include "core/base/run.h"
#include "core/problems/mot/mot.h"

extern const otb_solver otb_project_active_set_solver, otb_project_frank_wolfe_solver;

/* A vertex of the transportation polytope. */
otb_status otb_project_start(otb_pool *pool, const otb_mot *target, otb_run *run,
                             otb_mot_plan *plan, otb_error *error);

#endif
