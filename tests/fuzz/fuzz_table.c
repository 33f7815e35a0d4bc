/* Tables with named columns. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    static const char *const names[] = {"u|from", "v|to", "q"};
    const char *path = fuzz_file(data, size);
    otb_notes notes = {.pool = &pool};
    otb_reading reading = fuzz_reading(data, size, NULL, NULL, &notes);
    otb_table table;
    size_t columns[OTB_COUNT(names)];
    if (!fuzz_accepted(otb_read_table(&pool, path, &table, &reading, &error), &error, path))
        return 0;
    REQUIRE(table.rows > 0 && table.cols > 0);
    if (!fuzz_accepted(
            otb_table_columns(&table, names, OTB_COUNT(names), columns, &reading, &error), &error,
            path))
        return 0;
    REQUIRE(otb_table_settle_case(&table, columns, 2, &reading, &error) == OTB_OK);
    for (size_t row = 0; row < table.rows; row++) {
        double real;
        if (fuzz_accepted(otb_table_real(&table, row, columns[2], &real, &error), &error, path))
            REQUIRE(isfinite(real));
    }
    return 0;
}
