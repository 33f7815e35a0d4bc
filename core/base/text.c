#include "core/base/text.h"

#include <ctype.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static char *extend(otb_text *text, size_t count) {
    if (!OTB_RESERVE(text->pool, text->chars, text->capacity, text->length + count + 1, char))
        return NULL;
    text->length += count;
    text->chars[text->length] = '\0';
    return text->chars + text->length - count;
}

void otb_text_add_list(otb_text *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const int count = vsnprintf(NULL, 0, format, arguments);
    char *room = count > 0 ? extend(text, (size_t)count) : NULL;
    if (room)
        vsnprintf(room, (size_t)count + 1, format, again);
    va_end(again);
}

void otb_text_add(otb_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    otb_text_add_list(text, format, arguments);
    va_end(arguments);
}

void otb_text_add_bytes(otb_text *text, const char *bytes, size_t count) {
    char *room = extend(text, count);
    if (room && count)
        memcpy(room, bytes, count);
}

const char *otb_text_string(const otb_text *text) {
    return text->chars ? text->chars : "";
}

const char *otb_format(otb_pool *pool, const char *format, ...) {
    otb_text text = {.pool = pool};
    va_list arguments;
    va_start(arguments, format);
    otb_text_add_list(&text, format, arguments);
    va_end(arguments);
    return otb_text_string(&text);
}

/* glibc returns its built-in "C" locale here without allocating. */
static locale_t enter_c_locale(void) {
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

static void leave_c_locale(locale_t previous) {
    freelocale(uselocale(previous));
}

otb_digits otb_real_digits(double value) {
    otb_digits digits = {"nan"};
    const locale_t previous = enter_c_locale();
    for (int precision = 15; precision <= 17 && !isnan(value); precision++) {
        snprintf(digits.chars, sizeof digits.chars, "%.*g", precision, value);
        if (strtod(digits.chars, NULL) == value)
            break;
    }
    leave_c_locale(previous);
    return digits;
}

bool otb_parse_real(const char *text, double *value) {
    char *end;
    const locale_t previous = enter_c_locale();
    *value = strtod(text, &end);
    leave_c_locale(previous);
    return end != text && *end == '\0';
}

void otb_words_add(otb_pool *pool, otb_words *words, const char *word) {
    if (OTB_RESERVE(pool, words->items, words->capacity, words->count + 1, const char *))
        words->items[words->count++] = word;
}

bool otb_words_hold(otb_words words, const char *word) {
    for (size_t i = words.count; i-- > 0;)
        if (strcmp(words.items[i], word) == 0)
            return true;
    return false;
}

otb_status otb_split_words(otb_pool *pool, const char *line, otb_words *words, otb_error *error) {
    if (!line)
        return OTB_OK;
    char *out = OTB_NEW(pool, strlen(line) + 1, char);
    OTB_TRY(otb_pool_status(pool, error));
    for (const char *in = line; *in;) {
        if (isspace((unsigned char)*in)) {
            in++;
            continue;
        }
        otb_words_add(pool, words, out);
        bool quoted = false;
        for (; *in && (quoted || !isspace((unsigned char)*in)); in++) {
            if (*in == '"')
                quoted = !quoted;
            else
                *out++ = *(quoted && *in == '\\' && in[1] ? ++in : in);
        }
        if (quoted)
            return OTB_FAIL(error, OTB_BAD_INPUT, "a quote is not closed in: %s", line);
        *out++ = '\0';
    }
    return otb_pool_status(pool, error);
}

void otb_text_add_word(otb_text *text, const char *word) {
    if (*word && !strpbrk(word, " \t\n\v\f\r\"")) {
        otb_text_add(text, "%s", word);
        return;
    }
    otb_text_add(text, "\"");
    for (; *word; word++)
        otb_text_add(text, "%s%c", *word == '"' || *word == '\\' ? "\\" : "", *word);
    otb_text_add(text, "\"");
}

void otb_text_add_cell(otb_text *text, const char *cell) {
    otb_text_add(text, "\"");
    for (; *cell; cell++)
        otb_text_add(text, "%s%c", *cell == '"' ? "\"" : "", *cell);
    otb_text_add(text, "\"");
}

bool otb_ends_with(const char *text, const char *suffix) {
    const size_t length = strlen(text);
    const size_t tail = strlen(suffix);
    return length >= tail && strcasecmp(text + length - tail, suffix) == 0;
}
