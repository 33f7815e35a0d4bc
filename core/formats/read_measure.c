/* Measures, from tables, arrays and images. */
#include "core/formats/measure_parts.h"

#include <float.h>
#include <string.h>
#include <strings.h>

static void divide(double *values, size_t count, double divisor) {
    for (size_t i = 0; i < count; i++)
        values[i] /= divisor;
}

otb_status otb_normalise_masses(double *mass, size_t count, const char *name, otb_notes *notes,
                                otb_error *error) {
    for (size_t i = 0; i < count; i++) {
        const char *fault = otb_value_fault(mass[i], OTB_REFUSE_NEGATIVE);
        if (fault)
            return OTB_FAIL(error, OTB_BAD_INPUT, "%s: the mass at index %zu %s", name, i, fault);
    }
    const double total = otb_sum_array(mass, count);
    if (total == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: the total mass is zero; at least one mass must be positive", name);
    if (isinf(total))
        divide(mass, count, 0x1p64);
    if (fabs(total - 1) > 4 * DBL_EPSILON)
        divide(mass, count, isinf(total) ? otb_sum_array(mass, count) : total);
    if (fabs(total - 1) > 1e-12)
        otb_note(notes, "%s: the masses sum to %s, and were normalised to sum to 1", name,
                 otb_real_digits(total).chars);
    return otb_notes_status(notes, error);
}

typedef struct measure_file {
    const char *path;
    otb_measure *measure;
    bool has_columns;  /* it was read as rows of points */
    const char **axes; /* the names of its coordinates; or null */
    size_t zero_line;  /* of a lone 0 above rising points, which may be pandas' header; or 0 */
    bool lacks_zero;   /* it is a bare column with no such header */
} measure_file;

/* As 0, 1 or 0, 5, 10 are. */
static bool is_evenly_spaced(const otb_measure *line) {
    for (size_t i = 2; i < line->count; i++)
        if (line->points[i] != (double)i * line->points[1])
            return false;
    return line->count > 2 || line->points[1] == 1;
}

/* A lone 0 above a column is pandas' header, or the least of sorted points. */
static void doubt_zero_on_top(const otb_table *table, otb_reading *reading, measure_file *file) {
    if (table->names || table->cols > 1 || table->doubts.numbered_top)
        return;
    file->lacks_zero = strcmp(table->cells[0], "0") != 0;
    if (file->lacks_zero || table->rows == 1)
        return;
    if (!otb_table_facts(table, 0).rising)
        otb_table_warn_of_top(table, reading);
    else if (!is_evenly_spaced(file->measure))
        file->zero_line = otb_table_line(table, 0);
}

/* --as grid holds for all of a problem's files, but these are points whatever it says. */
static bool is_headed_as_points(const otb_table *table, const otb_reading *reading) {
    if (!table->names || reading->given[OTB_READ_COLUMNS] || table->cols < table->index_cols + 2)
        return false;
    const size_t first = table->index_cols;
    const bool labelled =
        otb_table_holds_text(table, first) || otb_name_is_key(table->names[first]);
    if (otb_table_find(table, OTB_MASS_NAMES "|" OTB_FREQUENCY_NAMES) != OTB_NO_COLUMN)
        return !labelled || table->cols > first + 2;
    size_t axes = 0;
    for (size_t col = first; col < table->cols; col++)
        axes += otb_name_is(table->names[col], OTB_AXIS_NAMES);
    return axes > 1 && 2 * axes >= table->cols - first;
}

static otb_status parse_grid_table(otb_pool *pool, otb_table *table, otb_reading *reading,
                                   measure_file *file, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_column_set set;
    otb_dense cells;
    OTB_TRY(otb_table_matrix_columns(&scratch, table, (otb_table_hints){0}, reading, &set, error));
    OTB_TRY(
        otb_table_values(pool, table, set.items, set.count, OTB_REFUSE_NEGATIVE, &cells, error));
    const otb_array line = {1, {cells.rows * cells.cols, 1, 1}, cells.values};
    const otb_array plane = {2, {cells.rows, cells.cols, 1}, cells.values};
    return otb_measure_of_array(pool, file->path, cells.rows > 1 && cells.cols > 1 ? &plane : &line,
                                reading, file->measure, error);
}

static otb_status parse_rows(otb_pool *pool, otb_table *table, size_t axes, otb_reading *reading,
                             measure_file *file, otb_error *error) {
    file->has_columns = true;
    return otb_measure_of_points(pool, table, axes, reading, file->measure, &file->axes, error);
}

static bool is_said_to_be(const otb_reading *reading, const char *layout) {
    return reading->given[OTB_READ_AS] && strcmp(reading->given[OTB_READ_AS], layout) == 0;
}

static otb_status parse_text(otb_pool *pool, const otb_source *source, otb_reading *reading,
                             measure_file *file, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    OTB_TRY(otb_source_expect_text(source, "a table, an array or an image", error));
    const otb_table_hints hints = {.is_matrix = is_said_to_be(reading, "grid")};
    otb_lines lines = otb_source_lines(source);
    otb_table table;
    OTB_TRY(otb_parse_table(&scratch, &lines, hints, &table, reading, error));
    const bool is_grid = hints.is_matrix
                             ? !is_headed_as_points(&table, reading)
                             : !reading->given[OTB_READ_AS] && otb_is_dotmark_file(&table);
    if (is_grid)
        return parse_grid_table(pool, &table, reading, file, error);
    OTB_TRY(parse_rows(pool, &table, 0, reading, file, error));
    doubt_zero_on_top(&table, reading, file);
    return OTB_OK;
}

static otb_status load_array(otb_pool *pool, const otb_source *source, bool is_grid,
                             otb_array *array, otb_error *error) {
    const unsigned allow = is_grid ? OTB_REFUSE_NEGATIVE : OTB_ALLOW_FINITE;
    if (source->kind == OTB_FILE_NPY)
        return otb_parse_array(pool, source, allow, array, error);
    otb_matrix matrix;
    OTB_TRY(otb_parse_market_matrix(pool, source, allow, &matrix, error));
    if (matrix.is_sparse && !is_grid)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s is a sparse matrix; expected an image, a row for each point, or --as "
                        "grid",
                        source->path);
    OTB_TRY(otb_matrix_densify(pool, source->path, &matrix, 0, error));
    *array = (otb_array){2, {matrix.dense.rows, matrix.dense.cols, 1}, matrix.dense.values};
    return OTB_OK;
}

static otb_status parse_array(otb_pool *pool, const otb_source *source, otb_reading *reading,
                              measure_file *file, otb_error *error) {
    const bool is_grid = is_said_to_be(reading, "grid");
    otb_array array;
    OTB_TRY(load_array(pool, source, is_grid, &array, error));
    if (array.rank == 3 && is_said_to_be(reading, "points"))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s has three axes; --as points needs a row for each point", file->path);
    if (is_grid || array.rank == 3)
        return otb_measure_of_array(pool, file->path, &array, reading, file->measure, error);
    const otb_dense rows = {array.shape[0], array.shape[1], array.values};
    otb_table table = otb_table_of_array(file->path, &rows, NULL);
    OTB_TRY(parse_rows(pool, &table, 0, reading, file, error));
    otb_pool_release(pool, array.values);
    return OTB_OK;
}

static otb_status read_file(otb_pool *pool, otb_reading *reading, measure_file *file,
                            otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_source source;
    size_t index;
    OTB_TRY(otb_source_open_indexed(&scratch, file->path, &source, &index, error));
    if (otb_source_is_image(&source)) {
        otb_image image;
        OTB_TRY(otb_parse_image(pool, &source, index, &image, error));
        return otb_measure_of_image(pool, file->path, &image, reading, file->measure, error);
    }
    if (source.kind == OTB_FILE_NPY || source.kind == OTB_FILE_MARKET)
        return parse_array(pool, &source, reading, file, error);
    if (source.kind != OTB_FILE_COLUMNS)
        return parse_text(pool, &source, reading, file, error);
    otb_columns columns;
    OTB_TRY(otb_parse_columns(&scratch, &source, &columns, error));
    otb_table table = otb_table_of_array(file->path, &columns.values, columns.names);
    return parse_rows(pool, &table, columns.axes, reading, file, error);
}

static bool is_same_unit(const char *left, const char *right) {
    const size_t length = strcspn(left, ")]");
    return length == strcspn(right, ")]") && strncasecmp(left, right, length) == 0;
}

static void compare_units(const measure_file *file, const measure_file *model, const size_t *order,
                          otb_reading *reading) {
    for (size_t axis = 0; !reading->given[OTB_READ_MATCH] && axis < model->measure->dimension;
         axis++) {
        const char *names[] = {file->axes[order ? order[axis] : axis], model->axes[axis]};
        const char *units[] = {strpbrk(names[0], "(["), strpbrk(names[1], "([")};
        if (!units[0] || !units[1] || is_same_unit(units[0] + 1, units[1] + 1))
            continue;
        otb_warn(reading->notes,
                 "%s has '%.40s' where %s has '%.40s', and no unit is converted; convert it, or "
                 "give --match names",
                 file->path, names[0], model->path, names[1]);
        return;
    }
}

/* Puts the coordinates in the order in which an earlier file names them. */
static otb_status match_axes(const measure_file *file, const measure_file *model,
                             otb_reading *reading, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_measure *measure = file->measure;
    const otb_labelled have = {otb_format(&scratch, "the columns of %s", file->path), file->axes};
    const otb_labelled want = {otb_format(&scratch, "those of %s", model->path), model->axes};
    size_t *order;
    OTB_TRY(
        otb_pair_labels(&scratch, have, want, measure->dimension, false, reading, &order, error));
    OTB_TRY(otb_pool_status(&scratch, error));
    compare_units(file, model, order, reading);
    if (!order)
        return OTB_OK;
    return otb_reorder_columns(measure->points, measure->count, measure->dimension, order, error);
}

otb_status otb_read_measures(otb_pool *pool, const char *const *paths, size_t count,
                             otb_measure *measures, otb_reading *reading, otb_error *error) {
    otb_reading plain = {0};
    reading = reading ? reading : &plain;
    measure_file model = {0};
    measure_file headed = {0};
    bool has_columns = false;
    bool lacks_zero = false;
    for (size_t i = 0; i < count; i++) {
        measure_file file = {.path = paths[i], .measure = &measures[i]};
        OTB_TRY(read_file(pool, reading, &file, error));
        if (file.axes && !model.axes)
            model = file;
        else if (file.axes && measures[i].dimension == model.measure->dimension)
            OTB_TRY(match_axes(&file, &model, reading, error));
        if (file.has_columns)
            otb_measure_recognise_grid(&measures[i]);
        has_columns |= file.has_columns;
        lacks_zero |= file.lacks_zero;
        headed = headed.zero_line ? headed : file;
        OTB_TRY(otb_normalise_masses(measures[i].mass, measures[i].count, paths[i], reading->notes,
                                     error));
    }
    /* pandas would have headed every file. */
    if (headed.zero_line && !lacks_zero)
        otb_warn_of_top(headed.path, headed.zero_line, reading);
    if (has_columns && reading->given[OTB_READ_MASS] && !reading->taken[OTB_READ_MASS])
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s has no column '%.40s' for --mass%s", paths[0],
                        reading->given[OTB_READ_MASS], count > 1 ? ", nor has any other file" : "");
    return otb_notes_status(reading->notes, error);
}

otb_status otb_read_measure(otb_pool *pool, const char *path, otb_measure *measure,
                            otb_reading *reading, otb_error *error) {
    return otb_read_measures(pool, &path, 1, measure, reading, error);
}
