/* The limits of the readers. docs/formats.md states the same figures. */
#ifndef OTB_CORE_FORMATS_SIZE_LIMITS_H
#define OTB_CORE_FORMATS_SIZE_LIMITS_H

#include "core/base/numeric.h"
#include "core/base/pool.h"

enum {
    OTB_MAX_COUNT = INT32_MAX, /* lines of a table, sides of a matrix, vertices, arcs, variables */
    OTB_MAX_PIXELS = 1 << 26,
    OTB_MAX_JSON_DEPTH = 256,
    OTB_MAX_NUMBER_LENGTH = 1100, /* the exact decimal of any double fits */

    /* gzip may unpack to OTB_FREE_UNPACKED bytes, or to OTB_MAX_GZIP_RATIO times its size. */
    OTB_FREE_UNPACKED = 64 << 20,
    OTB_MAX_GZIP_RATIO = 200,

    /* A header may declare this many rows, columns, vertices or variables that nothing uses. */
    OTB_MAX_UNUSED = 10 * 1000 * 1000
};

/* For a file once unpacked, and for the dense form of a sparse matrix. */
static inline size_t otb_max_input_bytes(void) {
    return otb_physical_memory() / 2;
}

#endif
