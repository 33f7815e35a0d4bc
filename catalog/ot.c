#include "core/problems/ot/ot.h"
#include "baselines/ot/baselines.h"
#include "catalog/sections.h"
#include "generators/ot/families.h"
#include "solvers/ot/entropic/solvers.h"
#include "solvers/ot/exact/transport.h"

static const otb_solver *const solvers[] = {
    &otb_ot_exact_solver,     &otb_ot_lemon_solver, &otb_ot_glpk_solver, &otb_ot_lbfgs,
    &otb_ot_sinkhorn_scaling, &otb_ot_sinkhorn,     &otb_ot_greenkhorn,  NULL,
};

static const otb_family *const families[] = {
    &otb_mnist_family,
    &otb_foreground_family,
    &otb_clouds_family,
    NULL,
};

const otb_section otb_ot_section = {&otb_ot_problem, solvers, families};
