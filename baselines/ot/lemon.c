/* LEMON's network simplex method with block search, on all n m arcs. It needs integers: masses are
 * counted in units, and costs are rounded to 2^-60 (n + m) of the largest. The checker then judges
 * the plan and the duals against the true costs. It needs about 100 bytes for each pair, and a time
 * limit is noticed only before LEMON starts. */
#include "baselines/ot/baselines.h"
#include "baselines/ot/full_program.h"
#include "core/backends/lemon_flow.h"
#include "solvers/ot/exact/transport.h"
#include "solvers/ot/exact/units.h"

#include <math.h>

static otb_status solve_program(otb_full_program *program, otb_run *run, otb_error *error) {
    const size_t n = program->data.source.count;
    const size_t m = program->data.target.count;
    OTB_SCOPED_POOL(scratch);
    int64_t *table = OTB_NEW(&scratch, (n * m), int64_t);
    int64_t *potential = OTB_NEW(&scratch, n + m, int64_t);
    otb_units units;
    OTB_TRY(otb_units_new(&scratch, &program->data, &units, error));
    /* A power of two, so that integer costs stay exact. */
    const int exponent = 58 - ilogb((double)(n + m)) - ilogb(program->cap);
    const double unit = ldexp(1, exponent > 1000 ? -1000 : -exponent);
    for (size_t k = 0; k < n * m; k++) {
        const double cost = program->data.cost[k];
        table[k] = llrint((cost < program->cap ? cost : program->cap) / unit);
    }
    if (otb_run_expired(run))
        return OTB_OK;
    OTB_TRY(otb_lemon_transport(n, m, units.supply, table, potential, error));
    run->progress.iterations++;
    run->progress.work++;
    for (size_t k = 0; k < n * m; k++)
        if (table[k] > 0)
            program->entries[program->entry_count++] = (otb_ot_entry){
                (uint32_t)(k / m), (uint32_t)(k % m), (double)table[k] / (double)units.total};
    for (size_t j = 0; j < m; j++)
        program->v[j] = (double)(potential[n + j] - potential[n]) * unit;
    return OTB_OK;
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    return otb_solve_full_program(instance->data, solve_program,
                                  OTB_LEMON_ARC_BYTES + sizeof(int64_t), run, solution, error);
}

const otb_solver otb_ot_lemon_solver = {
    .size = sizeof(otb_solver),
    .name = "lemon",
    .problem = "ot",
    .summary = "exact, with duals: LEMON's network simplex on all arcs, scaled to integers",
    .kind = OTB_SOLVER_BASELINE,
    .work_unit = "calls",
    .accepts = otb_exact_accepts,
    .solve = solve,
};
