/* Products of row-major matrices in which sums take the place of products. Entries may be +inf. */
#ifndef OTB_SOLVERS_MOT_ORACLES_MIN_PLUS_H
#define OTB_SOLVERS_MOT_ORACLES_MIN_PLUS_H

#include "core/kernels/simd.h"

typedef struct otb_min_plus_shape {
    size_t rows, inner, cols;
} otb_min_plus_shape;

typedef struct otb_min_plus_kernels {
    /* out[i][j] = min over r of a[i][r] + b[r][j]. */
    void (*product)(otb_min_plus_shape shape, const double *a, const double *b, double *out);
    /* Turns that product into the soft minimum at `eta`. */
    void (*soften)(otb_min_plus_shape shape, const double *a, const double *b, double eta,
                   double *out);
} otb_min_plus_kernels;

const otb_min_plus_kernels *otb_min_plus_kernels_at(otb_simd_level level);

#endif
