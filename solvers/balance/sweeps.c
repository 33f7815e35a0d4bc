/* The variants of Osborne's algorithm whose order ignores the matrix. To reach imbalance eps on m
 * nonzeros with diameter d and conditioning kappa, with T = min(1/eps, d) log(kappa) / eps:
 *     random        O(m T)    (Theorem 3.5.1)
 *     reshuffle     O(m n T)  (Theorem 3.6.1)
 *     round-robin   O(m n^2 log(kappa) / eps^2)  (Ostrovsky, Rabani and Yousefi, 2017)
 * An iteration is n updates. */
#include "solvers/balance/iterate.h"
#include "solvers/balance/solvers.h"

static uint64_t sweep(otb_osborne *engine, void *state) {
    const uint64_t before = engine->work;
    otb_osborne_sweep(engine, *(const otb_osborne_order *)state);
    return engine->work - before;
}

static otb_status balance(otb_irreducible *part, otb_run *run, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_osborne engine;
    OTB_TRY(otb_irreducible_engine(&scratch, part, &engine, error));
    otb_osborne_order order = (otb_osborne_order)part->variant;
    const otb_osborne_variant variant = {.step = sweep, .state = &order, .steps_per_sweep = 1};
    otb_osborne_iterate(&engine, &variant, part, run);
    return OTB_OK;
}

static otb_status solve_round_robin(const otb_instance *instance, otb_run *run,
                                    otb_solution *solution, otb_error *error) {
    return otb_balance_by_components(instance, balance, OTB_OSBORNE_ROUND_ROBIN, run, solution,
                                     error);
}

const otb_solver otb_osborne_round_robin = {
    .size = sizeof(otb_solver),
    .name = "osborne-round-robin",
    .problem = "balance",
    .summary = "Osborne's algorithm in a fixed cyclic order",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = OTB_OSBORNE_DEFAULT_EPS,
    .work_unit = OTB_OSBORNE_WORK_UNIT,
    .solve = solve_round_robin,
};

static otb_status solve_reshuffle(const otb_instance *instance, otb_run *run,
                                  otb_solution *solution, otb_error *error) {
    return otb_balance_by_components(instance, balance, OTB_OSBORNE_RESHUFFLE, run, solution,
                                     error);
}

const otb_solver otb_osborne_reshuffle = {
    .size = sizeof(otb_solver),
    .name = "osborne-reshuffle",
    .problem = "balance",
    .summary = "Osborne's algorithm in a fresh random order each cycle (Theorem 3.6.1)",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = OTB_OSBORNE_DEFAULT_EPS,
    .work_unit = OTB_OSBORNE_WORK_UNIT,
    .solve = solve_reshuffle,
};

static otb_status solve_random(const otb_instance *instance, otb_run *run, otb_solution *solution,
                               otb_error *error) {
    return otb_balance_by_components(instance, balance, OTB_OSBORNE_RANDOM, run, solution, error);
}

const otb_solver otb_osborne_random = {
    .size = sizeof(otb_solver),
    .name = "osborne-random",
    .problem = "balance",
    .summary = "Osborne's algorithm on uniformly random coordinates (Theorem 3.5.1)",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = OTB_OSBORNE_DEFAULT_EPS,
    .work_unit = OTB_OSBORNE_WORK_UNIT,
    .solve = solve_random,
};
