/* L-BFGS on the semi-dual F(y) = sum_i a_i ln sum_j exp(y_j - eta C_ij) - <b, y>, which is convex
 * and whose gradient is the error of the column sums once the rows are right.
 *
 * The initial inverse Hessian is the diagonal that turns the gradient into Sinkhorn's step, and a
 * failed line search falls back on that step, so F always falls. Where Sinkhorn needs k iterations
 * this tends to need about sqrt k. An iteration is one evaluation: one pass over the matrix, and
 * O(memory m) more. */
#include "core/base/numeric.h"
#include "solvers/scale/scaling.h"

#include <float.h>
#include <string.h>

/* The line search. It falls back on Sinkhorn's step, so these change the speed alone, which the
 * suites speed-entropic and scale measure. */
enum { MAX_BACKTRACKS = 4 };
static const double first_radius = 4; /* a column's sum may change by e^4 beyond Sinkhorn's step */
static const double sufficient_decrease = 1e-4, wolfe_share = 0.9; /* the textbook's c1 and c2 */
static const double shortest_backtrack = 0.1, max_backtrack = 0.5; /* its safeguards too */
static const double stride_growth = 4; /* of the step, while F is linear */

/* Guards against rounding. */
static const double max_boost = 1e12;                /* a longer step would leave y four digits */
static const double least_curvature = 1e-8;          /* of the slope: half the digits of a double */
static const double hidden_fall = 100 * DBL_EPSILON; /* of F's terms */
static const double short_step = 1e-3; /* below it the logarithmic mean is the arithmetic one */

typedef struct point {
    double *y, *gradient;
    double *row_sums, *col_sums;
    double error;
} point;

/* A step, the change of the gradient along it, and their inner product. */
typedef struct secant {
    double *step, *change;
    double curvature, weight;
} secant;

typedef struct search {
    otb_scaling *scaling;
    const otb_system_side *cols;
    const otb_vector_kernels *vector;
    point here, trial;
    double *direction, *diagonal;
    secant *history; /* newest first */
    size_t known;
    double boost;  /* the multiple of the diagonal in use */
    double radius; /* how far a potential may move beyond Sinkhorn's step */
    bool clipped;
} search;

static void evaluate(const search *state, point *at) {
    otb_gibbs *gibbs = state->scaling->gibbs;
    const size_t count = state->cols->count;
    const double *mass = state->cols->mass;
    double *gradient = at->gradient, error = 0;
    gibbs->sweep(gibbs, at->y, at->row_sums, at->col_sums);
    gibbs->system->dense->exponents(gradient, at->y, -1, at->col_sums, count);
    state->vector->exp(gradient, gradient, 0, count);
#pragma omp simd reduction(+ : error)
    for (size_t j = 0; j < count; j++) {
        gradient[j] -= mass[j];
        error += fabs(gradient[j]);
    }
    at->error = error;
}

static double sinkhorn_step(const search *state, size_t j) {
    return state->cols->log_mass[j] - state->here.y[j] - state->here.col_sums[j];
}

/* One over the logarithmic mean of each column's sum and its target; 0 on empty columns. */
static void set_diagonal(const search *state) {
    const double *mass = state->cols->mass, *gradient = state->here.gradient;
    for (size_t j = 0; j < state->cols->count; j++) {
        const double step = sinkhorn_step(state, j);
        const bool far = fabs(step) > short_step;
        const double inverse = (far ? -step : 1) / (far ? gradient[j] : mass[j] + gradient[j] / 2);
        state->diagonal[j] = mass[j] > 0 ? inverse : 0;
    }
}

/* The two-loop recursion, clipped to the radius. */
static void choose_direction(search *state) {
    const size_t count = state->cols->count;
    const otb_vector_kernels *vector = state->vector;
    double *direction = state->direction;
    for (size_t j = 0; j < count; j++)
        direction[j] = -state->here.gradient[j];
    for (secant *pair = state->history; pair < state->history + state->known; pair++) {
        pair->weight = vector->dot(pair->step, direction, count) / pair->curvature;
        vector->axpy(direction, -pair->weight, pair->change, count);
    }
    const double boost = state->boost, radius = state->radius;
    for (size_t j = 0; j < count; j++)
        direction[j] *= boost * state->diagonal[j];
    for (size_t k = state->known; k-- > 0;) {
        const secant *pair = &state->history[k];
        const double back = vector->dot(pair->change, direction, count) / pair->curvature;
        vector->axpy(direction, pair->weight - back, pair->step, count);
    }
    state->clipped = false;
    for (size_t j = 0; j < count; j++) {
        if (fabs(direction[j]) <= radius)
            continue;
        const double limit = radius + fabs(sinkhorn_step(state, j));
        state->clipped = state->clipped || fabs(direction[j]) > limit;
        direction[j] = copysign(fmin(fabs(direction[j]), limit), direction[j]);
    }
}

static void forget(search *state) {
    state->known = 0;
    state->boost = 1;
    state->radius = first_radius;
}

/* Whether F fell enough from `here` to `trial`, given its slopes there along the whole step. */
static bool fell_enough(const search *state, double length, double slope, double new_slope) {
    if (new_slope <= 0)
        return true;
    const otb_system_side *rows = &state->scaling->system.side[OTB_ROWS];
    const double *before = state->here.row_sums, *after = state->trial.row_sums;
    double rise = 0, size = 1;
#pragma omp simd reduction(+ : rise, size)
    for (size_t i = 0; i < rows->count; i++) {
        rise += rows->mass[i] * (after[i] - before[i]);
        size += rows->mass[i] * fabs(after[i]);
    }
    /* Where rounding hides the fall, F is as good as quadratic and the slopes tell. */
    if (-slope < hidden_fall * size)
        return new_slope <= -wolfe_share * slope;
    rise -= length * state->vector->dot(state->cols->mass, state->direction, state->cols->count);
    return rise <= sufficient_decrease * slope;
}

/* Moves to the trial point, and learns from the step. */
static void accept(search *state, double length, double curvature, double slope) {
    const size_t count = state->cols->count, memory = state->scaling->method.memory;
    const point left = state->here;
    state->here = state->trial;
    state->trial = left;
    set_diagonal(state);
    if (state->clipped && length == 1)
        state->radius *= 2;
    if (!(curvature > -least_curvature * slope)) { /* F is linear here: stride out */
        state->known = 0;
        state->boost = fmin(stride_growth * state->boost, max_boost);
        return;
    }
    const secant pair = {state->history[memory - 1].step, state->history[memory - 1].change,
                         curvature, 0};
    memmove(state->history + 1, state->history, (memory - 1) * sizeof(secant));
    state->history[0] = pair;
    state->known = otb_min_size(state->known + 1, memory);
    double norm = 0;
#pragma omp simd reduction(+ : norm)
    for (size_t j = 0; j < count; j++) {
        pair.step[j] = length * state->direction[j];
        pair.change[j] = state->here.gradient[j] - left.gradient[j];
        norm += pair.change[j] * pair.change[j] * state->diagonal[j];
    }
    state->boost = fmax(fmin(curvature / norm, max_boost), 1);
}

static bool count_evaluation(const search *state, otb_run *run) {
    run->progress.error = state->here.error;
    return otb_run_step(run, state->scaling->system.side[OTB_ROWS].count + state->cols->count);
}

static void line_search(search *state, otb_run *run) {
    const size_t count = state->cols->count;
    const bool is_sinkhorn = state->known == 0 && state->boost == 1;
    choose_direction(state);
    const double slope = state->vector->dot(state->here.gradient, state->direction, count);
    double length = 1;
    for (size_t k = 0; k < MAX_BACKTRACKS && (slope < 0 || is_sinkhorn); k++) {
        memcpy(state->trial.y, state->here.y, count * sizeof(double));
        state->vector->axpy(state->trial.y, length, state->direction, count);
        evaluate(state, &state->trial);
        const double new_slope = state->vector->dot(state->trial.gradient, state->direction, count);
        const bool accepted =
            is_sinkhorn || fell_enough(state, length, length * slope, length * new_slope);
        if (accepted)
            accept(state, length, length * (new_slope - slope), length * slope);
        if (!count_evaluation(state, run) || accepted)
            return;
        length *= fmax(fmin(slope / (slope - new_slope), max_backtrack), shortest_backtrack);
        state->radius = fmax(state->radius / 2, first_radius);
    }
    forget(state);
}

static point new_point(otb_pool *pool, const otb_system *system) {
    const size_t count = system->side[OTB_COLS].count;
    return (point){.y = OTB_NEW_ALIGNED(pool, count, double),
                   .gradient = OTB_NEW_ALIGNED(pool, count, double),
                   .row_sums = OTB_NEW_ALIGNED(pool, system->side[OTB_ROWS].count, double),
                   .col_sums = OTB_NEW_ALIGNED(pool, count, double)};
}

static otb_status new_search(otb_pool *pool, otb_scaling *scaling, search *state,
                             otb_error *error) {
    const otb_system *system = &scaling->system;
    const size_t count = system->side[OTB_COLS].count, memory = scaling->method.memory;
    *state =
        (search){.scaling = scaling, .cols = &system->side[OTB_COLS], .vector = system->vector};
    state->here = new_point(pool, system);
    state->trial = new_point(pool, system);
    state->direction = OTB_NEW_ALIGNED(pool, count, double);
    state->diagonal = OTB_NEW_ALIGNED(pool, count, double);
    state->history = OTB_NEW(pool, memory, secant);
    for (size_t k = 0; state->history && k < memory; k++) {
        state->history[k].step = OTB_NEW_ALIGNED(pool, count, double);
        state->history[k].change = OTB_NEW_ALIGNED(pool, count, double);
    }
    forget(state);
    return otb_pool_status(pool, error);
}

otb_status otb_lbfgs_project(otb_scaling *scaling, otb_run *run, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    search state;
    OTB_TRY(new_search(&scratch, scaling, &state, error));
    const otb_system_side *rows = &scaling->system.side[OTB_ROWS];
    memcpy(state.here.y, scaling->potential[OTB_COLS], state.cols->count * sizeof(double));
    evaluate(&state, &state.here);
    set_diagonal(&state);
    count_evaluation(&state, run);
    for (;;) {
        memcpy(scaling->potential[OTB_COLS], state.here.y, state.cols->count * sizeof(double));
        scaling->system.dense->exponents(scaling->potential[OTB_ROWS], rows->log_mass, 1,
                                         state.here.row_sums, rows->count);
        scaling->error = state.here.error;
        bool finished = false;
        OTB_TRY(otb_scaling_finished(scaling, run, &finished, error));
        if (finished)
            return OTB_OK;
        line_search(&state, run);
    }
}
