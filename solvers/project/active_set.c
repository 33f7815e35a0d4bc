/* The projection by column generation. It is found exactly on a working set of tuples, by Newton's
 * method; the tuples that its duals p would give most mass, those with the largest Q + p, are then
 * found by the low-rank search and join the set, with some random ones. The largest such value is
 * half the gap. So the method ends at the exact projection if that has few enough atoms to list,
 * and otherwise reaches a gap of eps with O(1 / eps) atoms. */
#include "core/base/random.h"
#include "core/problems/project/project.h"
#include "solvers/mot/master/rounding.h"
#include "solvers/mot/oracles/lowrank_search.h"
#include "solvers/project/newton.h"
#include "solvers/project/solvers.h"

#include <math.h>

enum { MAX_ATOMS };
static const otb_param params[] = {
    [MAX_ATOMS] = {.name = "max-atoms",
                   .kind = OTB_PARAM_INTEGER,
                   .fallback = "500000",
                   .min = 1,
                   .max = 1e9,
                   .help = "stop when the working set has this many tuples"},
    {0},
};

/* A gap under this shows the error that Newton's method may leave in the marginals. */
static const double delicate_gap = 1e-13;

/* Rounding alone makes some tuples seem violated, so the rounds on the last digits are counted. */
enum { MAX_REFINEMENTS = 4 };

typedef struct projection {
    const otb_mot *target;
    otb_run *run;
    otb_solution *solution;
    otb_pool *pool;
    gsl_rng *rng;
    otb_mot_plan working; /* distinct tuples, some without mass */
    double *duals;
    double allowed;     /* the gap, as of the last pricing */
    size_t refinements; /* rounds spent on the last digits */
} projection;

/* Makes the masses, rounded to a plan, and the duals the answer. */
static otb_status publish(const projection *state, otb_error *error) {
    otb_pool *pool = &state->solution->pool;
    otb_mot_answer *answer = state->solution->answer;
    otb_pool_release(pool, answer->plan.tuples);
    otb_pool_release(pool, answer->plan.mass);
    otb_pool_release(pool, answer->duals);
    answer->duals = OTB_COPY(pool, state->duals, state->target->marginals.total, double);
    return otb_round_masses(pool, &state->target->marginals, &state->working, &answer->plan, error);
}

/* Appends the most violated tuples, and records the gap that they leave. */
static otb_status price(projection *state, otb_mot_tuples *found, bool *done, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = &state->target->marginals;
    otb_residual residual;
    OTB_TRY(otb_residual_new(&scratch, state->target, &state->working, &residual, error));
    double *weights = OTB_NEW(&scratch, marginals->total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < marginals->total; e++)
        weights[e] = marginals->mass[e] > 0 ? state->duals[e] : -(double)INFINITY;
    const double allowed = fmax(0.99 * state->run->options.eps, 2e-10 * residual.mot.scale);
    const otb_mot_pricing pricing = {.weights = weights,
                                     .accuracy = allowed / 8,
                                     .threshold = state->refinements > 0
                                                      ? -0.01 * residual.optimal_gap
                                                      : -1e-11 * residual.mot.scale,
                                     .wanted = state->working.count + marginals->total};
    double least = 0;
    OTB_TRY(otb_lowrank_search(&residual.mot, &pricing, true, state->run, found, &least, error));
    otb_progress *progress = &state->run->progress;
    progress->value = progress->upper_bound = residual.distance;
    progress->lower_bound = fmax(residual.distance + 2 * fmin(least, 0), 0);
    progress->error = progress->upper_bound - progress->lower_bound;
    state->allowed = fmax(0.99 * state->run->options.eps, 0.2 * residual.optimal_gap);
    *done = progress->error <= (state->refinements > 0 ? state->allowed : allowed);
    return OTB_OK;
}

/* The most violated tuples crowd into a few entries, and a plan must use all. So draw tuples from
 * the independent plan too, and keep the violated ones. */
static otb_status sample(const projection *state, otb_mot_tuples *found, otb_error *error) {
    const otb_mot *target = state->target;
    const otb_mot_marginals *marginals = &target->marginals;
    uint32_t *tuple = OTB_NEW(found->pool, marginals->count, uint32_t);
    OTB_TRY(otb_pool_status(found->pool, error));
    for (size_t draw = 0; draw < state->working.count + 8 * marginals->total; draw++) {
        for (size_t i = 0; i < marginals->count; i++) {
            const double *mass = marginals->mass + marginals->start[i];
            double left = gsl_rng_uniform(state->rng);
            for (tuple[i] = 0; tuple[i] + 1 < otb_mot_size(marginals, i) && left >= mass[tuple[i]];)
                left -= mass[tuple[i]++];
        }
        if (target->type->value(target, tuple, NULL) >
            -otb_mot_weight(marginals, state->duals, tuple))
            otb_mot_tuples_add(found, tuple);
    }
    return otb_pool_status(found->pool, error);
}

static otb_status enlarge(projection *state, otb_mot_tuples *found, otb_error *error) {
    for (size_t a = 0; a < state->working.count; a++)
        otb_mot_tuples_add(found, state->working.tuples + a * found->width);
    const otb_mot_plan all = {found->count, found->items,
                              OTB_NEW(found->pool, found->count, double)};
    OTB_TRY(otb_pool_status(found->pool, error));
    otb_pool_release(state->pool, state->working.tuples);
    otb_pool_release(state->pool, state->working.mass);
    return otb_sort_tuples(state->pool, &state->target->marginals, &all, &state->working, error);
}

static otb_status run_round(projection *state, bool *done, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t k = state->target->marginals.count, size = state->working.count;
    OTB_TRY(otb_run_afford(state->run, (double)size * (60 * (double)k + 200), "the working set",
                           error));
    bool solved = false;
    OTB_TRY(otb_project_on_tuples(state->target, &state->working, state->duals,
                                  state->refinements > 0, state->run, &solved, error));
    if (!solved) {
        state->run->remark = state->run->stop ? NULL : "Newton's method stalled";
        *done = true;
        return OTB_OK;
    }
    otb_mot_tuples found = {.pool = &scratch, .width = k};
    OTB_TRY(publish(state, error));
    OTB_TRY(price(state, &found, done, error));
    if (*done)
        return OTB_OK;
    OTB_TRY(sample(state, &found, error));
    OTB_TRY(enlarge(state, &found, error));
    *done = state->working.count == size;
    return OTB_OK;
}

/* A sparse Q that is a plan is its own projection. Newton's method nears that only slowly, as every
 * other tuple is then at its kink. Duals of 0 prove it. */
static otb_status try_target(const projection *state, bool *done, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_plan *entries = &((const otb_lowrank *)state->target->cost)->sparse;
    if (!(fabs(otb_sum_array(entries->mass, entries->count) - 1) < delicate_gap))
        return OTB_OK;
    projection own = *state;
    otb_residual residual;
    OTB_TRY(otb_round_masses(&scratch, &state->target->marginals, entries, &own.working, error));
    OTB_TRY(otb_residual_new(&scratch, state->target, &own.working, &residual, error));
    *done = residual.distance <= residual.optimal_gap;
    return *done ? publish(&own, error) : OTB_OK;
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot *target = instance->data;
    projection state = {.target = target,
                        .run = run,
                        .solution = solution,
                        .pool = &scratch,
                        .rng = otb_rng_new(&scratch, run->options.seed),
                        .duals = OTB_NEW(&scratch, target->marginals.total, double)};
    bool is_plan = false;
    OTB_TRY(try_target(&state, &is_plan, error));
    if (is_plan)
        return OTB_OK;
    OTB_TRY(otb_round_masses(&scratch, &target->marginals, NULL, &state.working, error));
    OTB_TRY(publish(&state, error));
    for (;;) {
        const size_t size = state.working.count;
        bool done = false;
        OTB_TRY(run_round(&state, &done, error));
        if (done && state.refinements == 0 && state.allowed < delicate_gap &&
            !otb_run_expired(run)) {
            state.refinements = 1;
            continue;
        }
        if (state.refinements > 0 && ++state.refinements > MAX_REFINEMENTS)
            return OTB_OK;
        if (done || !otb_run_step(run, 0))
            return OTB_OK;
        if (size >= (size_t)run->settings[MAX_ATOMS].integer) {
            run->stop = OTB_STOP_ITERATIONS;
            run->remark =
                "the exact projection has too many atoms: give an eps, or raise max-atoms";
            return OTB_OK;
        }
    }
}

const otb_solver otb_project_active_set_solver = {
    .size = sizeof(otb_solver),
    .name = "active-set",
    .problem = "project",
    .summary = "Newton's method on a growing set of tuples; exact",
    .kind = OTB_SOLVER_TUNED,
    .work_unit = "tuple updates",
    .params = params,
    .solve = solve,
};
