/* DIMACS formulas. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    const char *path = fuzz_file(data, size);
    otb_cnf cnf;
    if (!fuzz_accepted(otb_read_cnf(&pool, path, &cnf, NULL, &error), &error, path))
        return 0;
    for (size_t at = 0; at < cnf.start[cnf.clause_count]; at++)
        REQUIRE(cnf.literals[at] != 0 && (size_t)abs(cnf.literals[at]) <= cnf.variable_count);
    return 0;
}
