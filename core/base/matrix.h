/* Dense and sparse matrices. Their arrays belong to the pool that made them. */
#ifndef OTB_CORE_BASE_MATRIX_H
#define OTB_CORE_BASE_MATRIX_H

#include "core/base/pool.h"

/* Row-major: entry (i, j) is values[i * cols + j]. */
typedef struct otb_dense {
    size_t rows, cols;
    double *values;
} otb_dense;

/* Compressed rows: row i holds entries start[i] to start[i + 1] - 1, by rising column. */
typedef struct otb_sparse {
    size_t rows, cols;
    size_t *start;
    uint32_t *col;
    double *values;
} otb_sparse;

typedef struct otb_triplet {
    uint32_t row, col;
    double value;
} otb_triplet;

static inline size_t otb_sparse_count(const otb_sparse *matrix) {
    return matrix->start[matrix->rows];
}

otb_status otb_dense_new(otb_pool *pool, size_t rows, size_t cols, otb_dense *matrix,
                         otb_error *error);

/* A matrix with room for `count` entries, whose arrays the caller fills. */
otb_status otb_sparse_new(otb_pool *pool, size_t rows, size_t cols, size_t count,
                          otb_sparse *matrix, otb_error *error);

/* Sorts the entries and sums repeats; explicit zeros stay. O(rows + cols + count). */
otb_status otb_sparse_from_triplets(otb_pool *pool, size_t rows, size_t cols,
                                    const otb_triplet *entries, size_t count, otb_sparse *matrix,
                                    otb_error *error);
otb_status otb_sparse_transpose(otb_pool *pool, const otb_sparse *matrix, otb_sparse *transpose,
                                otb_error *error);

/* Leaves out the zeros. */
otb_status otb_sparse_from_dense(otb_pool *pool, const otb_dense *dense, otb_sparse *sparse,
                                 otb_error *error);
otb_status otb_dense_from_sparse(otb_pool *pool, const otb_sparse *sparse, otb_dense *dense,
                                 otb_error *error);

#endif
