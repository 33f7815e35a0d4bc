/* The transport linear program, all n m variables of it, by GLPK's simplex method. Exact up to its
 * tolerances, with duals. It needs about 450 bytes for each pair. */
#include "core/backends/glpk.h"
#include "baselines/ot/baselines.h"
#include "baselines/ot/full_program.h"
#include "solvers/ot/exact/transport.h"

#include <math.h>

enum { METHOD };
static const otb_param params[] = {
    [METHOD] = {.name = "method",
                .kind = OTB_PARAM_CHOICE,
                .fallback = "dual",
                .choices = "primal|dual",
                .help = "the dual method is faster, but has no plan of its own until it ends"},
    {0},
};

static otb_status add_pairs(otb_lp *lp, const otb_full_program *program, otb_run *run,
                            otb_error *error) {
    const size_t n = program->data.source.count;
    const size_t m = program->data.target.count;
    for (size_t i = 0; i < n && !otb_run_expired(run); i++) {
        for (size_t j = 0; j < m; j++) {
            const size_t rows[] = {i, n + j};
            const otb_lp_column pair = {.cost = fmin(program->data.cost[i * m + j], program->cap),
                                        .upper = INFINITY,
                                        .count = 2,
                                        .rows = rows};
            OTB_TRY(otb_lp_add_column(lp, &pair, error));
        }
    }
    return OTB_OK;
}

static otb_status solve_program(otb_full_program *program, otb_run *run, otb_error *error) {
    const otb_measure *source = &program->data.source;
    const otb_measure *target = &program->data.target;
    const size_t n = source->count;
    const size_t m = target->count;
    OTB_SCOPED_POOL(scratch);
    otb_lp *lp = NULL;
    /* Masses are resolved to about 1e-13, well within what the checker allows. */
    OTB_TRY(otb_lp_new(&scratch, program->cap, 1.0 / 32, &lp, error));
    OTB_TRY(otb_lp_add_rows(lp, n, source->mass, source->mass, error));
    OTB_TRY(otb_lp_add_rows(lp, m, target->mass, target->mass, error));
    OTB_TRY(add_pairs(lp, program, run, error));
    if (run->stop != OTB_STOP_NONE)
        return OTB_OK;
    const uint64_t cap = run->options.max_iterations;
    const uint64_t allowed = cap > run->progress.iterations ? cap - run->progress.iterations : 1;
    const otb_lp_method method = run->settings[METHOD].choice ? OTB_LP_DUAL : OTB_LP_PRIMAL;
    otb_lp_result result;
    OTB_TRY(otb_lp_solve(lp, method, cap ? allowed : 0, run, &result, error));
    run->progress.iterations += result.pivots;
    run->progress.work += result.pivots;
    if (result.outcome != OTB_LP_OPTIMAL && result.outcome != OTB_LP_STOPPED)
        return OTB_FAIL(error, OTB_NUMERICAL_ERROR, "GLPK found no optimum, though one exists");
    for (size_t k = 0; result.feasible && k < n * m && program->entry_count < n + m; k++) {
        const double mass = otb_lp_primal(lp, k);
        if (mass > 0)
            program->entries[program->entry_count++] =
                (otb_ot_entry){(uint32_t)(k / m), (uint32_t)(k % m), mass};
    }
    for (size_t j = 0; j < m; j++)
        program->v[j] = otb_lp_dual(lp, n + j);
    return OTB_OK;
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    return otb_solve_full_program(instance->data, solve_program, otb_lp_bytes(0, 1, 2), run,
                                  solution, error);
}

const otb_solver otb_ot_glpk_solver = {
    .size = sizeof(otb_solver),
    .name = "glpk",
    .problem = "ot",
    .summary = "exact, with duals: the full linear program by GLPK's simplex method",
    .kind = OTB_SOLVER_BASELINE,
    .work_unit = "pivots",
    .params = params,
    .accepts = otb_exact_accepts,
    .solve = solve,
};
