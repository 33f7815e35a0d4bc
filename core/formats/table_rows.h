/* The first step in reading a table: lines cut into cells, before anything is known of them. */
#ifndef OTB_CORE_FORMATS_TABLE_ROWS_H
#define OTB_CORE_FORMATS_TABLE_ROWS_H

#include "core/formats/table_parts.h"

/* How many rows are looked at to find the separator, the width and the header. */
enum { OTB_SAMPLE_ROWS = 64 };

typedef struct otb_row {
    char *text;
    size_t first, width; /* its cells, without the empty ones at the end */
    size_t padded;       /* the width with them */
    uint32_t line;
    bool opens_with_quote;
} otb_row;

typedef struct otb_cell_rows {
    const char *path;
    otb_row *items; /* no comment and no empty row */
    size_t count, capacity;
    const char **cells;
    size_t cell_count, cell_capacity;
    char separator;     /* ' ' stands for any run of spaces and tabs */
    otb_words preamble; /* the comments above the first row, without their marks */
} otb_cell_rows;

/* Sets the separator from the rows' text. */
otb_status otb_cell_rows_find_separator(otb_cell_rows *rows, otb_error *error);

/* Gives at least one row. */
otb_status otb_cell_rows_split(otb_pool *pool, otb_lines *lines, otb_cell_rows *rows,
                               otb_reading *reading, otb_error *error);

/* Adds to the rows those of the marked lines, such as "#ai,ml,1", that are data. */
otb_status otb_cell_rows_settle_marked(otb_pool *pool, otb_cell_rows *rows, otb_row *marked,
                                       size_t count, otb_reading *reading, otb_error *error);

/* Names the table's columns after a comment above it, as NumPy's savetxt writes a header. */
otb_status otb_table_take_comments(otb_pool *pool, const otb_cell_rows *rows, otb_table *table,
                                   otb_error *error);

/* Where the data stand among the rows. */
typedef struct otb_layout {
    const otb_cell_rows *rows;
    otb_table_hints hints;
    size_t width, body; /* the cells in a row of data, and the first such row */
    const otb_row *header;
    bool short_header; /* it has no name for the first column, an index */
    bool labelled;     /* it has numbers for names, so that the first column is an index */
    otb_table_doubts doubts;
} otb_layout;

/* Fills the layout, whose rows and hints are set. */
otb_status otb_layout_find_header(otb_layout *found, otb_reading *reading, otb_error *error);

/* Empty past the row's end. */
static inline const char *otb_cell_at(const otb_cell_rows *rows, size_t row, size_t col) {
    return col < rows->items[row].width ? rows->cells[rows->items[row].first + col] : "";
}

static inline bool otb_row_fits(const otb_row *row, size_t width) {
    return row->width <= width && width <= row->padded;
}

/* Whether one of a row's first cells comes again below it, as vertices called u and v do and the
 * names of columns do not. */
bool otb_row_recurs(const otb_cell_rows *rows, size_t row, size_t cols);

/* Whether the first cells, from `row` down, count from 0 or from 1. */
bool otb_rows_are_counted(const otb_cell_rows *rows, size_t row);

/* For a row that holds numbers, with a row below it: whether they name the columns. If so it may
 * set found->labelled, and if it cannot tell it sets found->doubts. */
bool otb_layout_has_numbered_header(otb_layout *found, size_t row);

/* Sets decimal_comma from the cells, or says why they are ambiguous. */
otb_status otb_table_find_decimal_mark(otb_table *table, char separator, otb_reading *reading,
                                       otb_error *error);

#endif
