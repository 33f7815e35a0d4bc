/* What `run` and `bench` share: the runner's options, and the report at the end. */
#ifndef OTB_CLI_RUNNING_H
#define OTB_CLI_RUNNING_H

#include "cli/command.h"
#include "experiments/runner/runner.h"

#include <math.h>

/* Both commands' option lists start with these. */
enum {
    CLI_OUT,
    CLI_SEED,
    CLI_THREADS,
    CLI_JOBS,
    CLI_SLURM,
    CLI_SBATCH,
    CLI_WORKER,
    CLI_RUNNER_COUNT
};

/* clang-format off */
#define CLI_RUNNER_OPTIONS \
    {"out", OTB_PARAM_TEXT, "out", "the folder for results; the same command resumes there", \
     "DIR", 0, 0}, \
    {"seed", OTB_PARAM_INTEGER, "0", "fixes all that is not a timing", NULL, 0, INFINITY}, \
    {"threads", OTB_PARAM_INTEGER, NULL, "threads for each task; by default 1, or as a suite says", \
     NULL, 1, 1024}, \
    {"jobs", OTB_PARAM_INTEGER, NULL, "tasks at a time; by default 1, which gives the cleanest " \
     "times, or no limit on Slurm", NULL, 1, 100000}, \
    {"slurm", OTB_PARAM_FLAG, NULL, "submit the tasks as a Slurm job array and wait for them", \
     NULL, 0, 0}, \
    {"sbatch", OTB_PARAM_TEXT, NULL, "a further argument for sbatch, such as --partition=short; " \
     "may be repeated", "ARGUMENT", 0, 0}, \
    {"worker", OTB_PARAM_TEXT, NULL, NULL, NULL, 0, 0}
/* clang-format on */

otb_runner cli_runner(const cli_arguments *arguments);

/* Writes the report on a folder, and says where it is and how the claims stand. */
otb_status cli_write_report(otb_pool *pool, const char *folder, otb_error *error);

/* `compare` with its default options. */
otb_status cli_compare_folders(otb_pool *pool, const char *old, const char *new, cli_exit *code,
                               otb_error *error);

#endif
