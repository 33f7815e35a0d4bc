/* The second step in reading a table: telling titles and the header from the data. Where in doubt
 * a row counts as data, so that it ends in an error or a warning and is not lost. */
#include "core/formats/table_rows.h"

#include <string.h>

static size_t count_cells(const otb_cell_rows *rows, size_t row, bool (*test)(const char *cell)) {
    size_t count = 0;
    for (size_t col = 0; col < rows->items[row].width; col++)
        count += test(otb_cell_at(rows, row, col));
    return count;
}

static bool has_usual_names(const otb_cell_rows *rows, size_t row) {
    return 2 * count_cells(rows, row, otb_name_is_usual) >= rows->items[row].width &&
           count_cells(rows, row, otb_cell_is_number) == 0;
}

/* The width of a clear header, since cells below it may be empty; else the commonest width, where
 * a row counts for more the more it looks like data. */
static size_t find_width(const otb_cell_rows *rows) {
    const size_t sample = otb_min_size(rows->count, OTB_SAMPLE_ROWS);
    const bool clear = has_usual_names(rows, 0) ||
                       (!*otb_cell_at(rows, 0, 0) &&
                        count_cells(rows, 0, otb_cell_is_name) + 1 == rows->items[0].width);
    if (sample > 1 && clear && otb_row_fits(&rows->items[1], rows->items[0].width) &&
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

bool otb_row_recurs(const otb_cell_rows *rows, size_t row, size_t cols) {
    for (size_t col = 0; col < otb_min_size(rows->items[row].width, cols); col++) {
        const char *cell = otb_cell_at(rows, row, col);
        for (size_t at = rows->items[row].first + rows->items[row].width;
             *cell && at < rows->cell_count; at++)
            if (*rows->cells[at] == *cell && strcmp(rows->cells[at], cell) == 0)
                return true;
    }
    return false;
}

static bool is_named_header(const otb_cell_rows *rows, size_t row) {
    if (count_cells(rows, row, otb_cell_is_number) > 0 ||
        count_cells(rows, row, otb_cell_is_name) == 0)
        return false;
    const bool above_numbers =
        row + 1 < rows->count && count_cells(rows, row + 1, otb_cell_is_number) > 0;
    if (above_numbers && rows->items[row].width > 2)
        return true;
    return (above_numbers || has_usual_names(rows, row)) && !otb_row_recurs(rows, row, 3);
}

static bool is_one_short(const otb_layout *found, size_t row) {
    const otb_cell_rows *rows = found->rows;
    return rows->items[row].width + 1 == found->width && row + 1 < rows->count &&
           rows->items[row + 1].width == found->width && !is_named_header(rows, row + 1);
}

/* Whether each row from here starts with a name, and goes on with numbers. */
static bool are_named_rows(const otb_cell_rows *rows, size_t row) {
    for (; row < rows->count; row++)
        if (!otb_cell_is_name(otb_cell_at(rows, row, 0)) ||
            count_cells(rows, row, otb_cell_is_number) + 1 != rows->items[row].width)
            return false;
    return true;
}

/* R's write.table gives the column of row names no name. They are quoted, or are names, or count
 * the rows; but between blanks, plain words above a count may be a title. */
static bool is_short_header(const otb_layout *found, size_t row) {
    const otb_cell_rows *rows = found->rows;
    if (!is_one_short(found, row))
        return false;
    if (rows->items[row].opens_with_quote && rows->items[row + 1].opens_with_quote)
        return true;
    if (count_cells(rows, row, otb_cell_is_number) > 0)
        return false;
    const bool no_title = has_usual_names(rows, row) ||
                          2 * count_cells(rows, row, otb_name_is_technical) >= found->width - 1 ||
                          (rows->separator != ' ' && found->width > 2);
    return (no_title && otb_rows_are_counted(rows, row + 1)) ||
           ((no_title || found->width > 2) && are_named_rows(rows, row + 1));
}

/* A title is as wide as the data only by chance; then a clear header must follow it. */
static bool is_title(const otb_layout *found, size_t row) {
    const otb_cell_rows *rows = found->rows;
    if (row + 1 == rows->count || otb_cell_is_number(otb_cell_at(rows, row, 0)))
        return false;
    if (rows->items[row].width != found->width)
        return (*otb_cell_at(rows, row, 0) || count_cells(rows, row, otb_cell_is_number) == 0) &&
               !is_short_header(found, row);
    return row + 2 < rows->count && has_usual_names(rows, row + 1) && !has_usual_names(rows, row) &&
           count_cells(rows, row + 2, otb_cell_is_number) > 0 && !otb_row_recurs(rows, row + 1, 3);
}

/* Without a header, the last title might be a header or a row that has lost or gained a cell. */
static otb_status check_last_title(const otb_layout *found, otb_error *error) {
    const otb_cell_rows *rows = found->rows;
    const size_t row = found->body - 1;
    const otb_row *title = &rows->items[row];
    const bool like_data = rows->separator != ' ' ||
                           otb_cell_is_name(otb_cell_at(rows, row + 1, 0)) ||
                           !otb_cell_is_name(otb_cell_at(rows, row, 0));
    if (!has_usual_names(rows, row) && !(title->width > 1 && like_data))
        return OTB_OK;
    return OTB_FAIL(error, OTB_BAD_INPUT,
                    "%s:%u: %zu cells, but the rows below have %zu; give every row the same "
                    "number, put # before a title, or give --header yes for R's header",
                    rows->path, title->line, title->width, found->width);
}

/* Whether the last title may be R's header, above row names that are distinct whole numbers. */
static bool may_be_short_header(const otb_layout *found, size_t row) {
    const otb_cell_rows *rows = found->rows;
    if (!is_one_short(found, row) || count_cells(rows, row, otb_cell_is_number) > 0)
        return false;
    const size_t end = otb_min_size(rows->count, row + OTB_SAMPLE_ROWS);
    for (size_t i = row + 1; i < end; i++) {
        const char *cell = otb_cell_at(rows, i, 0);
        if (*cell == '0' || cell[strspn(cell, OTB_DIGITS)])
            return false;
        for (size_t above = row + 1; above < i; above++)
            if (strcmp(cell, otb_cell_at(rows, above, 0)) == 0)
                return false;
    }
    return true;
}

/* --header no spares a header that cannot be data, since it holds for all of a problem's files. */
static bool is_header(otb_layout *found, size_t row, otb_reading *reading) {
    const otb_cell_rows *rows = found->rows;
    if (!otb_row_fits(&rows->items[row], found->width))
        return false;
    const bool full = rows->items[row].width == found->width;
    const bool named = full && is_named_header(rows, row);
    if (otb_reading_says(reading, OTB_READ_HEADER, "no"))
        return named && has_usual_names(rows, row) && row + 1 < rows->count &&
               count_cells(rows, row + 1, otb_cell_is_number) > 0;
    const bool numbered = full && count_cells(rows, row, otb_cell_is_number) > 0 &&
                          otb_layout_has_numbered_header(found, row);
    return otb_reading_says(reading, OTB_READ_HEADER, "yes") || named || numbered;
}

otb_status otb_layout_find_header(otb_layout *found, otb_reading *reading, otb_error *error) {
    const otb_cell_rows *rows = found->rows;
    const bool said = otb_reading_take(reading, OTB_READ_HEADER);
    const bool insists = otb_reading_says(reading, OTB_READ_HEADER, "yes");
    found->width = find_width(rows);
    size_t top = 0;
    while (top < OTB_SAMPLE_ROWS && is_title(found, top) && !(insists && is_one_short(found, top)))
        top++;
    found->body = top;
    found->short_header = is_short_header(found, top) || (insists && is_one_short(found, top));
    if (found->short_header || is_header(found, top, reading)) {
        found->header = &rows->items[found->body++];
    } else if (top > 0) {
        OTB_TRY(check_last_title(found, error));
        if (!said && may_be_short_header(found, top - 1))
            otb_warn(reading->notes,
                     "%s:%u: this line is skipped as a title, but may be R's header, which has no "
                     "name for the first column; give --header yes or --header no",
                     rows->path, rows->items[top - 1].line);
    }
    if (found->body == rows->count)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s:%u: a header with no rows of data below it",
                        rows->path, rows->items[top].line);
    if (top > 0)
        otb_note(reading->notes, "%s: skipped the title above line %u", rows->path,
                 rows->items[top].line);
    /* One odd cell may be a broken number, and two may be the ends of an arc. */
    found->doubts.odd_header =
        found->header && !said && !has_usual_names(rows, top) &&
        (found->width == 1 ||
         (found->width == 2 && count_cells(rows, found->body, otb_cell_is_name) > 0));
    if (found->doubts.odd_header)
        otb_note(reading->notes, "%s:%u: this line is read as a header", rows->path,
                 found->header->line);
    if (found->header || said)
        found->doubts.numbered_top = false;
    return OTB_OK;
}
