#include "experiments/results/results.h"

#include <math.h>
#include <string.h>

static size_t find_column(const otb_results *table, const char *column) {
    size_t index = 0;
    while (index < table->columns.count && strcmp(table->columns.items[index], column) != 0)
        index++;
    return index;
}

size_t otb_results_add_row(otb_results *table) {
    if (!OTB_RESERVE(table->pool, table->rows, table->capacity, table->count + 1, otb_words))
        return table->count;
    table->rows[table->count] = (otb_words){0};
    return table->count++;
}

void otb_results_set(otb_results *table, size_t row, const char *column, const char *value) {
    otb_pool *pool = table->pool;
    const size_t index = find_column(table, column);
    if (index == table->columns.count)
        otb_words_add(pool, &table->columns, otb_format(pool, "%s", column));
    if (pool->failed)
        return;
    otb_words *cells = &table->rows[row];
    if (!OTB_RESERVE(pool, cells->items, cells->capacity, table->columns.count, const char *))
        return;
    while (cells->count <= index)
        cells->items[cells->count++] = "";
    cells->items[index] = otb_format(pool, "%s", value);
}

void otb_results_set_real(otb_results *table, size_t row, const char *column, double value) {
    otb_results_set(table, row, column, isnan(value) ? "" : otb_real_digits(value).chars);
}

const char *otb_results_cell(const otb_results *table, size_t row, const char *column) {
    const size_t index = find_column(table, column);
    return index < table->rows[row].count ? table->rows[row].items[index] : "";
}

otb_rows otb_results_rows(const otb_results *table) {
    size_t *index = OTB_NEW(table->pool, table->count, size_t);
    const size_t count = index ? table->count : 0;
    for (size_t i = 0; i < count; i++)
        index[i] = i;
    return (otb_rows){table, table->pool, index, count};
}
