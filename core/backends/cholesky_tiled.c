#include "core/backends/cholesky_tiled.h"

#include "core/backends/threads.h"

#include <cblas.h>
#include <string.h>

/* Tiles are column-major. A column of more than PARALLEL_TILES is worth starting threads for. */
enum { TILE = OTB_TILE, AREA = TILE * TILE, PARALLEL_TILES = 24 };

static void clear_storage(void *storage) {
    otb_pool_clear(storage);
}

otb_status otb_tiled_cholesky_new(otb_pool *pool, size_t tiles, otb_tiled_cholesky *factor,
                                  otb_error *error) {
    *factor = (otb_tiled_cholesky){
        .kernels = otb_tile_kernels_at(otb_simd_active()),
        .tiles = tiles,
        .start = OTB_NEW(pool, tiles + 1, size_t),
        .tile_row = OTB_NEW(pool, tiles * (tiles + 1) / 2, uint32_t),
        .slot = OTB_NEW(pool, tiles * tiles, uint32_t),
        .diagonal = OTB_NEW(pool, tiles * TILE, double),
        .storage = otb_pool_adopt(pool, OTB_NEW(pool, 1, otb_pool), clear_storage)};
    return otb_pool_status(pool, error);
}

otb_status otb_tiled_cholesky_shape(otb_tiled_cholesky *factor, const bool *pattern,
                                    const otb_run *run, otb_error *error) {
    const size_t tiles = factor->tiles;
    size_t stored = 0;
    for (size_t c = 0; c < tiles; c++) {
        for (size_t r = c; r < tiles; r++)
            if (r == c || pattern[c * tiles + r]) {
                factor->slot[c * tiles + r] = (uint32_t)stored;
                factor->tile_row[stored++] = (uint32_t)r;
            }
        factor->start[c + 1] = stored;
    }
    if (stored * AREA <= factor->capacity)
        return OTB_OK;
    OTB_TRY(
        otb_run_afford(run, (double)stored * AREA * sizeof(double), "a Cholesky factor", error));
    otb_pool_clear(factor->storage);
    factor->capacity = (stored + stored / 4) * AREA;
    factor->values = OTB_NEW_ALIGNED(factor->storage, factor->capacity, double);
    return otb_pool_status(factor->storage, error);
}

static double *stored_tile(const otb_tiled_cholesky *factor, size_t s) {
    return factor->values + s * AREA;
}

void otb_tiled_cholesky_take_column(const otb_tiled_cholesky *factor, size_t j, double *column) {
    factor->diagonal[j] = column[j];
    for (size_t s = factor->start[j / TILE]; s < factor->start[j / TILE + 1]; s++) {
        double *part = column + factor->tile_row[s] * TILE;
        memcpy(stored_tile(factor, s) + j % TILE * TILE, part, TILE * sizeof *part);
        memset(part, 0, TILE * sizeof *part);
    }
}

/* Right-looking. Each tile is written by one thread, in one order. */
static void eliminate(const otb_tiled_cholesky *factor, size_t c, int threads) {
    const size_t first = factor->start[c], end = factor->start[c + 1];
    double *pivot = stored_tile(factor, first);
    factor->kernels->factor(pivot, factor->diagonal + c * TILE); /* L_cc L_cc^T = M_cc */
    for (size_t s = first + 1; s < end; s++)
        factor->kernels->divide(stored_tile(factor, s), pivot); /* L_rc = M_rc L_cc^-T */
#pragma omp parallel for schedule(dynamic) num_threads(threads) if (end - first > PARALLEL_TILES)
    for (size_t b = first + 1; b < end; b++) {
        const uint32_t *slots = factor->slot + factor->tile_row[b] * factor->tiles;
        for (size_t a = b; a < end; a++) /* M_ab -= L_ac L_bc^T */
            cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, TILE, TILE, TILE, -1,
                        stored_tile(factor, a), TILE, stored_tile(factor, b), TILE, 1,
                        stored_tile(factor, slots[factor->tile_row[a]]), TILE);
    }
}

void otb_tiled_cholesky_factor(const otb_tiled_cholesky *factor, otb_run *run) {
    const int threads = otb_blas_callers();
    for (size_t c = 0; c < factor->tiles && !otb_run_expired(run); c++)
        eliminate(factor, c, threads);
}

static void solve_forward(const otb_tiled_cholesky *factor, size_t c, double *x) {
    const double *pivot = stored_tile(factor, factor->start[c]);
    double *part = x + c * TILE;
    for (size_t j = 0; j < TILE; j++) { /* x_c = L_cc^-1 x_c */
        part[j] *= pivot[j * TILE + j];
        for (size_t r = j + 1; r < TILE; r++)
            part[r] -= pivot[j * TILE + r] * part[j];
    }
    for (size_t s = factor->start[c] + 1; s < factor->start[c + 1]; s++) /* x_r -= L_rc x_c */
        cblas_dgemv(CblasColMajor, CblasNoTrans, TILE, TILE, -1, stored_tile(factor, s), TILE, part,
                    1, 1, x + factor->tile_row[s] * TILE, 1);
}

static void solve_backward(const otb_tiled_cholesky *factor, size_t c, double *x) {
    const double *pivot = stored_tile(factor, factor->start[c]);
    double *part = x + c * TILE;
    for (size_t s = factor->start[c] + 1; s < factor->start[c + 1]; s++) /* x_c -= L_rc^T x_r */
        cblas_dgemv(CblasColMajor, CblasTrans, TILE, TILE, -1, stored_tile(factor, s), TILE,
                    x + factor->tile_row[s] * TILE, 1, 1, part, 1);
    for (size_t j = TILE; j-- > 0;) { /* x_c = L_cc^-T x_c */
        part[j] *= pivot[j * TILE + j];
        for (size_t r = 0; r < j; r++)
            part[r] -= pivot[r * TILE + j] * part[j];
    }
}

void otb_tiled_cholesky_solve(const otb_tiled_cholesky *factor, double *side) {
    for (size_t c = 0; c < factor->tiles; c++)
        solve_forward(factor, c, side);
    for (size_t c = factor->tiles; c-- > 0;)
        solve_backward(factor, c, side);
}
