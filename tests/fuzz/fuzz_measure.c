/* Tables of points, with the decoding of text and gzip. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    const char *path = fuzz_file(data, size);
    otb_notes notes = {.pool = &pool};
    otb_measure measure;
    if (!fuzz_accepted(otb_read_measure(&pool, path, &measure, &notes, &error), &error, path))
        return 0;
    double total = 0;
    for (size_t i = 0; i < measure.count; i++) {
        REQUIRE(measure.mass[i] >= 0);
        total += measure.mass[i];
    }
    for (size_t i = 0; i < measure.count * measure.dimension; i++)
        REQUIRE(isfinite(measure.points[i]));
    REQUIRE(fabs(total - 1) < 1e-8 && measure.dimension > 0);
    REQUIRE(measure.width == 0 || measure.height * measure.width == measure.count);
    return 0;
}
