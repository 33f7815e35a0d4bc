#include "catalog/sections.h"
#include "core/problems/ot/ot.h"
#include "core/problems/scale/scale.h"
#include "generators/scalable.h"
#include "solvers/ot/entropic/solvers.h"
#include "solvers/scale/solvers.h"

static const otb_problem *const problems[] = {&otb_ot_problem, &otb_scale_problem, NULL};

static const otb_solver *const solvers[] = {
    &otb_ot_lbfgs,    &otb_ot_sinkhorn_scaling, &otb_ot_sinkhorn,      &otb_ot_greenkhorn,
    &otb_scale_lbfgs, &otb_scale_sinkhorn,      &otb_scale_greenkhorn, NULL,
};

static const otb_family *const families[] = {&otb_scalable_family, NULL};

const otb_section otb_entropic_section = {problems, solvers, families};
