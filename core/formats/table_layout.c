/* The second step in reading a table: telling titles, the header and an index from the data. Where
 * in doubt a row counts as data, so that it ends in an error and is not lost. */
#include "core/formats/table_rows.h"

#include <string.h>

#define INDEX_COLUMN "|#|index|unnamed: 0|...1|rownames|row.names"

typedef struct layout {
    const otb_cell_rows *rows;
    size_t width, body; /* the cells in a row of data, and the first such row */
    const otb_row *header;
    size_t margin;      /* leading columns to drop */
    size_t header_skip; /* the cells of the header that stand above them */
} layout;

bool otb_is_usual_column(const char *name) {
    const bool numbered = name[0] && strchr("xXvV", name[0]) && otb_is_digit(name[1]) &&
                          !name[1 + strspn(name + 1, OTB_DIGITS)];
    return numbered || otb_is_one_of(name, OTB_MASS_COLUMN
                                     "|" OTB_TAIL_COLUMN "|" OTB_HEAD_COLUMN "|" OTB_LENGTH_COLUMN
                                     "|w|x|y|z|lon|lat|q|id|index|stock|period|return|probability");
}

static const char *cell_at(const otb_cell_rows *rows, size_t row, size_t col) {
    return col < rows->items[row].width ? rows->cells[rows->items[row].first + col] : "";
}

static size_t count_cells(const otb_cell_rows *rows, size_t row, bool (*test)(const char *cell)) {
    size_t count = 0;
    for (size_t col = 0; col < rows->items[row].width; col++)
        count += test(cell_at(rows, row, col));
    return count;
}

static bool has_usual_names(const otb_cell_rows *rows, size_t row) {
    return 2 * count_cells(rows, row, otb_is_usual_column) >= rows->items[row].width &&
           count_cells(rows, row, otb_cell_is_number) == 0;
}

static bool fits(const otb_row *row, size_t width) {
    return row->width <= width && width <= row->padded;
}

/* The width of a clear header, since cells below it may be empty; else the commonest width, where
 * a row counts for more the more it looks like data. */
static size_t find_width(const otb_cell_rows *rows) {
    const size_t sample = otb_min_size(rows->count, OTB_SAMPLE_ROWS);
    if (sample > 1 && has_usual_names(rows, 0) && fits(&rows->items[1], rows->items[0].width) &&
        count_cells(rows, 1, otb_cell_is_number) > 0)
        return rows->items[0].width;
    size_t scores[OTB_SAMPLE_ROWS] = {0};
    size_t best = 0;
    for (size_t i = 0; i < sample; i++) {
        const size_t numbers = count_cells(rows, i, otb_cell_is_number);
        const size_t weight = numbers == rows->items[i].width ? 8 : numbers > 0 ? 4 : 1;
        for (size_t j = 0; j < sample; j++)
            scores[j] += rows->items[j].width == rows->items[i].width ? weight : 0;
    }
    for (size_t i = 0; i < sample; i++)
        best = scores[i] > scores[best] ? i : best;
    return rows->items[best].width;
}

/* Vertices called u and v come again further down; the names of columns do not. */
static bool recurs(const otb_cell_rows *rows, size_t row) {
    for (size_t col = 0; col < otb_min_size(rows->items[row].width, 3); col++)
        for (size_t at = rows->items[row].first + rows->items[row].width; at < rows->cell_count;
             at++)
            if (*rows->cells[at] && strcmp(rows->cells[at], cell_at(rows, row, col)) == 0)
                return true;
    return false;
}

static bool is_integer(const char *cell, size_t expected) {
    int64_t value;
    return !strchr(cell, '.') && otb_cell_integer(cell, false, &value) &&
           value == (int64_t)expected;
}

/* pandas numbers unnamed columns from 0 (",0,1" or "0,1,mass"), and a square matrix may
 * have its rows and columns numbered from 1. */
static bool is_numbered_header(const otb_cell_rows *rows, size_t row) {
    const size_t width = rows->items[row].width;
    const bool indexed = otb_is_one_of(cell_at(rows, row, 0), INDEX_COLUMN);
    bool counted = true;
    bool mirrored = indexed && row + width == rows->count;
    for (size_t col = indexed; col < width; col++) {
        const char *cell = cell_at(rows, row, col);
        counted &= is_integer(cell, col - indexed) || otb_is_one_of(cell, OTB_MASS_COLUMN);
        mirrored =
            mirrored && is_integer(cell, col) && is_integer(cell_at(rows, row + col, 0), col);
    }
    return mirrored || (counted && (indexed || count_cells(rows, row, otb_cell_is_name) > 0));
}

static bool is_header(const otb_cell_rows *rows, size_t row) {
    if (count_cells(rows, row, otb_cell_is_number) > 0)
        return is_numbered_header(rows, row);
    if (count_cells(rows, row, otb_cell_is_name) == 0)
        return false;
    const bool above_numbers =
        row + 1 < rows->count && count_cells(rows, row + 1, otb_cell_is_number) > 0;
    if (above_numbers && rows->items[row].width > 2)
        return true;
    return (above_numbers || has_usual_names(rows, row)) && !recurs(rows, row);
}

/* R's write.table gives the column of row names no name. They are quoted, or count the rows. */
static bool is_short_header(const layout *found, size_t row) {
    const otb_cell_rows *rows = found->rows;
    if (rows->items[row].width + 1 != found->width || row + 1 == rows->count ||
        count_cells(rows, row, otb_cell_is_number) > 0)
        return false;
    if (rows->items[row].opens_with_quote && rows->items[row + 1].opens_with_quote &&
        rows->items[row + 1].width == found->width && !is_header(rows, row + 1))
        return true;
    const size_t origin = is_integer(cell_at(rows, row + 1, 0), 1);
    bool counted = has_usual_names(rows, row);
    for (size_t i = row + 1; counted && i < rows->count; i++)
        counted = is_integer(cell_at(rows, i, 0), i - row - 1 + origin);
    return counted;
}

/* A title is as wide as the data only by chance; then a clear header must follow it. */
static bool is_title(const layout *found, size_t row) {
    const otb_cell_rows *rows = found->rows;
    if (row + 1 == rows->count || otb_cell_is_number(cell_at(rows, row, 0)))
        return false;
    if (rows->items[row].width != found->width)
        return (*cell_at(rows, row, 0) || count_cells(rows, row, otb_cell_is_number) == 0) &&
               !is_short_header(found, row);
    return row + 2 < rows->count && has_usual_names(rows, row + 1) && !has_usual_names(rows, row) &&
           count_cells(rows, row + 2, otb_cell_is_number) > 0 && !recurs(rows, row + 1);
}

/* Without a header, the last title might be a header or a row that has lost or gained a cell. */
static otb_status check_last_title(const layout *found, otb_error *error) {
    const otb_cell_rows *rows = found->rows;
    const size_t row = found->body - 1;
    const otb_row *title = &rows->items[row];
    const bool like_data = rows->separator != ' ' || otb_cell_is_name(cell_at(rows, row + 1, 0)) ||
                           !otb_cell_is_name(cell_at(rows, row, 0));
    if (!has_usual_names(rows, row) && !(title->width > 1 && like_data))
        return OTB_OK;
    return OTB_FAIL(error, OTB_BAD_INPUT,
                    "%s:%u: %zu cells, but the rows below have %zu; give every row the same "
                    "number, or put # before a title",
                    rows->path, title->line, title->width, found->width);
}

static otb_status find_header(layout *found, otb_notes *notes, otb_error *error) {
    const otb_cell_rows *rows = found->rows;
    while (found->body < OTB_SAMPLE_ROWS && is_title(found, found->body))
        found->body++;
    const size_t titles = found->body;
    const bool is_short = is_short_header(found, titles);
    if (is_short || (rows->items[titles].width == found->width && is_header(rows, titles)))
        found->header = &rows->items[found->body++];
    else if (titles > 0)
        OTB_TRY(check_last_title(found, error));
    if (found->body == rows->count)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s:%u: a header with no rows of data below it",
                        rows->path, rows->items[titles].line);
    if (titles > 0)
        otb_note(notes, "%s: skipped the title above line %u", rows->path,
                 rows->items[titles].line);
    /* One odd cell may be a broken number, and two may be the ends of an arc. */
    if (found->header && !has_usual_names(rows, titles) &&
        (found->width == 1 ||
         (found->width == 2 && count_cells(rows, found->body, otb_cell_is_name) > 0)))
        otb_note(notes, "%s:%u: this line is read as a header", rows->path, found->header->line);
    found->margin = is_short;
    return OTB_OK;
}

static bool is_empty_column(const layout *found, size_t col) {
    for (size_t i = found->body; i < found->rows->count; i++)
        if (*cell_at(found->rows, i, col))
            return false;
    return true;
}

/* Drops empty columns on the left, and then an index. */
static void find_margin(layout *found, otb_notes *notes) {
    const otb_cell_rows *rows = found->rows;
    const char *const *names = found->header ? rows->cells + found->header->first : NULL;
    bool indexed = found->margin > 0;
    if (!indexed) {
        while (found->margin + 1 < found->width && !(names && *names[found->margin]) &&
               is_empty_column(found, found->margin))
            found->margin++;
        for (; names && found->margin + 1 < found->width &&
               otb_is_one_of(names[found->margin], INDEX_COLUMN);
             found->margin++)
            indexed = true;
        found->header_skip = found->margin;
    }
    if (indexed)
        otb_note(notes, "%s: skipped the first column, an index", rows->path);
}

static otb_status check_body(const layout *found, otb_error *error) {
    const otb_cell_rows *rows = found->rows;
    for (size_t i = found->body; i < rows->count; i++)
        if (!fits(&rows->items[i], found->width))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "%s:%u: expected %zu cells, as in the other rows, but found %zu%s",
                            rows->path, rows->items[i].line, found->width, rows->items[i].width,
                            rows->separator == ',' && rows->items[i].width > found->width
                                ? " (decimal commas need semicolons between cells)"
                                : "");
    const size_t last = rows->count - 1;
    if (otb_is_one_of(cell_at(rows, last, 0), "total|totals|grand total"))
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s:%u: a row of totals is not data; remove it",
                        rows->path, rows->items[last].line);
    return OTB_OK;
}

static const char *lower_copy(char **room, const char *name) {
    const char *copy = *room;
    while (*name)
        *(*room)++ = otb_lower(*name++);
    (*room)++;
    return copy;
}

static otb_status set_names(otb_pool *pool, const char *const *names, otb_table *table,
                            otb_error *error) {
    size_t length = 0;
    for (size_t col = 0; col < table->cols; col++)
        length += strlen(names[col]) + 1;
    char *room = OTB_NEW(pool, length, char);
    table->names = OTB_NEW(pool, table->cols, const char *);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t col = 0; col < table->cols; col++)
        table->names[col] = lower_copy(&room, names[col]);
    return OTB_OK;
}

/* NumPy's savetxt writes its header as a comment. */
static otb_status take_comment(otb_pool *pool, char *comment, otb_table *table, otb_error *error) {
    otb_words words = {0};
    size_t usual = 0;
    for (char *at = comment; (at = strpbrk(at, ",;|\""));)
        *at = ' ';
    for (const char *word; words.count <= table->cols && (word = otb_next_word(&comment));) {
        otb_words_add(pool, &words, word);
        usual += otb_is_usual_column(word);
    }
    OTB_TRY(otb_pool_status(pool, error));
    if (words.count == 0 || words.count != table->cols ||
        (2 * usual < words.count && !otb_is_one_of(words.items[words.count - 1], OTB_MASS_COLUMN)))
        return OTB_OK;
    return set_names(pool, words.items, table, error);
}

/* pandas with index=False writes 0,1,2 above real numbers, but so might anyone. */
static void note_counting_row(const otb_table *table, otb_notes *notes) {
    bool suspect = !table->names && table->rows > 1;
    for (size_t col = 0; suspect && col < table->cols; col++)
        suspect = is_integer(table->cells[col], col) && strchr(otb_table_cell(table, 1, col), '.');
    if (suspect)
        otb_note(notes, "%s:%u: read as data; if it is pandas' header, save with header=False",
                 table->path, table->lines[0]);
}

otb_status otb_parse_table(otb_pool *pool, otb_lines *lines, otb_table *table, otb_notes *notes,
                           otb_error *error) {
    otb_cell_rows rows;
    OTB_TRY(otb_cell_rows_split(pool, lines, &rows, error));
    layout found = {.rows = &rows, .width = find_width(&rows)};
    OTB_TRY(find_header(&found, notes, error));
    OTB_TRY(check_body(&found, error));
    find_margin(&found, notes);
    *table = (otb_table){.path = otb_format(pool, "%s", lines->path),
                         .rows = rows.count - found.body,
                         .cols = found.width - found.margin,
                         .cells = rows.cells,
                         .lines = OTB_NEW(pool, rows.count - found.body, uint32_t)};
    OTB_TRY(otb_pool_status(pool, error));
    if (found.header)
        OTB_TRY(
            set_names(pool, rows.cells + found.header->first + found.header_skip, table, error));
    else if (rows.comment)
        OTB_TRY(take_comment(pool, rows.comment, table, error));
    for (size_t i = 0; i < table->rows; i++) {
        const otb_row *row = &rows.items[found.body + i];
        memmove(table->cells + i * table->cols, rows.cells + row->first + found.margin,
                table->cols * sizeof(const char *));
        table->lines[i] = row->line;
    }
    otb_pool_release(pool, rows.items);
    note_counting_row(table, notes);
    if (lines->guessed_encoding)
        otb_note(notes, "%s is not UTF-8; its names are read as Windows-1252", table->path);
    return otb_table_find_decimal_mark(table, rows.separator, notes, error);
}
