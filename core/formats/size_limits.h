/* The limits of the readers. docs/formats.md states the same figures. */
#ifndef OTB_CORE_FORMATS_SIZE_LIMITS_H
#define OTB_CORE_FORMATS_SIZE_LIMITS_H

#include "core/base/memory.h"
#include "core/base/numeric.h"
#include "core/base/pool.h"

enum {
    OTB_MAX_COUNT = INT32_MAX, /* lines of a table, sides of a matrix, vertices, arcs, variables */
    OTB_MAX_PIXELS = 1 << 26,
    OTB_MAX_WRITTEN_ENTRIES = 100 * 1000 * 1000, /* of a dense matrix that is written */
    OTB_MAX_AXES = 3,
    OTB_MAX_NPZ_ARRAYS = 1024,
    OTB_MAX_JPEG_SCANS = 500,
    OTB_MAX_PLY_ELEMENTS = 64,
    OTB_MAX_PLY_PROPERTIES = 1024, /* of all elements together */
    OTB_MAX_JSON_DEPTH = 256,
    OTB_MAX_NUMBER_LENGTH = 1100, /* the exact decimal of any double fits */

    /* gzip may unpack to OTB_FREE_UNPACKED bytes, or to OTB_MAX_GZIP_RATIO times its size. */
    OTB_FREE_UNPACKED = 64 << 20,
    OTB_MAX_GZIP_RATIO = 200,

    /* No deflate stream, as in PNG and .npz, unpacks to more times its size. */
    OTB_BEST_DEFLATE_RATIO = 1032,

    /* A tile's side may be OTB_FREE_TILE_SIDE, or twice the image's. */
    OTB_MAX_TIFF_PAGES = 1 << 16,
    OTB_MAX_TIFF_BLOCK = 1 << 30, /* bytes of a strip or tile, once decoded */
    OTB_FREE_TILE_SIDE = 4096,

    /* A header may declare this many rows, columns, vertices or variables that nothing uses. */
    OTB_MAX_UNUSED = 10 * 1000 * 1000
};

/* For a file once unpacked, and for the dense form of a sparse matrix. */
static inline size_t otb_max_input_bytes(void) {
    return otb_physical_memory() / 2;
}

#endif
