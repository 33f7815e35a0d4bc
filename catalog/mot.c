#include "core/problems/mot/mot.h"
#include "baselines/mot/baselines.h"
#include "catalog/sections.h"
#include "generators/mot/families.h"
#include "generators/mot/hardness/families.h"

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

static const otb_family *const families[] = {
    &otb_euler_family,       &otb_mot_dense_family, &otb_mot_graphical_family, &otb_lowrank_family,
    &otb_knapsack_family,    &otb_ising_family,     &otb_clique_family,        &otb_hub_family,
    &otb_determinant_family, &otb_coulomb_family,   &otb_two_sat_family,       NULL,
};

const otb_section otb_mot_section = {&otb_mot_problem, solvers, families};
