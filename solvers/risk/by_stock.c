/* A portfolio's worth is a sum over stocks, and no constraint joins two stocks. So each is solved
 * alone by stabilised column generation, and the plans are laid side by side along [0, 1]. The
 * result is a vertex with the same guarantee, in time that is linear in the number of stocks. */
#include "solvers/risk/by_stock.h"

#include "core/problems/mot/costs/lowrank.h"
#include "solvers/mot/loops.h"

#include <math.h>

static otb_status solve_part(otb_pool *pool, const otb_mot *part, double eps, otb_run *run,
                             otb_mot_answer *answer, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_mot_oracle oracle;
    otb_run inner = otb_run_nested(run);
    inner.options.eps = eps;
    inner.options.max_iterations = run->stop == OTB_STOP_NONE ? run->options.max_iterations : 1;
    OTB_TRY(otb_mot_oracle_open(&scratch, part, &inner, &oracle, error));
    const otb_mot_job job = {.oracle = &oracle, .run = &inner, .pool = pool, .answer = answer};
    OTB_TRY(otb_mot_run(otb_mot_stabilised, &job, error));
    if (run->stop == OTB_STOP_NONE)
        run->stop = inner.stop;
    run->progress.work += inner.progress.work;
    return OTB_OK;
}

/* Each atom takes the present atom of every part, and lasts until the first of them runs out. */
static otb_status join_plans(otb_pool *pool, const otb_mot *mot, otb_mot_answer *answers,
                             otb_mot_plan *plan, otb_error *error) {
    const otb_lowrank *cost = mot->cost;
    size_t most = 0;
    for (size_t p = 0; p < cost->part_count; p++)
        most += answers[p].plan.count;
    *plan = (otb_mot_plan){.tuples = OTB_NEW(pool, most * mot->marginals.count, uint32_t),
                           .mass = OTB_NEW(pool, most, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (bool more = true; more; plan->count++) {
        uint32_t *tuple = plan->tuples + plan->count * mot->marginals.count;
        double mass = INFINITY;
        for (size_t p = 0; p < cost->part_count; p++)
            mass = fmin(mass, *answers[p].plan.mass);
        plan->mass[plan->count] = mass;
        for (size_t p = 0; p < cost->part_count; p++) {
            otb_mot_plan *rest = &answers[p].plan;
            const size_t k = cost->parts[p].mot.marginals.count;
            for (size_t i = 0; i < k; i++)
                tuple[cost->parts[p].marginal[i]] = rest->tuples[i];
            *rest->mass -= mass;
            if (*rest->mass < 1e-15)
                *rest = (otb_mot_plan){rest->count - 1, rest->tuples + k, rest->mass + 1};
            more = more && rest->count > 0;
        }
    }
    return OTB_OK;
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    const otb_mot *mot = instance->data;
    const otb_lowrank *cost = mot->cost;
    if (cost->part_count == 0)
        return otb_mot_solve(otb_mot_stabilised, NULL, instance, run, solution, error);
    OTB_SCOPED_POOL(scratch);
    otb_mot_answer *answer = solution->answer;
    otb_mot_answer *answers = OTB_NEW(&scratch, cost->part_count, otb_mot_answer);
    answer->duals = OTB_NEW(&solution->pool, mot->marginals.total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_pool_status(&solution->pool, error));
    for (size_t p = 0; p < cost->part_count; p++) {
        const otb_lowrank_part *part = &cost->parts[p];
        OTB_TRY(solve_part(&scratch, &part->mot, run->options.eps / (double)cost->part_count, run,
                           &answers[p], error));
        for (size_t e = 0; answers[p].duals && e < part->mot.marginals.total; e++)
            answer->duals[part->entry[e]] = answers[p].duals[e];
        if (p + 1 < cost->part_count && run->stop == OTB_STOP_NONE)
            otb_run_step(run, 0);
    }
    return join_plans(&solution->pool, mot, answers, &answer->plan, error);
}

const otb_solver otb_risk_by_stock_solver = {
    .size = sizeof(otb_solver),
    .name = "colgen-by-stock",
    .problem = "risk",
    .summary = "colgen-stabilised on each stock alone, with the plans joined",
    .kind = OTB_SOLVER_TUNED,
    .work_unit = "factorisations",
    .solve = solve,
};
