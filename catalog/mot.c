#include "baselines/mot/baselines.h"
#include "catalog/sections.h"
#include "generators/mot_families.h"

static const otb_problem *const problems[] = {&otb_mot_problem, NULL};

static const otb_solver *const solvers[] = {
    &otb_mot_junction_lp_solver,
    &otb_mot_stabilised_solver,
    &otb_mot_colgen_solver,
    &otb_mot_ellipsoid_solver,
    &otb_mot_mwu_solver,
    &otb_mot_sinkhorn_solver,
    &otb_mot_full_lp_solver,
    &otb_mot_brute_sinkhorn_solver,
    NULL,
};

static const otb_family *const families[] = {&otb_euler_family, &otb_mot_dense_family,
                                             &otb_mot_graphical_family, NULL};

const otb_section otb_mot_section = {problems, solvers, families};
