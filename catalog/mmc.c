#include "baselines/mmc/baselines.h"
#include "catalog/sections.h"
#include "generators/mmc/families.h"
#include "solvers/mmc/solvers.h"

static const otb_solver *const solvers[] = {
    &otb_yto_howard_solver, &otb_ammc_scaled_solver, /* the default for a graph given by oracles */
    &otb_ammc_solver,       &otb_lemon_howard_solver, &otb_lemon_hartmann_orlin_solver,
    &otb_lemon_karp_solver, &otb_mmc_lp_solver,       NULL,
};

static const otb_family *const families[] = {
    &otb_planted_sparse_family, &otb_planted_dense_family, &otb_random_graph_family,
    &otb_grid_graph_family,     &otb_ring_graph_family,    NULL,
};

const otb_section otb_mmc_section = {&otb_mmc_problem, solvers, families};
