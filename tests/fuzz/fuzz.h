/* What every fuzz target includes. A target is one file, fuzz_NAME.c, that defines the function
 * below; run.sh finds it, and calls its own seeds_NAME for the first inputs. */
#ifndef OTB_TESTS_FUZZ_FUZZ_H
#define OTB_TESTS_FUZZ_FUZZ_H

#include "core/formats/write.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : abort())

/* The path of a file in memory that holds the input, until the next call. */
static inline const char *fuzz_file(const uint8_t *data, size_t size) {
    static int file = -1;
    static char path[32];
    if (file < 0) {
        file = memfd_create("input", 0);
        snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    }
    REQUIRE(ftruncate(file, 0) == 0 && pwrite(file, data, size, 0) == (ssize_t)size);
    return path;
}

/* Whether a reader succeeded. It may fail only by blaming the input, and must name the file. */
static inline bool fuzz_accepted(otb_status status, const otb_error *error, const char *path) {
    REQUIRE(status == OTB_OK ||
            ((status == OTB_BAD_INPUT || status == OTB_TOO_LARGE) && strstr(error->message, path)));
    return status == OTB_OK;
}

#endif
