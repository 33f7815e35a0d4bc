#include "experiments/results/results.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>

const char *otb_rows_text(otb_rows rows, size_t row, const char *column) {
    return row < rows.count ? otb_results_cell(rows.table, rows.index[row], column) : "";
}

double otb_rows_real(otb_rows rows, size_t row, const char *column) {
    double value;
    return otb_parse_real(otb_rows_text(rows, row, column), &value) ? value : (double)NAN;
}

typedef struct condition {
    const char *column;
    otb_words values; /* any of them matches */
    bool numeric;     /* "1e3" matches "1000" */
    bool negated;
} condition;

static bool same_cell(const char *cell, const char *value, bool numeric) {
    double left;
    double right;
    return strcmp(cell, value) == 0 || (numeric && otb_parse_real(value, &right) &&
                                        otb_parse_real(cell, &left) && left == right);
}

static otb_rows filter(otb_rows rows, const condition *wanted) {
    size_t *index = OTB_NEW(rows.pool, rows.count, size_t);
    size_t count = 0;
    for (size_t row = 0; index && row < rows.count; row++) {
        const char *cell = otb_rows_text(rows, row, wanted->column);
        bool found = false;
        for (size_t i = 0; !found && i < wanted->values.count; i++)
            found = same_cell(cell, wanted->values.items[i], wanted->numeric);
        if (found != wanted->negated)
            index[count++] = rows.index[row];
    }
    return (otb_rows){rows.table, rows.pool, index, count};
}

static condition parse_condition(otb_pool *pool, const char *word) {
    const size_t length = strcspn(word, "=");
    condition parsed = {.numeric = true, .negated = length > 0 && word[length - 1] == '!'};
    parsed.column = otb_format(pool, "%.*s", (int)(length - parsed.negated), word);
    for (const char *at = word + length; *at;) {
        const size_t span = strcspn(++at, "|");
        otb_words_add(pool, &parsed.values, otb_format(pool, "%.*s", (int)span, at));
        at += span;
    }
    return parsed;
}

otb_rows otb_rows_where(otb_rows rows, const char *format, ...) {
    otb_text line = {.pool = rows.pool};
    va_list arguments;
    va_start(arguments, format);
    otb_text_add_list(&line, format, arguments);
    va_end(arguments);
    otb_words words = {0};
    if (otb_split_words(rows.pool, otb_text_string(&line), &words, NULL) != OTB_OK)
        rows.count = 0;
    for (size_t i = 0; i < words.count; i++) {
        const condition wanted = parse_condition(rows.pool, words.items[i]);
        rows = filter(rows, &wanted);
    }
    return rows;
}

otb_rows otb_rows_with_text(otb_rows rows, const char *column, const char *value) {
    return filter(rows, &(condition){.column = column, .values = {.items = &value, .count = 1}});
}

otb_rows otb_rows_with_real(otb_rows rows, const char *column, double value) {
    return otb_rows_where(rows, "%s=%s", column, otb_real_digits(value).chars);
}

otb_vector otb_rows_column(otb_rows rows, const char *column) {
    otb_vector vector = {OTB_NEW(rows.pool, rows.count, double), 0};
    for (; vector.values && vector.count < rows.count; vector.count++)
        vector.values[vector.count] = otb_rows_real(rows, vector.count, column);
    return vector;
}

otb_words otb_rows_distinct(otb_rows rows, const char *column) {
    otb_words found = {0};
    for (size_t row = 0; row < rows.count; row++) {
        const char *cell = otb_rows_text(rows, row, column);
        if (*cell && !otb_words_hold(found, cell))
            otb_words_add(rows.pool, &found, cell);
    }
    return found;
}

otb_vector otb_rows_levels(otb_rows rows, const char *column) {
    otb_vector levels = otb_rows_column(rows, column);
    size_t numbers = 0;
    for (size_t i = 0; i < levels.count; i++)
        if (!isnan(levels.values[i]))
            levels.values[numbers++] = levels.values[i];
    gsl_sort(levels.values, 1, numbers);
    levels.count = 0;
    for (size_t i = 0; i < numbers; i++)
        if (i == 0 || levels.values[i] != levels.values[levels.count - 1])
            levels.values[levels.count++] = levels.values[i];
    return levels;
}
