#include "core/problems/project/project.h"
#include "catalog/sections.h"
#include "generators/project/families.h"
#include "solvers/project/solvers.h"

static const otb_solver *const solvers[] = {
    &otb_project_active_set_solver,
    &otb_project_frank_wolfe_solver,
    NULL,
};

static const otb_family *const families[] = {
    &otb_mixture_family,
    NULL,
};

const otb_section otb_project_section = {&otb_project_problem, solvers, families};
