/* Tidy results, and the queries that figures and claims make of them. A selection of rows is a
 * small value; what the queries return lives in the table's pool. */
#ifndef OTB_EXPERIMENTS_RESULTS_ROWS_H
#define OTB_EXPERIMENTS_RESULTS_ROWS_H

#include "core/base/text.h"

typedef struct otb_results otb_results;

typedef struct otb_rows {
    const otb_results *table;
    otb_pool *pool;
    const size_t *index;
    size_t count;
} otb_rows;

typedef struct otb_vector {
    double *values;
    size_t count;
} otb_vector;

/* An empty or absent cell reads as "" or NaN. */
const char *otb_rows_text(otb_rows rows, size_t row, const char *column);
double otb_rows_real(otb_rows rows, size_t row, const char *column);

/* The rows that meet every "column=value" or "column!=value" of the formatted line. Numbers are
 * compared as numbers, and "a|b" matches either. */
otb_rows otb_rows_where(otb_rows rows, const char *format, ...) OTB_PRINTF(2);

/* The rows whose cell is exactly this text, or this number. */
otb_rows otb_rows_with_text(otb_rows rows, const char *column, const char *value);
otb_rows otb_rows_with_real(otb_rows rows, const char *column, double value);

/* One number a row, NaN included. */
otb_vector otb_rows_column(otb_rows rows, const char *column);

/* The different non-empty cells in order of appearance; the different numbers, rising. */
otb_words otb_rows_distinct(otb_rows rows, const char *column);
otb_vector otb_rows_levels(otb_rows rows, const char *column);

#endif
