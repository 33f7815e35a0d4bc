/* One solve: resolve the options, time the solver, then let the checker grade it. */
#include "core/backends/threads.h"
#include "core/base/clock.h"
#include "core/solve/grade.h"

#include <math.h>

enum { MAX_THREADS = 1024 };

static otb_status check_options(const otb_options *options, otb_error *error) {
    if (!options)
        return OTB_OK;
    if (options->size < offsetof(otb_options, context) + sizeof options->context)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the options have no size; use OTB_OPTIONS_INIT");
    if (!(options->eps >= 0) || !(options->time_limit >= 0))
        return OTB_FAIL(error, OTB_BAD_INPUT, "eps and the time limit must be 0 or more");
    if (options->threads > MAX_THREADS)
        return OTB_FAIL(error, OTB_BAD_INPUT, "at most %d threads are supported", MAX_THREADS);
    return OTB_OK;
}

static otb_status check_solver(const otb_instance *instance, const otb_solver *solver,
                               otb_error *error) {
    if (!solver || solver->size < offsetof(otb_solver, certify) + sizeof solver->certify ||
        !solver->name || !solver->problem || !solver->solve)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "a solver descriptor needs its size, name, problem and solve function");
    if (!otb_problem_takes(instance->problem, solver))
        return OTB_FAIL(error, OTB_UNSUPPORTED, "%s solves %s, not %s", solver->name,
                        solver->problem, instance->problem->name);
    if (!solver->accepts)
        return OTB_OK;
    return otb_error_context(error, solver->accepts(instance, error), "%s", solver->name);
}

static otb_status solve_and_grade(const otb_instance *instance, const otb_solver *solver,
                                  otb_run *run, otb_solution *solution, otb_error *error) {
    otb_report *report = &solution->report;
    OTB_TRY(solver->solve(instance, run, solution, error));
    report->seconds = otb_run_seconds(run);
    report->cpu_seconds = fmax(otb_cpu_seconds() - run->cpu_started, 0);
    report->iterations = run->progress.iterations;
    report->work = run->progress.work;
    report->eps = run->options.eps;
    report->solver = otb_format(&solution->pool, "%s", solver->name);
    report->message = otb_format(&solution->pool, "%s", run->remark ? run->remark : "");
    otb_stop stop = run->stop;
    if (solver->certify && !solution->empty) {
        otb_run scoring = otb_run_for_check(run);
        scoring.settings = run->settings;
        OTB_TRY(solver->certify(instance, &scoring, solution, error));
        if (scoring.stop == OTB_STOP_TIME) {
            stop = OTB_STOP_TIME;
            report->message = "the scoring of the answer was cut short, so its bounds may be loose";
        }
    }
    otb_check check;
    otb_run clock = otb_run_for_check(run);
    return otb_grade(instance, solution, stop, &clock, &check, error);
}

otb_status otb_solve_with(const otb_instance *instance, const otb_solver *solver,
                          const otb_options *options, otb_solution **solution, otb_error *error) {
    if (!instance || !solution)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the instance or the solution pointer is null");
    *solution = NULL;
    OTB_TRY(check_options(options, error));
    OTB_TRY(check_solver(instance, solver, error));
    OTB_SCOPED_POOL(scratch);
    const otb_setting *settings = NULL;
    otb_status status = otb_settings_parse(&scratch, solver->params,
                                           options ? options->settings : NULL, &settings, error);
    OTB_TRY(otb_error_context(error, status, "%s", solver->name));
    OTB_TRY(otb_solution_new(instance->problem, solution, error));

    const otb_threads previous = otb_threads_enter(options ? options->threads : 0);
    otb_run run = otb_run_start(options);
    run.settings = settings;
    if (run.options.eps == 0)
        run.options.eps = solver->default_eps;
    status = solve_and_grade(instance, solver, &run, *solution, error);
    otb_threads_leave(previous);
    if (status != OTB_OK) {
        otb_solution_free(*solution);
        *solution = NULL;
    }
    return otb_error_context(error, status, "%s", solver->name);
}
