/* Matrices, from whichever format holds them. */
#include "core/formats/matrix_parts.h"

#include <string.h>

/* Fewer rows may count 0, 1, 2 by chance. */
enum { MIN_COUNTED_ROWS = 3 };

static bool top_counts(const otb_table *table) {
    double first, second;
    return otb_table_number(table, 0, 0, &first) && otb_table_number(table, 0, 1, &second) &&
           second == first + 1;
}

/* Whether the first of the columns holds numbers that label the rows. */
static otb_verdict labels_the_rows(const otb_table *table, const otb_column_set *set,
                                   otb_table_hints hints) {
    if (set->chosen || set->count < 2 || set->items[0] != 0)
        return OTB_SURELY_NOT;
    const otb_column_facts facts = otb_table_facts(table, 0);
    if (!facts.whole || (!table->names && (!facts.counting || table->numbers)))
        return OTB_SURELY_NOT;
    if (hints.is_square || hints.cols > 0)
        return set->count == 1 + (hints.is_square ? table->rows : hints.cols) ? OTB_SURELY
                                                                              : OTB_SURELY_NOT;
    /* A square may be one of distances, or so small that it counts by chance. */
    const bool plain_square = !otb_name_has_word(otb_table_name(table, 0), OTB_CLASS_WORDS) &&
                              set->count == table->rows &&
                              (table->rows == MIN_COUNTED_ROWS || top_counts(table));
    if (!facts.rising || table->rows < MIN_COUNTED_ROWS || plain_square)
        return OTB_SURELY_NOT;
    const bool stands_out = !otb_table_facts(table, set->items[1]).whole;
    if (!table->names)
        return stands_out || facts.first == 0 ? OTB_PERHAPS : OTB_SURELY_NOT;
    const bool telling = facts.counting || stands_out || set->count == table->rows + 1 ||
                         otb_name_has_word(table->names[0], OTB_CLASS_WORDS);
    return telling && !otb_name_is_numbered(table->names[0]) ? OTB_PERHAPS : OTB_SURELY_NOT;
}

otb_status otb_table_matrix_columns(otb_pool *pool, otb_table *table, otb_table_hints hints,
                                    otb_reading *reading, otb_column_set *set, otb_error *error) {
    OTB_TRY(otb_table_data_columns(pool, table, OTB_NO_COLUMN, reading, set, error));
    if (set->count == 0)
        return OTB_ROW_FAIL(table, 0, error, "expected a column of numbers");
    OTB_TRY(otb_table_drop_margins(table, set, true, "table", reading, error));
    const otb_verdict labels = labels_the_rows(table, set, hints);
    if (labels == OTB_SURELY) {
        otb_note(reading->notes, "%s: skipped the first column, an index", table->path);
        otb_column_set_remove(set, 0);
    } else if (labels == OTB_PERHAPS && !reading->given[OTB_READ_AS]) {
        otb_warn(reading->notes,
                 "%s: %s is read as entries, but may only label the rows; name the others with "
                 "--columns, or keep it with --as table",
                 table->path, otb_table_title(table, 0).chars);
    }
    const bool square = table->rows == set->count && set->count == table->cols;
    if (table->doubts.numbered_top && !hints.is_square && hints.rows == 0 &&
        (table->doubts.real_below_top || !square))
        otb_table_warn_of_top(table, reading);
    return OTB_OK;
}

static void record(const char *path, const otb_matrix *matrix, otb_notes *notes) {
    if (matrix->is_sparse)
        otb_note_input(notes, "%s: a %zu x %zu matrix with %s", path, matrix->sparse.rows,
                       matrix->sparse.cols,
                       otb_count_of(otb_sparse_count(&matrix->sparse), "entry", "entries").chars);
    else
        otb_note_input(notes, "%s: a dense %zu x %zu matrix", path, matrix->dense.rows,
                       matrix->dense.cols);
}

otb_status otb_match_square_sides(const char *path, otb_dense *matrix,
                                  const char *const *row_labels, const char *const *col_labels,
                                  otb_reading *reading, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_labelled have = {otb_format(&scratch, "the columns of %s", path), col_labels};
    size_t *order;
    OTB_TRY(otb_pair_labels(&scratch, have, (otb_labelled){"its rows", row_labels}, matrix->rows,
                            false, reading, &order, error));
    OTB_TRY(otb_pool_status(&scratch, error));
    return order ? otb_reorder_columns(matrix->values, matrix->rows, matrix->cols, order, error)
                 : OTB_OK;
}

static otb_status from_cells(otb_pool *pool, otb_table *table, unsigned allow,
                             otb_table_hints hints, otb_reading *reading, otb_labelled_matrix *file,
                             otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_column_set set;
    otb_dense *dense = &file->matrix.dense;
    OTB_TRY(otb_table_matrix_columns(&scratch, table, hints, reading, &set, error));
    if (table->numbers && !set.chosen)
        *dense = (otb_dense){table->rows, table->cols, table->numbers};
    else
        OTB_TRY(otb_table_values(pool, table, set.items, set.count, allow, dense, error));
    file->row_labels = otb_table_row_labels(pool, table, &set, OTB_NO_COLUMN);
    file->col_labels = otb_table_column_labels(pool, table, &set);
    file->top_line = table->doubts.numbered_top ? otb_table_line(table, 0) : 0;
    OTB_TRY(otb_pool_status(pool, error));
    record(table->path, &file->matrix, reading->notes);
    if (!hints.is_square || dense->rows != dense->cols)
        return OTB_OK;
    return otb_match_square_sides(table->path, dense, file->row_labels, file->col_labels, reading,
                                  error);
}

static otb_status are_triplets(const otb_table *table, otb_table_hints hints, otb_reading *reading,
                               bool *found, otb_error *error) {
    *found = otb_reading_says(reading, OTB_READ_AS, "triplets");
    if (*found || otb_reading_says(reading, OTB_READ_AS, "table"))
        return OTB_OK;
    otb_verdict verdict;
    OTB_TRY(otb_table_is_triplets(table, &verdict, error));
    const size_t cols = table->cols - table->index_cols;
    const bool misfit = (hints.is_square && table->rows != cols && table->rows + 1 != cols) ||
                        (hints.rows > 0 && table->rows > hints.rows) ||
                        (hints.cols > 0 && cols < hints.cols);
    const bool fits = hints.rows == table->rows && hints.cols == cols;
    *found = verdict == OTB_SURELY || (verdict == OTB_PERHAPS && misfit);
    if (*found)
        otb_note(reading->notes, "%s is read as triplets of a row, a column and a value",
                 table->path);
    if (verdict == OTB_PERHAPS && !*found && !fits)
        otb_warn(reading->notes,
                 "%s is read as a dense table, but its rows may be triplets of a row, a column and "
                 "a value; give --as triplets or --as table",
                 table->path);
    return OTB_OK;
}

otb_status otb_parse_matrix_table(otb_pool *pool, const otb_source *source, otb_table_hints hints,
                                  otb_table *table, otb_reading *reading, otb_error *error) {
    OTB_TRY(otb_source_expect_text(source, "Matrix Market, .npy or a table", error));
    if (otb_ends_with(source->path, ".mtx") || otb_ends_with(source->path, ".mtx.gz"))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s:1: expected a banner such as %%%%MatrixMarket matrix coordinate real "
                        "general",
                        source->path);
    otb_lines lines = otb_source_lines(source);
    return otb_parse_table(pool, &lines, hints, table, reading, error);
}

otb_status otb_read_labelled_matrix(otb_pool *pool, const char *path, unsigned allow,
                                    otb_table_hints hints, otb_labelled_matrix *file,
                                    otb_reading *reading, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_source source;
    otb_table table;
    *file = (otb_labelled_matrix){0};
    OTB_TRY(otb_source_open(&scratch, path, &source, error));
    if (source.kind == OTB_FILE_MARKET) {
        OTB_TRY(otb_parse_market_matrix(pool, &source, allow, &file->matrix, error));
        otb_reading_says(reading, OTB_READ_AS, file->matrix.is_sparse ? "triplets" : "table");
        record(path, &file->matrix, reading->notes);
        return OTB_OK;
    }
    if (source.kind == OTB_FILE_NPY) {
        otb_dense array;
        OTB_TRY(otb_parse_npy(pool, &source, allow, &array, error));
        table = otb_table_of_array(path, &array, NULL);
    } else {
        hints.is_matrix = !otb_reading_says(reading, OTB_READ_AS, "triplets");
        OTB_TRY(otb_parse_matrix_table(&scratch, &source, hints, &table, reading, error));
    }
    bool triplets;
    OTB_TRY(are_triplets(&table, hints, reading, &triplets, error));
    return triplets ? otb_matrix_of_triplets(pool, &table, allow, hints, reading, file, error)
                    : from_cells(pool, &table, allow, hints, reading, file, error);
}

otb_status otb_read_matrix(otb_pool *pool, const char *path, unsigned allow, otb_matrix *matrix,
                           otb_reading *reading, otb_error *error) {
    otb_reading plain = {0};
    reading = reading ? reading : &plain;
    const otb_table_hints hints = {.is_square = allow & OTB_EXPECT_SQUARE};
    otb_labelled_matrix file;
    OTB_TRY(otb_read_labelled_matrix(pool, path, allow, hints, &file, reading, error));
    *matrix = file.matrix;
    return otb_notes_status(reading->notes, error);
}

otb_status otb_read_dense(otb_pool *pool, const char *path, unsigned allow, otb_dense *matrix,
                          otb_reading *reading, otb_error *error) {
    otb_matrix stored;
    OTB_TRY(otb_read_matrix(pool, path, allow, &stored, reading, error));
    OTB_TRY(otb_matrix_densify(pool, path, &stored, 0, error));
    *matrix = stored.dense;
    return OTB_OK;
}

otb_status otb_matrix_sparsify(otb_pool *pool, otb_matrix *matrix, otb_error *error) {
    if (matrix->is_sparse)
        return OTB_OK;
    OTB_TRY(otb_sparse_from_dense(pool, &matrix->dense, &matrix->sparse, error));
    otb_pool_release(pool, matrix->dense.values);
    matrix->is_sparse = true;
    return OTB_OK;
}

otb_status otb_read_sparse(otb_pool *pool, const char *path, unsigned allow, otb_sparse *matrix,
                           otb_reading *reading, otb_error *error) {
    otb_matrix stored;
    OTB_TRY(otb_read_matrix(pool, path, allow, &stored, reading, error));
    OTB_TRY(otb_matrix_sparsify(pool, &stored, error));
    *matrix = stored.sparse;
    return OTB_OK;
}
