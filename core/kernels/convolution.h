/* Applying a Gibbs kernel exp(-cost) to an image, when the cost is a sum over the two axes. For
 * side s this takes O(s^3) time and O(s^2) memory; the s^4 kernel is never formed. */
#ifndef OTB_CORE_KERNELS_CONVOLUTION_H
#define OTB_CORE_KERNELS_CONVOLUTION_H

#include "core/base/matrix.h"
#include "core/kernels/simd.h"

/* One axis. Its outputs come in blocks, each with a centre whose costs stand for the block's. */
typedef struct otb_convolution_axis {
    size_t outputs, inputs;
    double *cost; /* outputs x inputs */
    size_t block;
    double *ratio, *offset; /* exp(cost[centre] - cost[a]) = ratio[a] exp(offset[a]), ratio >= 1 */
    double depth;           /* terms this far below the largest, in logarithms, cannot matter */
} otb_convolution_axis;

typedef struct otb_convolution {
    otb_convolution_axis down, across;
    double *between, *strips; /* workspace, so one convolution serves one caller at a time */
    const struct otb_convolution_kernels *kernels;
} otb_convolution;

/* Each cost is finite, already divided by the regulariser, and has a row for each output
 * coordinate and a column for each input coordinate. They are copied. */
otb_status otb_convolution_new(otb_pool *pool, otb_simd_level level, const otb_dense *down,
                               const otb_dense *across, otb_convolution *convolution,
                               otb_error *error);

/* out(a, b) = ln of the sum over (i, j) of exp(in(i, j) - down(a, i) - across(b, j)), accurate at
 * any regulariser. Images are row-major and may hold -inf, and `out` may be `in`. */
void otb_convolve_log(const otb_convolution *convolution, const double *in, double *out);

#endif
