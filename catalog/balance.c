#include "baselines/balance/dgebal.h"
#include "catalog/sections.h"
#include "generators/balance/families.h"
#include "solvers/balance/solvers.h"

static const otb_solver *const solvers[] = {
    &otb_balance_newton,
    &otb_osborne_round_robin,
    &otb_osborne_reshuffle,
    &otb_osborne_weighted,
    &otb_osborne_greedy,
    &otb_osborne_random,
    &otb_osborne_block_cyclic,
    &otb_osborne_block_greedy,
    &otb_osborne_block_random,
    &otb_balance_dgebal,
    NULL,
};

static const otb_family *const families[] = {
    &otb_matrix_random_family,
    &otb_matrix_ring_family,
    &otb_matrix_grid_family,
    NULL,
};

const otb_section otb_balance_section = {&otb_balance_problem, solvers, families};
