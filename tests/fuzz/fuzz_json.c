/* JSON, and its arrays of numbers. */
#include "core/formats/json.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    const char *path = fuzz_file(data, size);
    json_t *root;
    if (!fuzz_accepted(otb_json_read(&pool, path, &root, &error), &error, path))
        return 0;
    double *reals;
    uint32_t *indices;
    size_t count;
    if (otb_json_to_indices(&pool, root, "root", &indices, &count, &error) == OTB_OK) {
        REQUIRE(otb_json_to_reals(&pool, root, "root", &reals, &count, &error) == OTB_OK);
        for (size_t i = 0; i < count; i++)
            REQUIRE(reals[i] == indices[i]);
    }
    return 0;
}
