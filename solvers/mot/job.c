#include "solvers/mot/job.h"

#include "core/problems/mot/accuracy.h"
#include "solvers/mot/master/rounding.h"

/* The shares of eps and of the optimal gap to aim at. The checker's own search and rounding need
 * the rest. */
static const double eps_share = 0.9, gap_share = 0.5;

/* A bound this far above the highest cost, relatively, is so whoever computes it. */
static const double clear_margin = 1e-3;

/* A loop in doubles resolves about this share of the largest costs that it sees. */
static const double resolution = 1e-14;

otb_status otb_mot_job_begin(const otb_mot_job *job, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_progress *progress = &job->run->progress;
    const double *zeros = OTB_NEW(&scratch, job->oracle->marginals.total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    *job->answer = (otb_mot_answer){0};
    progress->value = progress->upper_bound = progress->error = INFINITY;
    progress->lower_bound = -INFINITY;
    return otb_mot_job_offer_bound(job, zeros, job->oracle->lowest, error);
}

otb_status otb_mot_job_first_columns(const otb_mot_job *job, otb_columns *columns,
                                     otb_error *error) {
    for (size_t a = 0; job->start && a < job->start->count; a++)
        OTB_TRY(otb_columns_add(columns, job->start->tuples + a * columns->k, 0, NULL, error));
    return otb_round_columns(columns, NULL, error);
}

otb_status otb_mot_job_set_plan(const otb_mot_job *job, const otb_columns *columns,
                                otb_error *error) {
    otb_mot_plan *plan = &job->answer->plan;
    otb_progress *progress = &job->run->progress;
    otb_pool_release(job->pool, plan->tuples);
    otb_pool_release(job->pool, plan->mass);
    progress->value = progress->upper_bound = otb_columns_value(columns);
    progress->error = progress->upper_bound - progress->lower_bound;
    return otb_columns_to_plan(job->pool, columns, 0, plan, error);
}

double otb_mot_dual_value(const otb_mot_marginals *marginals, const double *weights) {
    otb_sum value = {0};
    for (size_t r = 0; r < marginals->total; r++)
        otb_sum_add(&value, marginals->mass[r] * weights[r]);
    return otb_sum_total(value);
}

/* About what a checker takes off the bound of these duals: some ulps of their mean deviation.
 * A share `extra` of that deviation is added. */
static double rounding_of(const otb_mot_marginals *marginals, const double *duals, double extra) {
    double deviation = 0;
    for (size_t i = 0; duals && i < marginals->count; i++) {
        double mean = 0;
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++)
            mean += marginals->mass[r] * duals[r];
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++)
            deviation += marginals->mass[r] * fabs(duals[r] - mean);
    }
    return (2 * (double)(marginals->count + 2) * DBL_EPSILON + OTB_MASS_ROUNDING + extra) *
           deviation;
}

otb_status otb_mot_job_offer_bound(const otb_mot_job *job, const double *weights, double least,
                                   otb_error *error) {
    const otb_mot_marginals *marginals = &job->oracle->marginals;
    otb_progress *progress = &job->run->progress;
    double bound = otb_mot_dual_value(marginals, weights) + least;
    if (bound > progress->lower_bound)
        bound -= rounding_of(marginals, weights, 0) + 2 * DBL_EPSILON * fmin(fabs(least), DBL_MAX);
    if (!(bound > progress->lower_bound))
        return OTB_OK;
    if (!job->answer->duals)
        job->answer->duals = OTB_NEW(job->pool, marginals->total, double);
    OTB_TRY(otb_pool_status(job->pool, error));
    for (size_t r = 0; r < marginals->total; r++)
        job->answer->duals[r] =
            weights[r] + (r < marginals->start[1] && isfinite(least) ? least : 0);
    progress->lower_bound = bound;
    progress->error = progress->upper_bound - bound;
    return OTB_OK;
}

static double wanted_gap(const otb_mot_job *job, double size) {
    const double value = job->run->progress.upper_bound;
    const double optimal = otb_optimal_gap(value - job->origin, fmax(size, job->origin));
    return fmax(eps_share * job->run->options.eps, isfinite(value) ? gap_share * optimal : 0);
}

/* What the bound has lost to rounding, and half of what a checker excuses beyond that. */
static double excused_rounding(const otb_mot_job *job) {
    return rounding_of(&job->oracle->marginals, job->answer->duals, OTB_MASS_SLACK / 2);
}

bool otb_mot_job_is_solved(const otb_mot_job *job) {
    const otb_mot_oracle *oracle = job->oracle;
    const otb_mot_plan *plan = &job->answer->plan;
    otb_payment paid = {0};
    for (size_t a = 0; a < plan->count; a++)
        otb_pay(&paid, plan->mass[a],
                oracle->cost(oracle->state, plan->tuples + a * oracle->marginals.count));
    const otb_progress *progress = &job->run->progress;
    return isfinite(progress->upper_bound) &&
           progress->upper_bound - fmax(progress->lower_bound, oracle->lowest) <=
               wanted_gap(job, paid.size) + otb_excused_gap(&paid, excused_rounding(job), 0);
}

bool otb_mot_job_is_infeasible(const otb_mot_job *job) {
    const otb_mot_oracle *oracle = job->oracle;
    const double bound = job->run->progress.lower_bound;
    return oracle->forbids &&
           bound > oracle->highest + clear_margin * (fabs(oracle->highest) + fabs(oracle->lowest)) +
                       excused_rounding(job);
}

double otb_mot_job_target(const otb_mot_job *job) {
    return fmax(wanted_gap(job, 0) + excused_rounding(job), resolution * job->oracle->scale);
}
