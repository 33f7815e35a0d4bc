/* A text file, line by line, as UTF-8 whatever its compression, encoding and line ends. */
#ifndef OTB_CORE_FORMATS_LINES_H
#define OTB_CORE_FORMATS_LINES_H

#include "core/base/text.h"

typedef struct otb_lines {
    const char *path;
    char *rest, *end; /* the text not yet returned; *end is 0 */
    size_t number;    /* of the line last returned, from 1 */
    bool guessed_encoding;
} otb_lines;

otb_status otb_lines_open(otb_pool *pool, const char *path, otb_lines *lines, otb_error *error);

/* The next line that is not blank, without spaces and tabs at its ends; null after the last. It
 * lives in the pool, and the caller may write to it. */
char *otb_lines_next(otb_lines *lines);

/* Cuts the next word, up to a space or tab, from a line; null after the last. */
char *otb_next_word(char **line);

/* OTB_BAD_INPUT, with "file:line: " before the message. */
#define OTB_LINE_FAIL(lines, error, ...)                                                           \
    (otb_error_set((error), __VA_ARGS__),                                                          \
     (void)otb_error_context((error), OTB_BAD_INPUT, "%s:%zu", (lines)->path, (lines)->number),    \
     OTB_BAD_INPUT)

#endif
