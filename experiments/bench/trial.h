/* One timed solve of a benchmark, as a task. */
#ifndef OTB_EXPERIMENTS_BENCH_TRIAL_H
#define OTB_EXPERIMENTS_BENCH_TRIAL_H

#include "experiments/bench/plugin.h"
#include "experiments/bench/suite.h"

/* A solver line such as "sinkhorn eps=0.1 order=greedy", resolved for one case. */
typedef struct otb_entrant {
    const char *label;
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

/* The task function; its context is an otb_trial. */
otb_status otb_trial_run(otb_task *task, otb_error *error);

#endif
