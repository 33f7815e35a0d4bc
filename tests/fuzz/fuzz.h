/* What every fuzz target includes. A target is one file, fuzz_NAME.c, that defines the function
 * below; run.sh finds it, and calls its own seeds_NAME for the first inputs. */
#ifndef OTB_TESTS_FUZZ_FUZZ_H
#define OTB_TESTS_FUZZ_FUZZ_H

#include "core/base/random.h"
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

/* Options for a reader. They come from a hash of the input, so that any file remains a seed. Half
 * of the inputs get none. */
static inline otb_reading fuzz_reading(const uint8_t *data, size_t size, const char *one_layout,
                                       const char *other_layout, otb_notes *notes) {
    const char *const values[OTB_READ_OPTION_COUNT][4] = {
        [OTB_READ_AS] = {one_layout, other_layout, other_layout},
        [OTB_READ_COLUMNS] = {"1,2,3", "2,1", "x,Y", "3"},
        [OTB_READ_MASS] = {"none", "1", "3", "x"},
        [OTB_READ_INVERT] = {"yes", "no"},
        [OTB_READ_HEADER] = {"yes", "no"},
        [OTB_READ_HASH] = {"data", "comment"},
        [OTB_READ_DECIMAL] = {"point", "comma"},
        [OTB_READ_MATCH] = {"names", "position"},
        [OTB_READ_NAMES] = {"exact", "any-case"},
        [OTB_READ_MIRROR] = {"yes", "no"},
        [OTB_READ_ZEROS] = {"arcs", "absent", "off-diagonal"}};
    otb_reading reading = {.notes = notes};
    uint64_t bits = otb_seed_mix(otb_hash_bytes(0, data, size), 1);
    const bool has_options = bits >> 63;
    for (size_t option = 0; has_options && option < OTB_READ_OPTION_COUNT; option++, bits >>= 4)
        if (option == OTB_READ_AS || (bits & 12) == 0)
            reading.given[option] = values[option][bits & 3];
    return reading;
}

/* Whether a reader succeeded. It may fail only by blaming the input, and must name the file. */
static inline bool fuzz_accepted(otb_status status, const otb_error *error, const char *path) {
    REQUIRE(status == OTB_OK ||
            ((status == OTB_BAD_INPUT || status == OTB_TOO_LARGE) && strstr(error->message, path)));
    return status == OTB_OK;
}

#endif
