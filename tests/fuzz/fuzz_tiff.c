/* TIFF. */
#include "tests/fuzz/pixels.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_pixels(data, size);
    return 0;
}
