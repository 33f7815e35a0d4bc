#include "core/problems/barycenter/barycenter.h"
#include "baselines/barycenter/baselines.h"
#include "catalog/sections.h"
#include "generators/barycenter/families.h"
#include "solvers/barycenter/solvers.h"

/* "exact" refuses only a large search in high dimension, which falls to "local-search". */
static const otb_solver *const solvers[] = {
    &otb_barycenter_exact_solver,    &otb_barycenter_local_search_solver,
    &otb_barycenter_colgen_solver,   &otb_barycenter_ellipsoid_solver,
    &otb_barycenter_mwu_solver,      &otb_barycenter_full_lp_solver,
    &otb_barycenter_ibp_solver,      &otb_barycenter_debiased_solver,
    &otb_barycenter_maaipm_solver,   &otb_barycenter_frank_wolfe_solver,
    &otb_barycenter_union_solver,    &otb_barycenter_reference_solver,
    &otb_barycenter_pairwise_solver, NULL,
};

static const otb_family *const families[] = {
    &otb_square_family,
    &otb_ellipses_family,
    NULL,
};

const otb_section otb_barycenter_section = {&otb_barycenter_problem, solvers, families};
