/* One timed solve of a benchmark, as a task. */
#ifndef OTB_EXPERIMENTS_BENCH_TRIAL_H
#define OTB_EXPERIMENTS_BENCH_TRIAL_H

#include "experiments/bench/plugin.h"
#include "experiments/bench/suite.h"

/* A solver line such as "sinkhorn eps=0.1 order=greedy", resolved for one case. */
typedef struct otb_entrant {
    otb_solver_line line;
    const otb_solver *solver; /* both null: the default solver, or a probe's variant */
    const otb_plugin *plugin;
    size_t variant;
    const char *settings;
    double eps; /* its own, or 0 */
} otb_entrant;

typedef struct otb_trial {
    const otb_case *source;
    otb_entrant entrant;
    double eps;
    uint64_t seed;
    size_t threads;
} otb_trial;

/* The task functions, whose context is an otb_trial. A trace gives a row for each checkpoint of one
 * run, and last a row for its end. */
otb_status otb_trial_run(otb_task *task, otb_error *error);
otb_status otb_trial_trace(otb_task *task, otb_error *error);

/* A solve shorter than this many seconds is a warm-up, and is followed by timed ones. */
#define OTB_WARM_UP_BELOW 0.5
/* Those go on for this long, and the fastest counts: noise only ever adds time. */
#define OTB_TIMING_WINDOW 0.05

/* How many time limits a trace may spend on repeating the start of its run. */
enum { OTB_MAX_REPLAY = 8 };

/* A trial inside its task, with its instance loaded. */
typedef struct otb_attempt {
    otb_task *task;
    const otb_trial *trial;
    const otb_instance *instance;
    const otb_solver *solver; /* null for a command plug-in */
    otb_options options;
    otb_notes notes;
} otb_attempt;

/* A checked answer, without the answer. The report's time is without the rounding's. */
typedef struct otb_result {
    otb_report report;
    otb_rounding rounding;
} otb_result;

/* Solves, and keeps nothing but the result, so that repeats do not add up in memory. */
otb_status otb_attempt_solve(const otb_attempt *attempt, const otb_options *options,
                             otb_result *result, otb_error *error);

/* Fills the task's row. Its `seconds` include the rounding's. */
void otb_attempt_put(const otb_attempt *attempt, const otb_result *result);

/* Runs the solver once, and adds a row for each checkpoint. `end` is for the caller to put. */
otb_status otb_trace_solver(const otb_attempt *attempt, otb_result *end, otb_error *error);

/* Adds a row for each checkpoint in the reply of a run that took `seconds`. */
otb_status otb_trace_reply(const otb_attempt *attempt, const otb_plugin_call *call, double seconds,
                           otb_error *error);

#endif
