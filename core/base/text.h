/* Strings that live in a pool. A failed allocation marks the pool and leaves a valid, shorter
 * string, so a caller may build text freely and ask otb_pool_status once. */
#ifndef OTB_CORE_BASE_TEXT_H
#define OTB_CORE_BASE_TEXT_H

#include "core/base/pool.h"

#include <stdarg.h>

/* A growing string: otb_text text = {.pool = &pool}. */
typedef struct otb_text {
    otb_pool *pool;
    char *chars;
    size_t length, capacity;
} otb_text;

void otb_text_add(otb_text *text, const char *format, ...) OTB_PRINTF(2);
void otb_text_add_list(otb_text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
void otb_text_add_bytes(otb_text *text, const char *bytes, size_t count);
const char *otb_text_string(const otb_text *text);

const char *otb_format(otb_pool *pool, const char *format, ...) OTB_PRINTF(2);

/* The shortest decimal that reads back as the same double; "nan", "inf" and "-inf" otherwise. */
typedef struct otb_digits {
    char chars[32];
} otb_digits;
otb_digits otb_real_digits(double value);

/* Reads a whole string as a number, with a decimal point whatever the locale. */
bool otb_parse_real(const char *text, double *value);

typedef struct otb_words {
    const char **items;
    size_t count, capacity;
} otb_words;

void otb_words_add(otb_pool *pool, otb_words *words, const char *word);
bool otb_words_hold(otb_words words, const char *word);

/* Appends the words of `line`, which may be null. Double quotes keep spaces in a word, and inside
 * them a backslash keeps the next character. */
otb_status otb_split_words(otb_pool *pool, const char *line, otb_words *words, otb_error *error);

/* Appends `word` so that otb_split_words reads it back as one word. */
void otb_text_add_word(otb_text *text, const char *word);

/* Appends `cell` in double quotes, as one cell of a CSV line. */
void otb_text_add_cell(otb_text *text, const char *cell);

/* Whether `text` ends in `suffix`, in any letter case. */
bool otb_ends_with(const char *text, const char *suffix);

#endif
