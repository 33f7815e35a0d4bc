/* Matrix Market, .npy and tables, as matrices and as vectors. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    const char *path = fuzz_file(data, size);
    otb_sparse matrix;
    otb_notes notes = {.pool = &pool};
    otb_reading reading = fuzz_reading(data, size, "table", "triplets", &notes);
    const unsigned allow =
        OTB_ALLOW_MINUS_INFINITY | OTB_ALLOW_COMPLEX | (size % 2 ? OTB_EXPECT_SQUARE : 0U);
    if (!fuzz_accepted(otb_read_sparse(&pool, path, allow, &matrix, &reading, &error), &error,
                       path))
        return 0;
    for (size_t at = 0; at < otb_sparse_count(&matrix); at++)
        REQUIRE(matrix.col[at] < matrix.cols && matrix.values[at] < INFINITY);
    otb_matrix weighted;
    otb_weights weights[2];
    const char *const weight_paths[] = {size % 3 ? path : NULL, size % 3 == 1 ? NULL : path};
    if (!fuzz_accepted(otb_read_weighted_matrix(&pool, path, weight_paths, allow, &weighted,
                                                weights, &reading, &error),
                       &error, path))
        return 0;
    for (size_t side = 0; side < 2; side++)
        REQUIRE(!weight_paths[side] ||
                (weights[side].count > 0 && weights[side].mass[weights[side].count - 1] >= 0));
    return 0;
}
