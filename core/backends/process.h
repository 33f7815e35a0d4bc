/* Running outside programs, never through a shell. */
#ifndef OTB_CORE_BACKENDS_PROCESS_H
#define OTB_CORE_BACKENDS_PROCESS_H

#include "core/base/text.h"

enum { OTB_EXIT_NOT_FOUND = 127 };

typedef struct otb_exit {
    int code;           /* -1 if a signal ended the program */
    int signal;         /* 0 if none did */
    const char *output; /* the end of what it printed, on either stream */
    const char *last_line;
} otb_exit;

/* Runs `command`, found on PATH, in `folder` (null: here) and waits. It dies with this process. */
otb_status otb_process_run(otb_pool *pool, otb_words command, const char *folder, otb_exit *ended,
                           otb_error *error);

/* The same, which also writes all that the program prints to the file `log`, as it goes. */
otb_status otb_process_log(otb_pool *pool, otb_words command, const char *folder, const char *log,
                           otb_exit *ended, otb_error *error);

/* otb_process_run, where anything but exit code 0 is an error. `ended` may be null. */
otb_status otb_process_succeed(otb_pool *pool, otb_words command, const char *folder,
                               otb_exit *ended, otb_error *error);

/* The words of an array, for a command. */
#define OTB_WORDS(array) ((otb_words){.items = (array), .count = OTB_COUNT(array)})

/* The words as one line that a POSIX shell reads back unchanged. */
const char *otb_shell_line(otb_pool *pool, otb_words words);

#endif
