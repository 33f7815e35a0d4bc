#include "solvers/ot/exact/selection.h"

#include "core/base/numeric.h"
#include "core/base/random.h"
#include "solvers/ot/exact/methods.h"
#include "solvers/ot/exact/order.h"
#include "solvers/ot/exact/pricer.h"
#include "solvers/ot/exact/tuning.h"

#include <string.h>

/* Lists the distinct points that have mass, by their index in the measure, and chains up the twins.
 * Many copies of one point would tie in every search. */
static otb_status list_distinct(const otb_ot_data *data, otb_side side, const int64_t *supply,
                                uint32_t *twin, uint32_t *distinct, size_t *count,
                                otb_error *error) {
    const otb_measure *all = otb_side_measure(data, side);
    const size_t start = otb_side_start(data, side);
    const size_t bytes = all->dimension * sizeof(double);
    const size_t slots = 2 * all->count;
    OTB_SCOPED_POOL(scratch);
    uint32_t *table = OTB_NEW(&scratch, slots, uint32_t); /* an index plus 1, or 0 */
    OTB_TRY(otb_pool_status(&scratch, error));
    for (uint32_t i = 0; i < all->count; i++) {
        twin[start + i] = OTB_NO_NODE;
        if (supply[start + i] == 0)
            continue;
        size_t slot = i;
        if (!data->cost) {
            const double *point = all->points + i * all->dimension;
            slot = otb_hash_bytes(0, point, bytes) % slots;
            while (table[slot] &&
                   memcmp(point, all->points + (table[slot] - 1) * all->dimension, bytes) != 0)
                slot = (slot + 1) % slots;
        }
        if (table[slot]) {
            twin[start + i] = twin[start + table[slot] - 1];
            twin[start + table[slot] - 1] = (uint32_t)start + i;
        } else {
            table[slot] = i + 1;
            distinct[(*count)++] = i;
        }
    }
    return OTB_OK;
}

static otb_status select_side(otb_pool *pool, const otb_ot_data *data, otb_side side,
                              const int64_t *supply, otb_selection *chosen, otb_error *error) {
    const otb_measure *all = otb_side_measure(data, side);
    otb_measure *kept = side == OTB_SOURCES ? &chosen->data.source : &chosen->data.target;
    const size_t start = otb_side_start(&chosen->data, side);
    uint32_t *first = chosen->twins.first + start;
    OTB_TRY(list_distinct(data, side, supply, chosen->twins.next, first, &kept->count, error));
    if (!data->cost) {
        const size_t dimension = kept->dimension = all->dimension;
        kept->points = OTB_NEW(pool, (kept->count * dimension), double);
        OTB_TRY(otb_pool_status(pool, error));
        otb_kd_order(all->points, dimension, first, kept->count,
                     dimension == 1 ? 1 : OTB_MERGED_POINTS);
        for (size_t k = 0; k < kept->count; k++)
            memcpy(kept->points + k * dimension, all->points + first[k] * dimension,
                   dimension * sizeof(double));
    }
    for (size_t k = 0; k < kept->count; k++) {
        first[k] += (uint32_t)otb_side_start(data, side);
        for (uint32_t v = first[k]; v != OTB_NO_NODE; v = chosen->twins.next[v])
            chosen->units.supply[start + k] += supply[v];
    }
    return OTB_OK;
}

static otb_status select_cost(otb_pool *pool, const otb_ot_data *data, const otb_run *run,
                              otb_selection *chosen, otb_error *error) {
    const size_t n = chosen->data.source.count;
    const size_t m = chosen->data.target.count;
    chosen->data.cost = data->cost;
    if (n == data->source.count && m == data->target.count)
        return OTB_OK;
    OTB_TRY(otb_run_afford(run, (double)(n * m * sizeof(double)),
                           "the cost between the points that have mass", error));
    double *cost = OTB_NEW(pool, (n * m), double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < n; i++) {
        const double *row = data->cost + chosen->twins.first[i] * data->target.count;
        for (size_t j = 0; j < m; j++)
            cost[i * m + j] = row[chosen->twins.first[n + j] - data->source.count];
    }
    chosen->data.cost = cost;
    return OTB_OK;
}

otb_status otb_select_points(otb_pool *pool, const otb_ot_data *data, const otb_units *units,
                             const otb_run *run, otb_selection *chosen, otb_error *error) {
    const size_t nodes = data->source.count + data->target.count;
    *chosen =
        (otb_selection){.data = {.metric = data->metric},
                        .units = *units,
                        .twins = {OTB_NEW(pool, nodes, uint32_t), OTB_NEW(pool, nodes, uint32_t)}};
    chosen->units.supply = OTB_NEW(pool, nodes, int64_t);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(select_side(pool, data, OTB_SOURCES, units->supply, chosen, error));
    OTB_TRY(select_side(pool, data, OTB_TARGETS, units->supply, chosen, error));
    if (data->cost)
        return select_cost(pool, data, run, chosen, error);
    const size_t pairs = chosen->data.source.count * chosen->data.target.count;
    const size_t dimension = data->source.dimension;
    if (dimension > 1 &&
        pairs <= (dimension > OTB_TREE_DIMENSIONS ? OTB_LARGE_TABLE : OTB_SMALL_TABLE) &&
        2 * pairs * sizeof(double) <= run->options.memory_limit)
        return otb_tabulate_cost(pool, &chosen->data, error);
    return OTB_OK;
}

otb_status otb_restore_plan(const otb_ot_data *data, const otb_units *units,
                            const otb_selection *chosen, const otb_flow_plan *found,
                            otb_flow_plan *plan, otb_error *error) {
    otb_fill(plan->dual, data->source.count + data->target.count, -INFINITY);
    plan->infeasible = found->infeasible;
    for (size_t k = 0; k < chosen->data.source.count + chosen->data.target.count; k++) {
        for (uint32_t v = chosen->twins.first[k]; v != OTB_NO_NODE; v = chosen->twins.next[v]) {
            plan->dual[v] = found->dual[k];
            plan->stranded[v] = found->stranded[k];
        }
    }
    return otb_flow_plan_split(&chosen->data, found, chosen->twins, data, units->supply, plan,
                               error);
}

static bool has_gaps(const otb_ot_data *data, otb_side side, const double *dual) {
    const double *own = dual + otb_side_start(data, side);
    for (size_t i = 0; i < otb_side_measure(data, side)->count; i++)
        if (own[i] == -INFINITY)
            return true;
    return false;
}

/* The new duals stay below the side's largest, so that a huge cost does not get into them. */
static void fill_gaps(otb_pricer *pricer, otb_side side, double *dual, double *spare) {
    const otb_ot_data *data = pricer->data;
    if (!has_gaps(data, side, dual))
        return;
    const size_t first = otb_side_start(data, side);
    const size_t end = first + otb_side_measure(data, side)->count;
    double largest = -INFINITY;
    for (size_t v = first; v < end; v++)
        largest = fmax(largest, dual[v]);
    memcpy(spare, dual, (data->source.count + data->target.count) * sizeof *dual);
    otb_pricer_transform(pricer, side, spare);
    for (size_t v = first; v < end; v++)
        if (dual[v] == -INFINITY)
            dual[v] = fmin(spare[v], largest);
}

otb_status otb_complete_duals(const otb_ot_data *data, bool repair, double *dual,
                              otb_error *error) {
    if (!repair && !has_gaps(data, OTB_SOURCES, dual) && !has_gaps(data, OTB_TARGETS, dual))
        return OTB_OK;
    OTB_SCOPED_POOL(scratch);
    otb_pricer pricer;
    double *spare = OTB_NEW(&scratch, data->source.count + data->target.count, double);
    OTB_TRY(otb_pricer_new(&scratch, data, 1, false, &pricer, error));
    fill_gaps(&pricer, OTB_TARGETS, dual, spare);
    if (repair)
        otb_pricer_transform(&pricer, OTB_SOURCES, dual);
    else
        fill_gaps(&pricer, OTB_SOURCES, dual, spare);
    return OTB_OK;
}
