/* Finding columns and reading cells. */
#include "core/formats/table_parts.h"

#include <stdio.h>
#include <string.h>

enum { MAX_LISTED = 6 };

otb_status otb_read_table(otb_pool *pool, const char *path, otb_table *table, otb_reading *reading,
                          otb_error *error) {
    otb_reading plain = {0};
    reading = reading ? reading : &plain;
    otb_source source;
    OTB_TRY(otb_source_open(pool, path, &source, error));
    OTB_TRY(otb_source_expect_text(&source, "a table", error));
    otb_lines lines = otb_source_lines(&source);
    if (otb_is_networkx_list(&lines))
        return otb_parse_networkx_list(pool, &lines, table, error);
    OTB_TRY(otb_parse_table(pool, &lines, (otb_table_hints){0}, table, reading, error));
    if (table->doubts.numbered_top)
        otb_table_warn_of_top(table, reading);
    return otb_notes_status(reading->notes, error);
}

otb_table otb_table_of_array(const char *path, const otb_dense *array, const char **names) {
    return (otb_table){.path = path,
                       .rows = array->rows,
                       .cols = array->cols,
                       .names = names,
                       .numbers = array->values};
}

void otb_warn_of_top(const char *path, size_t line, otb_reading *reading) {
    if (!reading->given[OTB_READ_HEADER])
        otb_warn(reading->notes,
                 "%s:%zu: this row is read as data, but may be a header, as pandas writes one "
                 "without header=False; give --header yes or --header no",
                 path, line);
}

void otb_table_warn_of_top(const otb_table *table, otb_reading *reading) {
    otb_warn_of_top(table->path, otb_table_line(table, 0), reading);
}

void otb_table_warn_of_counts(const otb_table *table, otb_reading *reading) {
    if (!reading->given[OTB_READ_HEADER])
        otb_warn(reading->notes,
                 "%s:%zu: this row is read as data, but may only give the size of what follows; "
                 "give --header yes or --header no",
                 table->path, otb_table_line(table, 0));
}

static size_t find_from(const otb_table *table, const char *names, size_t start) {
    for (size_t col = start; table->names && col < table->cols; col++)
        if (otb_name_is(table->names[col], names))
            return col;
    return OTB_NO_COLUMN;
}

size_t otb_table_find(const otb_table *table, const char *names) {
    return find_from(table, names, table->index_cols);
}

otb_status otb_table_find_unique(const otb_table *table, const char *names, size_t *column,
                                 otb_error *error) {
    *column = otb_table_find(table, names);
    const size_t again = *column == OTB_NO_COLUMN ? *column : find_from(table, names, *column + 1);
    if (again == OTB_NO_COLUMN)
        return OTB_OK;
    return OTB_FAIL(error, OTB_BAD_INPUT,
                    "%s: the columns '%s' and '%s' mean the same; keep only one", table->path,
                    table->names[*column], table->names[again]);
}

static otb_status find_required(const otb_table *table, const char *const *names, size_t count,
                                size_t *columns, otb_error *error) {
    bool complete = table->names || table->cols == count;
    bool numbered = table->cols - table->index_cols == count;
    for (size_t col = table->index_cols; numbered && col < table->cols; col++)
        numbered = otb_name_is_numbered(otb_table_name(table, col));
    for (size_t i = 0; i < count; i++) {
        columns[i] = table->index_cols + i;
        if (table->names && !numbered)
            OTB_TRY(otb_table_find_unique(table, names[i], &columns[i], error));
        complete &= columns[i] != OTB_NO_COLUMN;
    }
    if (complete)
        return OTB_OK;
    OTB_SCOPED_POOL(scratch);
    otb_text wanted = {.pool = &scratch};
    const char *missing = NULL;
    for (size_t i = 0; i < count; i++) {
        otb_text_add(&wanted, "%s%.*s", i ? "," : "", (int)strcspn(names[i], "|"), names[i]);
        missing = !missing && columns[i] == OTB_NO_COLUMN ? names[i] : missing;
    }
    if (missing)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: no column is headed '%.*s'; expected %s, or --columns", table->path,
                        (int)strcspn(missing, "|"), missing, otb_text_string(&wanted));
    return OTB_ROW_FAIL(table, 0, error,
                        "%zu columns and no header; expected the %zu columns %s, or --columns",
                        table->cols, count, otb_text_string(&wanted));
}

otb_status otb_table_columns(const otb_table *table, const char *const *names, size_t count,
                             size_t *columns, otb_reading *reading, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_column_set set = {0};
    if (reading)
        OTB_TRY(otb_table_chosen_columns(&scratch, table, reading, &set, error));
    if (!set.chosen)
        return find_required(table, names, count, columns, error);
    if (set.count != count)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: --columns names %zu columns; expected %zu",
                        table->path, set.count, count);
    memcpy(columns, set.items, count * sizeof *columns);
    return OTB_OK;
}

static size_t number_in_file(const otb_table *table, size_t col) {
    return table->skipped_cols + col + 1;
}

static otb_column_title title_of(const otb_table *table, size_t col, const char *before_name) {
    otb_column_title title;
    const char *name = otb_table_name(table, col);
    if (*name && !otb_is_digit(*name))
        snprintf(title.chars, sizeof title.chars, "%s'%.40s'", before_name, name);
    else
        snprintf(title.chars, sizeof title.chars, "column %zu", number_in_file(table, col));
    return title;
}

otb_column_title otb_table_title(const otb_table *table, size_t col) {
    return title_of(table, col, "column ");
}

otb_column_title otb_table_mention(const otb_table *table, size_t col) {
    return title_of(table, col, "");
}

const char *otb_table_column_list(otb_pool *pool, const otb_table *table, const size_t *columns,
                                  size_t count) {
    bool named = true;
    for (size_t i = 0; i < count; i++)
        named &= *otb_table_name(table, columns[i]) && !otb_is_digit(*table->names[columns[i]]);
    otb_text text = {.pool = pool};
    otb_text_add(&text, "%s", named ? "" : count == 1 ? "column " : "columns ");
    for (size_t i = 0; i < count; i++) {
        if (count > MAX_LISTED && i == MAX_LISTED / 2) {
            otb_text_add(&text, ", ...");
            i = count - 1;
        }
        if (named)
            otb_text_add(&text, "%s%.40s", i ? ", " : "", table->names[columns[i]]);
        else
            otb_text_add(&text, "%s%zu", i ? ", " : "", number_in_file(table, columns[i]));
    }
    return otb_text_string(&text);
}

bool otb_table_number(const otb_table *table, size_t row, size_t col, double *value) {
    if (!table->numbers)
        return otb_cell_real(otb_table_cell(table, row, col), table->decimal_comma, value);
    *value = table->numbers[row * table->cols + col];
    return true;
}

bool otb_table_integer(const otb_table *table, size_t row, size_t col, int64_t *value) {
    if (!table->numbers)
        return otb_cell_integer(otb_table_cell(table, row, col), table->decimal_comma, value);
    const double real = table->numbers[row * table->cols + col];
    const bool whole = real == floor(real) && fabs(real) <= 0x1p53;
    *value = whole ? (int64_t)real : 0;
    return whole;
}

static otb_status read_cell(const otb_table *table, size_t row, size_t col, unsigned allow,
                            double *value, otb_error *error) {
    if (table->numbers) {
        *value = table->numbers[row * table->cols + col];
        const char *fault = otb_value_fault(*value, allow);
        return fault ? OTB_FAIL(error, OTB_BAD_INPUT, "%s: entry [%zu, %zu] %s", table->path, row,
                                col, fault)
                     : OTB_OK;
    }
    const char *cell = otb_table_cell(table, row, col);
    if (otb_cell_value(cell, table->decimal_comma, allow, value, error) == OTB_OK)
        return OTB_OK;
    otb_error_context(error, OTB_BAD_INPUT, "%s:%zu: %s", table->path, otb_table_line(table, row),
                      otb_table_title(table, col).chars);
    return OTB_BAD_INPUT;
}

otb_status otb_table_real(const otb_table *table, size_t row, size_t col, double *value,
                          otb_error *error) {
    return read_cell(table, row, col, OTB_ALLOW_FINITE, value, error);
}

otb_status otb_table_values(otb_pool *pool, const otb_table *table, const size_t *columns,
                            size_t count, unsigned allow, otb_dense *values, otb_error *error) {
    OTB_TRY(otb_dense_new(pool, table->rows, count, values, error));
    for (size_t i = 0; i < table->rows; i++)
        for (size_t j = 0; j < count; j++)
            OTB_TRY(read_cell(table, i, columns[j], allow, &values->values[i * count + j], error));
    return OTB_OK;
}

otb_column_facts otb_table_facts(const otb_table *table, size_t col) {
    otb_column_facts facts = {.numeric = true, .whole = true, .rising = true};
    for (size_t row = 0; row < table->rows; row++) {
        double value;
        if (!otb_table_number(table, row, col, &value) || !isfinite(value))
            return (otb_column_facts){0};
        if (row == 0)
            facts.first = facts.least = facts.greatest = value;
        facts.whole &= value == floor(value);
        facts.rising &= row == 0 || value > facts.greatest;
        facts.least = fmin(facts.least, value);
        facts.greatest = fmax(facts.greatest, value);
        facts.sum += value;
    }
    facts.non_negative = facts.least >= 0;
    facts.counting = facts.whole && facts.rising && (facts.first == 0 || facts.first == 1) &&
                     facts.greatest - facts.first == (double)(table->rows - 1);
    return facts;
}
