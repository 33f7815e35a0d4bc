/* Tables of points, with the decoding of text and gzip. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    const char *path = fuzz_file(data, size);
    otb_notes notes = {.pool = &pool};
    otb_reading reading = fuzz_reading(data, size, "points", "grid", &notes);
    otb_measure both[2];
    if (!fuzz_accepted(
            otb_read_measures(&pool, (const char *[]){path, path}, 2, both, &reading, &error),
            &error, path))
        return 0;
    const otb_measure measure = both[1];
    REQUIRE(notes.inputs.count == 2);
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
