/* Delimited text, as spreadsheets, pandas, R and people write it. The reader finds the separator,
 * the header and the decimal mark, and drops comments, titles, empty rows and an index column. */
#ifndef OTB_CORE_FORMATS_TABLE_H
#define OTB_CORE_FORMATS_TABLE_H

#include "core/base/notes.h"

#define OTB_NO_COLUMN SIZE_MAX

typedef struct otb_table {
    const char *path;
    size_t rows, cols;  /* of data; both at least 1 */
    const char **names; /* the header, in lower case; null if there is none */
    const char **cells; /* row-major, trimmed and without quotes */
    uint32_t *lines;    /* each row's line in the file */
    bool decimal_comma;
} otb_table;

/* A header is a first row without numbers that stands above numbers or has usual column names (u,
 * v, source, target, ...). */
otb_status otb_read_table(otb_pool *pool, const char *path, otb_table *table, otb_notes *notes,
                          otb_error *error);

/* The column headed by one of `names` ("mass|weight", in lower case), or OTB_NO_COLUMN. */
size_t otb_table_find(const otb_table *table, const char *names);

/* Finds `count` required columns, each given as for otb_table_find. A table without a header must
 * have exactly these columns, in this order. */
otb_status otb_table_columns(const otb_table *table, const char *const *names, size_t count,
                             size_t *columns, otb_error *error);

static inline const char *otb_table_cell(const otb_table *table, size_t row, size_t col) {
    return table->cells[row * table->cols + col];
}

/* A cell as a finite number. */
otb_status otb_table_real(const otb_table *table, size_t row, size_t col, double *value,
                          otb_error *error);

/* OTB_BAD_INPUT, with "file:line: " before the message. */
#define OTB_ROW_FAIL(table, row, error, ...)                                                       \
    (otb_error_set((error), __VA_ARGS__),                                                          \
     (void)otb_error_context((error), OTB_BAD_INPUT, "%s:%u", (table)->path, (table)->lines[row]), \
     OTB_BAD_INPUT)

#endif
