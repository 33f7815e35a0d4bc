/* A warm start for exact transport: merge neighbours, solve that instance in the same way, and
 * split its plan and extend its duals by a c-transform. Merged points sit at their centre of mass,
 * and merged rows or columns of an explicit cost are averaged. Only the speed depends on how good
 * the start is. */
#include "core/base/numeric.h"
#include "solvers/ot/exact/methods.h"
#include "solvers/ot/exact/order.h"
#include "solvers/ot/exact/pricer.h"
#include "solvers/ot/exact/tuning.h"

#include <string.h>

/* One side, merged in groups of `size` neighbours. */
typedef struct merging {
    size_t size;
    uint32_t *order;
    otb_measure coarse;
    double *share; /* of each fine point in its group, by its place in the order */
} merging;

/* A side that is far smaller than the other stays as it is. */
static otb_status plan_merging(otb_pool *pool, const otb_ot_data *data, otb_side which,
                               merging *side, otb_error *error) {
    const otb_measure *fine = otb_side_measure(data, which);
    const size_t others = data->source.count + data->target.count - fine->count;
    const size_t size = 2 * fine->count > others ? OTB_MERGED_POINTS : 1;
    *side = (merging){.size = size,
                      .order = OTB_NEW(pool, fine->count, uint32_t),
                      .coarse = {.count = (fine->count + size - 1) / size,
                                 .dimension = data->cost ? 0 : fine->dimension},
                      .share = OTB_NEW(pool, fine->count, double)};
    side->coarse.points = OTB_NEW(pool, (side->coarse.count * side->coarse.dimension), double);
    OTB_TRY(otb_pool_status(pool, error));
    for (uint32_t k = 0; k < fine->count; k++)
        side->order[k] = k;
    return data->cost ? otb_cost_order(data, which, side->order, size, error) : OTB_OK;
}

/* Adds to `coarse_supply`, which starts at 0. */
static void merge(const otb_measure *fine, const int64_t *supply, merging *side,
                  int64_t *coarse_supply) {
    const size_t dimension = side->coarse.dimension;
    for (size_t k = 0; k < fine->count; k++)
        coarse_supply[k / side->size] += supply[side->order[k]];
    for (size_t k = 0; k < fine->count; k++) {
        const size_t group = k / side->size;
        side->share[k] = (double)supply[side->order[k]] / (double)coarse_supply[group];
        for (size_t axis = 0; axis < dimension; axis++)
            side->coarse.points[group * dimension + axis] +=
                side->share[k] * fine->points[side->order[k] * dimension + axis];
    }
}

/* `half` has merged columns, and `coarse` merged rows as well. */
static otb_status merge_costs(otb_pool *pool, const otb_ot_data *fine, const merging sides[2],
                              otb_ot_data *half, otb_ot_data *coarse, otb_error *error) {
    const merging *rows = &sides[OTB_SOURCES];
    const merging *columns = &sides[OTB_TARGETS];
    const size_t m = fine->target.count;
    const size_t width = columns->coarse.count;
    double *half_cost = OTB_NEW(pool, (fine->source.count * width), double);
    double *coarse_cost = OTB_NEW(pool, (rows->coarse.count * width), double);
    double *row = OTB_NEW(pool, m, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t k = 0; k < fine->source.count; k++) {
        const size_t i = rows->order[k];
        double *merged_row = coarse_cost + k / rows->size * width;
        /* Memory is read in order, and only the cached copy at random. */
        memcpy(row, fine->cost + i * m, m * sizeof *row);
        for (size_t group = 0; group < width; group++) {
            const size_t end = otb_min_size((group + 1) * columns->size, m);
            double mean = 0;
            for (size_t at = group * columns->size; at < end; at++)
                mean += columns->share[at] * row[columns->order[at]];
            half_cost[i * width + group] = mean;
            merged_row[group] += rows->share[k] * mean;
        }
    }
    half->cost = half_cost;
    coarse->cost = coarse_cost;
    return OTB_OK;
}

/* Whether an explicit cost has enough structure, and its coarser copies fit in memory. */
static bool cost_merges_well(const otb_ot_data *data, const merging sides[2], const otb_run *run) {
    const otb_side larger = data->source.count > data->target.count ? OTB_SOURCES : OTB_TARGETS;
    const size_t bytes = data->source.count * data->target.count * sizeof(double);
    return 2 * bytes <= run->options.memory_limit &&
           otb_neighbours_resemble(data, larger, sides[larger].order);
}

static void chain_groups(const otb_ot_data *data, const merging sides[2], otb_grouping groups) {
    uint32_t *first = groups.first;
    for (otb_side which = OTB_SOURCES; which <= OTB_TARGETS; which++) {
        const merging *side = &sides[which];
        const uint32_t start = (uint32_t)otb_side_start(data, which);
        for (size_t k = 0; k < otb_side_measure(data, which)->count; k++) {
            const uint32_t node = start + side->order[k];
            groups.next[node] = OTB_NO_NODE;
            if (k % side->size == 0)
                *first++ = node;
            else
                groups.next[start + side->order[k - 1]] = node;
        }
    }
}

/* Sets a plan and the sources' duals, if a coarser instance is worth solving and has a plan. */
static otb_status start_from_coarse(const otb_ot_data *data, const otb_units *units, otb_run *run,
                                    otb_flow_plan *plan, bool *found, otb_error *error) {
    const size_t n = data->source.count;
    OTB_SCOPED_POOL(scratch);
    merging sides[2];
    OTB_TRY(plan_merging(&scratch, data, OTB_SOURCES, &sides[OTB_SOURCES], error));
    OTB_TRY(plan_merging(&scratch, data, OTB_TARGETS, &sides[OTB_TARGETS], error));
    if (data->cost && !cost_merges_well(data, sides, run))
        return OTB_OK;
    const size_t coarse_n = sides[OTB_SOURCES].coarse.count;
    const size_t coarse_m = sides[OTB_TARGETS].coarse.count;
    otb_units merged = *units;
    merged.supply = OTB_NEW(&scratch, coarse_n + coarse_m, int64_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    merge(&data->source, units->supply, &sides[OTB_SOURCES], merged.supply);
    merge(&data->target, units->supply + n, &sides[OTB_TARGETS], merged.supply + coarse_n);
    otb_ot_data half = {
        .source = data->source, .target = sides[OTB_TARGETS].coarse, .metric = data->metric};
    otb_ot_data coarse = half;
    coarse.source = sides[OTB_SOURCES].coarse;
    if (data->cost)
        OTB_TRY(merge_costs(&scratch, data, sides, &half, &coarse, error));

    otb_flow_plan rough;
    OTB_TRY(otb_flow_plan_new(&scratch, &coarse, &rough, error));
    OTB_TRY(otb_solve_multiscale(&coarse, &merged, run, &rough, error));
    *found = !rough.infeasible;
    if (!*found)
        return OTB_OK;
    const otb_grouping groups = {OTB_NEW(&scratch, coarse_n + coarse_m, uint32_t),
                                 OTB_NEW(&scratch, n + data->target.count, uint32_t)};
    otb_pricer pricer;
    OTB_TRY(otb_pricer_new(&scratch, &half, 1, true, &pricer, error));
    memcpy(plan->dual + n, rough.dual + coarse_n, coarse_m * sizeof *rough.dual);
    otb_pricer_transform(&pricer, OTB_SOURCES, plan->dual);
    chain_groups(data, sides, groups);
    return otb_flow_plan_split(&coarse, &rough, groups, data, units->supply, plan, error);
}

otb_status otb_solve_multiscale(const otb_ot_data *data, const otb_units *units, otb_run *run,
                                otb_flow_plan *plan, otb_error *error) {
    bool warm = false;
    if (data->source.count + data->target.count > OTB_MULTISCALE_BASE_NODES)
        OTB_TRY(start_from_coarse(data, units, run, plan, &warm, error));
    OTB_SCOPED_POOL(scratch);
    const otb_flow_plan start = {.shipments =
                                     OTB_COPY(&scratch, plan->shipments, plan->count, otb_shipment),
                                 .count = plan->count};
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_solve_priced(data, units, warm, run, plan, error));
    if (run->stop == OTB_STOP_NONE)
        return OTB_OK;
    OTB_TRY(otb_flow_plan_complete(data, units->supply, plan, error));
    if (warm && otb_flow_plan_cost(data, units, &start) < otb_flow_plan_cost(data, units, plan)) {
        memcpy(plan->shipments, start.shipments, start.count * sizeof *start.shipments);
        plan->count = start.count;
    }
    return OTB_OK;
}
