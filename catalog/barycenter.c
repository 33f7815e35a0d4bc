#include "core/problems/barycenter/barycenter.h"
#include "baselines/barycenter/full_lp.h"
#include "catalog/sections.h"
#include "generators/barycenter_families.h"
#include "solvers/barycenter/solvers.h"

static const otb_problem *const problems[] = {&otb_barycenter_problem, NULL};

/* "exact" refuses only a large search in high dimension, which falls to "local-search". */
static const otb_solver *const solvers[] = {&otb_barycenter_exact_solver,
                                            &otb_barycenter_local_search_solver,
                                            &otb_barycenter_colgen_solver,
                                            &otb_barycenter_ellipsoid_solver,
                                            &otb_barycenter_mwu_solver,
                                            &otb_barycenter_full_lp_solver,
                                            NULL};

static const otb_family *const families[] = {&otb_square_family, &otb_ellipses_family, NULL};

const otb_section otb_barycenter_section = {problems, solvers, families};
