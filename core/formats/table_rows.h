/* The first step in reading a table: lines cut into cells, before anything is known of them. */
#ifndef OTB_CORE_FORMATS_TABLE_ROWS_H
#define OTB_CORE_FORMATS_TABLE_ROWS_H

#include "core/formats/parsers.h"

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
    size_t count;
    const char **cells;
    size_t cell_count, cell_capacity;
    char separator; /* ' ' stands for any run of spaces and tabs */
    char *comment;  /* the last one above the first row, without its mark; or null */
} otb_cell_rows;

/* Sets the separator from the rows' text. */
otb_status otb_cell_rows_find_separator(otb_cell_rows *rows, otb_error *error);

/* Gives at least one row. */
otb_status otb_cell_rows_split(otb_pool *pool, otb_lines *lines, otb_cell_rows *rows,
                               otb_error *error);

/* Sets decimal_comma from the cells, or says why they are ambiguous. */
otb_status otb_table_find_decimal_mark(otb_table *table, char separator, otb_notes *notes,
                                       otb_error *error);

/* Whether people often give a column this name. */
bool otb_is_usual_column(const char *name);

#endif
