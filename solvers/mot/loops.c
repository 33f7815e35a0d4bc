/* Running an outer loop on an instance. Forbidden and hugely penalised tuples are handled here: the
 * loop sees their cost capped, and the cap rises until its plan avoids them, pays their true cost,
 * or its bound proves that no plan can. */
#include "solvers/mot/view.h"

#include <math.h>

static const double cap_factor = 1e3;

static double dearest_atom(const otb_mot_oracle *oracle, const otb_mot_plan *plan) {
    double dearest = -INFINITY;
    for (size_t a = 0; a < plan->count; a++)
        dearest =
            fmax(dearest, oracle->cost(oracle->state, plan->tuples + a * oracle->marginals.count));
    return dearest;
}

static bool proves_infeasible(const otb_mot_oracle *oracle, double bound) {
    return bound > oracle->highest + 1e-3 * (oracle->scale + fabs(oracle->highest));
}

otb_status otb_mot_run(otb_mot_loop loop, const otb_mot_job *job, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_oracle *oracle = job->oracle;
    otb_progress *progress = &job->run->progress;
    otb_mot_view view;
    otb_mot_job inner = *job;
    OTB_TRY(otb_mot_view_open(&scratch, oracle, &view, error));
    OTB_TRY(otb_mot_view_start(&scratch, &view, &inner, error));
    const bool penalised =
        oracle->forbids || oracle->highest - oracle->lowest > 1e6 * oracle->scale;
    const double last_cap = 1e15 * (oracle->scale + fabs(oracle->highest));
    double cap = penalised ? fmax(oracle->lowest, 0) + cap_factor * oracle->scale : INFINITY;
    for (;; cap *= cap_factor) {
        otb_mot_view_set_cap(&view, cap);
        *job->answer = (otb_mot_answer){0};
        OTB_TRY(loop(&inner, error));
        OTB_TRY(otb_mot_view_expand(job->pool, &view, job->answer, error));
        if (!penalised || dearest_atom(oracle, &job->answer->plan) <= cap)
            return OTB_OK;
        if (job->run->stop != OTB_STOP_NONE || cap > last_cap ||
            proves_infeasible(oracle, progress->lower_bound))
            return OTB_OK;
        view.oracle.scale = fmax(view.oracle.scale, progress->lower_bound);
    }
}

otb_status otb_mot_solve(otb_mot_loop loop, const otb_mot_job *choices,
                         const otb_instance *instance, otb_run *run, otb_solution *solution,
                         otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_mot_oracle oracle;
    OTB_TRY(otb_mot_oracle_open(&scratch, instance->data, run, &oracle, error));
    otb_mot_job job = choices ? *choices : (otb_mot_job){0};
    job.oracle = &oracle;
    job.run = run;
    job.pool = &solution->pool;
    job.answer = solution->answer;
    OTB_TRY(otb_mot_run(loop, &job, error));
    if (!oracle.forbids || dearest_atom(&oracle, &job.answer->plan) < INFINITY)
        return OTB_OK;
    if (proves_infeasible(&oracle, run->progress.lower_bound))
        job.answer->plan.count = 0; /* the duals are the whole answer */
    else
        solution->empty = run->stop != OTB_STOP_NONE;
    return OTB_OK;
}

otb_status otb_mot_accepts_exact(const otb_instance *instance, otb_error *error) {
    return otb_mot_require(instance->data, OTB_MOT_MIN, error);
}
