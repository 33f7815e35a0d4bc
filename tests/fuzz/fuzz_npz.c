/* .npz archives: arrays, measures and sparse matrices. */
#include "core/formats/binary.h"
#include "tests/fuzz/columns.h"

#include <zlib.h>

static void read_archive(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    const char *path = fuzz_file(data, size);
    const unsigned allow = OTB_ALLOW_COMPLEX;
    otb_source source;
    otb_market market;
    otb_array array;
    if (!fuzz_accepted(otb_source_open(&pool, path, &source, &error), &error, path))
        return;
    if (source.kind == OTB_FILE_COLUMNS)
        fuzz_columns(&pool, &source);
    if (source.kind == OTB_FILE_NPY &&
        fuzz_accepted(otb_parse_array(&pool, &source, allow, &array, &error), &error, path))
        REQUIRE(isfinite(array.values[array.shape[0] * array.shape[1] * array.shape[2] - 1]));
    if (source.kind == OTB_FILE_MARKET &&
        fuzz_accepted(otb_parse_market(&pool, &source, allow, &market, &error), &error, path))
        for (size_t at = 0; at < market.count; at++)
            REQUIRE(market.entries[at].row < market.rows && market.entries[at].col < market.cols);
}

/* A changed array would only ever fail its checksum, so the directory's checksums are made right
 * for the members that are stored plainly. The numbers are offsets in the records of zip. */
static void mend_checksums(uint8_t *zip, size_t size) {
    for (size_t at = 0; at + 46 <= size; at++) {
        if (memcmp(zip + at, "PK\1\2", 4) != 0 || zip[at + 10] != 0)
            continue;
        const size_t length = otb_load_bits(zip + at + 24, 4, false);
        const size_t header = otb_load_bits(zip + at + 42, 4, false);
        if (header + 30 > size)
            continue;
        const size_t start = header + 30 + otb_load_bits(zip + header + 26, 2, false) +
                             otb_load_bits(zip + header + 28, 2, false);
        const uLong checksum = start + length <= size ? crc32(0, zip + start, (uInt)length) : 0;
        for (size_t byte = 0; byte < 4; byte++)
            zip[at + 16 + byte] = (uint8_t)(checksum >> 8 * byte);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    uint8_t *zip = OTB_COPY(&pool, data, size, uint8_t);
    REQUIRE(zip);
    mend_checksums(zip, size);
    read_archive(zip, size);
    return 0;
}
