/* ELLIPSOID (Algorithm 6.1): the ellipsoid method on the dual, with ARGMIN as its violation oracle,
 * then the primal on the tuples that the oracle returned.
 *
 * It ends on an optimal vertex (Theorem 6.4.3). With d = nk - k + 1 unknowns it makes
 * O(d^2 log(1 / accuracy)) oracle calls and spends O(d^2) on each, so it suits small sizes only. */
#include "core/base/numeric.h"
#include "core/solve/grade.h"
#include "solvers/mot/ellipsoid_cut.h"
#include "solvers/mot/master/crossover.h"
#include "solvers/mot/simplex_master.h"

enum { MAX_DIMENSION = 256 };

/* Below this share of the scale, a billionth of the value is lost in rounding. */
static const double least_value = 1e-3;

/* Some optimal duals have p_i = 0 at the first entry for i > 0, and lie in the ball of this radius
 * around the point with the lowest cost on the first marginal. */
static double first_radius(const otb_mot_oracle *oracle) {
    const otb_mot_marginals *marginals = &oracle->marginals;
    const double range = fmax(oracle->highest - oracle->lowest, 1e-3 * oracle->scale);
    return range * (double)(marginals->count + 1) * sqrt((double)otb_mot_rank(marginals));
}

static otb_status start_ball(otb_pool *pool, const otb_mot_oracle *oracle, otb_ellipsoid *body,
                             otb_error *error) {
    const otb_mot_marginals *marginals = &oracle->marginals;
    const size_t total = marginals->total, rank = otb_mot_rank(marginals);
    if (rank > MAX_DIMENSION)
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "the dual has %zu unknowns, and this method takes at most %d; use colgen",
                        rank, MAX_DIMENSION);
    OTB_TRY(otb_ellipsoid_new(pool, total, rank, body, error));
    otb_fill(body->centre, otb_mot_size(marginals, 0), oracle->lowest);
    for (size_t i = 0, axis = 0; i < marginals->count; i++)
        for (size_t r = marginals->start[i] + (i > 0); r < marginals->start[i + 1]; r++)
            body->shape[r * rank + axis++] = first_radius(oracle);
    return OTB_OK;
}

/* Along a direction that no constraint cuts, the ellipsoid grows until rounding swamps its thin
 * axes. A shallow cut by a face of the first ball's box, once that gains volume, stops the growth.
 */
static void keep_near_box(const otb_mot_oracle *oracle, const otb_ellipsoid *body) {
    const double radius = first_radius(oracle);
    for (size_t r = 0; r < body->dimension; r++) {
        const double *row = body->shape + r * body->axes;
        const double offset =
            body->centre[r] - (r < oracle->marginals.start[1] ? oracle->lowest : 0);
        const double excess = fabs(offset) - radius;
        if (excess * 2 * (double)body->axes > -sqrt(body->kernels->dot(row, row, body->axes))) {
            otb_fill(body->normal, body->dimension, 0);
            body->normal[r] = copysign(1, offset);
            otb_ellipsoid_cut(body, excess);
        }
    }
}

/* Step 1. A violated constraint cuts; so does the objective, at a feasible centre. */
static otb_status solve_dual(const otb_mot_job *job, const otb_ellipsoid *body,
                             otb_columns *columns, uint32_t *tuple, otb_error *error) {
    const otb_mot_oracle *oracle = job->oracle;
    const otb_mot_marginals *marginals = &oracle->marginals;
    const otb_progress *progress = &job->run->progress;
    for (;;) {
        /* The plan is not yet known, so the bound stands in for its value. */
        const double accuracy =
            fmin(otb_mot_job_target(job),
                 fmax(job->run->options.eps,
                      OTB_OPTIMAL_GAP * fmax(fabs(progress->lower_bound - job->origin),
                                             least_value * oracle->scale))) /
            20;
        double least;
        keep_near_box(oracle, body);
        OTB_TRY(oracle->argmin(oracle->state, body->centre, accuracy, tuple, &least, error));
        OTB_TRY(otb_mot_job_offer_bound(job, body->centre, least, error));
        OTB_TRY(otb_columns_add(columns, tuple, 0, NULL, error));
        for (size_t r = 0; r < marginals->total; r++)
            body->normal[r] = -marginals->mass[r];
        double excess = progress->lower_bound - otb_mot_dual_value(marginals, body->centre);
        if (progress->error <= accuracy ||
            (least >= 0 && otb_ellipsoid_reach(body) - excess <= accuracy))
            return OTB_OK;
        if (least < 0) {
            excess = -least;
            otb_fill(body->normal, marginals->total, 0);
            for (size_t i = 0; i < marginals->count; i++)
                body->normal[marginals->start[i] + tuple[i]] = 1;
        }
        if (body->axes == 1 || !otb_ellipsoid_cut(body, excess) || !otb_run_step(job->run, 1))
            return OTB_OK;
    }
}

otb_status otb_mot_ellipsoid(const otb_mot_job *job, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_oracle *oracle = job->oracle;
    otb_columns columns = otb_columns_new(&scratch, oracle);
    uint32_t *tuple = OTB_NEW(&scratch, oracle->marginals.count, uint32_t);
    otb_ellipsoid body;
    OTB_TRY(otb_mot_job_begin(job, error));
    OTB_TRY(start_ball(&scratch, oracle, &body, error));
    /* A greedy plan keeps the primal feasible if the first step is cut short. */
    OTB_TRY(otb_mot_job_first_columns(job, &columns, error));
    OTB_TRY(otb_mot_job_set_plan(job, &columns, error));
    OTB_TRY(solve_dual(job, &body, &columns, tuple, error));

    otb_mot_simplex_master master;
    otb_lp_result result;
    otb_run primal = otb_run_nested(job->run);
    OTB_TRY(otb_mot_simplex_master_new(&scratch, &columns, &master, error));
    OTB_TRY(otb_mot_simplex_master_solve(&master, 0, &primal, &result, error));
    if (job->run->stop == OTB_STOP_NONE)
        job->run->stop = primal.stop;
    OTB_TRY(otb_round_vertex(&columns, &primal, error));
    return otb_mot_job_set_plan(job, &columns, error);
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    return otb_mot_solve(otb_mot_ellipsoid, NULL, instance, run, solution, error);
}

const otb_solver otb_mot_ellipsoid_solver = {
    .size = sizeof(otb_solver),
    .name = "ellipsoid",
    .problem = "mot",
    .summary = "the ellipsoid method on the dual, for small sizes (Algorithm 6.1)",
    .kind = OTB_SOLVER_THESIS,
    .work_unit = "oracle calls",
    .accepts = otb_mot_accepts_exact,
    .solve = solve,
};
