#include "core/problems/scale/scale.h"
#include "catalog/sections.h"
#include "generators/scale/families.h"
#include "solvers/scale/solvers.h"

static const otb_solver *const solvers[] = {
    &otb_scale_lbfgs,
    &otb_scale_sinkhorn,
    &otb_scale_greenkhorn,
    NULL,
};

static const otb_family *const families[] = {
    &otb_scalable_family,
    NULL,
};

const otb_section otb_scale_section = {&otb_scale_problem, solvers, families};
