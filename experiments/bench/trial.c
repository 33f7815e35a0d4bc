#include "experiments/bench/trial.h"

#include "core/backends/threads.h"
#include "core/base/clock.h"

#include <math.h>

/* A solve shorter than this is a warm-up, and is followed by timed ones. */
static const double warm_up_below = 0.5;
/* Timed solves go on for this long, and the fastest counts: noise only ever adds time. */
static const double timing_window = 0.05;

static otb_status load_instance(otb_task *task, const otb_trial *trial, otb_instance **instance,
                                otb_error *error) {
    const otb_case *source = trial->source;
    if (source->generate)
        OTB_TRY(otb_generate(source->generate, trial->seed, instance, error));
    else
        OTB_TRY(otb_problem_read(source->problem, source->inputs.items, source->inputs.count,
                                 source->options, instance, error));
    *instance = otb_pool_adopt_instance(otb_task_pool(task), *instance);
    return otb_pool_status(otb_task_pool(task), error);
}

/* One cell, with a line for each. */
static void put_warnings(otb_task *task, const otb_instance *instance) {
    const otb_words warnings = instance->notes.warnings;
    otb_text cell = {.pool = otb_task_pool(task)};
    for (size_t i = 0; i < warnings.count; i++)
        otb_text_add(&cell, "%s%s", i ? "\n" : "", warnings.items[i]);
    if (warnings.count > 0)
        otb_task_put_text(task, "warnings", otb_text_string(&cell));
}

/* Solves, and keeps nothing but the report, so that repeats do not add up in memory. */
static otb_status solve_once(otb_task *task, const otb_instance *instance, const otb_solver *solver,
                             const otb_options *options, otb_report *report, otb_error *error) {
    otb_solution *solution;
    OTB_TRY(otb_solve_with(instance, solver, options, &solution, error));
    *report = solution->report;
    report->solver = solver->name;
    report->message = otb_format(otb_task_pool(task), "%s", report->message);
    otb_solution_free(solution);
    return OTB_OK;
}

static otb_status time_solver(otb_task *task, const otb_trial *trial, const otb_instance *instance,
                              const otb_options *options, otb_report *best, otb_error *error) {
    const otb_solver *solver = trial->entrant.solver;
    if (trial->entrant.plugin)
        OTB_TRY(otb_plugin_load(trial->entrant.plugin->path, &solver, error));
    else if (!solver)
        OTB_TRY(otb_choose_solver(instance, NULL, &solver, error));
    OTB_TRY(solve_once(task, instance, solver, options, best, error));
    otb_task_put_text(task, "work_unit", solver->work_unit);
    if (!trial->source->limits.warm_up || !best->verified || best->seconds >= warm_up_below)
        return OTB_OK;
    const otb_outcome first = best->outcome;
    const double end = otb_wall_seconds() + timing_window;
    best->seconds = INFINITY;
    do {
        otb_report report;
        OTB_TRY(solve_once(task, instance, solver, options, &report, error));
        const bool worse = !report.verified || report.outcome > first;
        if (worse || report.seconds < best->seconds)
            *best = report;
        if (worse)
            break;
    } while (otb_wall_seconds() < end);
    return OTB_OK;
}

static otb_status run_solver(otb_task *task, const otb_trial *trial, otb_error *error) {
    const otb_plugin *plugin = trial->entrant.plugin;
    otb_instance *instance;
    OTB_TRY(load_instance(task, trial, &instance, error));
    put_warnings(task, instance);
    otb_options options = otb_task_options(task);
    options.eps = trial->entrant.eps > 0 ? trial->entrant.eps : trial->eps;
    options.max_iterations = trial->source->limits.max_iterations;
    options.threads = trial->threads;
    options.seed = trial->seed;
    options.settings = trial->entrant.settings;
    otb_report report;
    if (plugin && plugin->command.count > 0) {
        otb_solution *solution;
        double startup_seconds;
        OTB_TRY(otb_plugin_run(task, plugin, instance, &options, trial->source->limits.warm_up,
                               &solution, &startup_seconds, error));
        otb_task_put_real(task, "startup_seconds", startup_seconds);
        report = solution->report;
    } else {
        OTB_TRY(time_solver(task, trial, instance, &options, &report, error));
    }
    otb_task_put_report(task, &report);
    otb_task_put_real(task, "accuracy", report.eps);
    otb_task_put_real(task, "scale", report.scale);
    otb_task_put_text(task, "message", report.message);
    return OTB_OK;
}

static otb_status run_probe(otb_task *task, const otb_trial *trial, otb_error *error) {
    double seconds;
    OTB_TRY(trial->source->probe->measure(task, trial->entrant.variant, &seconds, error));
    otb_task_put_text(task, "status", "measured");
    otb_task_put_real(task, "verified", 1);
    otb_task_put_real(task, "seconds", seconds);
    return OTB_OK;
}

otb_status otb_trial_run(otb_task *task, otb_error *error) {
    const otb_trial *trial = otb_task_context(task);
    otb_threads_enter(trial->threads);
    otb_status status = OTB_UNSUPPORTED;
    if (trial->source->absent)
        otb_error_set(error, "there is no file %s", trial->source->absent);
    else
        status =
            trial->source->probe ? run_probe(task, trial, error) : run_solver(task, trial, error);
    if (status == OTB_UNSUPPORTED)
        otb_task_end_as(task, OTB_TASK_SKIPPED);
    return status;
}
