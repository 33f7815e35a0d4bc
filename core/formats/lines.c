#include "core/formats/cell.h"
#include "core/formats/source.h"

#include <string.h>

/* What editors and web pages put in place of plain characters. */
static const char *const look_alikes[][2] = {
    {"\r\r\n", "\n"}, /* Python's csv module on Windows */
    {"\r\n", "\n"},         {"\r", "\n"},         {"\f", " "},
    {"\xC2\xA0", " "},                            /* no-break space */
    {"\xE2\x80\xAF", " "},                        /* narrow no-break space */
    {"\xE3\x80\x80", " "},                        /* ideographic space */
    {"\xE2\x88\x92", "-"},                        /* minus sign */
    {"\xE2\x80\x9C", "\""},                       /* curly quotes */
    {"\xE2\x80\x9D", "\""}, {"\xE2\x80\x8B", ""}, /* zero-width space */
    {"\xEF\xBB\xBF", ""}, /* the byte-order mark of a file that was appended */
};
static const char look_alike_leads[] = "\r\f\xC2\xE2\xE3\xEF";

/* Copies one character, or its plain form. A no-break space that groups digits stays, so that
 * the number is refused and not split in two. */
static void copy_plain(const char **in, char **out, bool after_digit) {
    for (size_t i = 0; i < OTB_COUNT(look_alikes); i++) {
        const size_t length = strlen(look_alikes[i][0]);
        const char plain = look_alikes[i][1][0];
        if (strncmp(*in, look_alikes[i][0], length) != 0)
            continue;
        if (plain == ' ' && after_digit && strspn(*in + length, OTB_DIGITS) == 3)
            break;
        if (plain)
            *(*out)++ = plain;
        *in += length;
        return;
    }
    *(*out)++ = *(*in)++;
}

otb_lines otb_source_lines(const otb_source *source) {
    char *out = source->bytes;
    for (const char *in = out; *in;) {
        const size_t plain = strcspn(in, look_alike_leads);
        if (out != in)
            memmove(out, in, plain);
        in += plain;
        out += plain;
        if (*in)
            copy_plain(&in, &out, out > source->bytes && otb_is_digit(out[-1]));
    }
    *out = '\0';
    return (otb_lines){.path = source->path,
                       .rest = source->bytes,
                       .end = out,
                       .guessed_encoding = source->guessed_encoding};
}

otb_status otb_lines_open(otb_pool *pool, const char *path, otb_lines *lines, otb_error *error) {
    otb_source source;
    OTB_TRY(otb_source_open(pool, path, &source, error));
    OTB_TRY(otb_source_expect_text(&source, "text", error));
    *lines = otb_source_lines(&source);
    return OTB_OK;
}

char *otb_lines_next_raw(otb_lines *lines) {
    char *line = lines->rest;
    if (line == lines->end)
        return NULL;
    char *end = strchrnul(line, '\n');
    lines->rest = end + (end != lines->end);
    lines->number++;
    *end = '\0';
    return line;
}

char *otb_lines_next(otb_lines *lines) {
    for (char *line; (line = otb_lines_next_raw(lines));) {
        line = otb_trim(line, line + strlen(line));
        if (*line)
            return line;
    }
    return NULL;
}

char *otb_next_word(char **line) {
    char *word = *line;
    while (otb_is_blank(*word))
        word++;
    char *end = word;
    while (*end && !otb_is_blank(*end))
        end++;
    *line = end + (*end != '\0');
    *end = '\0';
    return end == word ? NULL : word;
}

size_t otb_cut_words(char *line, char **words, size_t most) {
    size_t count = 0;
    for (char *word; (word = otb_next_word(&line)) && *word != '#' && *word != '%'; count++)
        if (count < most)
            words[count] = word;
    return count;
}
