/* The last step in reading a table: cutting its index, names and body from the rows. */
#include "core/formats/table_rows.h"

#include <string.h>

static const char *name_at(const otb_layout *found, size_t col) {
    if (!found->header || col < found->short_header)
        return "";
    return otb_cell_at(found->rows, (size_t)(found->header - found->rows->items),
                       col - found->short_header);
}

static bool is_empty_column(const otb_layout *found, size_t col) {
    for (size_t i = found->body; i < found->rows->count; i++)
        if (*otb_cell_at(found->rows, i, col))
            return false;
    return !*name_at(found, col);
}

static size_t count_index_columns(const otb_layout *found, size_t first) {
    size_t col = first + found->labelled;
    while (found->header && col + 1 < found->width && otb_name_is_index(name_at(found, col)))
        col++;
    return col - first;
}

static otb_status check_body(const otb_layout *found, otb_error *error) {
    const otb_cell_rows *rows = found->rows;
    for (size_t i = found->body; i < rows->count; i++)
        if (!otb_row_fits(&rows->items[i], found->width))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "%s:%u: expected %zu cells, as in the other rows, but found %zu%s",
                            rows->path, rows->items[i].line, found->width, rows->items[i].width,
                            rows->separator == ',' && rows->items[i].width > found->width
                                ? " (decimal commas need semicolons between cells)"
                                : "");
    const size_t last = rows->count - 1;
    if (!found->hints.is_matrix && otb_is_one_of(otb_cell_at(rows, last, 0), OTB_TOTAL_NAMES))
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s:%u: a row of totals is not data; remove it",
                        rows->path, rows->items[last].line);
    return OTB_OK;
}

static otb_status take_names(otb_pool *pool, const otb_layout *found, otb_table *table,
                             otb_reading *reading, otb_error *error) {
    if (!found->header)
        return otb_reading_says(reading, OTB_READ_HEADER, "no")
                   ? OTB_OK
                   : otb_table_take_comments(pool, found->rows, table, error);
    table->names = OTB_NEW(pool, table->cols, const char *);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t col = 0; col < table->cols; col++)
        table->names[col] = name_at(found, table->skipped_cols + col);
    return OTB_OK;
}

otb_status otb_parse_table(otb_pool *pool, otb_lines *lines, otb_table_hints hints,
                           otb_table *table, otb_reading *reading, otb_error *error) {
    otb_cell_rows rows;
    OTB_TRY(otb_cell_rows_split(pool, lines, &rows, reading, error));
    otb_layout found = {.rows = &rows, .hints = hints};
    OTB_TRY(otb_layout_find_header(&found, reading, error));
    OTB_TRY(check_body(&found, error));
    size_t skipped = 0;
    while (skipped + 1 < found.width && !found.labelled && is_empty_column(&found, skipped))
        skipped++;
    *table = (otb_table){.path = otb_format(pool, "%s", lines->path),
                         .rows = rows.count - found.body,
                         .cols = found.width - skipped,
                         .index_cols = count_index_columns(&found, skipped),
                         .skipped_cols = skipped,
                         .lines = OTB_NEW(pool, rows.count - found.body, uint32_t),
                         .doubts = found.doubts};
    /* Rows that stand in the file's order can close up in place. */
    bool in_order = true;
    for (size_t i = 1; i < rows.count; i++)
        in_order &= rows.items[i - 1].first < rows.items[i].first;
    table->cells = in_order ? rows.cells : OTB_NEW(pool, table->rows * table->cols, const char *);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(take_names(pool, &found, table, reading, error));
    table->doubts.numbered_top &= !table->names;
    for (size_t i = 0; i < table->rows; i++) {
        const otb_row *row = &rows.items[found.body + i];
        memmove(table->cells + i * table->cols, rows.cells + row->first + skipped,
                table->cols * sizeof(const char *));
        table->lines[i] = row->line;
    }
    otb_pool_release(pool, rows.items);
    if (lines->guessed_encoding)
        otb_note(reading->notes, "%s is not UTF-8; its names are read as Windows-1252",
                 table->path);
    return otb_table_find_decimal_mark(table, rows.separator, reading, error);
}
