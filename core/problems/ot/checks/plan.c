/* The ot checker's value: the plan's marginals and cost are added up. For the entropic problem, a
 * plan of Gibbs form is the optimum for its own marginals, so their error is all there is to
 * measure. Otherwise the plan is charged for whatever repair makes it feasible. */
#include "core/problems/checks/plan.h"
#include "core/problems/ot/checks/audit.h"

/* The l1 marginal error beyond which a plan is wrong, and is not repaired. An exponential magnifies
 * the rounding of its argument. */
static const double sparse_slack = 1e-11, gibbs_slack = 1e-9;

/* The pairs of a dense plan between points that may be listed for a repair, at 32 bytes each. */
static const double max_listed_pairs = 2e7;

typedef struct subject {
    const otb_ot_data *data;
    const otb_ot_answer *answer;
} subject;

static double pair_cost(void *context, const uint32_t *pair) {
    return otb_ot_audit_cost(((const subject *)context)->data, pair[0], pair[1]);
}

static void check_entries(const subject *given, otb_check *check) {
    for (size_t k = 0; k < given->answer->entry_count && !check->rejected; k++) {
        const otb_ot_entry entry = given->answer->entries[k];
        if (entry.source >= given->data->source.count || entry.target >= given->data->target.count)
            otb_reject(check, "the plan's entry (%u, %u) is out of range", entry.source,
                       entry.target);
        else if (!(entry.mass >= 0))
            otb_reject(check, "the plan's entry (%u, %u) is %g; mass cannot be negative",
                       entry.source, entry.target, entry.mass);
        else if (isinf(entry.mass))
            otb_reject(check, "the plan's marginals are off by inf in l1");
    }
}

static void append(otb_mot_plan *plan, size_t i, size_t j, double mass) {
    plan->tuples[2 * plan->count] = (uint32_t)i;
    plan->tuples[2 * plan->count + 1] = (uint32_t)j;
    plan->mass[plan->count] = mass;
    plan->count += mass > 0;
}

/* The answer's entries as atoms, with room for `more`. */
static otb_status list_entries(otb_pool *pool, const otb_ot_answer *answer, size_t more,
                               otb_mot_plan *plan, otb_error *error) {
    *plan = (otb_mot_plan){0, OTB_NEW(pool, 2 * (answer->entry_count + more), uint32_t),
                           OTB_NEW(pool, answer->entry_count + more, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t k = 0; k < answer->entry_count; k++)
        append(plan, answer->entries[k].source, answer->entries[k].target, answer->entries[k].mass);
    return OTB_OK;
}

static otb_status list_pairs(otb_pool *pool, const void *context, otb_mot_plan *plan,
                             otb_error *error) {
    const otb_ot_data *data = ((const subject *)context)->data;
    const otb_ot_answer *answer = ((const subject *)context)->answer;
    const size_t n = data->source.count, m = data->target.count;
    if (!data->cost && (double)n * (double)m > max_listed_pairs)
        return OTB_OK;
    OTB_TRY(list_entries(pool, answer, n * m, plan, error));
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < m; j++) {
            double mass = answer->p ? answer->p[i] * answer->q[j] : 0;
            if (answer->f)
                mass += exp((answer->f[i] + answer->g[j] - otb_ot_audit_cost(data, i, j)) /
                            answer->reg);
            append(plan, i, j, mass);
        }
    }
    return OTB_OK;
}

/* Between points, it is at most the cost across the box that holds them all. */
static otb_status find_largest_cost(const otb_ot_data *data, double *largest, otb_error *error) {
    *largest = 0;
    if (data->cost) {
        for (size_t e = 0; e < data->source.count * data->target.count; e++)
            *largest = fabs(data->cost[e]) > *largest ? fabs(data->cost[e]) : *largest;
        return OTB_OK;
    }
    OTB_SCOPED_POOL(scratch);
    const size_t d = data->source.dimension;
    double *low = OTB_NEW(&scratch, d, double), *high = OTB_NEW(&scratch, d, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_fill(low, d, INFINITY);
    otb_fill(high, d, -INFINITY);
    const otb_measure *sides[] = {&data->source, &data->target};
    for (size_t side = 0; side < 2; side++) {
        for (size_t e = 0; e < sides[side]->count * d; e++) {
            if (sides[side]->mass[e / d] > 0) {
                low[e % d] = fmin(low[e % d], sides[side]->points[e]);
                high[e % d] = fmax(high[e % d], sides[side]->points[e]);
            }
        }
    }
    otb_ot_data corners = *data;
    corners.source.points = low;
    corners.target.points = high;
    *largest = otb_ot_audit_cost(&corners, 0, 0);
    return OTB_OK;
}

static otb_status add_rank_one(const otb_ot_data *data, const otb_ot_answer *answer,
                               otb_ot_tally *tally, otb_error *error) {
    const double p_total = otb_sum_array(answer->p, data->source.count);
    const double q_total = otb_sum_array(answer->q, data->target.count);
    for (size_t i = 0; i < data->source.count; i++)
        otb_sum_add(&tally->rows[i], answer->p[i] * q_total);
    for (size_t j = 0; j < data->target.count; j++)
        otb_sum_add(&tally->cols[j], answer->q[j] * p_total);
    return otb_ot_audit_for(data)->rank_one(data, answer, tally, error);
}

static double marginal_error(const otb_sum *sums, const otb_measure *measure) {
    double total = 0;
    for (size_t i = 0; i < measure->count; i++)
        total += fabs(otb_sum_total(sums[i]) - measure->mass[i]);
    return total;
}

/* Rejects a plan that is too far off, or that pays without end. */
static bool is_plausible(double missed, double slack, const otb_payment *paid, otb_check *check) {
    if (!(missed <= slack))
        otb_reject(check, "the plan's marginals are off by %.3g in l1", missed);
    if (!isfinite(otb_sum_total(paid->cost)))
        otb_reject(check, "the plan moves mass along a forbidden pair");
    return !check->rejected;
}

static otb_status check_dense(const subject *given, const otb_repair_job *job, otb_payment *paid,
                              otb_check *check, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_ot_data *data = given->data;
    const otb_ot_answer *answer = given->answer;
    otb_ot_tally tally = {.rows = OTB_NEW(&scratch, data->source.count, otb_sum),
                          .cols = OTB_NEW(&scratch, data->target.count, otb_sum),
                          .clock = check->clock};
    OTB_TRY(otb_pool_status(&scratch, error));
    if (answer->f)
        OTB_TRY(otb_ot_audit_for(data)->gibbs(data, answer, &tally, error));
    if (answer->p)
        OTB_TRY(add_rank_one(data, answer, &tally, error));
    if (!data->cost && check->clock->stop != OTB_STOP_NONE)
        return otb_abandon(check);
    *paid = (otb_payment){.cost = tally.cost, .size = otb_sum_total(tally.absolute_cost)};
    for (size_t k = 0; k < answer->entry_count; k++) {
        const otb_ot_entry entry = answer->entries[k];
        otb_sum_add(&tally.rows[entry.source], entry.mass);
        otb_sum_add(&tally.cols[entry.target], entry.mass);
        otb_pay(paid, entry.mass, otb_ot_audit_cost(data, entry.source, entry.target));
    }
    otb_dense_plan dense = {.error = marginal_error(tally.rows, &data->source) +
                                     marginal_error(tally.cols, &data->target),
                            .list = list_pairs,
                            .context = given};
    const double slack = data->reg > 0 ? DBL_MAX : answer->f ? gibbs_slack : sparse_slack;
    if (!is_plausible(dense.error, slack, paid, check))
        return OTB_OK;
    if (data->reg > 0) {
        check->error = dense.error;
        check->target = data->tol;
        return OTB_OK;
    }
    OTB_TRY(find_largest_cost(data, &dense.largest_cost, error));
    return otb_charge_dense_plan(job, &dense, paid, check, error);
}

static otb_status check_sparse(const subject *given, const otb_repair_job *job, otb_payment *paid,
                               otb_check *check, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_mot_plan plan;
    otb_plan_audit audit;
    OTB_TRY(list_entries(&scratch, given->answer, 0, &plan, error));
    OTB_TRY(otb_audit_plan(job, &plan, &audit, check, error));
    if (is_plausible(audit.error, sparse_slack, &audit.paid, check))
        OTB_TRY(otb_charge_plan(job, &plan, &audit, check, error));
    *paid = audit.paid;
    return OTB_OK;
}

otb_status otb_ot_check_plan(const otb_ot_data *data, const otb_ot_answer *answer,
                             otb_payment *paid, otb_check *check, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    subject given = {data, answer};
    check_entries(&given, check);
    if (check->rejected)
        return OTB_OK;
    otb_mot_marginals marginals;
    OTB_TRY(otb_pair_marginals(&scratch, &data->source, &data->target, &marginals, error));
    const otb_repair_job job = {
        .marginals = &marginals, .cost = pair_cost, .context = &given, .run = check->clock};
    OTB_TRY(
        (answer->f || answer->p ? check_dense : check_sparse)(&given, &job, paid, check, error));
    check->value = otb_sum_total(paid->cost);
    check->upper_bound = data->reg > 0 ? (double)NAN : check->value;
    return OTB_OK;
}
