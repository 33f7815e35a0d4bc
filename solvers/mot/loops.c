/* Running an outer loop on an instance, until its gap is small beside what its own plan pays.
 *
 * A loop in doubles sees costs through a window: in units of a scale, and cut off at a cap. If its
 * plan pays far less than the scale, it runs again at the scale of that plan. If its plan uses
 * tuples above the cap, the cap rises. What neither mends goes to the rational loop. */
#include "core/base/numeric.h"
#include "solvers/mot/job.h"
#include "solvers/mot/magnify.h"
#include "solvers/mot/swaps.h"
#include "solvers/mot/view.h"

#include <math.h>

/* The cap over the scale, and its rise. A window spans no more, so that the digits of a double
 * cover it and the optimal gap. */
static const double cap_factor = 1e3;

/* A new scale must be this much smaller to be worth a run. */
static const double least_zoom = 100;

/* A loop cannot be trusted to have placed an atom lighter than this. */
static const double sliver = 1e-9;

/* Each zoom gains up to 14 of the 600 digits that costs may span. A cap that has risen this often
 * outweighs any plan without slivers. */
enum { MAX_RUNS = 48, MAX_RISES = 4 };

typedef struct window {
    double scale, cap;
    size_t rises;
} window;

/* Runs the loop once, and keeps whichever of its plan and its duals beats the job's. */
static otb_status attempt(otb_mot_loop loop, const otb_mot_job *job, window frame,
                          otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_oracle *oracle = job->oracle;
    otb_progress *progress = &job->run->progress;
    const otb_progress before = *progress;
    otb_mot_answer found = {0}, *best = job->answer;
    otb_mot_job inner = *job;
    otb_mot_view view;
    inner.answer = &found;
    if (best->plan.count > 0) {
        /* Duals from a coarser window would be a poor centre. */
        const bool near = loop == otb_mot_rational || frame.rises > 0 || before.error < frame.scale;
        inner.start = &best->plan;
        inner.start_duals = near ? best->duals : NULL;
    }
    OTB_TRY(otb_mot_view_open(&scratch, oracle, &view, error));
    OTB_TRY(otb_mot_view_start(&scratch, &view, &inner, error));
    view.oracle.scale = frame.scale;
    otb_mot_view_set_cap(&view, frame.cap);
    OTB_TRY(loop(&inner, error));
    const bool whole =
        found.implicit.eta != 0 || (isinf(frame.cap) && otb_mot_job_is_solved(&inner));
    OTB_TRY(otb_mot_view_expand(job->pool, &view, &found, error));
    if (whole) {
        *best = found;
        return OTB_OK;
    }
    otb_sum value = {0};
    for (size_t a = 0; a < found.plan.count; a++)
        otb_sum_add(&value, found.plan.mass[a] *
                                oracle->cost(oracle->state,
                                             found.plan.tuples + a * oracle->marginals.count));
    progress->value = progress->upper_bound = fmin(otb_sum_total(value), before.upper_bound);
    if (!(before.upper_bound < otb_sum_total(value)))
        best->plan = found.plan;
    if (!(before.lower_bound > progress->lower_bound))
        best->duals = found.duals;
    progress->lower_bound = fmax(progress->lower_bound, before.lower_bound);
    progress->error = progress->upper_bound - progress->lower_bound;
    return OTB_OK;
}

/* Moves the window to the atoms of the best plan that are no slivers. False if that cannot help. */
static bool move_window(const otb_mot_job *job, window *frame) {
    const otb_mot_oracle *oracle = job->oracle;
    const otb_mot_plan *plan = &job->answer->plan;
    double dearest = 0;
    for (size_t a = 0; a < plan->count; a++)
        if (plan->mass[a] > sliver)
            dearest =
                fmax(dearest,
                     fabs(oracle->cost(oracle->state, plan->tuples + a * oracle->marginals.count)));
    if (dearest > frame->cap) {
        frame->cap *= cap_factor;
        frame->scale = fmax(frame->scale, job->run->progress.lower_bound);
        return ++frame->rises <= MAX_RISES;
    }
    if (frame->rises > 0 || dearest == 0 || dearest > frame->scale / least_zoom)
        return false;
    *frame = (window){dearest, cap_factor * dearest, 0};
    return true;
}

static window first_window(const otb_mot_oracle *oracle) {
    const double cap = fmax(oracle->lowest, 0) + cap_factor * oracle->scale;
    return (window){oracle->scale,
                    oracle->forbids || oracle->highest > cap ? cap : (double)INFINITY, 0};
}

static bool is_over(const otb_mot_job *job) {
    return job->run->stop != OTB_STOP_NONE || otb_mot_job_is_solved(job) ||
           otb_mot_job_is_infeasible(job);
}

otb_status otb_mot_improve(otb_mot_loop loop, const otb_mot_job *job, otb_error *error) {
    window frame = first_window(job->oracle);
    if (job->answer->plan.count > 0 && is_over(job))
        return OTB_OK;
    for (size_t runs = 0; loop != otb_mot_rational && runs < MAX_RUNS; runs++) {
        OTB_TRY(attempt(loop, job, frame, error));
        if (loop == otb_mot_mwu || loop == otb_mot_sinkhorn || is_over(job))
            return OTB_OK;
        if (!move_window(job, &frame))
            break;
    }
    frame.cap = INFINITY;
    return attempt(otb_mot_rational, job, frame, error);
}

otb_status otb_mot_run(otb_mot_loop loop, const otb_mot_job *job, otb_error *error) {
    OTB_TRY(otb_mot_job_begin(job, error));
    return otb_mot_improve(loop, job, error);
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
    if (instance->problem == &otb_reliability_problem)
        job.origin = ((const otb_reliability *)instance->data)->best;
    OTB_TRY(otb_mot_run(loop, &job, error));
    if (instance->problem == &otb_reliability_problem && job.origin == 1)
        return otb_magnify_reliability(loop, &job, instance->data, error);
    if (!oracle.forbids || run->progress.upper_bound < INFINITY)
        return OTB_OK;
    if (otb_mot_job_is_infeasible(&job)) {
        job.answer->plan.count = 0; /* the duals are the whole answer */
        return OTB_OK;
    }
    OTB_TRY(otb_mot_avoid_forbidden(&job, error));
    solution->empty = run->stop != OTB_STOP_NONE && isinf(run->progress.upper_bound);
    return OTB_OK;
}

otb_status otb_mot_accepts_exact(const otb_instance *instance, otb_error *error) {
    return otb_mot_require(instance->data, OTB_MOT_MIN, error);
}
