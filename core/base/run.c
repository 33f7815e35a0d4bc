#include "core/base/run.h"

#include "core/base/clock.h"
#include "core/base/memory.h"
#include "core/base/numeric.h"

#include <float.h>
#include <omp.h>
#include <string.h>

otb_run otb_run_start(const otb_options *options) {
    otb_run run = {
        .progress = {.value = NAN, .lower_bound = NAN, .upper_bound = NAN, .error = NAN}};
    /* A caller built against an older header passes a shorter struct; the rest stays zero. */
    if (options)
        memcpy(&run.options, options, otb_min_size(options->size, sizeof run.options));
    run.options.size = sizeof run.options;
    if (run.options.threads == 0)
        run.options.threads = (size_t)omp_get_max_threads();
    if (run.options.memory_limit == 0)
        run.options.memory_limit = otb_memory_limit();
    run.cpu_started = otb_cpu_seconds();
    run.started = otb_wall_seconds();
    return run;
}

otb_run otb_run_nested(otb_run *outer) {
    otb_options options = outer->options;
    options.progress = NULL;
    options.max_iterations = 0;
    options.settings = NULL;
    /* A cancellation is a deadline that has passed. */
    if (outer->stop == OTB_STOP_TIME)
        options.time_limit = fmax(otb_run_seconds(outer), DBL_MIN);
    otb_run run = otb_run_start(&options);
    run.started = outer->started;
    run.outermost = outer->outermost ? outer->outermost : outer;
    return run;
}

double otb_run_grace(double seconds) {
    const double least_grace = 0.5, share_of_grace = 0.1;
    return fmax(least_grace, share_of_grace * seconds);
}

otb_run otb_run_for_check(otb_run *solve) {
    otb_run run = otb_run_nested(solve);
    const double end = fmax(run.options.time_limit, otb_run_seconds(solve));
    if (run.options.time_limit > 0)
        run.options.time_limit = end + otb_run_grace(end);
    return run;
}

double otb_run_seconds(const otb_run *run) {
    return otb_wall_seconds() - run->started;
}

/* The callback's time is not the solver's. Reading the CPU clock takes a system call, so between
 * very short steps wall time stands in for it. */
static void tell_callback(otb_run *run) {
    const double short_step = 1e-4;
    const double now = otb_run_seconds(run);
    const bool read_cpu = now - run->progress.seconds > short_step;
    const double cpu_before = read_cpu ? otb_cpu_seconds() : 0;
    run->progress.seconds = now;
    if (!run->options.progress(&run->progress, run->options.context))
        run->stop = OTB_STOP_TIME;
    const double paused = otb_run_seconds(run) - now;
    run->cpu_started += read_cpu ? otb_cpu_seconds() - cpu_before : paused;
    run->started += paused;
}

bool otb_run_expired(otb_run *run) {
    /* A long step or an inner solve must not keep the callback, and so a cancellation, waiting. */
    const double max_silence = 0.25;
    otb_run *top = run->outermost ? run->outermost : run;
    const double limit = run->options.time_limit;
    if (run->stop != OTB_STOP_NONE || (limit == 0 && !top->options.progress))
        return run->stop != OTB_STOP_NONE;
    const double now = otb_wall_seconds();
    /* Without a deadline of its own, a run ends with a cancellation that another one heard. */
    if (limit > 0 ? now - run->started >= limit : top->stop == OTB_STOP_TIME) {
        run->stop = OTB_STOP_TIME;
    } else if (top->options.progress && top->stop == OTB_STOP_NONE && !omp_in_parallel() &&
               now - top->started - top->progress.seconds > max_silence) {
        tell_callback(top);
        run->stop = top->stop;
    }
    return run->stop != OTB_STOP_NONE;
}

bool otb_run_step(otb_run *run, uint64_t work) {
    run->progress.iterations++;
    run->progress.work += work;
    if (run->options.progress)
        tell_callback(run);
    const uint64_t cap = run->options.max_iterations;
    if (run->stop == OTB_STOP_NONE && cap > 0 && run->progress.iterations >= cap)
        run->stop = OTB_STOP_ITERATIONS;
    return !otb_run_expired(run);
}

otb_status otb_run_afford(const otb_run *run, double bytes, const char *what, otb_error *error) {
    const double limit = (double)run->options.memory_limit;
    if (bytes <= limit)
        return OTB_OK;
    return OTB_FAIL(error, OTB_TOO_LARGE, "%s needs %.3g GB of memory, and the limit is %.3g GB",
                    what, bytes / 1e9, limit / 1e9);
}

const otb_options *otb_run_options(const otb_run *run) {
    return &run->options;
}

const otb_setting *otb_run_setting(const otb_run *run, size_t index) {
    return &run->settings[index];
}
