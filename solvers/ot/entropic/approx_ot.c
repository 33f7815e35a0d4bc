/* ApproxOT (Algorithm 2.1): scale exp(-eta C) with eta = 2 ln(n m) / eps to an l1 marginal error of
 * eps / (8 max |C|), then round. The plan is feasible and within eps of the optimum (Theorem 2.2.1,
 * with the factor 2 that Theorem 2.2.4 lacks), and the potentials give duals that prove it.
 *
 * A method that anneals does the same for falling values of eps, each from the last one's
 * potentials, and stops as soon as its best plan and best duals are within the eps asked for.
 *
 * Forbidden pairs are outside the theorem. Rounding then goes round them, along paths of any
 * length, so the scaling continues to smaller errors until the duals prove the gap. */
#include "solvers/ot/entropic/approx_ot.h"

#include "core/base/numeric.h"
#include "core/solve/grade.h"

#include <string.h>

/* Stages within LOOKING_RATIO of the last eta round early, at errors LOOK_STEP times apart. A look
 * costs a few passes; the suite speed-entropic measures what it saves. */
enum { EARLY_LOOKS = 2, LOOKING_RATIO = 16, LOOK_STEP = 4 };
enum { MAX_ENTRIES = 1 << 24 }; /* of a plan that is written out: 400 MB with its matrix */
static const double least_tolerance = 1e-15; /* the rounding of a total mass of 1 */
static const double loosest_tolerance = 0.5; /* so that rounding keeps most of the matrix */
static const double share_of_eps = 0.999;    /* the rest is for the checker's rounding */
static const double max_eps = 1e300;         /* keeps eta above 0 */
static const double max_noise = 1e-9;        /* the marginal error that a factored plan may have */

typedef struct approximation {
    otb_scaling *scaling;
    otb_system whole; /* with the empty lines, on which duals must be feasible too */
    otb_ot_answer *answer;
    otb_pool *pool;      /* of the answer */
    double upper, lower; /* of the answer */
} approximation;

static bool is_abandoned(const approximation *best) {
    return otb_deadline_missed(best->scaling->system.deadline);
}

static void drop_plan(const approximation *best) {
    otb_ot_answer *answer = best->answer;
    const void *const parts[] = {answer->entries, answer->f, answer->g, answer->p, answer->q};
    for (size_t k = 0; k < OTB_COUNT(parts); k++)
        otb_pool_release(best->pool, parts[k]);
    *answer = (otb_ot_answer){.u = answer->u, .v = answer->v};
}

static otb_status keep_better_entries(approximation *best, otb_error *error) {
    const otb_system_side *rows = &best->scaling->system.side[OTB_ROWS];
    const otb_system_side *cols = &best->scaling->system.side[OTB_COLS];
    OTB_SCOPED_POOL(scratch);
    double *plan = OTB_NEW(&scratch, rows->count * cols->count, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_reroute_plan(best->scaling, plan, error));
    if (is_abandoned(best))
        return OTB_OK;
    otb_sum cost = {0};
    size_t count = 0;
    for (size_t i = 0, at = 0; i < rows->count; i++) {
        const otb_line line =
            otb_system_line(&best->scaling->system, OTB_ROWS, i, best->scaling->spare);
        for (size_t j = 0; j < cols->count; j++, at++) {
            otb_sum_add(&cost, plan[at] > 0 ? plan[at] * line.cost[j] : 0);
            count += plan[at] > 0;
        }
    }
    if (otb_sum_total(cost) >= best->upper)
        return OTB_OK;
    best->upper = otb_sum_total(cost);
    otb_ot_answer *answer = best->answer;
    drop_plan(best);
    answer->entries = OTB_NEW(best->pool, count, otb_ot_entry);
    OTB_TRY(otb_pool_status(best->pool, error));
    for (size_t at = 0; at < rows->count * cols->count; at++)
        if (plan[at] > 0)
            answer->entries[answer->entry_count++] = (otb_ot_entry){
                rows->origin[at / cols->count], cols->origin[at % cols->count], plan[at]};
    return OTB_OK;
}

static otb_status keep_better_factors(approximation *best, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_rounded_plan plan;
    double cost = 0;
    OTB_TRY(otb_round_plan(&scratch, best->scaling, &plan, error));
    OTB_TRY(otb_rounded_cost(best->scaling, &plan, &cost, error));
    if (cost >= best->upper || is_abandoned(best))
        return OTB_OK;
    otb_ot_answer *answer = best->answer;
    drop_plan(best);
    double **const potentials[] = {&answer->f, &answer->g},
                   **const deficits[] = {&answer->p, &answer->q};
    best->upper = cost;
    answer->reg = 1 / best->scaling->gibbs->eta;
    for (size_t side = 0; side < 2; side++) {
        const otb_system_side *lines = &best->scaling->system.side[side];
        const size_t count = best->whole.side[side].count;
        *potentials[side] = OTB_NEW(best->pool, count, double);
        *deficits[side] = OTB_NEW(best->pool, count, double);
        OTB_TRY(otb_pool_status(best->pool, error));
        otb_side_expand(lines, plan.potential[side], answer->reg, -INFINITY, *potentials[side],
                        count);
        otb_side_expand(lines, plan.deficit[side], 1, 0, *deficits[side], count);
    }
    return OTB_OK;
}

static otb_status keep_better_duals(approximation *best, otb_error *error) {
    const otb_scaling *scaling = best->scaling;
    const size_t rows = best->whole.side[OTB_ROWS].count, cols = best->whole.side[OTB_COLS].count;
    OTB_SCOPED_POOL(scratch);
    double *u = OTB_NEW(&scratch, rows, double), *v = OTB_NEW(&scratch, cols, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_side_expand(&scaling->system.side[OTB_COLS], scaling->potential[OTB_COLS],
                    1 / scaling->gibbs->eta, -INFINITY, v, cols);
    double bound = 0;
    OTB_TRY(otb_tighten_duals(&best->whole, u, v, &bound, error));
    if (bound > best->lower && !is_abandoned(best)) {
        best->lower = bound;
        memcpy(best->answer->u, u, rows * sizeof(double));
        memcpy(best->answer->v, v, cols * sizeof(double));
    }
    return OTB_OK;
}

/* The factored plan cannot avoid forbidden pairs, and its marginals are only as exact as its
 * exponents. Entries have neither fault, but take n m memory. */
static bool needs_entries(const otb_scaling *scaling) {
    const otb_system_side *sides = scaling->system.side;
    const bool fits =
        sides[OTB_ROWS].dense || sides[OTB_ROWS].count * sides[OTB_COLS].count <= MAX_ENTRIES;
    return scaling->system.has_forbidden || (fits && otb_scaling_noise(scaling) > max_noise);
}

static bool is_done(const approximation *best, const otb_run *run) {
    return best->upper - best->lower <= share_of_eps * run->options.eps ||
           run->stop != OTB_STOP_NONE || best->scaling->hall_count > 0;
}

static otb_status scale_and_round(approximation *best, double eta, double tolerance, otb_run *run,
                                  otb_error *error) {
    otb_scaling *scaling = best->scaling;
    OTB_TRY(otb_scaling_stage(scaling, eta, fmin(tolerance, loosest_tolerance), run, error));
    if (scaling->hall_count > 0 ||
        (run->stop != OTB_STOP_NONE && otb_deadline_check(scaling->system.deadline)))
        return OTB_OK;
    OTB_TRY(needs_entries(scaling) ? keep_better_entries(best, error)
                                   : keep_better_factors(best, error));
    OTB_TRY(keep_better_duals(best, error));
    run->progress.value = run->progress.upper_bound = best->upper;
    run->progress.lower_bound = best->lower;
    if (scaling->error <= scaling->goal && best->upper - best->lower <= run->options.eps &&
        !is_abandoned(best))
        run->stop = OTB_STOP_NONE; /* the last step that was allowed sufficed */
    return OTB_OK;
}

static otb_status close_gap(approximation *best, double eta, otb_run *run, otb_error *error) {
    while (!is_done(best, run) && best->scaling->tolerance > least_tolerance)
        OTB_TRY(scale_and_round(best, eta, best->scaling->tolerance / LOOK_STEP, run, error));
    return OTB_OK;
}

static double largest_cost(const otb_system *system) {
    return fmax(fabs(system->greatest_cost), fabs(system->least_cost));
}

static otb_status run_stages(approximation *best, double last, bool has_guarantee, otb_run *run,
                             otb_error *error) {
    otb_scaling *scaling = best->scaling;
    const otb_system *system = &scaling->system;
    const double norm = largest_cost(system), eps = fmin(run->options.eps, max_eps);
    double stage = otb_scaling_first_eta(scaling, last);
    for (;;) {
        const double tolerance = eps * (last / stage) / (8 * norm);
        /* That tolerance is for the worst case, so the last stages look at the gap on the way. */
        const int looks =
            scaling->method.anneals && last <= LOOKING_RATIO * stage ? EARLY_LOOKS : 0;
        for (int k = looks; k >= 0; k--) {
            OTB_TRY(scale_and_round(best, stage, tolerance * pow(LOOK_STEP, k), run, error));
            if (is_done(best, run))
                return OTB_OK;
        }
        if (stage >= last)
            return system->has_forbidden && has_guarantee ? close_gap(best, stage, run, error)
                                                          : OTB_OK;
        stage = otb_scaling_next_eta(scaling);
    }
}

/* A feasible plan in O(n + m), which can be checked as quickly. */
static otb_status keep_north_west_corner(approximation *best, otb_error *error) {
    const otb_system_side *rows = &best->scaling->system.side[OTB_ROWS];
    const otb_system_side *cols = &best->scaling->system.side[OTB_COLS];
    otb_ot_answer *answer = best->answer;
    drop_plan(best);
    answer->entries = OTB_NEW(best->pool, rows->count + cols->count, otb_ot_entry);
    OTB_TRY(otb_pool_status(best->pool, error));
    double supply = rows->mass[0], demand = cols->mass[0];
    for (size_t i = 0, j = 0; i < rows->count && j < cols->count;) {
        const double mass = fmin(supply, demand);
        if (mass > 0)
            answer->entries[answer->entry_count++] =
                (otb_ot_entry){rows->origin[i], cols->origin[j], mass};
        supply -= mass;
        demand -= mass;
        if (supply == 0 && ++i < rows->count)
            supply = rows->mass[i];
        if (demand == 0 && ++j < cols->count)
            demand = cols->mass[j];
    }
    return OTB_OK;
}

otb_status otb_approx_ot(const otb_system_input *input, otb_scaling *scaling, double eta,
                         otb_run *run, otb_solution *solution, otb_error *error) {
    const otb_system *system = &scaling->system;
    const double norm = largest_cost(system), eps = fmin(run->options.eps, max_eps);
    if (norm > otb_approx_ot_ceiling(eps))
        return OTB_FAIL(error, OTB_UNSUPPORTED,
                        "doubles cannot resolve eps (%g) beside a cost of size %g; use --eps %g, "
                        "or an exact solver",
                        eps, norm, otb_round_up_accuracy(norm / OTB_APPROX_OT_RANGE));
    const double pairs =
        (double)system->side[OTB_ROWS].count * (double)system->side[OTB_COLS].count;
    const double last = eta > 0 ? eta : 2 * log(fmax(pairs, 2)) / eps;

    OTB_SCOPED_POOL(scratch);
    approximation best = {.scaling = scaling,
                          .answer = solution->answer,
                          .pool = &solution->pool,
                          .upper = INFINITY,
                          .lower = -INFINITY};
    otb_system_input whole = *input;
    whole.keep_empty = true;
    OTB_TRY(otb_system_new(&scratch, &whole, &best.whole, error));
    best.answer->u = OTB_NEW(best.pool, best.whole.side[OTB_ROWS].count, double);
    best.answer->v = OTB_NEW(best.pool, best.whole.side[OTB_COLS].count, double);
    OTB_TRY(otb_pool_status(best.pool, error));
    OTB_TRY(run_stages(&best, last, eta == 0, run, error));
    /* Duals that were never set prove nothing. */
    if (best.lower == -INFINITY)
        best.answer->u = best.answer->v = NULL;
    if (!is_abandoned(&best) || (system->has_forbidden && best.upper < INFINITY))
        return OTB_OK;
    solution->empty = system->has_forbidden;
    run->remark = "there was no time to round and check the scaled matrix";
    return solution->empty ? OTB_OK : keep_north_west_corner(&best, error);
}
