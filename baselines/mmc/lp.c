/* The linear program (MMC-P) by GLPK's simplex method: the circulation of total flow n and least
 * cost. A vertex of it is a cycle, and the duals of flow conservation are the potentials. Exact, to
 * GLPK's tolerance; n + 1 rows and m columns for each component. */
#include "baselines/mmc/baselines.h"
#include "core/backends/glpk.h"
#include "solvers/mmc/parts.h"

static otb_status build(otb_pool *pool, const otb_mmc_digraph *part, double span, otb_lp **lp,
                        otb_error *error) {
    const size_t n = part->vertex_count;
    double *sides = OTB_NEW(pool, n + 1, double);
    OTB_TRY(otb_pool_status(pool, error));
    sides[n] = (double)n;
    OTB_TRY(otb_lp_new(pool, span, (double)n, lp, error));
    OTB_TRY(otb_lp_add_rows(*lp, n + 1, sides, sides, error));
    /* An arc this far above the least cost is on no cycle better than the known one. */
    const double cap = 2 * (double)n * span;
    for (size_t u = 0; u < n; u++) {
        const otb_mmc_row row = otb_mmc_row_at(part, OTB_MMC_OUT, u);
        for (size_t k = 0; k < row.count; k++) {
            const otb_lp_column column = {.cost = fmin(row.cost[k] - part->least, cap),
                                          .upper = INFINITY,
                                          .count = row.end[k] == u ? 1 : 3,
                                          .rows = (const size_t[]){n, u, row.end[k]},
                                          .values = (const double[]){1, -1, 1}};
            OTB_TRY(otb_lp_add_column(*lp, &column, error));
        }
    }
    return OTB_OK;
}

/* Follows the arc with most flow out of each vertex. */
static void follow_flow(const otb_mmc_digraph *part, const otb_lp *lp, otb_mmc_policy *policy) {
    for (size_t u = 0, column = 0; u < part->vertex_count; u++) {
        const otb_mmc_row row = otb_mmc_row_at(part, OTB_MMC_OUT, u);
        size_t best = 0;
        for (size_t k = 1; k < row.count; k++)
            if (otb_lp_primal(lp, column + k) > otb_lp_primal(lp, column + best))
                best = k;
        policy->next[u] = row.end[best];
        policy->cost[u] = row.cost[best];
        column += row.count;
    }
}

static otb_status solve_part(const otb_mmc_digraph *part, otb_run *run, otb_mmc_found *found,
                             const void *context, otb_error *error) {
    (void)context;
    const double n = (double)part->vertex_count, m = (double)part->arc_count;
    OTB_TRY(otb_run_afford(run, otb_lp_bytes(n + 1, m, 3 * m), "the linear program", error));
    const uint64_t limit = run->options.max_iterations, used = run->progress.iterations;
    OTB_SCOPED_POOL(scratch);
    otb_lp *lp = NULL;
    otb_lp_result result;
    otb_mmc_policy policy;
    OTB_TRY(otb_mmc_policy_new(&scratch, part->vertex_count, &policy, error));
    OTB_TRY(build(&scratch, part, (double)(found->mean - part->least), &lp, error));
    OTB_TRY(otb_lp_solve(lp, OTB_LP_DUAL, limit > 0 ? limit - used : 0, run, &result, error));
    run->progress.iterations += result.pivots;
    run->progress.work += result.pivots;
    if (result.outcome == OTB_LP_STOPPED)
        return OTB_OK;
    if (result.outcome != OTB_LP_OPTIMAL)
        return OTB_FAIL(error, OTB_NUMERICAL_ERROR, "GLPK found no optimal circulation");
    follow_flow(part, lp, &policy);
    otb_mmc_policy_offer(&policy, found);
    otb_mmc_measure(part, found);
    for (size_t v = 0; v < part->vertex_count; v++)
        found->potentials[v] = otb_lp_dual(lp, v);
    return OTB_OK;
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    const otb_mmc_method method = {.solve = solve_part, .refine = true};
    return otb_mmc_solve_parts(instance->data, &method, run, &solution->pool, solution->answer,
                               error);
}

const otb_solver otb_mmc_lp_solver = {
    .size = sizeof(otb_solver),
    .name = "lp",
    .problem = "mmc",
    .summary = "the circulation LP by GLPK's simplex method",
    .kind = OTB_SOLVER_BASELINE,
    .work_unit = "pivots",
    .accepts = otb_mmc_accepts_stored,
    .solve = solve,
};
