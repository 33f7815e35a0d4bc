/* Delimited text, as spreadsheets, pandas, R and people write it. The reader finds the separator,
 * the header, an index and the decimal mark, and drops comments, titles and empty rows. An array
 * can stand as a table too, so that its columns are chosen in the same way. */
#ifndef OTB_CORE_FORMATS_TABLE_H
#define OTB_CORE_FORMATS_TABLE_H

#include "core/base/matrix.h"
#include "core/formats/column_names.h"
#include "core/formats/reading.h"

#define OTB_NO_COLUMN SIZE_MAX

/* What the layout left open. Whether it matters depends on what the table is read as. */
typedef struct otb_table_doubts {
    bool numbered_top;   /* the first row of data may number the columns, as pandas' 0,1,2 does */
    bool real_below_top; /* and each cell below it has a decimal point */
    bool odd_header;     /* the header has no usual name, and may be a row of names */
    bool mass_comment;   /* a comment that fits as no header speaks of masses */
} otb_table_doubts;

typedef struct otb_table {
    const char *path;
    size_t rows, cols;   /* of data; both at least 1 */
    size_t index_cols;   /* leading columns that are an index of pandas or R */
    size_t skipped_cols; /* empty ones on the left, which the file has and the table has not */
    const char **names;  /* the header; null if there is none */
    const char **cells;  /* row-major, trimmed and without quotes; null for an array */
    double *numbers;     /* row-major; null for text */
    uint32_t *lines;     /* each row's line in the file; null for an array */
    bool decimal_comma;
    otb_table_doubts doubts;
} otb_table;

/* A header is a first row without numbers that stands above numbers or has usual column names (u,
 * v, source, target, ...). networkx's lists of edges come as tables of source, target and their
 * attributes. `reading` may be null. */
otb_status otb_read_table(otb_pool *pool, const char *path, otb_table *table, otb_reading *reading,
                          otb_error *error);

/* It points into its arguments. `names` may be null. */
otb_table otb_table_of_array(const char *path, const otb_dense *array, const char **names);

/* The first column past the index whose name is in the list, or OTB_NO_COLUMN. */
size_t otb_table_find(const otb_table *table, const char *names);

/* The same, but a second such column is an error. */
otb_status otb_table_find_unique(const otb_table *table, const char *names, size_t *column,
                                 otb_error *error);

/* Finds `count` required columns: those of --columns, or else each as for otb_table_find. A table
 * without a header must have exactly these columns, in this order. */
otb_status otb_table_columns(const otb_table *table, const char *const *names, size_t count,
                             size_t *columns, otb_reading *reading, otb_error *error);

/* "x, y" or "columns 1, 2", cut short if there are many. */
const char *otb_table_column_list(otb_pool *pool, const otb_table *table, const size_t *columns,
                                  size_t count);

/* Only for text. */
static inline const char *otb_table_cell(const otb_table *table, size_t row, size_t col) {
    return table->cells[row * table->cols + col];
}

/* A cell as a finite number. */
otb_status otb_table_real(const otb_table *table, size_t row, size_t col, double *value,
                          otb_error *error);

/* Warns of names in these columns of text that differ only in letter case; or, under --names
 * any-case, spells them as the first of them is spelt. */
otb_status otb_table_settle_case(otb_table *table, const size_t *columns, size_t count,
                                 otb_reading *reading, otb_error *error);

static inline size_t otb_table_line(const otb_table *table, size_t row) {
    return table->lines ? table->lines[row] : row + 1;
}

/* OTB_BAD_INPUT, with "file:line: " before the message. */
#define OTB_ROW_FAIL(table, row, error, ...)                                                       \
    (otb_error_set((error), __VA_ARGS__),                                                          \
     (void)otb_error_context((error), OTB_BAD_INPUT, "%s:%zu", (table)->path,                      \
                             otb_table_line((table), (row))),                                      \
     OTB_BAD_INPUT)

#endif
