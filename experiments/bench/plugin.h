/* Solvers from outside otbench: a shared library with a descriptor, or a command in a manifest. */
#ifndef OTB_EXPERIMENTS_BENCH_PLUGIN_H
#define OTB_EXPERIMENTS_BENCH_PLUGIN_H

#include "experiments/bench/rounding.h"
#include "experiments/runner/runner.h"

typedef struct otb_plugin {
    const char *path, *name;
    const char *problem; /* null for a library that could not even be loaded */
    otb_words command;   /* empty for a library */
    otb_words version_command;
    const char *version; /* what that printed; null until otb_plugin_ask_version */
    const char *work_unit;
    size_t untimed_runs;
    double default_eps;
    uint64_t fingerprint; /* of the plug-in's files and version */
} otb_plugin;

/* Reads a manifest, or asks a library for its descriptor in a task, where it can do no harm. */
otb_status otb_plugin_read(otb_pool *pool, const char *path, otb_plugin *plugin, otb_error *error);

/* Runs the manifest's "version_command", if it has one. */
otb_status otb_plugin_ask_version(otb_pool *pool, otb_plugin *plugin, otb_error *error);

/* Loads a library into this process. */
otb_status otb_plugin_load(const char *path, const otb_solver **solver, otb_error *error);

/* One run of a command plug-in. */
typedef struct otb_plugin_call {
    const otb_plugin *plugin;
    const otb_instance *instance;
    otb_options options;
    bool warm_up, trace;
    /* An absolute path, which is made anew. It gets the request, the reply, all that the command
     * prints as OTB_PLUGIN_OUTPUT, and a line of shell that repeats it as OTB_PLUGIN_REPEAT. */
    const char *folder;
    otb_notes *notes;
    /* Set by otb_plugin_run. */
    otb_task_status ending; /* skipped or crashed, if the command did not exit with 0 */
    double elapsed;
    json_t *reply;
} otb_plugin_call;

#define OTB_PLUGIN_OUTPUT "output.txt"
#define OTB_PLUGIN_REPEAT "repeat.sh"

/* Runs the command, and reads its reply into the pool. */
otb_status otb_plugin_run(otb_pool *pool, otb_plugin_call *call, otb_error *error);

/* Checks the answer of the call's reply, or of one of its checkpoints, and rounds it if need be.
 * The pool owns the solution. The report's times are the plug-in's own, without the rounding. */
otb_status otb_plugin_grade(otb_pool *pool, const otb_plugin_call *call, json_t *reply,
                            otb_solution **solution, otb_rounding *rounding, otb_error *error);

#endif
