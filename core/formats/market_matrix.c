/* A list of entries, as Matrix Market and triplets give it, made into a matrix. */
#include "core/formats/parsers.h"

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

otb_status otb_market_to_matrix(otb_pool *pool, const char *path, otb_market *market,
                                unsigned allow, otb_matrix *matrix, otb_error *error) {
    *matrix = (otb_matrix){.is_sparse = market->is_sparse};
    if (market->is_sparse)
        return market_to_sparse(pool, path, market, allow, &matrix->sparse, error);
    return market_to_dense(pool, path, market, allow, &matrix->dense, error);
}

otb_status otb_parse_market_matrix(otb_pool *pool, const otb_source *source, unsigned allow,
                                   otb_matrix *matrix, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_market market;
    OTB_TRY(otb_parse_market(&scratch, source, allow, &market, error));
    return otb_market_to_matrix(pool, source->path, &market, allow, matrix, error);
}

otb_status otb_matrix_densify(otb_pool *pool, const char *path, otb_matrix *matrix, double absent,
                              otb_error *error) {
    const otb_sparse *sparse = &matrix->sparse;
    if (!matrix->is_sparse)
        return OTB_OK;
    if (sparse->rows * sparse->cols > otb_max_input_bytes() / sizeof(double))
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "%s: in dense form, %zu x %zu would take over half of the memory here",
                        path, sparse->rows, sparse->cols);
    OTB_TRY(otb_dense_new(pool, sparse->rows, sparse->cols, &matrix->dense, error));
    if (absent != 0)
        otb_fill(matrix->dense.values, sparse->rows * sparse->cols, absent);
    for (size_t i = 0; i < sparse->rows; i++)
        for (size_t at = sparse->start[i]; at < sparse->start[i + 1]; at++)
            matrix->dense.values[i * sparse->cols + sparse->col[at]] = sparse->values[at];
    otb_pool_release(pool, sparse->values);
    otb_pool_release(pool, sparse->col);
    otb_pool_release(pool, sparse->start);
    matrix->is_sparse = false;
    return OTB_OK;
}
