/* PLY. */
#include "tests/fuzz/columns.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    const char *path = fuzz_file(data, size);
    otb_source source;
    if (fuzz_accepted(otb_source_open(&pool, path, &source, &error), &error, path) &&
        source.kind == OTB_FILE_COLUMNS)
        fuzz_columns(&pool, &source);
    return 0;
}
