/* PNG, PGM, PPM and IDX. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    const char *path = fuzz_file(data, size);
    otb_image image;
    if (!fuzz_accepted(otb_read_image(&pool, path, &image, &error), &error, path))
        return 0;
    for (size_t i = 0; i < image.height * image.width; i++)
        REQUIRE(image.pixels[i] >= 0 && image.pixels[i] <= image.maximum);
    return 0;
}
