#include "baselines/barycenter/baselines.h"
#include "catalog/sections.h"

static const otb_solver *const solvers[] = {
    &otb_barycenter_ibp_solver,      &otb_barycenter_debiased_solver,
    &otb_barycenter_maaipm_solver,   &otb_barycenter_frank_wolfe_solver,
    &otb_barycenter_union_solver,    &otb_barycenter_reference_solver,
    &otb_barycenter_pairwise_solver, NULL};

const otb_section otb_barycenter_baselines_section = {.solvers = solvers};
