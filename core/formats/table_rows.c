#include "core/formats/table_rows.h"

#include <string.h>

/* A spreadsheet's error values and a first column headed # are not comments. */
static bool is_comment(const char *text) {
    static const char *const cells[] = {"#n/a",   "#div/0!", "#value!", "#ref!", "#num!",
                                        "#name?", "#null!",  "#,",      "#;"};
    if (*text != '#')
        return *text == '%' || otb_starts_with(text, "//") || otb_starts_with(text, "```");
    for (size_t i = 0; i < OTB_COUNT(cells); i++)
        if (otb_starts_with(text, cells[i]))
            return !text[1 + strspn(text + 1, ",;")];
    return true;
}

/* " # " outside quotes starts a remark. */
static void cut_remark(char *text) {
    if (!strchr(text, '#'))
        return;
    bool quoted = false;
    for (char *at = text; *at; at++) {
        quoted ^= *at == '"';
        if (!quoted && otb_is_blank(at[0]) && at[1] == '#' && otb_is_blank(at[2])) {
            *at = '\0';
            return;
        }
    }
}

/* Comments whose mark is glued to a word, which may be a label such as #ai. */
typedef struct marked_lines {
    otb_row *items;
    size_t count, capacity;
} marked_lines;

static void keep_comment(otb_pool *pool, char *text, uint32_t line, otb_cell_rows *rows,
                         marked_lines *marked) {
    const bool glued = strchr("#%", *text) && !strchr("#% \t,;", text[1]);
    if (rows->count == 0)
        otb_words_add(pool, &rows->preamble, text + strspn(text, "#%/"));
    if (glued && OTB_RESERVE(pool, marked->items, marked->capacity, marked->count + 1, otb_row))
        marked->items[marked->count++] =
            (otb_row){.text = rows->count ? text : OTB_COPY(pool, text, strlen(text) + 1, char),
                      .line = line};
}

static otb_status gather(otb_pool *pool, otb_lines *lines, otb_cell_rows *rows,
                         marked_lines *marked, otb_error *error) {
    for (char *line; (line = otb_lines_next_raw(lines));) {
        char *text = line + strspn(line, " \t");
        if (lines->number > OTB_MAX_COUNT)
            return OTB_FAIL(error, OTB_TOO_LARGE, "%s: over %d lines", rows->path, OTB_MAX_COUNT);
        if (rows->count == 0 && otb_starts_with(line, "sep=") && line[4] && !line[5]) {
            rows->separator = line[4]; /* Excel's hint */
        } else if (is_comment(text)) {
            keep_comment(pool, text, (uint32_t)lines->number, rows, marked);
        } else if (text[strspn(text, ",; \t")]) {
            if (!OTB_RESERVE(pool, rows->items, rows->capacity, rows->count + 1, otb_row))
                return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
            cut_remark(text);
            rows->items[rows->count++] = (otb_row){
                .text = line, .line = (uint32_t)lines->number, .opens_with_quote = *text == '"'};
        }
    }
    return otb_pool_status(pool, error);
}

static bool separates(char c, char separator) {
    return c == separator || (separator == ' ' && c == '\t');
}

static char *skip_padding(char *at, char separator) {
    while (*at == ' ' || (*at == '\t' && separator != '\t'))
        at++;
    return at;
}

/* Removes the quotes in place, and returns what follows the closing one; null if none does. */
static char *unquote(char *cell) {
    char *out = cell;
    for (char *in = cell + 1; *in; in++) {
        if (*in == '"' && *++in != '"') {
            *out = '\0';
            return in;
        }
        *out++ = *in;
    }
    return NULL;
}

/* Cuts the cell at `*rest`, and leaves null there after the last. Null for a broken quote. */
static const char *cut_cell(char **rest, char separator) {
    char *cell = skip_padding(*rest, separator);
    char *end = cell;
    const bool quoted = *cell == '"';
    if (quoted) {
        end = unquote(cell);
        end = end && separator != ' ' ? skip_padding(end, separator) : end;
        if (!end || (*end && !separates(*end, separator)))
            return NULL;
    }
    while (*end && !separates(*end, separator))
        end++;
    *rest = *end ? end + 1 : NULL;
    if (quoted)
        return otb_trim(cell, cell + strlen(cell));
    cell = otb_trim(cell, end);
    const size_t length = *cell == '\'' ? strlen(cell) : 0;
    return length > 1 && cell[length - 1] == '\'' ? otb_trim(cell + 1, cell + length - 1) : cell;
}

static otb_status split_row(otb_pool *pool, otb_cell_rows *rows, otb_row *row, otb_error *error) {
    row->first = rows->cell_count;
    for (char *rest = row->text; rest;) {
        const char *cell = cut_cell(&rest, rows->separator);
        if (!cell)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "%s:%u: a quoted cell must close on its line, just before a separator",
                            rows->path, row->line);
        if (rows->cell_count == rows->cell_capacity &&
            !OTB_RESERVE(pool, rows->cells, rows->cell_capacity, rows->cell_count + 1,
                         const char *))
            return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
        rows->cells[rows->cell_count++] = cell;
        row->width = *cell ? rows->cell_count - row->first : row->width;
    }
    row->padded = rows->separator == ' ' ? row->width : rows->cell_count - row->first;
    if (row->opens_with_quote && rows->cell_count == row->first + 1)
        row->padded = row->width = 1; /* pandas writes a lone missing value as "" */
    rows->cell_count = row->first + row->padded;
    return OTB_OK;
}

otb_status otb_cell_rows_split(otb_pool *pool, otb_lines *lines, otb_cell_rows *rows,
                               otb_reading *reading, otb_error *error) {
    *rows = (otb_cell_rows){.path = lines->path};
    marked_lines marked = {0};
    OTB_TRY(gather(pool, lines, rows, &marked, error));
    if (rows->count == 0 && marked.count > 1 &&
        !otb_reading_says(reading, OTB_READ_HASH, "comment")) {
        *rows = (otb_cell_rows){.path = lines->path,
                                .items = marked.items,
                                .count = marked.count,
                                .capacity = marked.capacity};
        marked = (marked_lines){0};
    }
    if (rows->count > 0 && !rows->separator)
        OTB_TRY(otb_cell_rows_find_separator(rows, error));
    size_t kept = 0;
    for (size_t i = 0; i < rows->count; i++) {
        OTB_TRY(split_row(pool, rows, &rows->items[i], error));
        if (rows->items[i].width > 0)
            rows->items[kept++] = rows->items[i];
    }
    rows->count = kept;
    if (kept == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s is empty; expected rows of data", rows->path);
    for (size_t i = 0; i < marked.count; i++)
        if (split_row(pool, rows, &marked.items[i], NULL) != OTB_OK)
            marked.items[i].width = 0; /* a comment need not close its quotes */
    OTB_TRY(otb_pool_status(pool, error));
    return otb_cell_rows_settle_marked(pool, rows, marked.items, marked.count, reading, error);
}
