/* Deciding what is still to run, and running it on this machine. */
#include "core/backends/threads.h"
#include "core/formats/files.h"
#include "core/formats/output.h"
#include "experiments/runner/internal.h"
#include "experiments/runner/manifest.h"
#include "experiments/runner/meter.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

static _Noreturn void become_supervisor(const otb_runner *runner, const otb_job *job,
                                        pid_t parent) {
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    otb_error error = {""};
    const otb_status status = getppid() == parent ? otb_supervise(runner, job, &error) : OTB_OK;
    if (status != OTB_OK && getppid() == parent)
        fprintf(stderr, "\notbench: %s\n", error.message);
    _exit(status != OTB_OK);
}

otb_status otb_run_here(const otb_runner *runner, otb_pending pending, otb_error *error) {
    otb_meter meter = otb_meter_start(runner, pending.count);
    const size_t width = runner->jobs ? runner->jobs : 1;
    const pid_t self = getpid();
    size_t started = 0;
    size_t done = 0;
    bool broken = false;
    signal(SIGCHLD, SIG_DFL);
    /* Tasks inherit the count. One that had to lower it would start OpenBLAS's idle threads, whose
     * spinning counts as its CPU time. */
    otb_threads_enter(runner->threads);
    while (done < started || (!broken && started < pending.count)) {
        if (!broken && started < pending.count && started - done < width) {
            const otb_job *job = &pending.plan->jobs[pending.index[started]];
            otb_meter_show(&meter, done, job->group);
            fflush(NULL);
            const pid_t child = fork();
            if (child == 0)
                become_supervisor(runner, job, self);
            broken = child < 0;
            started += child > 0;
            continue;
        }
        int status = 1;
        if (wait(&status) < 0 && errno == EINTR)
            continue;
        broken = broken || status != 0;
        done++;
    }
    if (broken)
        return OTB_FAIL(error, OTB_BACKEND_ERROR,
                        "a task could not be run or stored; the same command resumes");
    otb_meter_finish(&meter);
    return OTB_OK;
}

void otb_runner_forget(const otb_runner *runner, const otb_job *job) {
    OTB_SCOPED_POOL(scratch);
    unlink(otb_record_path(&scratch, runner, job));
}

/* A task that failed, crashed or was skipped is tried again, since the cause may have been mended.
 * One that met a limit would only meet it again. */
static bool is_settled(const otb_job *job, const otb_record *record) {
    if (strcmp(record->status, otb_task_status_name(OTB_TASK_OK)) != 0)
        return strcmp(record->status, otb_task_status_name(OTB_TASK_TIME_LIMIT)) == 0 ||
               strcmp(record->status, otb_task_status_name(OTB_TASK_MEMORY_LIMIT)) == 0;
    const json_t *last = json_array_get(record->rows, json_array_size(record->rows) - 1);
    return !job->retry_rejected || strcmp(otb_manifest_text(last, "verified"), "0") != 0 ||
           strcmp(otb_manifest_text(last, "status"), otb_outcome_name(OTB_FAILED)) != 0;
}

/* What a node of a cluster measured is not mixed into a run on another processor. */
static bool is_finished(const otb_runner *runner, const otb_job *job, const char *processor) {
    OTB_SCOPED_POOL(scratch);
    otb_record record;
    if (otb_record_read(&scratch, runner, job, &record, NULL) == OTB_OK &&
        is_settled(job, &record) &&
        (runner->slurm || strcmp(otb_manifest_text(record.machine, "cpu"), processor) == 0))
        return true;
    otb_runner_forget(runner, job);
    return false;
}

otb_status otb_runner_execute(otb_runner *runner, otb_plan *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    OTB_TRY(otb_runner_identify(runner, plan, error));
    if (runner->worker)
        return otb_run_as_worker(runner, plan, error);
    otb_pending pending = {plan, OTB_NEW(&scratch, plan->count, size_t), 0};
    OTB_TRY(otb_pool_status(&scratch, error));
    const char *processor = otb_processor_name(&scratch);
    size_t stored = 0;
    for (size_t i = 0; i < plan->count; i++) {
        if (!is_finished(runner, &plan->jobs[i], processor))
            pending.index[pending.count++] = i;
        if (i + 1 < plan->count && strcmp(plan->jobs[i].group, plan->jobs[i + 1].group) == 0)
            continue;
        const char *folder =
            otb_format(&scratch, "%s/tasks/%s", runner->folder, plan->jobs[i].group);
        OTB_TRY(otb_make_folder(folder, error));
        stored += otb_list_folder(&scratch, folder, ".json").count;
    }
    const size_t reused = plan->count - pending.count;
    if (!runner->quiet) {
        fprintf(stderr, "%zu tasks: %zu to run, %zu done before\n", plan->count, pending.count,
                reused);
        if (stored > reused)
            fprintf(stderr,
                    "note: %zu stored results are of another build or other settings, and are not "
                    "used\n",
                    stored - reused);
    }
    if (pending.count == 0)
        return OTB_OK;
    return runner->slurm ? otb_run_on_slurm(runner, pending, error)
                         : otb_run_here(runner, pending, error);
}
