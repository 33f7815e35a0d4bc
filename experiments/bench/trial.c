#include "experiments/bench/trial.h"

#include "core/backends/threads.h"
#include "core/base/clock.h"
#include "core/formats/files.h"

#include <math.h>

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

/* A rejected answer's report does not say whether a limit cut it short. */
static otb_stop limit_met(const otb_report *report, const otb_options *options) {
    if (report->seconds >= options->time_limit)
        return OTB_STOP_TIME;
    return options->max_iterations > 0 && report->iterations >= options->max_iterations
               ? OTB_STOP_ITERATIONS
               : OTB_STOP_NONE;
}

otb_status otb_attempt_solve(const otb_attempt *attempt, const otb_options *options,
                             otb_result *result, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_solution *solution;
    OTB_TRY(otb_solve_with(attempt->instance, attempt->solver, options, &solution, error));
    solution = otb_pool_adopt_solution(&scratch, solution);
    OTB_TRY(otb_pool_status(&scratch, error));
    result->rounding = (otb_rounding){0};
    if (attempt->trial->entrant.plugin)
        OTB_TRY(otb_round_rejected(attempt->instance, solution,
                                   limit_met(&solution->report, options), &result->rounding,
                                   error));
    result->report = solution->report;
    result->report.solver = attempt->solver->name;
    result->report.message =
        otb_format(otb_task_pool(attempt->task), "%s", solution->report.message);
    return OTB_OK;
}

void otb_attempt_put(const otb_attempt *attempt, const otb_result *result) {
    otb_task *task = attempt->task;
    const otb_report *report = &result->report;
    otb_task_put_text(task, "work_unit",
                      attempt->solver ? attempt->solver->work_unit
                                      : attempt->trial->entrant.plugin->work_unit);
    otb_task_put_report(task, report);
    otb_task_put_real(task, "accuracy", report->eps);
    otb_task_put_real(task, "scale", report->scale);
    otb_task_put_text(task, "message", report->message);
    if (result->rounding.violation > 0) {
        otb_task_put_real(task, "seconds", report->seconds + result->rounding.seconds);
        otb_task_put_real(task, "violation", result->rounding.violation);
        otb_task_put_real(task, "rounding_seconds", result->rounding.seconds);
    }
}

static otb_status time_solver(const otb_attempt *attempt, otb_result *best, otb_error *error) {
    OTB_TRY(otb_attempt_solve(attempt, &attempt->options, best, error));
    if (!attempt->trial->source->limits.warm_up || !best->report.verified ||
        best->report.seconds >= OTB_WARM_UP_BELOW)
        return OTB_OK;
    const otb_outcome first = best->report.outcome;
    const double end = otb_wall_seconds() + OTB_TIMING_WINDOW;
    best->report.seconds = INFINITY;
    do {
        otb_result again;
        OTB_TRY(otb_attempt_solve(attempt, &attempt->options, &again, error));
        const bool worse = !again.report.verified || again.report.outcome > first;
        if (worse || again.report.seconds < best->report.seconds)
            *best = again;
        if (worse)
            break;
    } while (otb_wall_seconds() < end);
    return OTB_OK;
}

static otb_status run_solver(otb_attempt *attempt, bool trace, otb_error *error) {
    const otb_entrant *entrant = &attempt->trial->entrant;
    attempt->solver = entrant->solver;
    if (entrant->plugin)
        OTB_TRY(otb_plugin_load(entrant->plugin->path, &attempt->solver, error));
    else if (!attempt->solver)
        OTB_TRY(otb_choose_solver(attempt->instance, NULL, &attempt->solver, error));
    otb_result result;
    OTB_TRY(trace ? otb_trace_solver(attempt, &result, error)
                  : time_solver(attempt, &result, error));
    otb_attempt_put(attempt, &result);
    return OTB_OK;
}

/* The request's folder is left for the user unless all went well, so it also outlives a kill. */
static otb_status run_command(otb_attempt *attempt, bool trace, otb_error *error) {
    otb_pool *pool = otb_task_pool(attempt->task);
    otb_plugin_call call = {.plugin = attempt->trial->entrant.plugin,
                            .instance = attempt->instance,
                            .options = attempt->options,
                            .warm_up = attempt->trial->source->limits.warm_up,
                            .trace = trace,
                            .folder = otb_task_folder(attempt->task),
                            .notes = &attempt->notes};
    const otb_status status = otb_plugin_run(pool, &call, error);
    otb_task_end_as(attempt->task, call.ending);
    if (call.ending == OTB_TASK_SKIPPED)
        otb_remove_folder(call.folder);
    OTB_TRY(status);
    otb_solution *solution;
    otb_result result;
    OTB_TRY(otb_plugin_grade(pool, &call, call.reply, &solution, &result.rounding, error));
    result.report = solution->report;
    if (trace)
        OTB_TRY(otb_trace_reply(attempt, &call, result.report.seconds, error));
    otb_task_put_real(attempt->task, "startup_seconds", call.elapsed - result.report.seconds);
    otb_attempt_put(attempt, &result);
    if (result.report.verified || solution->empty)
        otb_remove_folder(call.folder);
    return OTB_OK;
}

/* One cell, with a line for each. */
static void put_warnings(const otb_attempt *attempt) {
    const otb_words lists[] = {attempt->instance->notes.warnings, attempt->notes.warnings};
    otb_text all = {.pool = otb_task_pool(attempt->task)};
    for (size_t i = 0; i < OTB_COUNT(lists); i++)
        for (size_t j = 0; j < lists[i].count; j++)
            otb_text_add(&all, "%s%s", all.length ? "\n" : "", lists[i].items[j]);
    if (all.length > 0)
        otb_task_put_text(attempt->task, "warnings", all.chars);
}

static otb_status run_entrant(otb_task *task, const otb_trial *trial, bool trace,
                              otb_error *error) {
    const otb_plugin *plugin = trial->entrant.plugin;
    otb_instance *instance;
    OTB_TRY(load_instance(task, trial, &instance, error));
    otb_attempt attempt = {.task = task,
                           .trial = trial,
                           .instance = instance,
                           .options = otb_task_options(task),
                           .notes = {.pool = otb_task_pool(task)}};
    attempt.options.eps = trial->entrant.eps > 0 ? trial->entrant.eps : trial->eps;
    attempt.options.max_iterations = trial->source->limits.max_iterations;
    attempt.options.threads = trial->threads;
    attempt.options.seed = trial->seed;
    attempt.options.settings = trial->entrant.settings;
    const otb_status status = plugin && plugin->command.count > 0
                                  ? run_command(&attempt, trace, error)
                                  : run_solver(&attempt, trace, error);
    put_warnings(&attempt);
    return status;
}

static otb_status run_probe(otb_task *task, const otb_trial *trial, otb_error *error) {
    double seconds;
    OTB_TRY(trial->source->probe->measure(task, trial->entrant.variant, &seconds, error));
    otb_task_put_text(task, "status", "measured");
    otb_task_put_real(task, "verified", 1);
    otb_task_put_real(task, "seconds", seconds);
    return OTB_OK;
}

static otb_status run_trial(otb_task *task, bool trace, otb_error *error) {
    const otb_trial *trial = otb_task_context(task);
    otb_threads_enter(trial->threads);
    otb_status status = OTB_UNSUPPORTED;
    if (trial->source->absent)
        otb_error_set(error, "there is no file %s", trial->source->absent);
    else
        status = trial->source->probe ? run_probe(task, trial, error)
                                      : run_entrant(task, trial, trace, error);
    if (status == OTB_UNSUPPORTED)
        otb_task_end_as(task, OTB_TASK_SKIPPED);
    return status;
}

otb_status otb_trial_run(otb_task *task, otb_error *error) {
    return run_trial(task, false, error);
}

otb_status otb_trial_trace(otb_task *task, otb_error *error) {
    return run_trial(task, true, error);
}
