/* Entropic transport as the scaling of exp(-C / reg). The methods are in solvers/scale, with their
 * guarantees and costs; approx_ot.c turns any of them into an approximation of exact transport. */
#include "solvers/ot/entropic/solvers.h"

#include "core/solve/grade.h"
#include "solvers/ot/entropic/approx_ot.h"
#include "solvers/scale/solvers.h"

#include <math.h>

enum { MAX_AXIS_ENTRIES = 1 << 25 }; /* in a convolution's tables: 270 MB a copy */
/* About what the checker takes for a pair, which is one exponential, and for a term of a
 * convolution, of which it takes several. */
static const double seconds_per_pair = 1e-8, seconds_per_term = 1e-8;

static double convolution_terms(const otb_ot_data *data) {
    const otb_measure *source = &data->source, *target = &data->target;
    return (double)source->height * (double)target->width *
           (double)(target->height + source->width);
}

static double support_size(const otb_measure *measure) {
    size_t count = 0;
    for (size_t i = 0; i < measure->count; i++)
        count += measure->mass[i] > 0;
    return (double)count;
}

/* Convolution loses to a matrix on images that are mostly empty, or mostly one row or column. */
static bool convolution_pays(const otb_ot_data *data) {
    if (data->cost || !otb_metric_describe(data->metric).separable || !data->source.height ||
        !data->target.height)
        return false;
    const otb_measure *source = &data->source, *target = &data->target;
    const size_t table = source->height * target->height + source->width * target->width;
    return table <= MAX_AXIS_ENTRIES &&
           support_size(source) * support_size(target) > 2 * convolution_terms(data);
}

/* The passes over a stored matrix take no longer than reading it did. */
static double checking_seconds(const otb_ot_data *data) {
    if (data->cost)
        return 0;
    if (convolution_pays(data))
        return seconds_per_term * convolution_terms(data);
    return seconds_per_pair * support_size(&data->source) * support_size(&data->target);
}

static otb_status keep_potentials(const otb_ot_data *data, const otb_scaling *scaling, otb_run *run,
                                  otb_solution *solution, otb_error *error) {
    solution->empty = otb_deadline_missed(scaling->system.deadline);
    if (solution->empty) {
        run->remark = "one pass over the pairs takes longer than the limit allows";
        return OTB_OK;
    }
    solution->resolution = otb_scaling_resolution(scaling);
    /* Rounding may add as much again to the error, and the advice leaves room above that. */
    if (!(4 * solution->resolution < OTB_LOOSEST_ADVICE))
        run->remark = "the costs in use are too large for doubles at this --reg; raise it";
    otb_ot_answer *answer = solution->answer;
    answer->reg = data->reg;
    answer->f = OTB_NEW(&solution->pool, data->source.count, double);
    answer->g = OTB_NEW(&solution->pool, data->target.count, double);
    OTB_TRY(otb_pool_status(&solution->pool, error));
    const otb_system_side *sides = scaling->system.side;
    otb_side_expand(&sides[OTB_ROWS], scaling->potential[OTB_ROWS], data->reg, -INFINITY, answer->f,
                    data->source.count);
    otb_side_expand(&sides[OTB_COLS], scaling->potential[OTB_COLS], data->reg, -INFINITY, answer->g,
                    data->target.count);
    return OTB_OK;
}

/* ApproxOT forbids the pairs whose cost would drown eps: `costs` becomes a copy, if there are any.
 */
static otb_status forbid_huge_costs(otb_pool *pool, const otb_ot_data *data, double eps,
                                    const double **costs, otb_error *error) {
    const size_t count = data->source.count * data->target.count;
    const double ceiling = otb_approx_ot_ceiling(eps);
    double *copy = NULL;
    for (size_t at = 0; at < count; at++) {
        if (data->cost[at] <= ceiling || isinf(data->cost[at]))
            continue;
        if (!copy) {
            *costs = copy = OTB_COPY(pool, data->cost, count, double);
            if (!copy)
                return otb_pool_status(pool, error);
        }
        copy[at] = INFINITY;
    }
    return OTB_OK;
}

static double largest_finite_cost(const otb_ot_data *data) {
    double largest = 0;
    for (size_t at = 0; at < data->source.count * data->target.count; at++)
        largest = isinf(data->cost[at]) ? largest : fmax(largest, fabs(data->cost[at]));
    return largest;
}

static otb_status keep_hall_set(const otb_scaling *scaling, otb_solution *solution,
                                otb_error *error) {
    *(otb_ot_answer *)solution->answer = (otb_ot_answer){
        .hall_count = scaling->hall_count,
        .hall_set = OTB_COPY(&solution->pool, scaling->hall_set, scaling->hall_count, uint32_t)};
    return otb_pool_status(&solution->pool, error);
}

/* `eta`, unless it is 0, replaces that of Algorithm 2.1. */
static otb_status solve_by(otb_scaling_method method, double eta, const otb_instance *instance,
                           otb_run *run, otb_solution *solution, otb_error *error) {
    const otb_ot_data *data = instance->data;
    if (eta > 0 && data->reg > 0)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "--reg already fixes eta as 1/reg; leave one of them out");
    __attribute__((cleanup(otb_deadline_end))) otb_deadline deadline =
        otb_deadline_start(run, checking_seconds(data), data->reg == 0);
    const otb_system_input input = {.measure = {&data->source, &data->target},
                                    .dense = data->cost,
                                    .metric = data->metric,
                                    .as_images = convolution_pays(data),
                                    .deadline = data->cost && data->reg > 0 ? NULL : &deadline};
    OTB_SCOPED_POOL(scratch);
    otb_system_input usable = input;
    if (data->cost && data->reg == 0)
        OTB_TRY(forbid_huge_costs(&scratch, data, run->options.eps, &usable.dense, error));
    otb_scaling scaling;
    OTB_TRY(otb_scaling_new(&scratch, usable, method, run, &scaling, error));
    if (scaling.hall_count == 0)
        OTB_TRY(data->reg > 0 ? otb_scaling_solve(&scaling, 1 / data->reg, data->tol, run, error)
                              : otb_approx_ot(&input, &scaling, eta, run, solution, error));
    if (scaling.hall_count == 0)
        return data->reg > 0 ? keep_potentials(data, &scaling, run, solution, error) : OTB_OK;
    if (usable.dense != input.dense)
        return OTB_FAIL(error, OTB_UNSUPPORTED,
                        "no plan avoids the costs above %g, beside which doubles cannot resolve "
                        "eps (%g); use --eps %g, or an exact solver",
                        otb_approx_ot_ceiling(run->options.eps), run->options.eps,
                        otb_round_up_accuracy(largest_finite_cost(data) / OTB_APPROX_OT_RANGE));
    return keep_hall_set(&scaling, solution, error);
}

enum { ETA, BATCH };

#define ETA_PARAM                                                                                  \
    {                                                                                              \
        "eta", OTB_PARAM_REAL, NULL,                                                               \
            "replaces the eta of Algorithm 2.1, and with it the guarantee", NULL, 1e-300, 1e300    \
    }

static const otb_param sinkhorn_params[] = {ETA_PARAM, {0}};
static const otb_param greenkhorn_params[] = {ETA_PARAM, OTB_GREENKHORN_BATCH_PARAM, {0}};

static double chosen_eta(const otb_run *run) {
    return run->settings[ETA].present ? run->settings[ETA].real : 0;
}

static otb_status solve_lbfgs(const otb_instance *instance, otb_run *run, otb_solution *solution,
                              otb_error *error) {
    const otb_scaling_method method = {.project = otb_lbfgs_project,
                                       .anneals = true,
                                       .memory = (size_t)run->settings[OTB_LBFGS_MEMORY].integer};
    return solve_by(method, 0, instance, run, solution, error);
}

static otb_status solve_in_stages(const otb_instance *instance, otb_run *run,
                                  otb_solution *solution, otb_error *error) {
    const otb_scaling_method method = {.project = otb_sinkhorn_project, .anneals = true};
    return solve_by(method, 0, instance, run, solution, error);
}

static otb_status solve_sinkhorn(const otb_instance *instance, otb_run *run, otb_solution *solution,
                                 otb_error *error) {
    const otb_scaling_method method = {.project = otb_sinkhorn_project};
    return solve_by(method, chosen_eta(run), instance, run, solution, error);
}

static otb_status solve_greenkhorn(const otb_instance *instance, otb_run *run,
                                   otb_solution *solution, otb_error *error) {
    const otb_scaling_method method = {.project = otb_greenkhorn_project,
                                       .by_lines = true,
                                       .batch = (size_t)run->settings[BATCH].integer};
    return solve_by(method, chosen_eta(run), instance, run, solution, error);
}

const otb_solver otb_ot_lbfgs = {
    .size = sizeof(otb_solver),
    .name = "sinkhorn-lbfgs",
    .problem = "ot",
    .summary = "L-BFGS with Sinkhorn's step as its preconditioner, and eps-scaling",
    .kind = OTB_SOLVER_TUNED,
    .default_eps = 0.01,
    .work_unit = "row or column updates",
    .params = otb_lbfgs_params,
    .solve = solve_lbfgs,
};

const otb_solver otb_ot_sinkhorn_scaling = {
    .size = sizeof(otb_solver),
    .name = "sinkhorn-scaling",
    .problem = "ot",
    .summary = "Sinkhorn with eps-scaling: stages of rising eta, each warm-started",
    .kind = OTB_SOLVER_TUNED,
    .default_eps = 0.01,
    .work_unit = "row or column updates",
    .solve = solve_in_stages,
};

const otb_solver otb_ot_sinkhorn = {
    .size = sizeof(otb_solver),
    .name = "sinkhorn",
    .problem = "ot",
    .summary = "Sinkhorn (Algorithm 2.3); without --reg, inside ApproxOT (Algorithm 2.1)",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = 0.1,
    .work_unit = "row or column updates",
    .params = sinkhorn_params,
    .solve = solve_sinkhorn,
};

const otb_solver otb_ot_greenkhorn = {
    .size = sizeof(otb_solver),
    .name = "greenkhorn",
    .problem = "ot",
    .summary = "Greenkhorn (Algorithm 2.4); without --reg, inside ApproxOT (Algorithm 2.1)",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = 0.1,
    .work_unit = "row or column updates",
    .params = greenkhorn_params,
    .solve = solve_greenkhorn,
};
