/* A table of text cells whose columns appear as they are used, and its CSV form. */
#ifndef OTB_EXPERIMENTS_RESULTS_RESULTS_H
#define OTB_EXPERIMENTS_RESULTS_RESULTS_H

#include "experiments/results/rows.h"

/* Starts as {.pool = pool}. A failed allocation marks the pool. */
struct otb_results {
    otb_pool *pool;
    otb_words columns;
    otb_words *rows; /* a row may be shorter than `columns` */
    size_t count, capacity;
};

/* Appends an empty row and returns its index. */
size_t otb_results_add_row(otb_results *table);

/* Copies the value. */
void otb_results_set(otb_results *table, size_t row, const char *column, const char *value);
void otb_results_set_real(otb_results *table, size_t row, const char *column, double value);

const char *otb_results_cell(const otb_results *table, size_t row, const char *column);
otb_rows otb_results_rows(const otb_results *table);

/* RFC 4180. Text that a spreadsheet would run as a formula gets an apostrophe before it, which
 * reading takes off again. Reading appends to the table. */
otb_status otb_results_write(const otb_results *table, const char *path, otb_error *error);
otb_status otb_results_read(otb_results *table, const char *path, otb_error *error);

#endif
