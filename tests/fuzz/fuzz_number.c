/* The number scanner, against the C library wherever both take the text. */
#include "core/formats/cell.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    otb_text text = {.pool = &pool};
    otb_text_add_bytes(&text, (const char *)data, size);
    const char *cell = otb_text_string(&text);
    double value;
    double reference;
    int64_t whole;
    if (otb_cell_value(cell, false, OTB_ALLOW_INFINITY, &value, &error) == OTB_OK &&
        otb_parse_real(cell, &reference))
        REQUIRE(value == reference && signbit(value) == signbit(reference));
    if (otb_cell_integer(cell, true, &whole))
        REQUIRE(otb_cell_real(cell, true, &value) && value == (double)whole);
    return 0;
}
