/* Asking Slurm's queue about a job array. */
#include "core/backends/process.h"
#include "experiments/runner/internal.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { MAX_FAILURES = 20 };

/* squeue takes filters from SQUEUE_* variables, which would hide the array or keep it in sight. */
static otb_words squeue_command(otb_pool *pool, const char *array) {
    otb_words command = {0};
    otb_words_add(pool, &command, "env");
    for (char *const *entry = environ; *entry; entry++)
        if (strncmp(*entry, "SQUEUE_", strlen("SQUEUE_")) == 0)
            otb_words_add(pool, &command,
                          otb_format(pool, "--unset=%.*s", (int)strcspn(*entry, "="), *entry));
    const size_t digits = strspn(array, "0123456789");
    const char *fixed[] = {"squeue", "--noheader", "--all", "--format=%i|%T|%r",
                           otb_format(pool, "--jobs=%.*s", (int)digits, array)};
    for (size_t i = 0; i < OTB_COUNT(fixed); i++)
        otb_words_add(pool, &command, fixed[i]);
    if (array[digits] == ';')
        otb_words_add(pool, &command, otb_format(pool, "--clusters=%s", array + digits + 1));
    return command;
}

static void tell_reason(otb_queue_watch *watch, const char *reason) {
    if (strcmp(reason, "None") == 0 || otb_words_hold(watch->reasons, reason))
        return;
    otb_words_add(watch->pool, &watch->reasons, otb_format(watch->pool, "%s", reason));
    const bool too_long = strstr(reason, "TimeLimit") || strstr(reason, "WallDuration");
    fprintf(stderr, "%s%s: Slurm job %s is pending: %s%s\n",
            isatty(STDERR_FILENO) ? "\r\033[K" : "", too_long ? "warning" : "note", watch->array,
            reason,
            too_long ? ". It asks for more time than is allowed, and will not start. Interrupt "
                       "this, scancel the job, and add --sbatch=--time=MINUTES or another partition"
                     : "");
}

otb_status otb_queue_poll(otb_queue_watch *watch, bool *queued, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_exit ended;
    OTB_TRY(otb_process_run(&scratch, squeue_command(&scratch, watch->array), NULL, &ended, error));
    const bool forgotten = strstr(ended.output, "Invalid job id") != NULL;
    watch->failures = ended.code == 0 || forgotten ? 0 : watch->failures + 1;
    if (watch->failures > MAX_FAILURES || ended.code == OTB_EXIT_NOT_FOUND)
        return OTB_FAIL(error, OTB_BACKEND_ERROR, "squeue failed: %s", ended.last_line);
    *queued = watch->failures > 0;
    otb_text lines = {.pool = &scratch};
    otb_text_add(&lines, "%s", ended.output);
    /* Lines that start with no job's number are headings, such as "CLUSTER: name". */
    for (char *rest = lines.chars; rest;) {
        const char *line = strsep(&rest, "\n");
        const char *reason = strstr(line, "|PENDING|");
        *queued = *queued || isdigit((unsigned char)*line);
        if (reason)
            tell_reason(watch, reason + strlen("|PENDING|"));
    }
    return otb_pool_status(&scratch, error);
}
