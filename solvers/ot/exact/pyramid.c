/* Transport between two large images under squared distance, where all costs are integers.
 *
 * The instance with pixels of twice the size gives the first duals, and a plan that shows that the
 * first candidate pairs can carry the mass. A primal-dual method solves on the candidates
 * (pair_flow.c), and all other pairs are priced, exactly. Each dual keeps the parity of its pixel's
 * coordinate sum, which makes all reduced costs even: they tie often, so few global updates are
 * needed. */
#include "core/base/numeric.h"
#include "solvers/ot/exact/methods.h"
#include "solvers/ot/exact/pair_flow.h"
#include "solvers/ot/exact/pricer.h"
#include "solvers/ot/exact/selection.h"
#include "solvers/ot/exact/tuning.h"

typedef struct level {
    const otb_ot_data *data;
    otb_pricer pricer;
    otb_pair_flow flow;
    otb_flow_plan *plan;
} level;

static void add_pair(level *at, size_t i, size_t j) {
    at->flow.pairs[at->flow.pair_count++] = (otb_pair){(uint32_t)i, at->flow.sources + (uint32_t)j,
                                                       (int32_t)otb_ot_cost(at->data, i, j)};
}

/* Adds the best pairs of each line with a reduced cost below `bar`, and the first `planned` of the
 * plan. */
static otb_status add_pairs(level *at, size_t width, double bar, size_t planned, otb_error *error) {
    otb_pair_flow *flow = &at->flow;
    const otb_shortlist *rows = &at->pricer.lists[OTB_SOURCES];
    const otb_shortlist *columns = &at->pricer.lists[OTB_TARGETS];
    OTB_RESERVE(flow->pool, flow->pairs, flow->pair_capacity,
                flow->pair_count + flow->forest.count * width + planned, otb_pair);
    OTB_TRY(otb_pool_status(flow->pool, error));
    otb_pricer_scan(&at->pricer, at->plan->dual, width, bar);
    for (size_t i = 0; i < rows->lines; i++)
        for (size_t k = 0; k < rows->length[i]; k++)
            add_pair(at, i, rows->index[i * width + k]);
    for (size_t j = 0; j < columns->lines; j++)
        for (size_t k = 0; k < columns->length[j]; k++)
            if (!otb_shortlist_has(rows, columns->index[j * width + k], j))
                add_pair(at, columns->index[j * width + k], j);
    for (size_t k = 0; k < planned; k++) {
        const otb_shipment pair = at->plan->shipments[k];
        if (!otb_shortlist_has(rows, pair.source, pair.target) &&
            !otb_shortlist_has(columns, pair.target, pair.source))
            add_pair(at, pair.source, pair.target);
    }
    return OTB_OK;
}

/* Rounds the sources' duals to their parity, which the targets' then inherit. */
static void load_duals(level *at) {
    const size_t n = at->flow.sources;
    const double *points = at->data->source.points;
    double *dual = at->plan->dual;
    for (size_t i = 0; i < n; i++) {
        const double sum = points[2 * i] + points[2 * i + 1];
        dual[i] = 2 * floor((dual[i] - sum + 1) / 2) + sum;
    }
    otb_pricer_transform(&at->pricer, OTB_TARGETS, dual);
    for (size_t v = 0; v < at->flow.forest.count; v++)
        at->flow.forest.nodes[v].potential = (int64_t)(v < n ? -dual[v] : dual[v]);
}

static void read_duals(const level *at) {
    const otb_forest_node *nodes = at->flow.forest.nodes;
    for (size_t v = 0; v < at->flow.forest.count; v++)
        at->plan->dual[v] =
            (double)(v < at->flow.sources ? -nodes[v].potential : nodes[v].potential);
}

static void read_plan(const level *at) {
    const uint32_t n = at->flow.sources;
    otb_flow_plan *plan = at->plan;
    plan->count = 0;
    for (uint32_t v = 0; v < at->flow.forest.count; v++) {
        const otb_forest_node node = at->flow.forest.nodes[v];
        if (node.parent != OTB_NO_NODE)
            plan->shipments[plan->count++] = v < n ? (otb_shipment){v, node.parent - n, node.flow}
                                                   : (otb_shipment){node.parent, v - n, -node.flow};
    }
}

/* Starts from a plan and the sources' duals. If it is cut short, it keeps that plan. */
static otb_status refine(const otb_ot_data *data, const otb_units *units, otb_run *run,
                         otb_flow_plan *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    level at = {.data = data, .plan = plan};
    otb_pair_flow *flow = &at.flow;
    OTB_TRY(otb_pricer_new(&scratch, data, OTB_PYRAMID_FIRST_WIDTH, true, &at.pricer, error));
    OTB_TRY(otb_pair_flow_new(&scratch, data->source.count, data->target.count, units->supply, flow,
                              error));
    load_duals(&at);
    if (otb_run_expired(run))
        return OTB_OK;
    OTB_TRY(add_pairs(&at, OTB_PYRAMID_FIRST_WIDTH, INFINITY, plan->count, error));
    for (size_t known = 0; known < flow->pair_count && !otb_run_expired(run);) {
        known = flow->pair_count;
        OTB_TRY(otb_pair_flow_admit(flow, error));
        do
            otb_pair_flow_advance(flow);
        while (flow->forest.active_count > 0 && otb_run_step(run, 0));
        read_duals(&at);
        if (run->stop == OTB_STOP_NONE)
            OTB_TRY(add_pairs(&at, OTB_PYRAMID_LATER_WIDTH, -1, 0, error));
    }
    run->progress.work += flow->forest.pivots;
    if (run->stop == OTB_STOP_NONE)
        read_plan(&at);
    return OTB_OK;
}

static otb_status halve(otb_pool *pool, otb_measure *measure, otb_error *error) {
    double *points = OTB_NEW(pool, 2 * measure->count, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t k = 0; k < 2 * measure->count; k++)
        points[k] = floor(measure->points[k] / 2);
    measure->points = points;
    return OTB_OK;
}

/* Sets a plan and the sources' duals. A coarse cost is a quarter of a fine one. */
static otb_status start_from_coarse(const otb_ot_data *data, const otb_units *units, otb_run *run,
                                    otb_flow_plan *plan, otb_error *error) {
    const size_t n = data->source.count;
    OTB_SCOPED_POOL(scratch);
    otb_ot_data halved = *data;
    otb_selection coarse;
    otb_flow_plan rough;
    OTB_TRY(halve(&scratch, &halved.source, error));
    OTB_TRY(halve(&scratch, &halved.target, error));
    OTB_TRY(otb_select_points(&scratch, &halved, units, run, &coarse, error));
    OTB_TRY(otb_flow_plan_new(&scratch, &coarse.data, &rough, error));
    OTB_TRY(otb_solve_pyramid(&coarse.data, &coarse.units, run, &rough, error));
    /* The simplex method may leave dust unrouted, but the candidates must carry every unit. */
    OTB_TRY(otb_flow_plan_complete(&coarse.data, coarse.units.supply, &rough, error));

    const size_t coarse_n = coarse.data.source.count;
    const size_t coarse_m = coarse.data.target.count;
    double *centres = OTB_NEW(&scratch, 2 * coarse_m, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t j = 0; j < coarse_m; j++) {
        const double *cell = halved.target.points + 2 * (coarse.twins.first[coarse_n + j] - n);
        centres[2 * j] = 2 * cell[0] + 0.5;
        centres[2 * j + 1] = 2 * cell[1] + 0.5;
        plan->dual[n + j] = 4 * rough.dual[coarse_n + j];
    }
    otb_ot_data half = *data;
    half.target = (otb_measure){.count = coarse_m, .dimension = 2, .points = centres};
    otb_pricer pricer;
    OTB_TRY(otb_pricer_new(&scratch, &half, 1, true, &pricer, error));
    otb_pricer_transform(&pricer, OTB_SOURCES, plan->dual);
    return otb_flow_plan_split(&coarse.data, &rough, coarse.twins, data, units->supply, plan,
                               error);
}

otb_status otb_solve_pyramid(const otb_ot_data *data, const otb_units *units, otb_run *run,
                             otb_flow_plan *plan, otb_error *error) {
    if (data->cost || data->source.count + data->target.count <= OTB_PYRAMID_BASE_NODES)
        return otb_solve_multiscale(data, units, run, plan, error);
    OTB_TRY(start_from_coarse(data, units, run, plan, error));
    return refine(data, units, run, plan, error);
}
