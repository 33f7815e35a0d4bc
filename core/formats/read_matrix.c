/* Matrices and vectors, from whichever format holds them. */
#include "core/formats/parsers.h"

#include <string.h>

static otb_status check_entry(const char *path, size_t row, size_t col, double value,
                              unsigned allow, otb_error *error) {
    const char *fault = otb_value_fault(value, allow);
    if (!fault)
        return OTB_OK;
    return OTB_FAIL(error, OTB_BAD_INPUT, "%s: entry (%zu, %zu), once mirrored and summed, %s",
                    path, row + 1, col + 1, fault);
}

static otb_status market_to_dense(otb_pool *pool, const char *path, const otb_market *market,
                                  unsigned allow, otb_dense *dense, otb_error *error) {
    OTB_TRY(otb_dense_new(pool, market->rows, market->cols, dense, error));
    for (size_t at = 0; at < market->count; at++) {
        const otb_triplet entry = market->entries[at];
        const double value =
            market->imaginary ? hypot(entry.value, market->imaginary[at]) : entry.value;
        OTB_TRY(check_entry(path, entry.row, entry.col, value, allow, error));
        dense->values[entry.row * dense->cols + entry.col] = value;
    }
    return OTB_OK;
}

/* Repeated complex entries are summed before the modulus is taken. Overwrites the entries. */
static otb_status take_moduli(otb_market *market, otb_sparse *sparse, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_sparse imaginary;
    for (size_t at = 0; at < market->count; at++)
        market->entries[at].value = market->imaginary[at];
    OTB_TRY(otb_sparse_from_triplets(&scratch, market->rows, market->cols, market->entries,
                                     market->count, &imaginary, error));
    for (size_t at = 0; at < otb_sparse_count(sparse); at++)
        sparse->values[at] = hypot(sparse->values[at], imaginary.values[at]);
    return OTB_OK;
}

static otb_status market_to_sparse(otb_pool *pool, const char *path, otb_market *market,
                                   unsigned allow, otb_sparse *sparse, otb_error *error) {
    if (otb_max_size(market->rows, market->cols) > market->count + OTB_MAX_UNUSED)
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "%s: %zu x %zu with only %zu entries; at most %d rows or columns may be "
                        "empty",
                        path, market->rows, market->cols, market->count, OTB_MAX_UNUSED);
    OTB_TRY(otb_sparse_from_triplets(pool, market->rows, market->cols, market->entries,
                                     market->count, sparse, error));
    if (market->imaginary)
        OTB_TRY(take_moduli(market, sparse, error));
    for (size_t i = 0; i < sparse->rows; i++)
        for (size_t at = sparse->start[i]; at < sparse->start[i + 1]; at++)
            OTB_TRY(check_entry(path, i, sparse->col[at], sparse->values[at], allow, error));
    return OTB_OK;
}

/* With `is_vector`, a column of masses stands for the whole table. */
static otb_status parse_table(otb_pool *pool, const otb_source *source, unsigned allow,
                              bool is_vector, otb_dense *dense, otb_notes *notes,
                              otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    OTB_TRY(otb_source_expect_text(source, "Matrix Market, .npy or a table", error));
    if (otb_ends_with(source->path, ".mtx") || otb_ends_with(source->path, ".mtx.gz"))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s:1: expected a banner such as %%%%MatrixMarket matrix coordinate real "
                        "general",
                        source->path);
    otb_lines lines = otb_source_lines(source);
    otb_table table;
    OTB_TRY(otb_parse_table(&scratch, &lines, &table, notes, error));
    size_t mass = OTB_NO_COLUMN;
    size_t *columns = &mass;
    size_t count = 1;
    if (is_vector)
        OTB_TRY(otb_table_mass_column(&table, &mass, error));
    if (mass == OTB_NO_COLUMN)
        OTB_TRY(otb_table_data_columns(&scratch, &table, mass, &columns, &count, notes, error));
    return otb_table_values(pool, &table, columns, count, allow, dense, error);
}

otb_status otb_parse_matrix(otb_pool *pool, const otb_source *source, unsigned allow,
                            otb_matrix *matrix, otb_notes *notes, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    *matrix = (otb_matrix){0};
    if (source->kind == OTB_FILE_NPY)
        return otb_parse_npy(pool, source, allow, &matrix->dense, error);
    if (source->kind != OTB_FILE_MARKET)
        return parse_table(pool, source, allow, false, &matrix->dense, notes, error);
    otb_market market;
    OTB_TRY(otb_parse_market(&scratch, source, allow, &market, error));
    matrix->is_sparse = market.is_sparse;
    if (market.is_sparse)
        return market_to_sparse(pool, source->path, &market, allow, &matrix->sparse, error);
    return market_to_dense(pool, source->path, &market, allow, &matrix->dense, error);
}

otb_status otb_read_matrix(otb_pool *pool, const char *path, unsigned allow, otb_matrix *matrix,
                           otb_notes *notes, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_source source;
    OTB_TRY(otb_source_open(&scratch, path, &source, error));
    OTB_TRY(otb_parse_matrix(pool, &source, allow, matrix, notes, error));
    return otb_notes_status(notes, error);
}

static otb_status densify(otb_pool *pool, const char *path, const otb_matrix *matrix,
                          otb_dense *dense, otb_error *error) {
    const otb_sparse *sparse = &matrix->sparse;
    *dense = matrix->dense;
    if (!matrix->is_sparse)
        return OTB_OK;
    if (sparse->rows * sparse->cols > otb_max_input_bytes() / sizeof(double))
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "%s: in dense form, %zu x %zu would take over half of the memory here",
                        path, sparse->rows, sparse->cols);
    OTB_TRY(otb_dense_from_sparse(pool, sparse, dense, error));
    otb_pool_release(pool, sparse->values);
    otb_pool_release(pool, sparse->col);
    otb_pool_release(pool, sparse->start);
    return OTB_OK;
}

otb_status otb_read_dense(otb_pool *pool, const char *path, unsigned allow, otb_dense *matrix,
                          otb_notes *notes, otb_error *error) {
    otb_matrix stored;
    OTB_TRY(otb_read_matrix(pool, path, allow, &stored, notes, error));
    return densify(pool, path, &stored, matrix, error);
}

otb_status otb_read_sparse(otb_pool *pool, const char *path, unsigned allow, otb_sparse *matrix,
                           otb_notes *notes, otb_error *error) {
    otb_matrix stored;
    OTB_TRY(otb_read_matrix(pool, path, allow, &stored, notes, error));
    *matrix = stored.sparse;
    if (stored.is_sparse)
        return OTB_OK;
    OTB_TRY(otb_sparse_from_dense(pool, &stored.dense, matrix, error));
    otb_pool_release(pool, stored.dense.values);
    return OTB_OK;
}

static otb_status read_vector(otb_pool *pool, const char *path, double **values, size_t *count,
                              otb_notes *notes, otb_error *error) {
    const unsigned allow = OTB_REFUSE_NEGATIVE;
    OTB_SCOPED_POOL(scratch);
    otb_source source;
    otb_matrix stored = {0};
    OTB_TRY(otb_source_open(&scratch, path, &source, error));
    if (source.kind == OTB_FILE_TEXT)
        OTB_TRY(parse_table(pool, &source, allow, true, &stored.dense, notes, error));
    else
        OTB_TRY(otb_parse_matrix(pool, &source, allow, &stored, notes, error));
    const size_t rows = stored.is_sparse ? stored.sparse.rows : stored.dense.rows;
    const size_t cols = stored.is_sparse ? stored.sparse.cols : stored.dense.cols;
    if (rows > 1 && cols > 1)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s holds %zu x %zu numbers; expected one row, one column, or a column "
                        "headed mass%s",
                        path, rows, cols,
                        source.kind == OTB_FILE_TEXT && cols == 2
                            ? " (which decimal commas in a single column need)"
                            : "");
    otb_dense dense;
    OTB_TRY(densify(pool, path, &stored, &dense, error));
    *values = dense.values;
    *count = rows * cols;
    return otb_notes_status(notes, error);
}

otb_status otb_read_weights(otb_pool *pool, const char *path, double **mass, size_t *count,
                            otb_notes *notes, otb_error *error) {
    OTB_TRY(read_vector(pool, path, mass, count, notes, error));
    return otb_normalise_masses(*mass, *count, path, notes, error);
}
