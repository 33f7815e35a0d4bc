/* The default solver of "ot": the network simplex method, kept to a sparse set of arcs.
 *
 * Two images have integer costs, which suit a primal-dual method on a forest better: on their grid
 * under the cityblock metric (grid.c), and on priced pairs under squared distance (pyramid.c).
 * Points on a line are sorted (line.c). Anything else is solved from coarse to fine (multiscale.c)
 * on candidate arcs, with all other pairs priced (priced.c). The plan is an optimal vertex, and the
 * duals prove it. Points in few dimensions need O(n + m) memory, and in practice (n + m)^1.5 to ^2
 * time. */
#include "solvers/ot/exact/transport.h"

#include "core/base/numeric.h"
#include "solvers/ot/exact/finish.h"
#include "solvers/ot/exact/methods.h"
#include "solvers/ot/exact/selection.h"
#include "solvers/ot/exact/tuning.h"

enum { BYTES_PER_POINT = 1200 };

/* The number of equal pixels that would be as concentrated as the image. */
static double spread_of(const otb_measure *image) {
    double squares = 0;
    for (size_t i = 0; i < image->count; i++)
        squares += image->mass[i] * image->mass[i];
    return 1 / squares;
}

static bool fits_pyramid(const otb_measure *image) {
    return image->width > 0 && otb_max_size(image->height, image->width) < OTB_PYRAMID_MAX_SIDE;
}

/* Reduced costs tie often enough only if both masses spread over much of the larger image. */
static bool suits_pyramid(const otb_ot_data *data) {
    return data->metric == OTB_METRIC_SQEUCLIDEAN && fits_pyramid(&data->source) &&
           fits_pyramid(&data->target) &&
           (double)otb_max_size(data->source.count, data->target.count) <=
               OTB_PYRAMID_MAX_SPARSITY * fmin(spread_of(&data->source), spread_of(&data->target));
}

static otb_status solve_selection(const otb_ot_data *data, const otb_units *units, otb_run *run,
                                  otb_flow_plan *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_selection chosen;
    otb_flow_plan found;
    OTB_TRY(otb_select_points(&scratch, data, units, run, &chosen, error));
    OTB_TRY(otb_flow_plan_new(&scratch, &chosen.data, &found, error));
    if (chosen.data.source.dimension == 1 && otb_metric_describe(data->metric).convex_on_line)
        otb_solve_line(&chosen.data, &chosen.units, &found);
    else if (suits_pyramid(data))
        OTB_TRY(otb_solve_pyramid(&chosen.data, &chosen.units, run, &found, error));
    else
        OTB_TRY(otb_solve_multiscale(&chosen.data, &chosen.units, run, &found, error));
    OTB_TRY(otb_restore_plan(data, units, &chosen, &found, plan, error));
    return otb_complete_duals(data, run->stop != OTB_STOP_NONE, plan->dual, error);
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
           OTB_GRID_MAX_SPARSITY * occupied;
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
        answer->u = OTB_COPY(pool, plan.dual, n, double);
        answer->v = OTB_COPY(pool, plan.dual + n, m, double);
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
    return otb_finish_plan(&solution->pool, instance->data, true, run, answer, error);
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
