#include "core/base/notes.h"

#include <stdio.h>

__attribute__((format(printf, 2, 0))) static const char *line_of(otb_pool *pool, const char *format,
                                                                 va_list arguments) {
    otb_text line = {.pool = pool};
    otb_text_add_list(&line, format, arguments);
    return otb_text_string(&line);
}

void otb_note_input(otb_notes *notes, const char *format, ...) {
    if (!notes)
        return;
    va_list arguments;
    va_start(arguments, format);
    otb_words_add(notes->pool, &notes->inputs, line_of(notes->pool, format, arguments));
    va_end(arguments);
}

void otb_warn(otb_notes *notes, const char *format, ...) {
    if (!notes)
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *line = line_of(notes->pool, format, arguments);
    va_end(arguments);
    if (!otb_words_hold(notes->warnings, line)) /* a file may be named twice */
        otb_words_add(notes->pool, &notes->warnings, line);
}

void otb_note(otb_notes *notes, const char *format, ...) {
    if (!notes)
        return;
    va_list arguments;
    va_start(arguments, format);
    otb_words_add(notes->pool, &notes->remarks, line_of(notes->pool, format, arguments));
    va_end(arguments);
}

otb_status otb_notes_status(const otb_notes *notes, otb_error *error) {
    return notes ? otb_pool_status(notes->pool, error) : OTB_OK;
}

otb_counted otb_count_of(size_t count, const char *one, const char *several) {
    char digits[24];
    otb_counted text;
    const int length = snprintf(digits, sizeof digits, "%zu", count);
    size_t at = 0;
    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0)
            text.chars[at++] = ',';
        text.chars[at++] = digits[i];
    }
    snprintf(text.chars + at, sizeof text.chars - at, " %s", count == 1 ? one : several);
    return text;
}
