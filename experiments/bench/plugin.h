/* Solvers from outside otbench: a shared library with a descriptor, or a command in a manifest. */
#ifndef OTB_EXPERIMENTS_BENCH_PLUGIN_H
#define OTB_EXPERIMENTS_BENCH_PLUGIN_H

#include "experiments/runner/runner.h"

typedef struct otb_plugin {
    const char *path, *name;
    const char *problem; /* null for a library that could not even be loaded */
    otb_words command;   /* empty for a library */
    double default_eps;
    uint64_t fingerprint; /* of the plug-in's files */
} otb_plugin;

/* Reads a manifest, or asks a library for its descriptor in a task, where it can do no harm. */
otb_status otb_plugin_read(otb_pool *pool, const otb_runner *runner, const char *path,
                           otb_plugin *plugin, otb_error *error);

/* Loads a library into this process. */
otb_status otb_plugin_load(const char *path, const otb_solver **solver, otb_error *error);

/* Runs a command plug-in on the instance, and checks its answer. The task owns the solution.
 * `startup_seconds` is all of the command's time that was not the solve. */
otb_status otb_plugin_run(otb_task *task, const otb_plugin *plugin, const otb_instance *instance,
                          const otb_options *options, bool warm_up, otb_solution **solution,
                          double *startup_seconds, otb_error *error);

#endif
