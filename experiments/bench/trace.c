/* The checked error along one run.
 *
 * The run itself only notes its clock and counters at some iterations, so nothing disturbs it. For
 * each of those the solve is then repeated and cancelled there, and the checker grades the answer
 * that comes back. That needs nothing of a solver but otb_run_step. A repeat that does not arrive
 * with the very same counts took another path, and gives no point. */
#include "experiments/bench/trial.h"

#include "core/base/clock.h"

#include <math.h>

/* Checkpoints are this factor apart, so the repeats take about six times as long as the run. */
static const double spacing = 1.2;
enum { MAX_CHECKPOINTS = 256 }; /* 1.2^256 iterations are more than can be counted */

typedef struct timeline {
    otb_progress points[MAX_CHECKPOINTS];
    size_t count;
    uint64_t next;
} timeline;

static bool note_checkpoint(const otb_progress *progress, void *context) {
    timeline *line = context;
    if (progress->iterations >= line->next && line->count < MAX_CHECKPOINTS) {
        line->points[line->count++] = *progress;
        line->next = (uint64_t)ceil(spacing * (double)progress->iterations);
    }
    return true;
}

typedef struct replay {
    uint64_t stop_at;
    otb_progress reached;
} replay;

static bool cancel_at_checkpoint(const otb_progress *progress, void *context) {
    replay *again = context;
    if (again->reached.iterations < again->stop_at)
        again->reached = *progress;
    return progress->iterations < again->stop_at;
}

/* Drops every other checkpoint until repeating them all takes at most `seconds`. */
static void thin_out(timeline *line, double seconds) {
    while (line->count > 1) {
        double total = 0;
        for (size_t i = 0; i < line->count; i++)
            total += line->points[i].seconds;
        if (total <= seconds)
            return;
        line->count = (line->count + 1) / 2;
        for (size_t i = 0; i < line->count; i++)
            line->points[i] = line->points[2 * i];
    }
}

/* `finish_seconds` went into making an answer of the solver's state. */
static void add_checkpoint(const otb_attempt *attempt, otb_result result, double finish_seconds) {
    otb_attempt_put(attempt, &result);
    otb_task_put_text(attempt->task, "status", "checkpoint");
    otb_task_put_real(attempt->task, "seconds", result.report.seconds);
    otb_task_put_real(attempt->task, "finish_seconds", finish_seconds + result.rounding.seconds);
    if (result.report.verified)
        otb_task_put_text(attempt->task, "message", "");
    otb_task_row(attempt->task);
}

static otb_status grade_checkpoint(const otb_attempt *attempt, const otb_progress *point,
                                   otb_error *error) {
    replay again = {.stop_at = point->iterations};
    otb_options options = attempt->options;
    options.progress = cancel_at_checkpoint;
    options.context = &again;
    otb_result result;
    OTB_TRY(otb_attempt_solve(attempt, &options, &result, error));
    if (result.report.iterations != point->iterations || again.reached.work != point->work)
        return OTB_OK;
    const double finish_seconds = fmax(result.report.seconds - again.reached.seconds, 0);
    result.report.seconds = point->seconds;
    result.report.cpu_seconds = NAN;
    result.report.work = point->work;
    add_checkpoint(attempt, result, finish_seconds);
    return OTB_OK;
}

static otb_status time_run(const otb_attempt *attempt, timeline *line, otb_result *end,
                           otb_error *error) {
    *line = (timeline){.next = 1};
    otb_options options = attempt->options;
    options.progress = note_checkpoint;
    options.context = line;
    return otb_attempt_solve(attempt, &options, end, error);
}

/* Of a short solve, the fastest whole run after a warm-up, as in the benchmark itself. */
static otb_status choose_run(const otb_attempt *attempt, timeline *line, otb_result *end,
                             otb_error *error) {
    OTB_TRY(time_run(attempt, line, end, error));
    if (!attempt->trial->source->limits.warm_up || end->report.seconds >= OTB_WARM_UP_BELOW)
        return OTB_OK;
    const double until = otb_wall_seconds() + OTB_TIMING_WINDOW;
    OTB_TRY(time_run(attempt, line, end, error));
    while (otb_wall_seconds() < until) {
        timeline other;
        otb_result other_end;
        OTB_TRY(time_run(attempt, &other, &other_end, error));
        if (other_end.report.seconds < end->report.seconds) {
            *line = other;
            *end = other_end;
        }
    }
    return OTB_OK;
}

otb_status otb_trace_solver(const otb_attempt *attempt, otb_result *end, otb_error *error) {
    timeline line;
    OTB_TRY(choose_run(attempt, &line, end, error));
    thin_out(&line, OTB_MAX_REPLAY * attempt->options.time_limit);
    for (size_t i = 0; i < line.count && line.points[i].iterations < end->report.iterations; i++)
        OTB_TRY(grade_checkpoint(attempt, &line.points[i], error));
    return OTB_OK;
}

otb_status otb_trace_reply(const otb_attempt *attempt, const otb_plugin_call *call, double seconds,
                           otb_error *error) {
    const json_t *checkpoints = json_object_get(call->reply, "checkpoints");
    if (checkpoints && !json_is_array(checkpoints))
        return OTB_FAIL(error, OTB_BAD_INPUT, "solution.json: \"checkpoints\" must be a list");
    double earlier = 0;
    for (size_t i = 0; i < json_array_size(checkpoints); i++) {
        OTB_SCOPED_POOL(scratch);
        json_t *checkpoint = json_array_get(checkpoints, i);
        const double stated = json_number_value(json_object_get(checkpoint, "seconds"));
        if (!(stated > 0 && stated >= earlier && stated <= seconds))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "checkpoint %zu states %g seconds; expected from %g to the solve's %g",
                            i + 1, stated, earlier, seconds);
        earlier = stated;
        otb_solution *solution;
        otb_result result;
        const otb_status status =
            otb_plugin_grade(&scratch, call, checkpoint, &solution, &result.rounding, error);
        OTB_TRY(otb_error_context(error, status, "checkpoint %zu", i + 1));
        result.report = solution->report;
        add_checkpoint(attempt, result, 0);
    }
    return OTB_OK;
}
