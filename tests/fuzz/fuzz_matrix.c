/* Matrix Market, .npy and tables, as matrices and as vectors. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    const char *path = fuzz_file(data, size);
    otb_sparse matrix;
    const unsigned allow = OTB_ALLOW_MINUS_INFINITY | OTB_ALLOW_COMPLEX;
    if (!fuzz_accepted(otb_read_sparse(&pool, path, allow, &matrix, NULL, &error), &error, path))
        return 0;
    for (size_t at = 0; at < otb_sparse_count(&matrix); at++)
        REQUIRE(matrix.col[at] < matrix.cols && matrix.values[at] < INFINITY);
    double *mass;
    size_t count;
    if (fuzz_accepted(otb_read_weights(&pool, path, &mass, &count, NULL, &error), &error, path))
        REQUIRE(count > 0 && mass[count - 1] >= 0);
    return 0;
}
