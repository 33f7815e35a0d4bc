#include "core/backends/process.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { KEPT_OUTPUT = 1 << 16 };

static _Noreturn void become(char *const *argv, const char *folder, int output) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    if (!folder || chdir(folder) == 0)
        execvp(argv[0], argv);
    dprintf(STDERR_FILENO, "cannot run %s: %s\n", argv[0], strerror(errno));
    _exit(OTB_EXIT_NOT_FOUND);
}

static void keep_output(int output, char *kept, otb_exit *ended) {
    const off_t size = lseek(output, 0, SEEK_END);
    ssize_t length = pread(output, kept, KEPT_OUTPUT, size > KEPT_OUTPUT ? size - KEPT_OUTPUT : 0);
    while (length > 0 && isspace((unsigned char)kept[length - 1]))
        kept[--length] = '\0';
    const char *last_break = strrchr(kept, '\n');
    ended->output = kept;
    ended->last_line = last_break ? last_break + 1 : kept;
}

otb_status otb_process_run(otb_pool *pool, otb_words command, const char *folder, otb_exit *ended,
                           otb_error *error) {
    return otb_process_log(pool, command, folder, NULL, ended, error);
}

otb_status otb_process_log(otb_pool *pool, otb_words command, const char *folder, const char *log,
                           otb_exit *ended, otb_error *error) {
    char **argv = OTB_NEW(pool, command.count + 1, char *);
    char *kept = OTB_NEW(pool, KEPT_OUTPUT + 1, char);
    OTB_TRY(otb_pool_status(pool, error));
    memcpy(argv, command.items, command.count * sizeof *argv);
    /* A file, not a pipe: a stray grandchild that holds it open cannot block the reader. */
    const int output = log ? open(log, O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)
                           : memfd_create("output", MFD_CLOEXEC);
    const pid_t child = output < 0 ? -1 : fork();
    if (child == 0)
        become(argv, folder, output);
    const int cause = errno;
    int status = 0;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    keep_output(output, kept, ended);
    close(output);
    if (child < 0)
        return OTB_FAIL(error, OTB_BACKEND_ERROR, "cannot start %s: %s", argv[0], strerror(cause));
    ended->code = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    ended->signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    return OTB_OK;
}

otb_status otb_process_succeed(otb_pool *pool, otb_words command, const char *folder,
                               otb_exit *ended, otb_error *error) {
    otb_exit own;
    if (!ended)
        ended = &own;
    OTB_TRY(otb_process_run(pool, command, folder, ended, error));
    if (ended->code == 0)
        return OTB_OK;
    return OTB_FAIL(error, OTB_BACKEND_ERROR, "%s failed: %s", command.items[0],
                    ended->signal ? strsignal(ended->signal) : ended->last_line);
}

const char *otb_shell_line(otb_pool *pool, otb_words words) {
    otb_text line = {.pool = pool};
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        bool plain = *word != '\0';
        for (const char *at = word; *at; at++)
            plain = plain && (isalnum((unsigned char)*at) || strchr("-_./=,:+", *at));
        otb_text_add(&line, "%s%s", i ? " " : "", plain ? "" : "'");
        for (const char *at = word; *at; at++)
            otb_text_add(&line, "%s%c", *at == '\'' ? "'\\'" : "", *at);
        otb_text_add(&line, "%s", plain ? "" : "'");
    }
    return otb_text_string(&line);
}
