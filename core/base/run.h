/* The state of one solve, as built-in solvers see it. */
#ifndef OTB_CORE_BASE_RUN_H
#define OTB_CORE_BASE_RUN_H

#include "core/base/settings.h"

typedef enum otb_stop { OTB_STOP_NONE, OTB_STOP_TIME, OTB_STOP_ITERATIONS } otb_stop;

struct otb_run {
    otb_options options;         /* with eps, threads and the memory limit resolved */
    const otb_setting *settings; /* one for each of the solver's params */
    /* A solver sets the value, bounds and error that it knows before otb_run_step. It may add to
     * `work` directly. */
    otb_progress progress;
    /* Set by otb_run_step and otb_run_expired, or by a solver that meets a cap of its own. */
    otb_stop stop;
    const char *remark; /* for the report: a literal, or text in the solution's pool */
    double started, cpu_started;
    otb_run *outermost; /* of a nested run; its callback can cancel this one too */
    bool blas_prepared;
};

/* Starts the clock, with the defaults for what `options` (which may be null) leaves at zero. */
otb_run otb_run_start(const otb_options *options);

/* A run for an inner solve: the same deadline, threads and memory; its own counters; no
 * iteration limit. It stops if the outer solve is cancelled while it runs. */
otb_run otb_run_nested(otb_run *outer);

/* The seconds that a check may take beyond a solve that was stopped after so many. */
double otb_run_grace(double seconds);

/* The clock of the check that follows a solve: it ends a short grace after the solve's limit or
 * cancellation, and can itself be cancelled. */
otb_run otb_run_for_check(otb_run *solve);

double otb_run_seconds(const otb_run *run);

/* Whether time is up or the solve was stopped, for a long stretch that is no iteration. */
bool otb_run_expired(otb_run *run);

/* Refuses, as OTB_TOO_LARGE, a plan to use more memory than the run allows. */
otb_status otb_run_afford(const otb_run *run, double bytes, const char *what, otb_error *error);

#endif
