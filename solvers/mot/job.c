#include "solvers/mot/job.h"

#include "solvers/mot/master/rounding.h"

void otb_mot_job_begin(const otb_mot_job *job) {
    otb_progress *progress = &job->run->progress;
    *job->answer = (otb_mot_answer){0};
    progress->value = progress->upper_bound = progress->error = INFINITY;
    progress->lower_bound = -INFINITY;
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

otb_status otb_mot_job_offer_bound(const otb_mot_job *job, const double *weights, double least,
                                   otb_error *error) {
    const otb_mot_marginals *marginals = &job->oracle->marginals;
    otb_progress *progress = &job->run->progress;
    const double bound = otb_mot_dual_value(marginals, weights) + least;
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

double otb_mot_job_target(const otb_mot_job *job) {
    return fmax(0.9 * job->run->options.eps, 2e-10 * job->oracle->scale);
}
