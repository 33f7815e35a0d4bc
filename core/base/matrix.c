#include "core/base/matrix.h"

otb_status otb_dense_new(otb_pool *pool, size_t rows, size_t cols, otb_dense *matrix,
                         otb_error *error) {
    *matrix = (otb_dense){rows, cols, OTB_NEW(pool, otb_size_product(rows, cols), double)};
    return otb_pool_status(pool, error);
}

otb_status otb_sparse_new(otb_pool *pool, size_t rows, size_t cols, size_t count,
                          otb_sparse *matrix, otb_error *error) {
    if (rows > INT32_MAX || cols > INT32_MAX)
        return OTB_FAIL(error, OTB_TOO_LARGE, "a %zu x %zu matrix has a side past 2^31 - 1", rows,
                        cols);
    *matrix = (otb_sparse){rows, cols, OTB_NEW(pool, rows + 1, size_t), NULL, NULL};
    matrix->col = OTB_NEW(pool, count, uint32_t);
    matrix->values = OTB_NEW(pool, count, double);
    return otb_pool_status(pool, error);
}

/* A counting sort fills a matrix in three steps: count row i's entries in start[i + 1], then
 * counts_to_cursors, then place for every entry, which leaves `start` right. */
static void counts_to_cursors(otb_sparse *matrix) {
    size_t total = 0;
    for (size_t i = 1; i <= matrix->rows; i++) {
        const size_t count = matrix->start[i];
        matrix->start[i] = total;
        total += count;
    }
}

static void place(otb_sparse *matrix, size_t row, size_t col, double value) {
    const size_t at = matrix->start[row + 1]++;
    matrix->col[at] = (uint32_t)col;
    matrix->values[at] = value;
}

otb_status otb_sparse_transpose(otb_pool *pool, const otb_sparse *matrix, otb_sparse *transpose,
                                otb_error *error) {
    const size_t count = otb_sparse_count(matrix);
    OTB_TRY(otb_sparse_new(pool, matrix->cols, matrix->rows, count, transpose, error));
    for (size_t at = 0; at < count; at++)
        transpose->start[matrix->col[at] + 1]++;
    counts_to_cursors(transpose);
    for (size_t i = 0; i < matrix->rows; i++)
        for (size_t at = matrix->start[i]; at < matrix->start[i + 1]; at++)
            place(transpose, matrix->col[at], i, matrix->values[at]);
    return OTB_OK;
}

static void sum_repeats(otb_sparse *matrix) {
    size_t kept = 0;
    for (size_t i = 0, at = 0; i < matrix->rows; i++) {
        const size_t first = kept;
        for (; at < matrix->start[i + 1]; at++) {
            if (kept > first && matrix->col[kept - 1] == matrix->col[at]) {
                matrix->values[kept - 1] += matrix->values[at];
            } else {
                matrix->col[kept] = matrix->col[at];
                matrix->values[kept++] = matrix->values[at];
            }
        }
        matrix->start[i + 1] = kept;
    }
}

otb_status otb_sparse_from_triplets(otb_pool *pool, size_t rows, size_t cols,
                                    const otb_triplet *entries, size_t count, otb_sparse *matrix,
                                    otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_sparse by_column;
    OTB_TRY(otb_sparse_new(&scratch, cols, rows, count, &by_column, error));
    for (size_t at = 0; at < count; at++) {
        if (entries[at].row >= rows || entries[at].col >= cols)
            return OTB_FAIL(error, OTB_BAD_INPUT, "entry (%u, %u) lies outside a %zu x %zu matrix",
                            entries[at].row, entries[at].col, rows, cols);
        by_column.start[entries[at].col + 1]++;
    }
    counts_to_cursors(&by_column);
    for (size_t at = 0; at < count; at++)
        place(&by_column, entries[at].col, entries[at].row, entries[at].value);
    OTB_TRY(otb_sparse_transpose(pool, &by_column, matrix, error));
    sum_repeats(matrix);
    return OTB_OK;
}

otb_status otb_sparse_from_dense(otb_pool *pool, const otb_dense *dense, otb_sparse *sparse,
                                 otb_error *error) {
    size_t count = 0;
    for (size_t at = 0; at < dense->rows * dense->cols; at++)
        count += dense->values[at] != 0;
    OTB_TRY(otb_sparse_new(pool, dense->rows, dense->cols, count, sparse, error));
    for (size_t i = 0; i < dense->rows; i++) {
        sparse->start[i + 1] = sparse->start[i];
        for (size_t j = 0; j < dense->cols; j++)
            if (dense->values[i * dense->cols + j] != 0)
                place(sparse, i, j, dense->values[i * dense->cols + j]);
    }
    return OTB_OK;
}

otb_status otb_dense_from_sparse(otb_pool *pool, const otb_sparse *sparse, otb_dense *dense,
                                 otb_error *error) {
    OTB_TRY(otb_dense_new(pool, sparse->rows, sparse->cols, dense, error));
    for (size_t i = 0; i < sparse->rows; i++)
        for (size_t at = sparse->start[i]; at < sparse->start[i + 1]; at++)
            dense->values[i * dense->cols + sparse->col[at]] = sparse->values[at];
    return OTB_OK;
}
