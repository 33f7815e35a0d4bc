/* Algorithm 2.2 on a plan that is given entry by entry: for each marginal in turn, scale down the
 * slices that are too heavy; then add what is missing. For `ot` that is a rank-one matrix. For
 * `mot` it is under nk further tuples, since a list of tuples cannot carry a product. Either way
 * the plan moves by at most twice its violation in l1. */
#include "experiments/bench/rounding.h"

#include "core/base/clock.h"
#include "core/base/numeric.h"
#include "core/problems/ot/ot.h"
#include "core/solve/grade.h"
#include "experiments/bench/potentials.h"

#include <string.h>

enum {
    MAX_WRITTEN_OUT = 1 << 26
}; /* entries of a plan in factored form: 2 GB while it is rounded */
/* A plan this close was rejected for another reason. */
static const double least_violation = 1e-13;
/* A linear programming code lets each entry be about 1e-7 below 0, so this covers 10^4 such
 * entries. More negative mass is no such noise, and stays wrong. */
static const double max_negative_mass = 1e-3;

static bool is_plan(const otb_mot_marginals *marginals, const otb_mot_plan *plan) {
    bool any = false;
    for (size_t a = 0; a < plan->count; a++) {
        any = any || plan->mass[a] > 0;
        for (size_t i = 0; i < marginals->count; i++)
            if (plan->tuples[a * marginals->count + i] >= otb_mot_size(marginals, i) ||
                !isfinite(plan->mass[a]))
                return false;
    }
    return any;
}

static void sum_marginal(const otb_mot_marginals *marginals, const otb_mot_plan *plan, size_t i,
                         otb_sum *sums) {
    memset(sums + marginals->start[i], 0, otb_mot_size(marginals, i) * sizeof *sums);
    for (size_t a = 0; a < plan->count; a++)
        otb_sum_add(&sums[marginals->start[i] + plan->tuples[a * marginals->count + i]],
                    plan->mass[a]);
}

static double negative_mass(const otb_mot_plan *plan) {
    double negative = 0;
    for (size_t a = 0; a < plan->count; a++)
        negative += fmax(-plan->mass[a], 0);
    return negative;
}

static void drop_negative(size_t k, otb_mot_plan *plan) {
    size_t kept = 0;
    for (size_t a = 0; a < plan->count; a++) {
        memmove(plan->tuples + kept * k, plan->tuples + a * k, k * sizeof *plan->tuples);
        plan->mass[kept] = plan->mass[a];
        kept += plan->mass[a] > 0;
    }
    plan->count = kept;
}

/* Measures the violation. If there is one, drops negative entries, scales the plan down and fills
 * the flat vector `missing`. */
static otb_status shrink(const otb_mot_marginals *marginals, otb_mot_plan *plan, double *missing,
                         double *violation, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t k = marginals->count;
    otb_sum *sums = OTB_NEW(&scratch, marginals->total, otb_sum);
    OTB_TRY(otb_pool_status(&scratch, error));
    if (!is_plan(marginals, plan))
        return OTB_OK;
    double off = 0;
    for (size_t i = 0; i < k; i++)
        sum_marginal(marginals, plan, i, sums);
    for (size_t r = 0; r < marginals->total; r++)
        off += fabs(otb_sum_total(sums[r]) - marginals->mass[r]);
    const double negative = negative_mass(plan);
    if (!(off > least_violation || negative > 0) || !isfinite(off) || negative > max_negative_mass)
        return OTB_OK;
    *violation = off + negative;
    drop_negative(k, plan);
    for (size_t i = 0; i < k; i++) {
        sum_marginal(marginals, plan, i, sums);
        for (size_t a = 0; a < plan->count; a++) {
            const size_t r = marginals->start[i] + plan->tuples[a * k + i];
            if (otb_sum_total(sums[r]) > marginals->mass[r])
                plan->mass[a] *= marginals->mass[r] / otb_sum_total(sums[r]);
        }
    }
    for (size_t i = 0; i < k; i++)
        sum_marginal(marginals, plan, i, sums);
    for (size_t r = 0; r < marginals->total; r++)
        missing[r] = fmax(marginals->mass[r] - otb_sum_total(sums[r]), 0);
    return OTB_OK;
}

/* The north-west corner rule. Each new tuple uses up one entry of `missing`. */
static void add_missing_tuples(const otb_mot_marginals *marginals, double *missing,
                               uint32_t *corner, otb_mot_plan *plan) {
    const size_t k = marginals->count;
    for (;;) {
        double room = INFINITY;
        for (size_t i = 0; i < k; i++) {
            const double *own = missing + marginals->start[i];
            while (!(own[corner[i]] > 0))
                if (++corner[i] == otb_mot_size(marginals, i))
                    return;
            room = fmin(room, own[corner[i]]);
        }
        for (size_t i = 0; i < k; i++)
            missing[marginals->start[i] + corner[i]] -= room;
        memcpy(plan->tuples + plan->count * k, corner, k * sizeof *corner);
        plan->mass[plan->count++] = room;
    }
}

static otb_status round_mot(const otb_mot_marginals *marginals, otb_solution *solution,
                            double *violation, otb_error *error) {
    otb_pool *pool = &solution->pool;
    otb_mot_answer *answer = solution->answer;
    const otb_mot_plan given = answer->plan;
    if (answer->implicit.eta != 0 || given.count == 0 || !given.tuples || !given.mass)
        return OTB_OK;
    const size_t k = marginals->count, most = given.count + marginals->total;
    otb_mot_plan plan = {given.count, OTB_NEW(pool, most * k, uint32_t),
                         OTB_NEW(pool, most, double)};
    double *missing = OTB_NEW(pool, marginals->total, double);
    uint32_t *corner = OTB_NEW(pool, k, uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    memcpy(plan.tuples, given.tuples, given.count * k * sizeof *plan.tuples);
    memcpy(plan.mass, given.mass, given.count * sizeof *plan.mass);
    OTB_TRY(shrink(marginals, &plan, missing, violation, error));
    add_missing_tuples(marginals, missing, corner, &plan);
    answer->plan = plan;
    return OTB_OK;
}

otb_status otb_set_ot_entries(otb_solution *solution, const otb_mot_plan *plan, otb_error *error) {
    otb_ot_answer *answer = solution->answer;
    answer->entries = OTB_NEW(&solution->pool, plan->count, otb_ot_entry);
    OTB_TRY(otb_pool_status(&solution->pool, error));
    answer->entry_count = plan->count;
    for (size_t a = 0; a < plan->count; a++)
        answer->entries[a] =
            (otb_ot_entry){plan->tuples[2 * a], plan->tuples[2 * a + 1], plan->mass[a]};
    return OTB_OK;
}

static void add_pair(otb_mot_plan *plan, size_t source, size_t target, double mass) {
    plan->tuples[2 * plan->count] = (uint32_t)source;
    plan->tuples[2 * plan->count + 1] = (uint32_t)target;
    plan->mass[plan->count] = mass;
    plan->count += mass != 0;
}

/* All three parts of an answer as pairs; none if the factored parts are too large to write out. */
static otb_status list_pairs(otb_pool *pool, const otb_instance *instance,
                             const otb_solution *solution, otb_mot_plan *plan, otb_error *error) {
    const otb_ot_data *data = instance->data;
    otb_ot_answer factors = *(const otb_ot_answer *)solution->answer;
    const size_t m = data->target.count, rows = factors.f || factors.p ? data->source.count : 0;
    if (rows * m > MAX_WRITTEN_OUT || !factors.f != !factors.g || !factors.p != !factors.q)
        return OTB_OK;
    const size_t most = factors.entry_count + rows * m;
    *plan = (otb_mot_plan){0, OTB_NEW(pool, 2 * most, uint32_t), OTB_NEW(pool, most, double)};
    double *row = OTB_NEW(pool, m, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t a = 0; a < factors.entry_count; a++)
        add_pair(plan, factors.entries[a].source, factors.entries[a].target,
                 factors.entries[a].mass);
    factors.entry_count = 0;
    const otb_solution factored = {.problem = solution->problem, .answer = &factors};
    for (size_t i = 0; i < rows; i++) {
        OTB_TRY(otb_ot_plan_row(instance, &factored, i, row, error));
        for (size_t j = 0; j < m; j++)
            add_pair(plan, i, j, row[j]);
    }
    return OTB_OK;
}

static otb_status round_ot(const otb_instance *instance, otb_solution *solution, double *violation,
                           otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_ot_data *data = instance->data;
    otb_ot_answer *answer = solution->answer;
    const size_t n = data->source.count, m = data->target.count, start[] = {0, n, n + m};
    if (answer->hall_set)
        return OTB_OK;
    double *mass = OTB_NEW(&solution->pool, n + m, double);
    double *missing = OTB_NEW(&solution->pool, n + m, double);
    OTB_TRY(otb_pool_status(&solution->pool, error));
    memcpy(mass, data->source.mass, n * sizeof *mass);
    memcpy(mass + n, data->target.mass, m * sizeof *mass);
    otb_mot_plan plan = {0};
    OTB_TRY(list_pairs(&scratch, instance, solution, &plan, error));
    OTB_TRY(shrink(&(otb_mot_marginals){2, n + m, start, mass}, &plan, missing, violation, error));
    if (*violation == 0)
        return OTB_OK;
    const double total = otb_sum_array(missing, n);
    for (size_t i = 0; total > 0 && i < n; i++)
        missing[i] /= total;
    *answer = (otb_ot_answer){.p = missing, .q = missing + n, .u = answer->u, .v = answer->v};
    return otb_set_ot_entries(solution, &plan, error);
}

otb_status otb_round_rejected(const otb_instance *instance, otb_solution *solution, otb_stop stop,
                              otb_rounding *rounding, otb_error *error) {
    const otb_problem *problem = instance->problem;
    *rounding = (otb_rounding){0};
    if (solution->report.verified || solution->empty)
        return OTB_OK;
    if (problem == &otb_ot_problem && ((const otb_ot_data *)instance->data)->reg > 0)
        return otb_grade_by_potentials(instance, solution, stop, error);
    const double started = otb_wall_seconds();
    if (problem == &otb_ot_problem)
        OTB_TRY(round_ot(instance, solution, &rounding->violation, error));
    else if (problem->load_answer == otb_mot_load_answer)
        OTB_TRY(round_mot(&((const otb_mot *)instance->data)->marginals, solution,
                          &rounding->violation, error));
    if (rounding->violation == 0)
        return OTB_OK;
    rounding->seconds = otb_wall_seconds() - started;
    solution->report.message = otb_format(
        &solution->pool, "rounded, since it was infeasible by %.3g in l1", rounding->violation);
    otb_check check;
    return otb_grade(instance, solution, stop, NULL, &check, error);
}
