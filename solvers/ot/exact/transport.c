/* The default solver of "ot": the network simplex method, kept to a sparse set of arcs.
 *
 * Two images under the cityblock metric are a flow on their grid (grid.c), and points on a line are
 * sorted (line.c). Anything else is solved from coarse to fine (multiscale.c) on candidate arcs,
 * with all other pairs priced (priced.c). The plan is an optimal vertex, and the duals prove it.
 * Points in few dimensions need O(n + m) memory, and in practice about (n + m)^1.5 time. */
#include "solvers/ot/exact/transport.h"

#include "core/base/numeric.h"
#include "solvers/ot/exact/methods.h"
#include "solvers/ot/exact/order.h"
#include "solvers/ot/exact/pricer.h"

#include <string.h>

#define TREE_DIMENSIONS 5
enum { BYTES_PER_POINT = 1200 };

/* A table of costs beats the trees when it is small, or where boxes hardly prune. */
#define small_table 1e5
static const double large_table = 1e8;

/* The points that have mass, in the order in which they are solved. */
typedef struct selection {
    otb_ot_data data;
    otb_units units;
    uint32_t *index[2]; /* by side: where each came from */
} selection;

static otb_status gather_points(otb_pool *pool, const otb_measure *all, const uint32_t *index,
                                otb_measure *chosen, otb_error *error) {
    const size_t dimension = all->dimension;
    chosen->dimension = dimension;
    chosen->points = OTB_NEW(pool, double, chosen->count *dimension);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t k = 0; k < chosen->count; k++)
        memcpy(chosen->points + k * dimension, all->points + index[k] * dimension,
               dimension * sizeof(double));
    return OTB_OK;
}

static otb_status select_side(otb_pool *pool, const otb_ot_data *data, otb_side side,
                              const int64_t *supply, selection *chosen, otb_error *error) {
    const otb_measure *all = side == OTB_SOURCES ? &data->source : &data->target;
    otb_measure *kept = side == OTB_SOURCES ? &chosen->data.source : &chosen->data.target;
    uint32_t *index = chosen->index[side] = OTB_NEW(pool, uint32_t, all->count);
    OTB_TRY(otb_pool_status(pool, error));
    for (uint32_t i = 0; i < all->count; i++)
        if (supply[i] != 0)
            index[kept->count++] = i;
    if (data->cost)
        return otb_cost_order(data, side == OTB_TARGETS, index, kept->count, OTB_MERGED_POINTS,
                              error);
    otb_kd_order(all->points, all->dimension, index, kept->count,
                 all->dimension == 1 ? 1 : OTB_MERGED_POINTS);
    return gather_points(pool, all, index, kept, error);
}

static otb_status gather_cost(otb_pool *pool, const otb_ot_data *data, selection *chosen,
                              otb_error *error) {
    const size_t n = chosen->data.source.count;
    const size_t m = chosen->data.target.count;
    double *cost = OTB_NEW(pool, double, (n * m));
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < n; i++) {
        const double *row = data->cost + chosen->index[OTB_SOURCES][i] * data->target.count;
        for (size_t j = 0; j < m; j++)
            cost[i * m + j] = row[chosen->index[OTB_TARGETS][j]];
    }
    chosen->data.cost = cost;
    return OTB_OK;
}

static otb_status select_points(otb_pool *pool, const otb_ot_data *data, const otb_units *units,
                                const otb_run *run, selection *chosen, otb_error *error) {
    const int64_t *demand = units->supply + data->source.count;
    *chosen = (selection){.data = {.metric = data->metric}, .units = *units};
    OTB_TRY(select_side(pool, data, OTB_SOURCES, units->supply, chosen, error));
    OTB_TRY(select_side(pool, data, OTB_TARGETS, demand, chosen, error));
    const size_t n = chosen->data.source.count;
    const size_t m = chosen->data.target.count;
    chosen->units.supply = OTB_NEW(pool, int64_t, n + m);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < n; i++)
        chosen->units.supply[i] = units->supply[chosen->index[OTB_SOURCES][i]];
    for (size_t j = 0; j < m; j++)
        chosen->units.supply[n + j] = demand[chosen->index[OTB_TARGETS][j]];

    /* A table and its coarser copies take half as much again. */
    const double pairs = (double)n * (double)m;
    const double bytes = 1.5 * sizeof(double) * pairs;
    const size_t dimension = data->source.dimension;
    if (data->cost) {
        OTB_TRY(otb_run_afford(run, bytes, "a sorted copy of the cost", error));
        return gather_cost(pool, data, chosen, error);
    }
    if (dimension > 1 && pairs <= (dimension > TREE_DIMENSIONS ? large_table : small_table) &&
        2 * bytes <= (double)run->options.memory_limit)
        return otb_tabulate_cost(pool, &chosen->data, error);
    return OTB_OK;
}

/* Restates the plan of the selection for all points. Those without mass get a dual of -inf. */
static void scatter_plan(const otb_ot_data *data, const selection *chosen,
                         const otb_flow_plan *found, otb_flow_plan *plan) {
    const size_t n = chosen->data.source.count;
    const uint32_t *sources = chosen->index[OTB_SOURCES];
    const uint32_t *targets = chosen->index[OTB_TARGETS];
    otb_fill(plan->dual, data->source.count + data->target.count, -INFINITY);
    for (size_t i = 0; i < n; i++) {
        plan->dual[sources[i]] = found->dual[i];
        plan->stranded[sources[i]] = found->stranded[i];
    }
    for (size_t j = 0; j < chosen->data.target.count; j++)
        plan->dual[data->source.count + targets[j]] = found->dual[n + j];
    for (size_t k = 0; k < found->count; k++) {
        const otb_shipment shipment = found->shipments[k];
        plan->shipments[k] =
            (otb_shipment){sources[shipment.source], targets[shipment.target], shipment.amount};
    }
    plan->count = found->count;
    plan->infeasible = found->infeasible;
}

/* Gives the points without mass duals that are feasible, and no larger than the others. */
static void fill_side(otb_pricer *pricer, otb_side side, double *dual, double *spare) {
    const size_t n = pricer->data->source.count;
    const size_t nodes = n + pricer->data->target.count;
    const size_t first = side == OTB_SOURCES ? 0 : n;
    const size_t end = side == OTB_SOURCES ? n : nodes;
    double largest = -INFINITY;
    for (size_t v = first; v < end; v++)
        largest = fmax(largest, dual[v]);
    memcpy(spare, dual, nodes * sizeof *dual);
    otb_pricer_transform(pricer, side, spare);
    for (size_t v = first; v < end; v++)
        if (dual[v] == -INFINITY)
            dual[v] = fmin(spare[v], largest);
}

static otb_status finish_duals(const otb_ot_data *data, bool stopped, double *dual,
                               otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_pricer pricer;
    double *spare = OTB_NEW(&scratch, double, data->source.count + data->target.count);
    OTB_TRY(otb_pricer_new(&scratch, data, 1, false, &pricer, error));
    fill_side(&pricer, OTB_TARGETS, dual, spare);
    if (stopped)
        otb_pricer_transform(&pricer, OTB_SOURCES, dual);
    else
        fill_side(&pricer, OTB_SOURCES, dual, spare);
    return OTB_OK;
}

static otb_status solve_selection(const otb_ot_data *data, const otb_units *units, otb_run *run,
                                  otb_flow_plan *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    selection chosen;
    otb_flow_plan found;
    OTB_TRY(select_points(&scratch, data, units, run, &chosen, error));
    OTB_TRY(otb_flow_plan_new(&scratch, &chosen.data, &found, error));
    if (chosen.data.source.dimension == 1)
        otb_solve_line(&chosen.data, &chosen.units, &found);
    else
        OTB_TRY(otb_solve_multiscale(&chosen.data, &chosen.units, run, &found, error));
    const bool stopped = run->stop != OTB_STOP_NONE;
    if (stopped)
        OTB_TRY(otb_flow_plan_complete(&chosen.data, chosen.units.supply, &found, error));
    scatter_plan(data, &chosen, &found, plan);
    const bool dropped = chosen.data.source.count < data->source.count ||
                         chosen.data.target.count < data->target.count;
    return stopped || dropped ? finish_duals(data, stopped, plan->dual, error) : OTB_OK;
}

/* Whether the grid that holds both images is worth solving on: not if it is mostly empty. */
static bool suits_grid(const otb_ot_data *data, const otb_units *units) {
    if (data->cost || data->metric != OTB_METRIC_CITYBLOCK || !data->source.width ||
        !data->target.width)
        return false;
    size_t occupied = 0;
    for (size_t v = 0; v < data->source.count + data->target.count; v++)
        occupied += units->supply[v] != 0;
    return otb_max_size(data->source.height, data->target.height) *
               otb_max_size(data->source.width, data->target.width) <=
           8 * occupied;
}

otb_status otb_exact_transport(otb_pool *pool, const otb_ot_data *data, otb_run *run,
                               otb_ot_answer *answer, double *value, otb_error *error) {
    const size_t n = data->source.count;
    const size_t m = data->target.count;
    OTB_TRY(otb_run_afford(run, BYTES_PER_POINT * (double)(n + m), "the network", error));
    OTB_SCOPED_POOL(scratch);
    otb_units units;
    otb_flow_plan plan;
    OTB_TRY(otb_units_new(&scratch, data, &units, error));
    OTB_TRY(otb_flow_plan_new(&scratch, data, &plan, error));
    if (suits_grid(data, &units))
        OTB_TRY(otb_solve_grid(data, &units, run, &plan, error));
    else
        OTB_TRY(solve_selection(data, &units, run, &plan, error));
    *answer = (otb_ot_answer){.size = sizeof *answer};
    double cost = 0;
    OTB_TRY(otb_flow_plan_answer(pool, data, &units, &plan, answer, &cost, error));
    if (value)
        *value = cost;
    if (answer->entries) {
        answer->u = OTB_COPY(pool, double, plan.dual, n);
        answer->v = OTB_COPY(pool, double, plan.dual + n, m);
    }
    return otb_pool_status(pool, error);
}

otb_status otb_exact_accepts(const otb_instance *instance, otb_error *error) {
    const otb_ot_data *data = instance->data;
    if (data->reg > 0)
        return OTB_FAIL(error, OTB_UNSUPPORTED,
                        "it finds an unregularised plan; leave out reg, or use an entropic solver");
    return OTB_OK;
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    otb_ot_answer *answer = solution->answer;
    OTB_TRY(otb_exact_transport(&solution->pool, instance->data, run, answer, NULL, error));
    solution->empty = !answer->entries && !answer->hall_set;
    return OTB_OK;
}

const otb_solver otb_ot_exact_solver = {
    .size = sizeof(otb_solver),
    .name = "network-simplex",
    .problem = "ot",
    .summary = "exact, with duals: network simplex on priced sparse arcs, from coarse to fine",
    .kind = OTB_SOLVER_TUNED,
    .work_unit = "pivots",
    .accepts = otb_exact_accepts,
    .solve = solve,
};
