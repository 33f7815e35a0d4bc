#include "solvers/ot/exact/finish.h"

#include "core/problems/mot/repair.h"
#include "solvers/ot/exact/augment.h"
#include "solvers/ot/exact/transport.h"
#include "solvers/ot/exact/units.h"

#include <string.h>

/* Shortest paths from nothing take cubic time, which is seconds at this size. */
static const double max_restarted_pairs = 4e6;

/* What a proof loses to rounding, for each unit of the duals' mean size. */
static const double dual_rounding = 2 * OTB_MASS_ROUNDING;

/* A flow that expects this share of the optimal gap is left as it is. Otherwise these are tried. */
static const double good_share = 0.75;
typedef enum remedy { REMAINDER, SHORTEST_PATHS, RESTART, REMEDIES } remedy;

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
                           otb_excused_gap(&paid, 2 * rounding, 0);
    *share = paid.size == 0 ? 0 : (fabs(otb_sum_total(gap)) + rounding) / allowed;
    *share = isnan(*share) ? (double)INFINITY : *share;
    return OTB_OK;
}

/* Whether the measures have the same points, and masses that differ only by rounding. */
static bool are_copies(const otb_ot_data *data) {
    const otb_measure *a = &data->source, *b = &data->target;
    if (data->cost || a->count != b->count ||
        memcmp(a->points, b->points, a->count * a->dimension * sizeof *a->points) != 0)
        return false;
    const double ratio = otb_sum_array(a->mass, a->count) / otb_sum_array(b->mass, b->count);
    for (size_t i = 0; i < a->count; i++)
        if (fabs(a->mass[i] - ratio * b->mass[i]) > OTB_MASS_SLACK * a->mass[i])
            return false;
    return true;
}

static otb_status stay_in_place(otb_pool *pool, const otb_measure *source, otb_augmented *flow,
                                otb_error *error) {
    const size_t n = source->count;
    *flow = (otb_augmented){
        .plan = {n, OTB_NEW(pool, 2 * n, uint32_t), OTB_COPY(pool, source->mass, n, double)},
        .dual = OTB_NEW(pool, 2 * n, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t e = 0; e < 2 * n; e++)
        flow->plan.tuples[e] = (uint32_t)(e / 2);
    return OTB_OK;
}

/* Ships what the plan lacks as a transport problem of its own, in units of its own. That is quick,
 * and near enough unless the missing mass should displace some of the rest. */
static otb_status ship_remainder(otb_pool *pool, const otb_ot_data *data,
                                 const otb_mot_marginals *marginals, otb_run *run,
                                 otb_augmented *flow, otb_error *error) {
    otb_mot_plan plan;
    OTB_TRY(otb_complete_plan(pool, marginals, &flow->plan, &plan, error));
    const size_t kept = flow->plan.count;
    const double total = otb_sum_array(plan.mass + kept, plan.count - kept);
    if (!(total > DBL_MIN))
        return OTB_OK;
    otb_ot_data rest = *data;
    rest.source.mass = OTB_NEW(pool, data->source.count, double);
    rest.target.mass = OTB_NEW(pool, data->target.count, double);
    otb_mot_plan whole = {kept, OTB_NEW(pool, 2 * (kept + 2 * marginals->total), uint32_t),
                          OTB_NEW(pool, kept + 2 * marginals->total, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t a = kept; a < plan.count; a++) {
        rest.source.mass[plan.tuples[2 * a]] += plan.mass[a] / total;
        rest.target.mass[plan.tuples[2 * a + 1]] += plan.mass[a] / total;
    }
    otb_run inner = otb_run_nested(run);
    otb_ot_answer found;
    OTB_TRY(otb_exact_transport(pool, &rest, &inner, &found, NULL, error));
    memcpy(whole.tuples, plan.tuples, 2 * kept * sizeof *plan.tuples);
    memcpy(whole.mass, plan.mass, kept * sizeof *plan.mass);
    for (size_t k = 0; k < found.entry_count; k++, whole.count++) {
        whole.tuples[2 * whole.count] = found.entries[k].source;
        whole.tuples[2 * whole.count + 1] = found.entries[k].target;
        whole.mass[whole.count] = total * found.entries[k].mass;
    }
    flow->plan = whole;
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
    if (share > good_share && are_copies(data)) {
        OTB_TRY(stay_in_place(&scratch, &data->source, &flow, error));
        share = 0;
    }
    const bool small =
        (double)data->source.count * (double)data->target.count <= max_restarted_pairs;
    const otb_augmented trimmed = flow;
    for (remedy next = REMAINDER; next < REMEDIES && share > good_share; next++) {
        /* Shortest paths are exact, so a table of moderate size goes straight to them. */
        if (next == REMAINDER ? small && data->cost : next == RESTART && !(small && may_restart))
            continue;
        otb_augmented other = next == RESTART ? (otb_augmented){0} : trimmed;
        double other_share = 0;
        OTB_TRY((next == REMAINDER ? ship_remainder : otb_augment)(&scratch, data, &marginals, run,
                                                                   &other, error));
        if (otb_run_expired(run))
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
