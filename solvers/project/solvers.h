#ifndef OTB_SOLVERS_PROJECT_SOLVERS_H
#define OTB_SOLVERS_PROJECT_SOLVERS_H

#include "core/base/run.h"
#include "core/problems/mot/mot.h"

extern const otb_solver otb_project_active_set_solver, otb_project_frank_wolfe_solver;

#endif
