/* What a table's comments may be besides: NumPy's header, or rows whose labels start with #. */
#include "core/formats/table_rows.h"

#include <stdlib.h>
#include <string.h>

/* The next name of a comment. Between blanks, a unit in brackets stays with its name. */
static char *cut_name(char **rest, const char *separators) {
    char *name = *rest + strspn(*rest, " \t\"");
    char *end = name + strcspn(name, separators);
    const char *next = end + strspn(end, " ");
    if (*end == ' ' && (*next == '[' || *next == '(')) {
        end += strcspn(end, "])");
        end += strcspn(end, separators);
    }
    *rest = *end ? end + 1 : NULL;
    while (end > name && strchr(" \t\"", end[-1]))
        end--;
    return otb_trim(name, end);
}

typedef struct comment_names {
    otb_words names;
    size_t usual, technical, masses;
    bool separated; /* by more than blanks */
    bool units;
} comment_names;

static comment_names split_comment(otb_pool *pool, const char *comment) {
    const char *colon = strchr(comment, ':'); /* as in "columns: x y" */
    comment = colon ? colon + 1 : comment;
    comment_names found = {.separated = strpbrk(comment + strspn(comment, " \t"), ",;|\t"),
                           .units = strpbrk(comment, "[(")};
    for (char *rest = OTB_COPY(pool, comment, strlen(comment) + 1, char); rest;) {
        const char *name = cut_name(&rest, found.separated ? ",;|\t" : " ");
        if (!*name)
            continue;
        otb_words_add(pool, &found.names, name);
        const bool usual = otb_name_is_usual(name) || otb_name_is(name, OTB_AXIS_NAMES);
        found.usual += usual;
        found.technical += !usual && otb_name_is_technical(name) && otb_cell_is_name(name);
        found.masses += otb_name_has_word(name, OTB_MASS_NAMES "|" OTB_FREQUENCY_NAMES);
    }
    return found;
}

/* A sentence may have as many words as the table has columns. */
static bool names_columns(const comment_names *found, size_t cols) {
    if (found->names.count != cols)
        return false;
    bool single_words = true;
    for (size_t col = 0; col < cols; col++) {
        const char *name = found->names.items[col];
        if (strchr(name, '=') || (otb_cell_is_number(name) && found->masses == 0))
            return false;
        single_words &= !strchr(name, ' ');
    }
    return 2 * found->usual >= cols || 2 * (found->usual + found->technical) > cols ||
           otb_name_is(found->names.items[cols - 1], OTB_MASS_NAMES "|" OTB_FREQUENCY_NAMES) ||
           (found->separated && (single_words || found->usual + found->masses > 0));
}

otb_status otb_table_take_comments(otb_pool *pool, const otb_cell_rows *rows, otb_table *table,
                                   otb_error *error) {
    const otb_words lines = rows->preamble;
    for (size_t back = 1; back <= otb_min_size(lines.count, OTB_SAMPLE_ROWS); back++) {
        const comment_names found = split_comment(pool, lines.items[lines.count - back]);
        OTB_TRY(otb_pool_status(pool, error));
        if (names_columns(&found, table->cols)) {
            table->names = found.names.items;
            return OTB_OK;
        }
        table->doubts.mass_comment |=
            found.masses > 0 && (found.usual > 1 || found.separated || found.technical > 0 ||
                                 found.names.count == table->cols || found.units);
    }
    return OTB_OK;
}

static const char *cell_of(const otb_cell_rows *rows, const otb_row *row, size_t col) {
    return rows->cells[row->first + col];
}

/* Whether the marked line has numbers just where the last row has, which starts with a name. Below
 * a lone header, it needs only a number somewhere. */
static bool looks_like_data(const otb_cell_rows *rows, const otb_row *marked) {
    const otb_row *last = &rows->items[rows->count - 1];
    if (marked->width != last->width || marked->width < 2 ||
        otb_cell_is_number(cell_of(rows, last, 0)))
        return false;
    bool alike = true;
    size_t numbers = 0;
    size_t usual = otb_name_is_usual(cell_of(rows, marked, 0) + 1);
    for (size_t col = 1; col < marked->width; col++) {
        const bool number = otb_cell_is_number(cell_of(rows, marked, col));
        numbers += number;
        usual += otb_name_is_usual(cell_of(rows, marked, col));
        alike &= number == otb_cell_is_number(cell_of(rows, last, col));
    }
    return (alike || (rows->count == 1 && numbers > 0)) && usual < marked->width;
}

static bool occurs_unmarked(const otb_cell_rows *rows, const char *label) {
    for (size_t i = 0; i < rows->count; i++)
        for (size_t col = 0; col < otb_min_size(rows->items[i].width, 3); col++)
            if (strcmp(cell_of(rows, &rows->items[i], col), label) == 0)
                return true;
    return false;
}

static int compare_lines(const void *left, const void *right) {
    const uint32_t a = ((const otb_row *)left)->line;
    const uint32_t b = ((const otb_row *)right)->line;
    return (a > b) - (a < b);
}

otb_status otb_cell_rows_settle_marked(otb_pool *pool, otb_cell_rows *rows, otb_row *marked,
                                       size_t count, otb_reading *reading, otb_error *error) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (looks_like_data(rows, &marked[i]))
            marked[kept++] = marked[i];
    if (otb_reading_says(reading, OTB_READ_HASH, "comment"))
        return OTB_OK;
    bool are_data = otb_reading_says(reading, OTB_READ_HASH, "data");
    if (kept == 0)
        return OTB_OK;
    const otb_row *top = &rows->items[0];
    are_data |= rows->count == 1 && top->line < marked->line &&
                !otb_cell_is_number(cell_of(rows, top, top->width - 1)) &&
                otb_cell_is_number(cell_of(rows, marked, marked->width - 1));
    for (size_t i = 0; !are_data && i < otb_min_size(kept, OTB_SAMPLE_ROWS); i++)
        are_data = occurs_unmarked(rows, cell_of(rows, &marked[i], 0));
    if (!are_data) {
        otb_warn(reading->notes,
                 "%s:%u: the row of '%.40s' is skipped as a comment, but looks like data; give "
                 "--hash data or --hash comment",
                 rows->path, marked->line, cell_of(rows, marked, 0));
        return OTB_OK;
    }
    if (!OTB_RESERVE(pool, rows->items, rows->capacity, rows->count + kept, otb_row))
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    memcpy(rows->items + rows->count, marked, kept * sizeof *marked);
    rows->count += kept;
    qsort(rows->items, rows->count, sizeof *rows->items, compare_lines);
    return OTB_OK;
}
