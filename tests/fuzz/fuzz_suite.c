/* Benchmark suites. */
#include "experiments/bench/suite.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    const char *path = fuzz_file(data, size);
    otb_suite suite;
    if (fuzz_accepted(otb_suite_read(&pool, path, &suite, &error), &error, path))
        REQUIRE(suite.count > 0);
    return 0;
}
