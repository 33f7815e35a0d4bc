/* Frank-Wolfe, as in the proof of Corollary 6.7.11. From a vertex, step t solves the multimarginal
 * problem with the low-rank plus sparse cost P - Q to accuracy eps / 4, and moves 2 / (t + 2) of
 * the way to its sparse solution. O(1 / eps) steps reach a gap of eps, and the duals of the last
 * problem prove it. */
#include "core/base/numeric.h"
#include "core/problems/project/project.h"
#include "solvers/mot/loops.h"
#include "solvers/mot/master/rounding.h"
#include "solvers/project/solvers.h"

#include <string.h>

/* Solves (6.27), starting from the last solution, and records the gap that this proves. */
static otb_status find_vertex(otb_pool *pool, const otb_mot *target, const otb_mot_answer *present,
                              const otb_mot_plan *last, otb_run *run, otb_mot_answer *vertex,
                              otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_plan *plan = &present->plan;
    otb_residual residual;
    otb_mot_oracle oracle;
    otb_run inner = otb_run_nested(run);
    inner.options.eps = run->options.eps / 4;
    OTB_TRY(otb_residual_new(&scratch, target, plan, &residual, error));
    OTB_TRY(otb_mot_oracle_open(&scratch, &residual.mot, &inner, &oracle, error));
    const otb_mot_job job = {.oracle = &oracle,
                             .run = &inner,
                             .pool = pool,
                             .answer = vertex,
                             .start = last,
                             .start_duals = present->duals};
    OTB_TRY(otb_mot_run(otb_mot_stabilised, &job, error));
    double slope = 0;
    for (size_t a = 0; a < plan->count; a++)
        slope +=
            plan->mass[a] * oracle.cost(oracle.state, plan->tuples + a * target->marginals.count);
    otb_progress *progress = &run->progress;
    progress->value = progress->upper_bound = residual.distance;
    progress->lower_bound = fmax(residual.distance - 2 * (slope - inner.progress.lower_bound), 0);
    progress->error = progress->upper_bound - progress->lower_bound;
    return OTB_OK;
}

/* plan = (1 - step) plan + step vertex, with repeated tuples merged. */
static otb_status move(otb_pool *pool, const otb_mot_marginals *marginals, otb_mot_plan *plan,
                       const otb_mot_plan *vertex, double step, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t k = marginals->count, own = step < 1 ? plan->count : 0;
    const size_t count = own + vertex->count;
    const otb_mot_plan both = {count, OTB_NEW(&scratch, count * k, uint32_t),
                               OTB_NEW(&scratch, count, double)};
    OTB_TRY(otb_pool_status(&scratch, error));
    memcpy(both.tuples, plan->tuples, own * k * sizeof(uint32_t));
    memcpy(both.tuples + own * k, vertex->tuples, vertex->count * k * sizeof(uint32_t));
    for (size_t a = 0; a < count; a++)
        both.mass[a] = a < own ? (1 - step) * plan->mass[a] : step * vertex->mass[a - own];
    otb_pool_release(pool, plan->tuples);
    otb_pool_release(pool, plan->mass);
    return otb_sort_tuples(pool, marginals, &both, plan, error);
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    OTB_SCOPED_POOL(even);
    OTB_SCOPED_POOL(odd);
    const otb_mot *target = instance->data;
    const otb_mot_marginals *marginals = &target->marginals;
    otb_mot_answer *answer = solution->answer;
    answer->duals = OTB_NEW(&solution->pool, marginals->total, double);
    OTB_TRY(otb_round_masses(&solution->pool, marginals, NULL, &answer->plan, error));
    otb_mot_plan last = {0};
    for (size_t t = 0;; t++) {
        otb_pool *pool = t % 2 ? &odd : &even; /* the other one holds the last vertex */
        otb_mot_answer vertex = {0};
        otb_pool_clear(pool);
        OTB_TRY(find_vertex(pool, target, answer, t ? &last : NULL, run, &vertex, error));
        if (vertex.duals)
            memcpy(answer->duals, vertex.duals, marginals->total * sizeof(double));
        const double allowed = fmax(0.99 * run->options.eps, 1e-10 * run->progress.value);
        if (run->progress.error <= allowed || !otb_run_step(run, 1))
            return OTB_OK;
        last = vertex.plan;
        OTB_TRY(move(&solution->pool, marginals, &answer->plan, &last, 2 / ((double)t + 2), error));
    }
}

const otb_solver otb_project_frank_wolfe_solver = {
    .size = sizeof(otb_solver),
    .name = "frank-wolfe",
    .problem = "project",
    .summary = "Frank-Wolfe with a multimarginal problem in each step (Corollary 6.7.11)",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = 1e-2,
    .work_unit = "linear programs",
    .solve = solve,
};
