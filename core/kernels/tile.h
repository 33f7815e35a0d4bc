/* The two steps of a tiled Cholesky factorisation that BLAS lacks, as they drop dependent rows.
 * Tiles are square and column-major. */
#ifndef OTB_CORE_KERNELS_TILE_H
#define OTB_CORE_KERNELS_TILE_H

#include "core/kernels/simd.h"

enum { OTB_TILE = 32 };

typedef struct otb_tile_kernels {
    /* Cholesky in place, from the lower triangle. The diagonal is left inverted. It is 0 for a row
     * whose pivot is mere rounding beside its entry of `diagonal`. */
    void (*factor)(double *tile, const double *diagonal);
    /* tile <- tile * pivot^-T, for a factored pivot. */
    void (*divide)(double *tile, const double *pivot);
} otb_tile_kernels;

const otb_tile_kernels *otb_tile_kernels_at(otb_simd_level level);

#endif
