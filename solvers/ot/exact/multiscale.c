/* A warm start for exact transport: merge neighbours, solve that instance in the same way, and
 * extend its duals by a c-transform. Merged points sit at their centre of mass, and merged rows or
 * columns of an explicit cost are averaged. Only the speed depends on how good the start is. */
#include "core/base/numeric.h"
#include "solvers/ot/exact/methods.h"
#include "solvers/ot/exact/pricer.h"

#include <string.h>

enum { BASE_NODES = 128 };

/* One side, merged in groups of `group` neighbours. */
typedef struct merging {
    size_t group;
    otb_measure coarse;
    double *share; /* of each fine point in its group */
} merging;

static merging plan_merging(const otb_measure *fine, size_t other_count) {
    const size_t group = 2 * fine->count > other_count ? OTB_MERGED_POINTS : 1;
    return (merging){
        .group = group,
        .coarse = {.count = (fine->count + group - 1) / group, .dimension = fine->dimension}};
}

/* Adds to `coarse_supply`, which starts at 0. */
static otb_status merge(otb_pool *pool, const otb_measure *fine, const int64_t *supply,
                        merging *side, int64_t *coarse_supply, otb_error *error) {
    const size_t dimension = fine->dimension;
    side->share = OTB_NEW(pool, double, fine->count);
    side->coarse.points = OTB_NEW(pool, double, side->coarse.count *dimension);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < fine->count; i++)
        coarse_supply[i / side->group] += supply[i];
    for (size_t i = 0; i < fine->count; i++) {
        const size_t group = i / side->group;
        side->share[i] = (double)supply[i] / (double)coarse_supply[group];
        for (size_t axis = 0; axis < dimension; axis++)
            side->coarse.points[group * dimension + axis] +=
                side->share[i] * fine->points[i * dimension + axis];
    }
    return OTB_OK;
}

/* `half` has merged columns, and `coarse` merged rows as well. */
static otb_status merge_costs(otb_pool *pool, const otb_ot_data *fine, const merging sides[2],
                              otb_ot_data *half, otb_ot_data *coarse, otb_error *error) {
    const merging *rows = &sides[OTB_SOURCES];
    const merging *columns = &sides[OTB_TARGETS];
    const size_t m = fine->target.count;
    const size_t width = columns->coarse.count;
    double *half_cost = OTB_NEW(pool, double, fine->source.count *width);
    double *coarse_cost = OTB_NEW(pool, double, rows->coarse.count *width);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < fine->source.count; i++) {
        double *merged_row = coarse_cost + i / rows->group * width;
        for (size_t group = 0; group < width; group++) {
            const size_t end = otb_min_size((group + 1) * columns->group, m);
            double mean = 0;
            for (size_t j = group * columns->group; j < end; j++)
                mean += columns->share[j] * fine->cost[i * m + j];
            half_cost[i * width + group] = mean;
            merged_row[group] += rows->share[i] * mean;
        }
    }
    half->cost = half_cost;
    coarse->cost = coarse_cost;
    return OTB_OK;
}

/* Sets the sources' duals, unless forbidden pairs leave the coarse instance without a plan. */
static otb_status guess_duals(const otb_ot_data *data, const otb_units *units, otb_run *run,
                              double *dual, bool *found, otb_error *error) {
    const size_t n = data->source.count;
    OTB_SCOPED_POOL(scratch);
    merging sides[2] = {plan_merging(&data->source, data->target.count),
                        plan_merging(&data->target, n)};
    const size_t coarse_n = sides[OTB_SOURCES].coarse.count;
    const size_t coarse_m = sides[OTB_TARGETS].coarse.count;
    otb_units merged = *units;
    merged.supply = OTB_NEW(&scratch, int64_t, coarse_n + coarse_m);
    OTB_TRY(
        merge(&scratch, &data->source, units->supply, &sides[OTB_SOURCES], merged.supply, error));
    OTB_TRY(merge(&scratch, &data->target, units->supply + n, &sides[OTB_TARGETS],
                  merged.supply + coarse_n, error));
    otb_ot_data half = {
        .source = data->source, .target = sides[OTB_TARGETS].coarse, .metric = data->metric};
    otb_ot_data coarse = half;
    coarse.source = sides[OTB_SOURCES].coarse;
    if (data->cost)
        OTB_TRY(merge_costs(&scratch, data, sides, &half, &coarse, error));

    otb_flow_plan plan;
    OTB_TRY(otb_flow_plan_new(&scratch, &coarse, &plan, error));
    OTB_TRY(otb_solve_multiscale(&coarse, &merged, run, &plan, error));
    *found = !plan.infeasible;
    if (!*found)
        return OTB_OK;
    otb_pricer pricer;
    OTB_TRY(otb_pricer_new(&scratch, &half, 1, true, &pricer, error));
    memcpy(dual + n, plan.dual + coarse_n, coarse_m * sizeof *dual);
    otb_pricer_transform(&pricer, OTB_SOURCES, dual);
    return OTB_OK;
}

otb_status otb_solve_multiscale(const otb_ot_data *data, const otb_units *units, otb_run *run,
                                otb_flow_plan *plan, otb_error *error) {
    bool warm = false;
    if (data->source.count + data->target.count > BASE_NODES)
        OTB_TRY(guess_duals(data, units, run, plan->dual, &warm, error));
    return otb_solve_priced(data, units, warm, run, plan, error);
}
