/* Entropic barycenters on a grid: iterated Bregman projections with a separable kernel (Solomon et
 * al., 2015), and the debiased Sinkhorn barycenter (Janati, Cuturi and Gramfort, 2020).
 *
 * With K = exp(-distance^2 / reg), a sweep sets a_t = p_t / K b_t, q = d prod (K a_t)^weight_t and
 * b_t = q / K a_t. IBP holds d at 1; debiasing moves it towards the solution of d K d = q. All of
 * it is done in logarithms, so no regulariser is too small. Neither converges to the unregularised
 * optimum. A sweep costs O(k side^3) in the plane.
 *
 * The published rule stops once q is still. But q can stand still for many sweeps while the
 * scalings drift towards a mode that it lacks, so the plans' marginals b_t K a_t must also be q. */
#include "baselines/barycenter/baselines.h"
#include "baselines/barycenter/grid.h"
#include "core/base/numeric.h"
#include "core/kernels/convolution.h"
#include "core/kernels/vector.h"

#include <float.h>

enum { GRID, REG, TOL, SWEEPS, MISMATCH };
static const otb_param params[] = {
    [GRID] = {"grid", OTB_PARAM_INTEGER, NULL, OTB_GRID_HELP, .min = 2, .max = OTB_GRID_MAX_SIDE},
    [REG] = {"reg", OTB_PARAM_REAL, NULL, OTB_REG_HELP, .min = DBL_MIN, .max = DBL_MAX},
    [TOL] = {"tol", OTB_PARAM_REAL, "1e-5", "stop when no node's mass moves by this much",
             .max = 1},
    [SWEEPS] = {"sweeps", OTB_PARAM_INTEGER, "5000", "at most", .min = 1, .max = 1e12},
    [MISMATCH] = {"mismatch", OTB_PARAM_REAL, NULL,
                  "and the plans' marginals are this near the barycenter in l1; by default 10 tol",
                  .max = DBL_MAX},
    {0},
};

enum { LEAST_SWEEPS = 12, DEBIASING_STEPS = 10, MISMATCH_PER_TOL = 10 };

/* Every array but `mass` holds logarithms. */
typedef struct bregman {
    otb_active_inputs active;
    size_t size;
    otb_convolution kernel;
    const otb_vector_kernels *vector;
    double *p, *ka; /* an image for each input */
    double *q, *d, *work;
    double *mass;
} bregman;

static otb_status axis_cost(otb_pool *pool, size_t side, double step, double reg, otb_dense *cost,
                            otb_error *error) {
    OTB_TRY(otb_dense_new(pool, side, side, cost, error));
    for (size_t a = 0; a < side; a++) {
        for (size_t b = 0; b < side; b++) {
            const double length = ((double)a - (double)b) * step;
            cost->values[a * side + b] = length * length / reg;
        }
    }
    return OTB_OK;
}

static otb_status prepare(otb_pool *pool, const otb_support_grid *grid, const otb_run *run,
                          bregman *state, otb_error *error) {
    double reg;
    OTB_TRY(otb_support_grid_regulariser(grid, &run->settings[REG], &reg, error));
    const size_t size = grid->nodes.count, k = state->active.count, last = grid->dimension - 1;
    const size_t cols = grid->side[last], rows = size / cols;
    const double doubles = (double)size * (double)(2 * k + 8) +
                           4 * ((double)rows * (double)rows + (double)cols * (double)cols);
    OTB_TRY(otb_run_afford(run, 8 * doubles, "this grid", error));
    otb_dense down, across;
    OTB_TRY(axis_cost(pool, rows, grid->step[0], reg, &down, error));
    OTB_TRY(axis_cost(pool, cols, grid->step[last], reg, &across, error));
    OTB_TRY(otb_convolution_new(pool, otb_simd_active(), &down, &across, &state->kernel, error));
    state->size = size;
    state->vector = otb_vector_kernels_at(otb_simd_active());
    state->p = OTB_NEW(pool, k * size, double);
    state->ka = OTB_NEW(pool, k * size, double);
    state->q = OTB_NEW(pool, size, double);
    state->d = OTB_NEW(pool, size, double);
    state->work = OTB_NEW(pool, size, double);
    state->mass = grid->nodes.mass;
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t t = 0; t < k; t++) {
        const otb_measure *input = &state->active.inputs[t];
        for (size_t j = 0; j < input->count; j++)
            state->p[t * size + otb_support_grid_nearest(grid, input->points + j * (last + 1))] +=
                input->mass[j];
    }
    for (size_t e = 0; e < k * size; e++)
        state->p[e] = state->p[e] > 0 ? log(state->p[e]) : -(double)INFINITY;
    return OTB_OK;
}

/* Replaces K a_t by its next value, by way of b_t. Returns the l1 distance from the plan's marginal
 * to the barycenter. */
static double project(const bregman *state, size_t t) {
    double *ka = state->ka + t * state->size, *marginal = state->work;
    const double *p = state->p + t * state->size;
    for (size_t e = 0; e < state->size; e++)
        marginal[e] = state->q[e] - ka[e];
    otb_convolve_log(&state->kernel, marginal, ka);
    for (size_t e = 0; e < state->size; e++)
        ka[e] = p[e] - ka[e];
    otb_convolve_log(&state->kernel, ka, ka);
    state->vector->axpy(marginal, 1, ka, state->size);
    state->vector->exp(marginal, marginal, 0, state->size);
    double distance = 0;
#pragma omp simd reduction(+ : distance)
    for (size_t e = 0; e < state->size; e++)
        distance += fabs(marginal[e] - state->mass[e]);
    return distance;
}

typedef struct residuals {
    double change;   /* the largest in a node's mass */
    double mismatch; /* the weighted mean of what `project` returns */
} residuals;

static residuals sweep(const bregman *state, size_t debiasing_steps) {
    const size_t size = state->size;
    double mismatch = 0;
    for (size_t t = 0; t < state->active.count; t++)
        mismatch += state->active.weights[t] * project(state, t);
    for (size_t e = 0; e < size; e++)
        state->q[e] = state->d[e];
    for (size_t t = 0; t < state->active.count; t++)
        state->vector->axpy(state->q, state->active.weights[t], state->ka + t * size, size);
    for (size_t step = 0; step < debiasing_steps; step++) {
        otb_convolve_log(&state->kernel, state->d, state->work);
        for (size_t e = 0; e < size; e++)
            state->d[e] = (state->d[e] + state->q[e] - state->work[e]) / 2;
    }
    /* Early on q may have next to no mass, and so seem still. Its shares do not. */
    state->vector->exp(state->work, state->q, -state->vector->log_sum_exp(state->q, size), size);
    double change = 0;
    for (size_t e = 0; e < size; e++) {
        const double moved = fabs(state->work[e] - state->mass[e]);
        change = moved > change ? moved : change;
        state->mass[e] = state->work[e];
    }
    return (residuals){change, mismatch};
}

static otb_status solve(size_t debiasing_steps, const otb_instance *instance, otb_run *run,
                        otb_solution *solution, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_setting *settings = run->settings;
    otb_support_grid grid;
    bregman state;
    OTB_TRY(otb_find_active_inputs(&scratch, instance->data, &state.active, error));
    OTB_TRY(otb_support_grid_new(&scratch, instance->data, (size_t)settings[GRID].integer, 0, run,
                                 &grid, error));
    OTB_TRY(prepare(&scratch, &grid, run, &state, error));
    const double tolerance = settings[TOL].real;
    const double allowed =
        settings[MISMATCH].present ? settings[MISMATCH].real : MISMATCH_PER_TOL * tolerance;
    for (int64_t done = 1;; done++) {
        const residuals left = sweep(&state, debiasing_steps);
        if (!otb_run_step(run, 2 * state.active.count + debiasing_steps) ||
            (done >= LEAST_SWEEPS && left.change < tolerance && left.mismatch <= allowed))
            break;
        if (done == settings[SWEEPS].integer) {
            run->stop = OTB_STOP_ITERATIONS;
            break;
        }
    }
    return otb_set_candidate(&grid.nodes, solution, error);
}

static otb_status accepts(const otb_instance *instance, otb_error *error) {
    const otb_barycenter *problem = instance->data;
    if (problem->dimension <= 2)
        return OTB_OK;
    return OTB_FAIL(error, OTB_UNSUPPORTED, "convolution takes 1 or 2 dimensions, not %zu",
                    problem->dimension);
}

static otb_status solve_ibp(const otb_instance *instance, otb_run *run, otb_solution *solution,
                            otb_error *error) {
    return solve(0, instance, run, solution, error);
}

static otb_status solve_debiased(const otb_instance *instance, otb_run *run, otb_solution *solution,
                                 otb_error *error) {
    return solve(DEBIASING_STEPS, instance, run, solution, error);
}

const otb_solver otb_barycenter_ibp_solver = {
    .size = sizeof(otb_solver),
    .name = "ibp",
    .problem = "barycenter",
    .summary = "convolutional iterated Bregman projections on a grid; approximate",
    .kind = OTB_SOLVER_BASELINE,
    .default_eps = INFINITY,
    .work_unit = "convolutions",
    .params = params,
    .accepts = accepts,
    .solve = solve_ibp,
    .certify = otb_certify_candidate,
};

const otb_solver otb_barycenter_debiased_solver = {
    .size = sizeof(otb_solver),
    .name = "debiased",
    .problem = "barycenter",
    .summary = "the debiased Sinkhorn barycenter on a grid; approximate",
    .kind = OTB_SOLVER_BASELINE,
    .default_eps = INFINITY,
    .work_unit = "convolutions",
    .params = params,
    .accepts = accepts,
    .solve = solve_debiased,
    .certify = otb_certify_candidate,
};
