/* Vectors of weights, and their pairing with the rows and columns of a matrix. */
#include "core/formats/matrix_parts.h"

#include <string.h>

typedef struct weights_file {
    const char *path;
    otb_weights weights;
    const char **labels; /* null if it has none */
    bool zero_on_top;    /* as pandas heads a Series without a name */
    otb_column_title column;
} weights_file;

static otb_status refuse_shape(const char *path, size_t rows, size_t cols, bool is_text,
                               otb_error *error) {
    return OTB_FAIL(error, OTB_BAD_INPUT,
                    "%s holds %zu x %zu numbers; expected one row, one column, or a column headed "
                    "mass%s or named by --mass",
                    path, rows, cols,
                    is_text && cols == 2 ? " (which decimal commas in a single column need)" : "");
}

/* Whole numbers that label the rows, and then a column that is plainly the weights. */
static bool is_keyed_series(const otb_table *table, const otb_column_set *set) {
    if (!table->names || set->count != 2 || table->rows == 1 ||
        !otb_table_facts(table, set->items[0]).whole ||
        otb_name_has_word(table->names[set->items[0]], OTB_AMOUNT_WORDS))
        return false;
    const char *name = table->names[set->items[1]];
    return otb_name_has_word(name, OTB_AMOUNT_WORDS) || strcmp(name, "0") == 0;
}

/* Leaves in the set only the column of weights, if a name or a column of keys tells which. */
static otb_status choose_columns(otb_pool *pool, const otb_table *table, otb_reading *reading,
                                 otb_column_set *set, otb_error *error) {
    size_t mass;
    OTB_TRY(otb_table_mass_column(table, reading, &mass, error));
    OTB_TRY(otb_table_data_columns(pool, table, mass, reading, set, error));
    if (mass == OTB_NO_COLUMN)
        OTB_TRY(otb_table_find_unique(table, OTB_FREQUENCY_NAMES, &mass, error));
    if (mass == OTB_NO_COLUMN && is_keyed_series(table, set))
        mass = set->items[1];
    if (mass != OTB_NO_COLUMN) {
        set->items[0] = mass;
        set->count = 1;
    }
    return set->count > 0 ? OTB_OK : OTB_ROW_FAIL(table, 0, error, "expected a column of numbers");
}

static otb_status parse_text(otb_pool *pool, const otb_source *source, otb_reading *reading,
                             weights_file *file, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_table table;
    otb_column_set set;
    otb_dense values;
    OTB_TRY(otb_parse_matrix_table(&scratch, source, (otb_table_hints){0}, &table, reading, error));
    OTB_TRY(choose_columns(&scratch, &table, reading, &set, error));
    OTB_TRY(otb_table_drop_margins(&table, &set, table.rows == 1, "table", reading, error));
    const size_t skip = table.rows == 2 && set.count > 1 && table.doubts.numbered_top &&
                        (table.doubts.real_below_top || set.count > 2);
    OTB_TRY(
        otb_table_values(pool, &table, set.items, set.count, OTB_REFUSE_NEGATIVE, &values, error));
    if (values.rows > 1 + skip && values.cols > 1)
        return refuse_shape(file->path, values.rows, values.cols, true, error);
    file->weights =
        (otb_weights){(values.rows - skip) * values.cols, values.values + skip * values.cols};
    file->labels = set.count > 1 ? otb_table_column_labels(pool, &table, &set)
                                 : otb_table_row_labels(pool, &table, &set, OTB_NO_COLUMN);
    file->zero_on_top =
        !table.names && set.count == 1 && strcmp(otb_table_cell(&table, 0, set.items[0]), "0") == 0;
    if (set.count == 1 && table.cols > 1)
        file->column = otb_table_mention(&table, set.items[0]);
    return otb_pool_status(pool, error);
}

static otb_status read_file(otb_pool *pool, otb_reading *reading, weights_file *file,
                            otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_source source;
    otb_matrix stored = {0};
    OTB_TRY(otb_source_open(&scratch, file->path, &source, error));
    if (source.kind == OTB_FILE_NPY)
        OTB_TRY(otb_parse_npy(pool, &source, OTB_REFUSE_NEGATIVE, &stored.dense, error));
    else if (source.kind == OTB_FILE_MARKET)
        OTB_TRY(otb_parse_market_matrix(pool, &source, OTB_REFUSE_NEGATIVE, &stored, error));
    else
        return parse_text(pool, &source, reading, file, error);
    const size_t rows = otb_matrix_rows(&stored);
    const size_t cols = otb_matrix_cols(&stored);
    if (rows > 1 && cols > 1)
        return refuse_shape(file->path, rows, cols, false, error);
    OTB_TRY(otb_matrix_densify(pool, file->path, &stored, 0, error));
    file->weights = (otb_weights){rows * cols, stored.dense.values};
    return OTB_OK;
}

/* The options that describe the matrix say nothing of its weights. */
static otb_status read_beside_matrix(otb_pool *pool, otb_reading *reading, weights_file *file,
                                     otb_error *error) {
    otb_reading own = *reading;
    own.given[OTB_READ_COLUMNS] = own.given[OTB_READ_HEADER] = NULL;
    if (own.given[OTB_READ_MASS] && strcmp(own.given[OTB_READ_MASS], "none") == 0)
        own.given[OTB_READ_MASS] = NULL;
    OTB_TRY(read_file(pool, &own, file, error));
    reading->taken[OTB_READ_MASS] |= own.taken[OTB_READ_MASS];
    reading->taken[OTB_READ_HASH] |= own.taken[OTB_READ_HASH];
    reading->taken[OTB_READ_DECIMAL] |= own.taken[OTB_READ_DECIMAL];
    return OTB_OK;
}

static otb_status finish(weights_file *file, otb_notes *notes, otb_error *error) {
    otb_note_input(notes, "%s: %s%s%s", file->path,
                   otb_count_of(file->weights.count, "weight", "weights").chars,
                   *file->column.chars ? " from " : "", file->column.chars);
    return otb_normalise_masses(file->weights.mass, file->weights.count, file->path, notes, error);
}

otb_status otb_read_weights(otb_pool *pool, const char *path, double **mass, size_t *count,
                            otb_reading *reading, otb_error *error) {
    otb_reading plain = {0};
    reading = reading ? reading : &plain;
    weights_file file = {.path = path};
    OTB_TRY(read_file(pool, reading, &file, error));
    *mass = file.weights.mass;
    *count = file.weights.count;
    return finish(&file, reading->notes, error);
}

static otb_status fit_to_side(weights_file *file, size_t count, otb_labelled side,
                              otb_reading *reading, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_weights *weights = &file->weights;
    if (file->zero_on_top && weights->count == count + 1) {
        otb_note(reading->notes, "%s: skipped the first line, pandas' header", file->path);
        *weights = (otb_weights){count, weights->mass + 1};
        file->labels = file->labels ? file->labels + 1 : NULL;
    }
    size_t *order = NULL;
    const otb_labelled have = {otb_format(&scratch, "the weights of %s", file->path), file->labels};
    if (weights->count == count)
        OTB_TRY(otb_pair_labels(&scratch, have, side, count, true, reading, &order, error));
    OTB_TRY(otb_pool_status(&scratch, error));
    if (order)
        OTB_TRY(otb_reorder_columns(weights->mass, 1, count, order, error));
    return finish(file, reading->notes, error);
}

otb_status otb_read_weighted_matrix(otb_pool *pool, const char *path,
                                    const char *const weight_paths[2], unsigned allow,
                                    otb_matrix *matrix, otb_weights weights[2],
                                    otb_reading *reading, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    weights_file files[] = {{.path = weight_paths[0]}, {.path = weight_paths[1]}};
    for (size_t side = 0; side < 2; side++)
        if (files[side].path)
            OTB_TRY(read_beside_matrix(pool, reading, &files[side], error));
    const otb_table_hints hints = {.rows = files[0].weights.count, .cols = files[1].weights.count};
    otb_labelled_matrix file;
    OTB_TRY(otb_read_labelled_matrix(pool, path, allow, hints, &file, reading, error));
    *matrix = file.matrix;
    const size_t counts[] = {otb_matrix_rows(matrix), otb_matrix_cols(matrix)};
    if (file.top_line && files[0].zero_on_top && hints.rows == counts[0] &&
        hints.cols != counts[1] && !reading->given[OTB_READ_HEADER])
        otb_warn(reading->notes,
                 "%s:%zu: this row and the first of %s are read as data, but may be pandas' "
                 "headers; give --header yes or --header no",
                 path, file.top_line, files[0].path);
    const otb_labelled sides[] = {
        {otb_format(&scratch, "the rows of %s", path), file.row_labels},
        {otb_format(&scratch, "the columns of %s", path), file.col_labels}};
    for (size_t side = 0; side < 2; side++) {
        if (files[side].path)
            OTB_TRY(fit_to_side(&files[side], counts[side], sides[side], reading, error));
        weights[side] = files[side].weights;
    }
    OTB_TRY(otb_pool_status(&scratch, error));
    return otb_notes_status(reading->notes, error);
}
