/* Lays a matrix out for Osborne's updates: each vertex's row, then its column, side by side. */
#include "core/base/numeric.h"
#include "solvers/balance/osborne.h"

enum { TILE = 32 }; /* a tile of doubles takes 8 kB, and stays in the first cache */

static otb_status allocate(otb_pool *pool, size_t n, size_t entries, uint64_t seed,
                           otb_osborne *engine, otb_error *error) {
    *engine = (otb_osborne){.n = n,
                            .sums = OTB_NEW(pool, 2 * n, double),
                            .start = OTB_NEW(pool, 2 * n + 2, size_t),
                            .values = OTB_NEW(pool, otb_size_product(2, entries), double),
                            .weights = OTB_NEW(pool, otb_size_product(2, entries), double),
                            .peak = OTB_NEW(pool, 2 * n, double),
                            .base = OTB_NEW(pool, n, double),
                            .up = OTB_NEW(pool, n, double),
                            .down = OTB_NEW(pool, n, double),
                            .ratio = OTB_NEW(pool, n, double),
                            .order = OTB_NEW(pool, n, uint32_t),
                            .vector = otb_vector_kernels_at(otb_simd_active()),
                            .seed = seed};
    return otb_pool_status(pool, error);
}

static bool counts(const otb_sparse *matrix, size_t row, size_t entry) {
    return matrix->col[entry] != row && !isinf(matrix->values[entry]);
}

static void append(otb_osborne *engine, size_t *end, size_t far_end, double value) {
    engine->other[*end] = (uint32_t)far_end;
    engine->values[(*end)++] = value;
}

otb_status otb_osborne_sparse(otb_pool *pool, const otb_sparse *matrix, double factor,
                              uint64_t seed, otb_osborne *engine, otb_error *error) {
    const size_t n = matrix->rows;
    OTB_TRY(allocate(pool, n, otb_sparse_count(matrix), seed, engine, error));
    engine->other = OTB_NEW(pool, 2 * otb_sparse_count(matrix), uint32_t);
    OTB_TRY(otb_pool_status(pool, error));

    /* Lengths are counted two places on, so that filling moves each start into its own place. */
    size_t *length = engine->start + 2, *end = engine->start + 1;
    for (size_t i = 0; i < n; i++)
        for (size_t e = matrix->start[i]; e < matrix->start[i + 1]; e++)
            if (counts(matrix, i, e)) {
                length[2 * i]++;
                length[2 * (size_t)matrix->col[e] + 1]++;
            }
    for (size_t line = 0; line < 2 * n; line++)
        length[line] += end[line];
    for (size_t i = 0; i < n; i++)
        for (size_t e = matrix->start[i]; e < matrix->start[i + 1]; e++)
            if (counts(matrix, i, e)) {
                const size_t j = matrix->col[e];
                append(engine, &end[2 * i], j, matrix->values[e]);
                append(engine, &end[2 * j + 1], i, matrix->values[e]);
            }
    otb_osborne_restart(engine, factor, NULL);
    return OTB_OK;
}

static void copy_tile(const otb_dense *matrix, size_t top, size_t left, double *lines) {
    const size_t n = matrix->rows;
    const size_t bottom = otb_min_size(top + TILE, n), right = otb_min_size(left + TILE, n);
    double tile[TILE][TILE];
    for (size_t i = top; i < bottom; i++)
        for (size_t j = left; j < right; j++)
            lines[2 * i * n + j] = tile[j - left][i - top] = matrix->values[i * n + j];
    for (size_t j = left; j < right; j++)
        for (size_t i = top; i < bottom; i++)
            lines[(2 * j + 1) * n + i] = tile[j - left][i - top];
}

otb_status otb_osborne_dense(otb_pool *pool, const otb_dense *matrix, double factor, uint64_t seed,
                             otb_osborne *engine, otb_error *error) {
    const size_t n = matrix->rows;
    OTB_TRY(allocate(pool, n, otb_size_product(n, n), seed, engine, error));
    for (size_t top = 0; top < n; top += TILE)
        for (size_t left = 0; left < n; left += TILE)
            copy_tile(matrix, top, left, engine->values);
    for (size_t line = 0; line < 2 * n; line++) {
        engine->start[line + 1] = (line + 1) * n;
        engine->values[line * n + line / 2] = -INFINITY;
    }
    otb_osborne_restart(engine, factor, NULL);
    return OTB_OK;
}
