/* What the targets of the image formats share. */
#ifndef OTB_TESTS_FUZZ_PIXELS_H
#define OTB_TESTS_FUZZ_PIXELS_H

#include "core/formats/parsers.h"
#include "tests/fuzz/fuzz.h"

static inline void fuzz_pixels(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    const char *path = fuzz_file(data, size);
    otb_source source;
    otb_image image;
    if (!fuzz_accepted(otb_source_open(&pool, path, &source, &error), &error, path) ||
        !fuzz_accepted(otb_parse_image(&pool, &source, SIZE_MAX, &image, &error), &error, path))
        return;
    const size_t count = image.layers * image.height * image.width;
    REQUIRE(count > 0 && count <= OTB_MAX_PIXELS && isfinite(image.maximum));
    for (size_t i = 0; i < count; i++)
        REQUIRE(image.pixels[i] >= 0 && image.pixels[i] <= image.maximum);
}

#endif
