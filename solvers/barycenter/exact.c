/* Exact barycenters by following the central path of the multimarginal program while its columns
 * change. Each iteration prices once, exchanges columns, and takes one interior-point step, so the
 * duals stay central and tuples enter before they are violated. A crossover ends on a vertex.
 *
 * "exact" prices exactly, so every iteration proves a bound, and it ends with an optimal barycenter
 * of at most nk - k + 1 atoms. "local-search" prices by coordinate descent, in any dimension; its
 * bound is the sum of the transport costs between pairs of inputs, at least half of the optimum.
 *
 * An iteration costs one sparse Cholesky factorisation of order nk, at worst (nk)^3 / 3, and one
 * pricing. The number of iterations has no proved bound; it is typically below a hundred. */
#include "core/base/numeric.h"
#include "solvers/barycenter/master.h"
#include "solvers/barycenter/places.h"
#include "solvers/barycenter/polish.h"
#include "solvers/barycenter/score.h"
#include "solvers/barycenter/solvers.h"
#include "solvers/barycenter/start.h"
#include "solvers/barycenter/tails.h"
#include "solvers/mot/job.h"
#include "solvers/mot/master/crossover.h"
#include "solvers/mot/master/rounding.h"

#include <string.h>

/* The constants were fitted on the suite speed-barycenter. */
enum { MAX_ITERATIONS = 1000, MAX_STALLS = 12, MAX_CROSSOVERS = 6, DESCENT_SWEEPS = 10 };

/* Tuples with a slack under this many times the level are about to matter. */
static const double horizon_levels = 3;

/* A crossover needs marginals this near, and takes the columns whose mass over their weight is more
 * than this share of their slack. */
static const double final_defect = 1e-6, support_share = 1e-2;

/* The gap aimed at, as a share of the value: well inside what counts as optimal. Below
 * `least_value`, in reduced units, rounding decides. */
static const double relative_gap = 1e-11, least_value = 2e-4;

/* After a time limit, this many more seconds may go to reaching a vertex. */
static const double grace_seconds = 0.5;

typedef struct path {
    const otb_reduced *reduced;
    otb_run *run;
    gsl_rng *rng;
    otb_master master;
    otb_pricing pricing;
    otb_columns best, trial; /* feasible plans */
    bool at_vertex;          /* `best` is one */
    double *best_duals;
    double upper, lower; /* what the best plan and duals prove, in reduced units */
    double noise;        /* the rounding error of either */
    bool heuristic;      /* pricing proves nothing */
} path;

static double aimed_gap(const path *p) {
    return relative_gap * fmax(p->upper, least_value) + p->noise;
}

static otb_status price(path *p, otb_error *error) {
    otb_pricing *pricing = &p->pricing;
    const otb_reduced *reduced = p->reduced;
    const double horizon = horizon_levels * p->master.level;
    otb_pricing_reset(pricing, p->master.point.duals, horizon);
    /* Where points cluster, the tuples that a stalled master lacks are often no local minima. */
    if (p->master.stalls >= 2)
        OTB_TRY(otb_price_swaps(pricing, &p->master.point.columns, error));
    if (reduced->d <= OTB_BOX_DIMENSION)
        return otb_price_by_boxes(pricing, error);
    const double descent_work = (double)reduced->rows * (double)reduced->rows * DESCENT_SWEEPS;
    if (p->heuristic || otb_mot_tuple_count(&reduced->marginals) > descent_work) {
        OTB_TRY(otb_price_locally(pricing, &p->master.point.columns, p->rng, error));
        if (p->heuristic || pricing->least < -horizon / 10)
            return OTB_OK;
    }
    return otb_price_all(pricing, error);
}

/* Keeps duals that prove more than the best. The first input's take in their MIN. */
static void note_bound(path *p, const double *duals, double least) {
    const double bound = otb_mot_dual_value(&p->reduced->marginals, duals) + least;
    if (!(bound > p->lower))
        return;
    p->lower = bound;
    for (size_t e = 0; e < p->reduced->rows; e++)
        p->best_duals[e] = duals[e] + (e < p->reduced->marginals.start[1] ? least : 0);
}

static void keep_trial(path *p, double value, bool at_vertex) {
    const otb_columns former = p->best;
    p->best = p->trial;
    p->trial = former;
    p->upper = value;
    p->at_vertex = at_vertex;
}

static otb_status note_plan(path *p, otb_error *error) {
    const otb_interior *point = &p->master.point;
    otb_columns_truncate(&p->trial, 0);
    for (size_t t = 0; t < point->columns.count; t++)
        otb_columns_copy(&p->trial, &point->columns, t);
    OTB_TRY(otb_round_columns(&p->trial, point->normal.by_place, error));
    const double value = otb_columns_value(&p->trial);
    if (value < p->upper - (p->at_vertex ? aimed_gap(p) : 0))
        keep_trial(p, value, false);
    return OTB_OK;
}

/* Keeps the vertex below a plan, if there is one and it is as good as the best plan. */
static otb_status try_vertex(path *p, const otb_columns *plan, otb_run *run, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    uint32_t *by_place = OTB_NEW(&scratch, p->reduced->rows, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_rows_by_place(p->reduced, plan, by_place, error));
    OTB_TRY(otb_tuples_by_place(p->reduced, plan, &p->trial, error));
    OTB_TRY(otb_crossover(&p->trial, by_place, run, error));
    const double value = otb_columns_value(&p->trial);
    if (p->trial.count <= otb_mot_rank(&p->reduced->marginals) &&
        value <= p->upper + (p->at_vertex ? 0 : aimed_gap(p)))
        keep_trial(p, value, true);
    return OTB_OK;
}

/* Near the end of the path, a column has either mass or slack. */
static otb_status cross_over(path *p, otb_error *error) {
    const otb_interior *point = &p->master.point;
    OTB_SCOPED_POOL(scratch);
    otb_columns support = otb_columns_new(&scratch, &p->reduced->oracle);
    for (size_t t = 0; t < point->columns.count; t++)
        if (point->columns.mass[t] > support_share * point->weight[t] * point->slack[t])
            otb_columns_copy(&support, &point->columns, t);
    OTB_TRY(otb_pool_status(&scratch, error));
    return try_vertex(p, &support, p->run, error);
}

static bool report_step(path *p) {
    otb_progress *progress = &p->run->progress;
    progress->value = progress->upper_bound = otb_reduced_to_problem(p->reduced, p->upper);
    progress->lower_bound = otb_reduced_to_problem(p->reduced, p->lower);
    progress->error = fmax(progress->upper_bound - progress->lower_bound, 0);
    const uint64_t work = p->pricing.work;
    p->pricing.work = 0;
    return otb_run_step(p->run, work);
}

static bool close_enough(const path *p) {
    const double gap = p->upper - p->lower;
    const double eps = p->run->options.eps;
    if (p->at_vertex && (p->heuristic || gap <= 10 * aimed_gap(p)))
        return true;
    return gap <= aimed_gap(p) / 10 || (isfinite(eps) && gap * p->reduced->unit <= 0.99 * eps);
}

static otb_status follow_path(path *p, otb_error *error) {
    otb_master *master = &p->master;
    const otb_pricing *pricing = &p->pricing;
    size_t crossovers = 0;
    size_t next_crossover = 0;
    for (size_t iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        OTB_TRY(price(p, error));
        if (otb_run_expired(p->run))
            return OTB_OK;
        if (pricing->proved)
            note_bound(p, master->point.duals, pricing->least);
        const double violation = fmax(-pricing->least, 0);
        const bool arrived = otb_interior_gap(&master->point, 0, 0) + violation <= aimed_gap(p) &&
                             master->defect <= final_defect;
        if (arrived && iteration >= next_crossover && (pricing->proved || p->heuristic)) {
            OTB_TRY(cross_over(p, error));
            next_crossover = iteration + ((size_t)1 << crossovers++);
        }
        if (close_enough(p) || crossovers == MAX_CROSSOVERS || master->stalls > MAX_STALLS ||
            !report_step(p))
            return OTB_OK;
        const double lower = fmax(
            p->lower, otb_mot_dual_value(&p->reduced->marginals, master->point.duals) - violation);
        OTB_TRY(otb_master_renew(master, pricing, error));
        OTB_TRY(otb_master_step(master, p->upper - lower, p->run, error));
        OTB_TRY(note_plan(p, error));
    }
    return OTB_OK;
}

/* Thins the best plan of a solve that ended before its crossover. */
static otb_status end_on_vertex(path *p, otb_error *error) {
    otb_run closing = otb_run_nested(p->run);
    if (p->run->stop == OTB_STOP_TIME)
        closing.options.time_limit = otb_run_seconds(p->run);
    if (closing.options.time_limit > 0)
        closing.options.time_limit += grace_seconds;
    if (!p->at_vertex)
        OTB_TRY(try_vertex(p, &p->best, &closing, error));
    if (p->best.count > otb_mot_rank(&p->reduced->marginals) && !p->run->remark)
        p->run->remark = "the answer could not be thinned to nk - k + 1 atoms in time";
    return OTB_OK;
}

static otb_status find_plan(path *p, otb_pool *pool, otb_error *error) {
    const otb_reduced *reduced = p->reduced;
    double *duals = OTB_NEW(pool, reduced->rows, double);
    p->rng = otb_rng_new(pool, p->run->options.seed);
    p->pricing = otb_pricing_new(pool, reduced, p->run);
    OTB_TRY(otb_pool_status(pool, error));
    if (otb_staircase_is_optimal(reduced)) {
        OTB_TRY(otb_staircase(reduced, &p->best, duals, error));
    } else {
        OTB_TRY(otb_start_plan(reduced, p->run, &p->best, error));
        OTB_TRY(otb_start_duals(reduced, p->run, duals, error));
    }
    p->upper = otb_columns_value(&p->best);
    p->noise = otb_reduced_noise(reduced);
    note_bound(p, duals, 0);
    if (otb_pairs_are_optimal(reduced)) {
        p->at_vertex = p->best.count <= otb_mot_rank(&reduced->marginals);
        return end_on_vertex(p, error);
    }
    OTB_TRY(otb_master_new(pool, reduced, &p->best, duals, aimed_gap(p) / 10, p->run, &p->master,
                           error));
    if (!close_enough(p) && report_step(p))
        OTB_TRY(follow_path(p, error));
    /* In few dimensions the checker may prove far more from these than from the pairs. */
    if (p->heuristic && p->at_vertex)
        memcpy(p->best_duals, p->master.point.duals, reduced->rows * sizeof *duals);
    return end_on_vertex(p, error);
}

/* `value` is that of the answer, but for its light points. */
static otb_status solve_reduced(const otb_barycenter *problem, double light_mass, otb_run *run,
                                bool heuristic, otb_solution *solution, double *value,
                                otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_reduced reduced;
    OTB_TRY(otb_reduce(&scratch, problem, light_mass, &reduced, error));
    path p = {.reduced = &reduced,
              .run = run,
              .best = otb_columns_new(&scratch, &reduced.oracle),
              .trial = otb_columns_new(&scratch, &reduced.oracle),
              .best_duals = OTB_NEW(&scratch, reduced.rows, double),
              .heuristic = heuristic};
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(find_plan(&p, &scratch, error));
    *value = otb_reduced_to_problem(&reduced, p.upper - p.noise);
    otb_restate_duals(&reduced, true, p.best_duals);
    if (!heuristic && light_mass <= otb_negligible_mass(problem, *value))
        OTB_TRY(otb_barycenter_polish(&reduced, p.upper - p.lower, &p.best, p.best_duals, run,
                                      solution, error));
    return otb_reduced_answer(&reduced, &p.best, p.best_duals, run, solution, error);
}

/* The tails of a density would make the master large and slow, and add nothing that shows in the
 * value. Which masses are that light depends on the value, so a guess that was too high is mended.
 */
static otb_status solve(const otb_instance *instance, otb_run *run, bool heuristic,
                        otb_solution *solution, otb_error *error) {
    const otb_barycenter *problem = instance->data;
    for (double light_mass = otb_negligible_mass(problem, NAN), value;;) {
        OTB_TRY(solve_reduced(problem, light_mass, run, heuristic, solution, &value, error));
        if (light_mass <= otb_negligible_mass(problem, value) || otb_run_expired(run))
            return OTB_OK;
        light_mass = otb_negligible_mass(problem, value / 2);
    }
}

static otb_status accepts_exact(const otb_instance *instance, otb_error *error) {
    const otb_barycenter *problem = instance->data;
    double tuples = 1;
    for (size_t i = 0; i < problem->count; i++) {
        size_t support = 0;
        for (size_t j = 0; j < problem->inputs[i].count; j++)
            support += problem->inputs[i].mass[j] > 0;
        tuples *= problem->weights[i] > 0 ? (double)support : 1;
    }
    if (problem->dimension <= OTB_BOX_DIMENSION || tuples <= OTB_BARYCENTER_CHECKED_TUPLES)
        return OTB_OK;
    return OTB_FAIL(error, OTB_UNSUPPORTED,
                    "in dimension %zu it tries every tuple, and %.3g are more than %d; "
                    "local-search gives an approximation with bounds",
                    problem->dimension, tuples, OTB_BARYCENTER_CHECKED_TUPLES);
}

static otb_status solve_exact(const otb_instance *instance, otb_run *run, otb_solution *solution,
                              otb_error *error) {
    return solve(instance, run, false, solution, error);
}

static otb_status solve_locally(const otb_instance *instance, otb_run *run, otb_solution *solution,
                                otb_error *error) {
    otb_barycenter_answer *answer = solution->answer;
    double bound;
    run->remark = "a local search, which is approximate unless the bounds meet";
    OTB_TRY(otb_barycenter_pair_duals(&solution->pool, instance->data, run, &answer->pair_duals,
                                      &bound, error));
    return solve(instance, run, true, solution, error);
}

const otb_solver otb_barycenter_exact_solver = {
    .size = sizeof(otb_solver),
    .name = "exact",
    .problem = "barycenter",
    .summary = "interior-point column generation with exact pricing, ending on a vertex",
    .kind = OTB_SOLVER_TUNED,
    .work_unit = "pricing terms",
    .accepts = accepts_exact,
    .solve = solve_exact,
};

const otb_solver otb_barycenter_local_search_solver = {
    .size = sizeof(otb_solver),
    .name = "local-search",
    .problem = "barycenter",
    .summary = "approximate, with bounds, in any dimension: columns from coordinate descent",
    .kind = OTB_SOLVER_TUNED,
    .default_eps = INFINITY,
    .work_unit = "pricing terms",
    .solve = solve_locally,
};
