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

/* Where a row-major table of `count` entries is least, among those whose index along one axis is j.
 */
static inline size_t otb_least_in_slice(const double *table, size_t count, size_t length,
                                        size_t stride, size_t j) {
    size_t best = j * stride;
    for (size_t block = best; block < count; block += length * stride)
        for (size_t e = block; e < block + stride; e++)
            best = table[e] < table[best] ? e : best;
    return best;
}

#endif
