/* The Cholesky factorisation M = L L^T of a sparse positive semidefinite matrix, in square tiles of
 * which only those that fill in are stored. The caller orders the rows and assembles the columns.
 * The result does not depend on the number of threads. */
#ifndef OTB_CORE_BACKENDS_CHOLESKY_TILED_H
#define OTB_CORE_BACKENDS_CHOLESKY_TILED_H

#include "core/base/run.h"
#include "core/kernels/tile.h"

typedef struct otb_tiled_cholesky {
    const otb_tile_kernels *kernels;
    size_t tiles; /* along a side; the order of M is tiles * OTB_TILE */
    /* Tile column c holds the stored tiles start[c] to start[c + 1] - 1, the diagonal one first.
     * Stored tile s is in tile row tile_row[s], and tile (r, c) is stored as slot[c * tiles + r].
     */
    size_t *start;
    uint32_t *tile_row, *slot;
    double *diagonal;  /* of M */
    otb_pool *storage; /* of `values` alone, which a larger array may replace */
    double *values;
    size_t capacity;
} otb_tiled_cholesky;

otb_status otb_tiled_cholesky_new(otb_pool *pool, size_t tiles, otb_tiled_cholesky *factor,
                                  otb_error *error);

/* Makes room for a matrix. pattern[c * tiles + r] says whether L has tile (r, c), for r > c. */
otb_status otb_tiled_cholesky_shape(otb_tiled_cholesky *factor, const bool *pattern,
                                    const otb_run *run, otb_error *error);

/* Moves column j of M, from its diagonal tile down, out of a dense vector, and leaves zeros. */
void otb_tiled_cholesky_take_column(const otb_tiled_cholesky *factor, size_t j, double *column);

/* Replaces M by L, which is unusable if the run has expired on return. */
void otb_tiled_cholesky_factor(const otb_tiled_cholesky *factor, otb_run *run);

/* Replaces the right-hand side by a solution, in which a row that depends on earlier ones has 0. */
void otb_tiled_cholesky_solve(const otb_tiled_cholesky *factor, double *side);

#endif
