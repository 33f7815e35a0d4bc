/* What the runner's own files share. */
#ifndef OTB_EXPERIMENTS_RUNNER_INTERNAL_H
#define OTB_EXPERIMENTS_RUNNER_INTERNAL_H

#include "experiments/runner/runner.h"

#include <sys/types.h>

const char *otb_task_status_name(otb_task_status status);

/* The seconds after which a job's process is killed. */
double otb_job_deadline(const otb_job *job);

/* Runs the job in this process. It writes a JSON line to `channel` for each row, and last a JSON
 * array of the status and the message. */
void otb_task_execute(const otb_runner *runner, const otb_job *job, int channel);

/* Runs the job in a child under its limits, ends all that the child started, and stores the record.
 * It takes over this process's signals and orphans, so it needs a process of its own. */
otb_status otb_supervise(const otb_runner *runner, const otb_job *job, otb_error *error);

/* The resident bytes of every process below this one. */
size_t otb_descendants_memory(void);

/* Kills and reaps every process below this one, which must be a subreaper. */
void otb_descendants_end(void);

typedef struct otb_record {
    const char *status, *message;
    double peak_bytes;
    json_t *rows;
    json_t *machine; /* that ran the task; null in a record that does not say */
} otb_record;

otb_status otb_record_write(const otb_runner *runner, const otb_job *job, const otb_record *record,
                            otb_error *error);
otb_status otb_record_read(otb_pool *pool, const otb_runner *runner, const otb_job *job,
                           otb_record *record, otb_error *error);
const char *otb_record_path(otb_pool *pool, const otb_runner *runner, const otb_job *job);

/* The jobs that are still to run, as positions in the plan. */
typedef struct otb_pending {
    const otb_plan *plan;
    size_t *index;
    size_t count;
} otb_pending;

/* A job array that is being waited for. Starts as {.pool, .array}. */
typedef struct otb_queue_watch {
    otb_pool *pool;
    const char *array; /* NUMBER or NUMBER;CLUSTER */
    size_t failures;   /* of squeue, in a row */
    otb_words reasons; /* for waiting, that the user has been told */
} otb_queue_watch;

/* Asks whether any of the array is still to run or running, and prints each new reason why it
 * waits. */
otb_status otb_queue_poll(otb_queue_watch *watch, bool *queued, otb_error *error);

otb_status otb_run_here(const otb_runner *runner, otb_pending pending, otb_error *error);
otb_status otb_run_on_slurm(const otb_runner *runner, otb_pending pending, otb_error *error);
otb_status otb_run_as_worker(const otb_runner *runner, otb_plan *plan, otb_error *error);

#endif
