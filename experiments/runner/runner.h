/* The one runner behind `run` and `bench`. It executes the jobs of a plan that have no record yet,
 * each in a child process, here or on Slurm, and stores one record a job in DIR/tasks.
 *
 * A record's name is a hash of everything that the job's result depends on: the program's bytes,
 * the processor, the seed, threads, limits, settings and input files. So the same command resumes,
 * and nothing else can pick up its results. */
#ifndef OTB_EXPERIMENTS_RUNNER_RUNNER_H
#define OTB_EXPERIMENTS_RUNNER_RUNNER_H

#include "experiments/results/results.h"
#include "experiments/runner/task.h"

typedef struct otb_job {
    const char *group; /* the experiment or suite */
    const char *line;
    otb_task_fn run;
    const void *context;  /* for otb_task_context */
    uint64_t fingerprint; /* of what the result depends on beyond the line, such as files */
    double seconds;
    size_t memory;
    size_t threads; /* that Slurm must reserve, if more than the runner's */
    /* Null, or further "key=value" cells for its rows, which are no part of its identity. */
    const char *labels;
    double untimed_seconds; /* of work off the clock, for which its kill is put off */
    uint64_t batch;         /* if not 0, neighbours of one batch run on one node of Slurm */
    bool retry_rejected;    /* an answer that the checker rejected is a failure, to be run again */
    uint64_t id;            /* set by otb_runner_identify */
} otb_job;

struct otb_plan {
    otb_pool *pool;
    otb_job next; /* all but the line of the jobs added from now on */
    otb_job *jobs;
    size_t count, capacity;
};

/* Starts a group of jobs, with the default limits. */
void otb_plan_group(otb_plan *plan, const char *group, otb_task_fn run);

const void *otb_task_context(const otb_task *task);

/* The absolute path of the task's otb_job_folder, which is not yet made. */
const char *otb_task_folder(otb_task *task);

/* Ends a task with a status other than ok or failed, which `error` explains. */
typedef enum otb_task_status {
    OTB_TASK_OK,
    OTB_TASK_FAILED,
    OTB_TASK_CRASHED,
    OTB_TASK_TIME_LIMIT,
    OTB_TASK_MEMORY_LIMIT,
    OTB_TASK_SKIPPED
} otb_task_status;
void otb_task_end_as(otb_task *task, otb_task_status status);

typedef struct otb_runner {
    const char *folder;
    uint64_t seed;
    size_t threads;
    size_t jobs; /* at once; 0 is 1 here, and no limit on Slurm */
    bool quiet;
    bool slurm;
    otb_words slurm_options; /* further arguments of sbatch */
    otb_words command;       /* the arguments that made the plan, for Slurm's workers to repeat */
    const char *worker;      /* a worker's list of jobs; it runs its share and nothing else */
    uint64_t build;          /* set by otb_runner_identify */
} otb_runner;

/* Gives each job its id, and refuses a plan that has one job twice. */
otb_status otb_runner_identify(otb_runner *runner, otb_plan *plan, otb_error *error);

/* Identifies the jobs, and runs those that have no record, or whose record is of a failure. */
otb_status otb_runner_execute(otb_runner *runner, otb_plan *plan, otb_error *error);

/* Removes a job's record, so that it runs again. */
void otb_runner_forget(const otb_runner *runner, const otb_job *job);

bool otb_job_has_record(const otb_runner *runner, const otb_job *job);

/* Where a job may leave files for the user, beside its record. */
const char *otb_job_folder(otb_pool *pool, const otb_runner *runner, const otb_job *job);

/* Appends the rows of a group's records, in the plan's order. With `peak`, each row also gets
 * peak_megabytes, its task's largest resident memory. With `peak` or on Slurm it gets `processor`.
 */
otb_status otb_runner_collect(const otb_runner *runner, const otb_plan *plan, const char *group,
                              bool peak, otb_results *table, otb_error *error);

/* Waits until no other process holds the lock `name` of a results folder, and holds it until the
 * pool is cleared. */
otb_status otb_folder_lock(otb_pool *pool, const char *folder, const char *name, otb_error *error);

#endif
