/* Semismooth Newton on the dual of a projection. The optimum is P(t) = max(0, Q(t) + weight of t)
 * for the weights p that maximise the concave, piecewise quadratic <p, mass> - |P|^2 / 2. Its
 * gradient is the error in the marginals, and its Hessian counts the pairs of entries in the
 * support. A step costs O(k^2) for each tuple and one Cholesky factorisation of order nk. */
#include "solvers/project/newton.h"

#include "core/backends/cholesky.h"
#include "core/backends/threads.h"
#include "core/base/numeric.h"
#include "core/problems/project/project.h"

#include <string.h>

enum { MAX_STEPS = 400, MAX_IDLE_STEPS = 20, MAX_TRIALS = 30 };

/* Each stage multiplies Q by 2^this, which is little enough to leave most of the support. */
enum { STAGE_BITS = 3 };

/* The damping is a share of the residual, plus a floor. A step longer than `long_step` shows that
 * the floor held it back, as when a light entry is far from having an atom, and lowers the floor by
 * as much. The ridge keeps the factorisation definite. Fitted on the suite speed-applications. */
static const double damping_share = 0.1, first_floor = 1e-6, last_floor = 1e-13, long_step = 2,
                    ridge = 1e-11;

/* Errors of the marginals: that of rounding; one that is final once it stops halving; and the most
 * that rounding the plan can mend without showing in the gap. */
static const double least_residual = 2e-16, small_residual = 1e-13, usable_residual = 1e-10;

/* No tuple further than this from having mass is in the Hessian. */
static const double kink_width = 1e-8;

/* The line search ends at this share of the first slope. */
static const double slope_share = 0.05;

typedef struct newton {
    const otb_mot_marginals *marginals;
    otb_mot_plan *plan;
    double *level; /* Q(t) + weight of t */
    double *rate;  /* its change along the direction */
    double *gradient, *direction, *hessian;
    double *best_duals, *best_levels;
    otb_sum *lack; /* null unless the last digits matter */
} newton;

/* The gradient without the rounding of its sums, for marginals that sum to exactly 1. */
static void refine_gradient(const newton *state) {
    const otb_mot_marginals *marginals = state->marginals;
    const size_t k = marginals->count;
    for (size_t i = 0; i < k; i++) {
        otb_sum excess = {-1, 0};
        for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++)
            otb_sum_add(&excess, marginals->mass[e]);
        for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++)
            state->lack[e] =
                (otb_sum){marginals->mass[e], -otb_sum_total(excess) * marginals->mass[e]};
    }
    for (size_t a = 0; a < state->plan->count; a++)
        for (size_t i = 0; i < k; i++)
            otb_sum_add(&state->lack[marginals->start[i] + state->plan->tuples[a * k + i]],
                        -state->plan->mass[a]);
}

/* Sets the masses, and the gradient as `direction`. Returns its largest l1 norm in one marginal. */
static double find_gradient(const newton *state) {
    const otb_mot_marginals *marginals = state->marginals;
    const size_t k = marginals->count;
    memset(state->direction, 0, marginals->total * sizeof *state->direction);
    for (size_t a = 0; a < state->plan->count; a++) {
        const double mass = state->plan->mass[a] = fmax(state->level[a], 0);
        for (size_t i = 0; mass > 0 && i < k; i++)
            state->direction[marginals->start[i] + state->plan->tuples[a * k + i]] -= mass;
    }
    if (state->lack)
        refine_gradient(state);
    double worst = 0;
    for (size_t i = 0; i < k; i++) {
        double norm = 0;
        for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++) {
            state->direction[e] = state->lack ? otb_sum_total(state->lack[e])
                                              : state->direction[e] + marginals->mass[e];
            norm += fabs(state->direction[e]);
        }
        worst = fmax(worst, norm);
    }
    return worst;
}

/* The Hessian is singular, so it is damped, the less the nearer the optimum is. A tuple
 * within `reach` of having mass counts as having some, or steps would zigzag across its kink. */
static bool find_direction(const newton *state, double damping, double reach, otb_run *run) {
    const otb_mot_marginals *marginals = state->marginals;
    const size_t k = marginals->count, total = marginals->total;
    memset(state->hessian, 0, total * total * sizeof *state->hessian);
    for (size_t a = 0; a < state->plan->count; a++) {
        const uint32_t *tuple = state->plan->tuples + a * k;
        for (size_t i = 0; state->level[a] > -reach && i < k; i++) {
            double *row = state->hessian + (marginals->start[i] + tuple[i]) * total;
            for (size_t other = i; other < k; other++)
                row[marginals->start[other] + tuple[other]]++;
        }
    }
    for (size_t e = 0; e < total; e++)
        state->hessian[e * (total + 1)] += damping + ridge * state->hessian[e * (total + 1)];
    if (!otb_dense_cholesky_factor(state->hessian, total, run))
        return false;
    otb_dense_cholesky_solve(state->hessian, total, state->direction);
    return true;
}

/* Finds where the slope along the direction, which falls piecewise linearly from `initial`, is near
 * 0. The slope is summed as a change, since near the optimum its terms would cancel. */
static double step_length(const newton *state, double initial) {
    double low = 0, high = INFINITY, length = 1;
    for (size_t trial = 0; trial < MAX_TRIALS; trial++) {
        double slope = initial, curvature = 0;
        for (size_t a = 0; a < state->plan->count; a++) {
            const double level = state->level[a], rate = state->rate[a];
            if (level + length * rate > 0) {
                slope -= (fmin(level, 0) + length * rate) * rate;
                curvature += rate * rate;
            } else if (level > 0) {
                slope += level * rate;
            }
        }
        if (fabs(slope) <= slope_share * initial)
            return length;
        *(slope > 0 ? &low : &high) = length;
        length = fmin(length + slope / curvature, 4 * length);
        if (!(length > low && length < high))
            length = (low + high) / 2;
    }
    return fmin(low, 1e3);
}

/* Moves the mean of each marginal's duals to the first, so that constants which cancel between
 * marginals take no digits. */
static void centre_duals(const otb_mot_marginals *marginals, double *duals) {
    for (size_t i = 1; i < marginals->count; i++) {
        double mean = 0;
        for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++)
            mean += marginals->mass[e] * duals[e];
        for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++)
            duals[e] -= mean;
        for (size_t e = 0; e < marginals->start[1]; e++)
            duals[e] += mean;
    }
}

static double refined_level(const otb_mot *target, const double *duals, const uint32_t *tuple) {
    double size;
    long double level = otb_project_entry(target, tuple, &size);
    for (size_t i = 0; i < target->marginals.count; i++)
        level += duals[target->marginals.start[i] + tuple[i]];
    return (double)level;
}

static void set_levels(const newton *state, const otb_mot *target, const double *duals) {
    for (size_t a = 0; a < state->plan->count; a++) {
        const uint32_t *tuple = state->plan->tuples + a * state->marginals->count;
        state->level[a] = state->lack ? refined_level(target, duals, tuple)
                                      : target->type->value(target, tuple, NULL) +
                                            otb_mot_weight(state->marginals, duals, tuple);
    }
}

/* An entry too light to show in the residual may be left far from having an atom, which costs the
 * bound its mass times that distance. This raises its dual until an atom is about to appear. */
static void lift_empty_entries(const newton *state, double *duals) {
    const otb_mot_marginals *marginals = state->marginals;
    const size_t k = marginals->count;
    for (size_t i = 0; i < k; i++) {
        double *top = state->direction;
        otb_fill(top, otb_mot_size(marginals, i), -INFINITY);
        for (size_t a = 0; a < state->plan->count; a++) {
            const uint32_t j = state->plan->tuples[a * k + i];
            top[j] = fmax(top[j], fmin(state->level[a], 0));
        }
        for (size_t a = 0; a < state->plan->count; a++)
            state->level[a] -= top[state->plan->tuples[a * k + i]];
        for (size_t j = 0; j < otb_mot_size(marginals, i); j++)
            duals[marginals->start[i] + j] -= isfinite(top[j]) ? top[j] : 0;
    }
}

/* Steps from the levels and their duals, and leaves the best that it met. Returns whether those
 * give a plan. */
static bool iterate(const newton *state, double *duals, otb_run *run) {
    const otb_mot_marginals *marginals = state->marginals;
    const otb_mot_plan *plan = state->plan;
    const size_t total = marginals->total;
    const bool patient = state->lack != NULL;
    double residual = find_gradient(state), best = INFINITY, floor = first_floor;
    for (size_t step = 0, idle = 0;; step++) {
        idle = residual < best / 2 || best > usable_residual ? 0 : idle + 1;
        if (residual < best) {
            best = residual;
            memcpy(state->best_duals, duals, total * sizeof *duals);
            memcpy(state->best_levels, state->level, plan->count * sizeof *state->best_levels);
        }
        if (best <= (patient ? 0 : least_residual) ||
            idle > (best < small_residual && !patient ? 0 : MAX_IDLE_STEPS) || step == MAX_STEPS ||
            otb_run_expired(run))
            break;
        memcpy(state->gradient, state->direction, total * sizeof *state->gradient);
        if (!find_direction(state, floor + damping_share * fmin(residual, 1),
                            fmin(residual, kink_width), run))
            break;
        double slope = 0;
        for (size_t e = 0; e < total; e++)
            slope += state->gradient[e] * state->direction[e];
        for (size_t a = 0; a < plan->count; a++)
            state->rate[a] =
                otb_mot_weight(marginals, state->direction, plan->tuples + a * marginals->count);
        const double length = step_length(state, slope);
        for (size_t e = 0; e < total; e++)
            duals[e] += length * state->direction[e];
        for (size_t a = 0; a < plan->count; a++)
            state->level[a] += length * state->rate[a];
        floor = length > long_step ? fmax(floor / length, last_floor) : floor;
        residual = find_gradient(state);
        run->progress.work += plan->count;
    }
    memcpy(duals, state->best_duals, total * sizeof *duals);
    memcpy(state->level, state->best_levels, plan->count * sizeof *state->level);
    return find_gradient(state) < usable_residual;
}

/* Where Q dwarfs the masses the problem is nearly a linear program, and steps zigzag. So this
 * starts afresh from a Q that is scaled down to their size, and scales it up in stages. */
static bool iterate_in_stages(const newton *state, const otb_mot *target, double *duals,
                              otb_run *run) {
    const size_t total = state->marginals->total, count = state->plan->count;
    otb_fill(duals, total, 0);
    set_levels(state, target, duals);
    double largest = 1;
    for (size_t a = 0; a < count; a++)
        largest = fmax(largest, fabs(state->level[a]));
    const int stages = ilogb(largest) / STAGE_BITS + 1;
    bool solved = false;
    for (int stage = 0; stage <= stages; stage++) {
        const int shift = stage == 0 ? -stages * STAGE_BITS : STAGE_BITS;
        for (size_t a = 0; a < count; a++)
            state->level[a] = ldexp(state->level[a], shift);
        for (size_t e = 0; e < total; e++)
            duals[e] = ldexp(duals[e], shift);
        solved = iterate(state, duals, run);
        if (!solved)
            break;
    }
    return solved;
}

otb_status otb_project_on_tuples(const otb_mot *target, otb_mot_plan *plan, double *duals,
                                 bool patient, otb_run *run, bool *solved, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = &target->marginals;
    const size_t total = marginals->total;
    OTB_TRY(otb_run_afford(run, 8 * (double)total * (double)total, "Newton's method", error));
    OTB_TRY(otb_blas_prepare(run, error));
    const newton state = {.marginals = marginals,
                          .plan = plan,
                          .level = OTB_NEW(&scratch, plan->count, double),
                          .rate = OTB_NEW(&scratch, plan->count, double),
                          .gradient = OTB_NEW(&scratch, total, double),
                          .direction = OTB_NEW(&scratch, total, double),
                          .hessian = OTB_NEW(&scratch, total * total, double),
                          .best_duals = OTB_NEW(&scratch, total, double),
                          .best_levels = OTB_NEW(&scratch, plan->count, double),
                          .lack = patient ? OTB_NEW(&scratch, total, otb_sum) : NULL};
    OTB_TRY(otb_pool_status(&scratch, error));
    if (patient) {
        set_levels(&state, target, duals);
        lift_empty_entries(&state, duals);
        centre_duals(marginals, duals);
    }
    set_levels(&state, target, duals);
    *solved = iterate(&state, duals, run) ||
              (!otb_run_expired(run) && iterate_in_stages(&state, target, duals, run));
    return OTB_OK;
}
