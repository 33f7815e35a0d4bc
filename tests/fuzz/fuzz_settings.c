/* KEY=VALUE lines, and the words that they are split into. */
#include "core/base/settings.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    OTB_SCOPED_POOL(pool);
    otb_error error;
    static const otb_param params[] = {
        {.name = "n", .kind = OTB_PARAM_INTEGER, .fallback = "5", .min = 1, .max = 1e6},
        {.name = "count", .kind = OTB_PARAM_INTEGER},
        {.name = "rate", .kind = OTB_PARAM_REAL},
        {.name = "map", .kind = OTB_PARAM_CHOICE, .fallback = "a", .choices = "a|ab|c"},
        {.name = "file", .kind = OTB_PARAM_TEXT},
        {.name = "quiet", .kind = OTB_PARAM_FLAG},
        {0},
    };
    otb_text line = {.pool = &pool};
    otb_text_add_bytes(&line, (const char *)data, size);
    const otb_setting *values;
    if (otb_settings_parse(&pool, params, otb_text_string(&line), &values, &error) == OTB_OK)
        REQUIRE(values[0].integer >= 1 && values[0].integer <= 1000000);
    otb_words words = {0};
    if (otb_split_words(&pool, otb_text_string(&line), &words, &error) != OTB_OK)
        return 0;
    otb_text joined = {.pool = &pool};
    for (size_t i = 0; i < words.count; i++) {
        otb_text_add_word(&joined, words.items[i]);
        otb_text_add(&joined, " ");
    }
    otb_words again = {0};
    REQUIRE(otb_split_words(&pool, otb_text_string(&joined), &again, &error) == OTB_OK);
    REQUIRE(again.count == words.count);
    for (size_t i = 0; i < words.count; i++)
        REQUIRE(strcmp(again.items[i], words.items[i]) == 0);
    return 0;
}
