#include "solvers/ot/exact/finish.h"

#include "core/problems/mot/repair.h"
#include "solvers/ot/exact/augment.h"
#include "solvers/ot/exact/units.h"

#include <string.h>

/* Shortest paths from nothing take cubic time, which is seconds at this size. */
static const double most_restarted_pairs = 4e6;

/* What a proof loses to rounding, for each unit of the duals' mean size. */
static const double dual_rounding = 2 * OTB_MASS_ROUNDING;

static double pair_cost(void *context, const uint32_t *pair) {
    return otb_ot_cost(*(const otb_ot_data **)context, pair[0], pair[1]);
}

/* The gap that the flow can expect to be given, as a share of the optimal one. */
static otb_status expected_gap(const otb_repair_job *job, const otb_augmented *flow, double *share,
                               otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = job->marginals;
    otb_mot_plan completed;
    OTB_TRY(otb_complete_plan(&scratch, marginals, &flow->plan, &completed, error));
    const otb_payment paid = otb_plan_payment(job, &completed);
    const size_t n = marginals->start[1];
    double shift = 0, size = 0;
    for (size_t v = n; v < marginals->total; v++)
        shift += marginals->mass[v] * flow->dual[v];
    otb_sum gap = paid.cost;
    for (size_t v = 0; v < marginals->total; v++) {
        const double term = marginals->mass[v] * (flow->dual[v] + (v < n ? shift : -shift));
        otb_sum_add(&gap, -term);
        size += fabs(term);
    }
    const double rounding = dual_rounding * size;
    const double allowed = otb_optimal_gap(otb_sum_total(paid.cost), paid.size) +
                           otb_excused_gap(&paid, rounding, 0) / 2;
    *share = paid.size == 0 ? 0 : (fabs(otb_sum_total(gap)) + rounding / 2) / allowed;
    *share = isnan(*share) ? (double)INFINITY : *share;
    return OTB_OK;
}

static otb_status read_flow(otb_pool *pool, const otb_ot_data *data, const otb_ot_answer *answer,
                            otb_augmented *flow, otb_error *error) {
    const size_t n = data->source.count, m = data->target.count, count = answer->entry_count;
    *flow = (otb_augmented){
        .plan = {count, OTB_NEW(pool, 2 * count, uint32_t), OTB_NEW(pool, count, double)},
        .dual = OTB_NEW(pool, n + m, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t k = 0; k < count; k++) {
        flow->plan.tuples[2 * k] = answer->entries[k].source;
        flow->plan.tuples[2 * k + 1] = answer->entries[k].target;
        flow->plan.mass[k] = answer->entries[k].mass;
    }
    memcpy(flow->dual, answer->u, n * sizeof(double));
    memcpy(flow->dual + n, answer->v, m * sizeof(double));
    return OTB_OK;
}

static otb_status write_flow(otb_pool *pool, const otb_ot_data *data, const otb_augmented *flow,
                             otb_ot_answer *answer, otb_error *error) {
    const size_t n = data->source.count;
    if (flow->stranded) {
        *answer = (otb_ot_answer){.size = sizeof *answer};
        return otb_write_hall_set(pool, n, flow->stranded, answer, error);
    }
    if (flow->plan.count > answer->entry_count)
        answer->entries = OTB_NEW(pool, flow->plan.count, otb_ot_entry);
    OTB_TRY(otb_pool_status(pool, error));
    answer->entry_count = 0;
    for (size_t k = 0; k < flow->plan.count; k++)
        if (flow->plan.mass[k] > 0)
            answer->entries[answer->entry_count++] = (otb_ot_entry){
                flow->plan.tuples[2 * k], flow->plan.tuples[2 * k + 1], flow->plan.mass[k]};
    memcpy(answer->u, flow->dual, n * sizeof(double));
    memcpy(answer->v, flow->dual + n, data->target.count * sizeof(double));
    return OTB_OK;
}

otb_status otb_finish_plan(otb_pool *pool, const otb_ot_data *data, bool may_restart, otb_run *run,
                           otb_ot_answer *answer, otb_error *error) {
    if (!answer->entries || !answer->u || run->stop != OTB_STOP_NONE)
        return OTB_OK;
    OTB_SCOPED_POOL(scratch);
    otb_mot_marginals marginals;
    otb_augmented flow;
    OTB_TRY(otb_pair_marginals(&scratch, &data->source, &data->target, &marginals, error));
    OTB_TRY(read_flow(&scratch, data, answer, &flow, error));
    const otb_repair_job job = {.marginals = &marginals, .cost = pair_cost, .context = &data};
    OTB_TRY(otb_trim_plan(&marginals, &flow.plan, error));
    double share;
    OTB_TRY(expected_gap(&job, &flow, &share, error));
    const double pairs = (double)data->source.count * (double)data->target.count;
    const size_t attempts = may_restart && pairs <= most_restarted_pairs ? 2 : 1;
    for (size_t attempt = 0; attempt < attempts && share > 0.5 && !flow.stranded; attempt++) {
        otb_augmented other = attempt == 0 ? flow : (otb_augmented){0};
        double other_share = 0;
        OTB_TRY(otb_augment(&scratch, data, &marginals, run, &other, error));
        if (run->stop != OTB_STOP_NONE)
            break;
        if (!other.stranded)
            OTB_TRY(expected_gap(&job, &other, &other_share, error));
        if (other_share <= share) {
            flow = other;
            share = other_share;
        }
    }
    return write_flow(pool, data, &flow, answer, error);
}
