/* When OpenBLAS is loaded it starts a thread for each core, and each maps a buffer. Under a tight
 * `ulimit -v` they try again for ever, and the program cannot even exit. Only the environment can
 * prevent those threads, so the command then starts itself again, before any library is set up. */
#include "core/backends/threads.h"
#include "core/base/memory.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void keep_blas_to_one_thread(int argc, char **argv, char **environment) {
    (void)argc;
    static char setting[] = "OPENBLAS_NUM_THREADS=1";
    const size_t limit = otb_address_limit(), each = OTB_STACK_BYTES + OTB_BLAS_BUFFER_BYTES;
    if (limit == SIZE_MAX ||
        limit / OTB_THREADS_SHARE_DIVISOR / each >= (size_t)sysconf(_SC_NPROCESSORS_CONF))
        return;
    size_t count = 0;
    for (; environment[count]; count++)
        if (strcmp(environment[count], setting) == 0)
            return;
    /* The first of two settings counts. */
    char **extended = calloc(count + 2, sizeof *extended);
    if (!extended)
        return;
    extended[0] = setting;
    memcpy(extended + 1, environment, count * sizeof *extended);
    execve("/proc/self/exe", argv, extended);
    free(extended);
}

__attribute__((section(".preinit_array"),
               used)) static void (*const before_libraries)(int, char **,
                                                            char **) = keep_blas_to_one_thread;
