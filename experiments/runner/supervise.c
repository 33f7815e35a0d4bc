/* Watching one task's process: its time, its memory and its end. */
#include "core/base/clock.h"
#include "core/formats/files.h"
#include "core/formats/json.h"
#include "experiments/runner/internal.h"
#include "experiments/runner/manifest.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static const struct timespec poll_interval = {.tv_nsec = 100000000};

typedef struct watch {
    pid_t child;
    sigset_t signals; /* the child's end, and requests to stop */
    int wait_status;
    double peak_bytes;
    otb_task_status limit; /* the one that the task broke, or ok */
    bool interrupted;
} watch;

static void wait_for_signal(watch *state) {
    const int received = sigtimedwait(&state->signals, NULL, &poll_interval);
    state->interrupted = received > 0 && received != SIGCHLD;
}

static void watch_child(watch *state, const otb_job *job) {
    const double deadline = otb_wall_seconds() + otb_job_deadline(job);
    struct rusage usage = {0};
    while (!state->interrupted && state->limit == OTB_TASK_OK) {
        wait_for_signal(state);
        if (wait4(state->child, &state->wait_status, WNOHANG, &usage) != 0)
            break;
        state->peak_bytes = fmax(state->peak_bytes, (double)otb_descendants_memory());
        if (state->peak_bytes > (double)job->memory)
            state->limit = OTB_TASK_MEMORY_LIMIT;
        else if (otb_wall_seconds() > deadline)
            state->limit = OTB_TASK_TIME_LIMIT;
    }
    state->peak_bytes = fmax(state->peak_bytes, 1024.0 * (double)usage.ru_maxrss);
    if (state->peak_bytes > (double)job->memory)
        state->limit = OTB_TASK_MEMORY_LIMIT;
    /* A scheduler that cancels a job signals each of its processes, the task perhaps first. That is
     * a lost task, to be run again, and no crash. */
    for (int tries = 0; tries < 3 && !state->interrupted && WIFSIGNALED(state->wait_status);
         tries++)
        wait_for_signal(state);
    otb_descendants_end();
}

/* Takes the rows and the ending from what the task sent. A line cut short by a kill is dropped. */
static otb_status read_channel(otb_pool *pool, int channel, otb_record *record, otb_error *error) {
    otb_text sent = {.pool = pool};
    OTB_TRY(otb_read_whole(&sent, otb_format(pool, "/proc/self/fd/%d", channel), error));
    record->rows = otb_json_adopt(pool, json_array());
    for (const char *line = otb_text_string(&sent), *end; (end = strchr(line, '\n'));
         line = end + 1) {
        json_t *value = json_loadb(line, (size_t)(end - line), 0, NULL);
        if (json_is_object(value))
            json_array_append_new(record->rows, value);
        else if (value)
            json_unpack(otb_json_adopt(pool, value), "[s, s]", &record->status, &record->message);
    }
    return otb_pool_status(pool, error);
}

static void explain_end(otb_pool *pool, const otb_job *job, const watch *state,
                        otb_record *record) {
    const int status = state->wait_status;
    if (state->limit != OTB_TASK_OK) {
        record->status = otb_task_status_name(state->limit);
        record->message = state->limit == OTB_TASK_TIME_LIMIT
                              ? otb_format(pool, "killed after %g s", otb_job_deadline(job))
                              : otb_format(pool, "used more than %g GB", (double)job->memory / 1e9);
    } else if (!record->status || status != 0) {
        record->status = otb_task_status_name(OTB_TASK_CRASHED);
        record->message = WIFSIGNALED(status)
                              ? strsignal(WTERMSIG(status))
                              : otb_format(pool, "exited with code %d", WEXITSTATUS(status));
    }
}

static _Noreturn void become_task(const otb_runner *runner, const otb_job *job, int channel,
                                  const char *temporary, const sigset_t *signals) {
    /* In a group of its own, the task does not hear a Ctrl-C, which would look like a crash. */
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    sigprocmask(SIG_UNBLOCK, signals, NULL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    setenv("TMPDIR", temporary, 1);
    otb_task_execute(runner, job, channel);
    _exit(0);
}

otb_status otb_supervise(const otb_runner *runner, const otb_job *job, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    watch state = {0};
    const int heard[] = {SIGCHLD, SIGTERM, SIGINT, SIGHUP};
    sigemptyset(&state.signals);
    for (size_t i = 0; i < OTB_COUNT(heard); i++)
        sigaddset(&state.signals, heard[i]);
    sigprocmask(SIG_BLOCK, &state.signals, NULL);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    /* The task's temporary files go where they are removed even if it is killed. */
    const char *temporary;
    OTB_TRY(otb_temporary_folder(&scratch, &temporary, error));
    const int channel = memfd_create("rows", MFD_CLOEXEC);
    state.child = channel < 0 ? -1 : fork();
    if (state.child < 0)
        return OTB_FAIL(error, OTB_BACKEND_ERROR, "cannot start a task: %s", strerror(errno));
    if (state.child == 0)
        become_task(runner, job, channel, temporary, &state.signals);
    watch_child(&state, job);
    if (state.interrupted)
        return OTB_FAIL(error, OTB_BACKEND_ERROR, "interrupted; the same command resumes");
    otb_record record = {.peak_bytes = state.peak_bytes, .machine = otb_this_machine(&scratch)};
    OTB_TRY(read_channel(&scratch, channel, &record, error));
    explain_end(&scratch, job, &state, &record);
    return otb_record_write(runner, job, &record, error);
}
