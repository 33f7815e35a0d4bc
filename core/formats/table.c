/* Finding columns and reading cells. */
#include "core/formats/parsers.h"

#include <string.h>

#define LABEL_COLUMN "id|name|label|idx|point_id|comment|comments|note|notes|remark|remarks"

otb_status otb_read_table(otb_pool *pool, const char *path, otb_table *table, otb_notes *notes,
                          otb_error *error) {
    otb_source source;
    OTB_TRY(otb_source_open(pool, path, &source, error));
    OTB_TRY(otb_source_expect_text(&source, "a table", error));
    otb_lines lines = otb_source_lines(&source);
    OTB_TRY(otb_parse_table(pool, &lines, table, notes, error));
    return otb_notes_status(notes, error);
}

/* A unit in brackets may follow the name: "mass (kg)". */
static size_t find_from(const otb_table *table, const char *names, size_t start) {
    for (size_t col = start; table->names && col < table->cols; col++) {
        char name[64];
        const size_t length = strcspn(table->names[col], "([");
        if (length >= sizeof name)
            continue;
        memcpy(name, table->names[col], length);
        if (otb_is_one_of(otb_trim(name, name + length), names))
            return col;
    }
    return OTB_NO_COLUMN;
}

size_t otb_table_find(const otb_table *table, const char *names) {
    return find_from(table, names, 0);
}

static otb_status find_unique(const otb_table *table, const char *names, size_t *column,
                              otb_error *error) {
    *column = otb_table_find(table, names);
    const size_t again = *column == OTB_NO_COLUMN ? *column : find_from(table, names, *column + 1);
    if (again == OTB_NO_COLUMN)
        return OTB_OK;
    return OTB_FAIL(error, OTB_BAD_INPUT,
                    "%s: the columns '%s' and '%s' mean the same; keep only one", table->path,
                    table->names[*column], table->names[again]);
}

otb_status otb_table_mass_column(const otb_table *table, size_t *column, otb_error *error) {
    return find_unique(table, OTB_MASS_COLUMN, column, error);
}

otb_status otb_table_columns(const otb_table *table, const char *const *names, size_t count,
                             size_t *columns, otb_error *error) {
    bool complete = table->names || table->cols == count;
    for (size_t i = 0; i < count; i++) {
        columns[i] = i;
        if (table->names)
            OTB_TRY(find_unique(table, names[i], &columns[i], error));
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
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s: no column is headed '%.*s'; expected %s",
                        table->path, (int)strcspn(missing, "|"), missing, otb_text_string(&wanted));
    return OTB_ROW_FAIL(table, 0, error, "%zu columns and no header; expected the %zu columns %s",
                        table->cols, count, otb_text_string(&wanted));
}

static otb_status read_cell(const otb_table *table, size_t row, size_t col, unsigned allow,
                            double *value, otb_error *error) {
    const char *cell = otb_table_cell(table, row, col);
    if (otb_cell_value(cell, table->decimal_comma, allow, value, error) == OTB_OK)
        return OTB_OK;
    if (table->names)
        otb_error_context(error, OTB_BAD_INPUT, "column '%.40s'", table->names[col]);
    else
        otb_error_context(error, OTB_BAD_INPUT, "column %zu", col + 1);
    otb_error_context(error, OTB_BAD_INPUT, "%s:%u", table->path, table->lines[row]);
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

/* A label is headed as one, or holds nothing but names and is headed or comes first. */
static bool is_label(const otb_table *table, size_t col) {
    if (table->names && otb_is_one_of(table->names[col], LABEL_COLUMN))
        return true;
    bool named = table->names || (col == 0 && table->rows > 1);
    for (size_t i = 0; named && i < table->rows; i++)
        named = otb_cell_is_name(otb_table_cell(table, i, col));
    return named;
}

otb_status otb_table_data_columns(otb_pool *pool, const otb_table *table, size_t except,
                                  size_t **columns, size_t *count, otb_notes *notes,
                                  otb_error *error) {
    *columns = OTB_NEW(pool, table->cols, size_t);
    *count = 0;
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t col = 0; col < table->cols; col++) {
        if (col == except)
            continue;
        if (table->cols > 1 && is_label(table, col))
            otb_note(notes, "%s: skipped column %zu, which holds labels", table->path, col + 1);
        else
            (*columns)[(*count)++] = col;
    }
    if (*count > 0)
        return OTB_OK;
    return OTB_ROW_FAIL(table, 0, error, "expected a column of numbers%s",
                        except == OTB_NO_COLUMN ? "" : " for coordinates, beside the masses");
}
