/* A portfolio's worth is a sum over stocks, and no constraint joins two stocks. So each is solved
 * alone by stabilised column generation, and the plans are laid side by side along [0, 1]. The
 * result is a vertex with the same guarantee, in time that is linear in the number of stocks.
 *
 * Every stock gets a few rounds before any is finished, and an even share of the time left, so a
 * solve that is cut short has a good plan and bound for each. */
#include "solvers/risk/by_stock.h"

#include "core/problems/mot/costs/lowrank.h"
#include "solvers/mot/job.h"
#include "solvers/mot/master/rounding.h"

/* On the portfolios of the suite speed-applications, these leave a gap near 1e-4 of the value, in
 * under a tenth of the time of an exact solve. */
enum { FIRST_ROUNDS = 12 };

typedef struct stock {
    otb_mot_answer answer;
    otb_progress reached;
    otb_stop stop;
    bool begun;
} stock;

/* Goes on with a stock, for its share of the time that `waiting` stocks have left. */
static otb_status advance(otb_pool *pool, const otb_mot *part, otb_run *inner, size_t waiting,
                          stock *own, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const double now = otb_run_seconds(inner), limit = inner->options.time_limit;
    if (limit > now)
        inner->options.time_limit = now + (limit - now) / (double)waiting;
    otb_mot_oracle oracle;
    OTB_TRY(otb_mot_oracle_open(&scratch, part, inner, &oracle, error));
    const otb_mot_job job = {.oracle = &oracle, .run = inner, .pool = pool, .answer = &own->answer};
    if (own->begun)
        inner->progress = own->reached;
    else
        OTB_TRY(otb_mot_job_begin(&job, error));
    OTB_TRY(otb_mot_improve(otb_mot_stabilised, &job, error));
    own->reached = inner->progress;
    own->stop = otb_mot_job_is_solved(&job) ? OTB_STOP_NONE : inner->stop;
    own->begun = true;
    return OTB_OK;
}

static void sum_progress(const stock *stocks, size_t count, otb_progress *progress) {
    progress->upper_bound = progress->lower_bound = 0;
    progress->work = 0;
    for (size_t p = 0; p < count; p++) {
        progress->upper_bound += stocks[p].begun ? stocks[p].reached.upper_bound : (double)NAN;
        progress->lower_bound += stocks[p].begun ? stocks[p].reached.lower_bound : (double)NAN;
        progress->work += stocks[p].reached.work;
    }
    progress->value = progress->upper_bound;
    progress->error = progress->upper_bound - progress->lower_bound;
}

static bool is_waiting(const stock *own, uint64_t most) {
    return !own->begun ||
           (own->stop != OTB_STOP_NONE && (most == 0 || own->reached.iterations < most));
}

/* An iteration limit holds for each stock. Without one, an iteration is one turn of a stock. */
static otb_status solve_stocks(otb_pool *pool, const otb_lowrank *cost, otb_run *run, stock *stocks,
                               otb_error *error) {
    const size_t count = cost->part_count;
    const uint64_t most = run->options.max_iterations;
    const uint64_t first = most > 0 && most < FIRST_ROUNDS ? most : FIRST_ROUNDS;
    for (size_t p = 0, waiting = count; waiting > 0; p = (p + 1) % count) {
        stock *own = &stocks[p];
        if (own->begun && otb_run_expired(run))
            return OTB_OK;
        if (!is_waiting(own, most))
            continue;
        size_t sharers = 0;
        for (size_t later = p; later < count; later++)
            sharers += is_waiting(&stocks[later], most);
        otb_run inner = otb_run_nested(run);
        inner.options.eps /= (double)count;
        inner.options.max_iterations = own->begun ? most : first;
        inner.stop = otb_run_expired(run) ? run->stop : OTB_STOP_NONE;
        OTB_TRY(advance(pool, &cost->parts[p].mot, &inner, sharers, own, error));
        waiting -= !is_waiting(own, most);
        sum_progress(stocks, count, &run->progress);
        if (most > 0)
            run->progress.iterations =
                otb_max_size(run->progress.iterations, own->reached.iterations);
        else if (waiting > 0)
            otb_run_step(run, 0);
    }
    return OTB_OK;
}

/* The north-west corner rule, with the atoms of each stock as one marginal. */
static otb_status join_plans(otb_pool *pool, const otb_mot *mot, const stock *stocks,
                             otb_mot_plan *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_lowrank *cost = mot->cost;
    const size_t count = cost->part_count, k = mot->marginals.count;
    size_t *start = OTB_NEW(&scratch, count + 1, size_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t p = 0; p < count; p++)
        start[p + 1] = start[p] + stocks[p].answer.plan.count;
    double *mass = OTB_NEW(&scratch, start[count], double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t p = 0; p < count; p++)
        for (size_t e = start[p]; e < start[p + 1]; e++)
            mass[e] = stocks[p].answer.plan.mass[e - start[p]];
    const otb_mot_marginals atoms = {count, start[count], start, mass};
    otb_mot_plan joined;
    OTB_TRY(otb_round_masses(&scratch, &atoms, NULL, &joined, error));
    *plan = (otb_mot_plan){joined.count, OTB_NEW(pool, joined.count * k, uint32_t),
                           OTB_COPY(pool, joined.mass, joined.count, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t a = 0; a < joined.count; a++)
        for (size_t p = 0; p < count; p++) {
            const size_t width = cost->parts[p].mot.marginals.count;
            const size_t atom = joined.tuples[a * count + p];
            for (size_t i = 0; i < width; i++)
                plan->tuples[a * k + cost->parts[p].marginal[i]] =
                    stocks[p].answer.plan.tuples[atom * width + i];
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
    stock *stocks = OTB_NEW(&scratch, cost->part_count, stock);
    answer->duals = OTB_NEW(&solution->pool, mot->marginals.total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_pool_status(&solution->pool, error));
    OTB_TRY(solve_stocks(&scratch, cost, run, stocks, error));
    otb_stop stop = OTB_STOP_NONE;
    for (size_t p = 0; p < cost->part_count; p++) {
        const otb_lowrank_part *part = &cost->parts[p];
        for (size_t e = 0; stocks[p].answer.duals && e < part->mot.marginals.total; e++)
            answer->duals[part->entry[e]] = stocks[p].answer.duals[e];
        stop = stop == OTB_STOP_NONE ? stocks[p].stop : stop;
    }
    run->stop = run->stop == OTB_STOP_NONE ? stop : run->stop;
    return join_plans(&solution->pool, mot, stocks, &answer->plan, error);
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
