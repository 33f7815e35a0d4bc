/* A log-sum-exp needs an exponential for every term. Here the terms are exponentiated only for the
 * centre of each block of outputs; the block's other outputs are then a matrix product with the
 * ratios of their kernel rows to the centre's. Blocks are as long as those ratios fit in a double,
 * so a mild regulariser costs one matrix product and a tiny one a plain log-sum-exp. */
#include "core/kernels/convolution.h"

#include "core/base/numeric.h"

/* Transforms `count` neighbouring columns of `in`, whose rows are `width` long, into as many rows
 * of `out`. `strip` has room for 2 WIDEST doubles for each input. */
typedef void (*strip_fn)(const otb_convolution_axis *axis, const double *in, size_t width,
                         size_t count, double *strip, double *out);

typedef struct otb_convolution_kernels {
    strip_fn transform;
} otb_convolution_kernels;

enum { WIDEST = 8, PARALLEL_TERMS = 1 << 19 };
static const double max_range = 650; /* of a block's ratios, in logarithms */
static const double negligible = 45; /* e^-45 of a sum is lost in rounding */

static size_t centre_of(const otb_convolution_axis *axis, size_t output) {
    const size_t first = output - output % axis->block;
    return first + otb_min_size(axis->block, axis->outputs - first) / 2;
}

#define OTB_SIMD_BODY "core/kernels/convolution.inc"
#include "core/kernels/simd_each.inc"

/* Fills the offsets for the current block length, and returns the widest range of a row. */
static double find_offsets(otb_convolution_axis *axis) {
    double range = 0;
    for (size_t a = 0; a < axis->outputs && range <= max_range; a++) {
        const double *own = axis->cost + a * axis->inputs;
        const double *centre = axis->cost + centre_of(axis, a) * axis->inputs;
        double low = INFINITY, high = -INFINITY;
        for (size_t i = 0; i < axis->inputs; i++) {
            const double difference = centre[i] - own[i];
            low = difference < low ? difference : low;
            high = difference > high ? difference : high;
        }
        axis->offset[a] = low;
        range = fmax(range, high - low);
    }
    return range;
}

static otb_status prepare_axis(otb_pool *pool, const otb_dense *cost, otb_convolution_axis *axis,
                               otb_error *error) {
    const size_t size = otb_size_product(cost->rows, cost->cols);
    *axis =
        (otb_convolution_axis){.outputs = cost->rows, .inputs = cost->cols, .block = cost->rows};
    axis->cost = OTB_COPY(pool, cost->values, size, double);
    axis->ratio = OTB_NEW(pool, size, double);
    axis->offset = OTB_NEW(pool, cost->rows, double);
    OTB_TRY(otb_pool_status(pool, error));
    double range = find_offsets(axis);
    while (range > max_range) {
        const size_t shorter = axis->block * 3 / 4;
        axis->block = shorter > WIDEST ? shorter - shorter % WIDEST : axis->block - 1;
        range = find_offsets(axis);
    }
    axis->depth = range + negligible;
    for (size_t a = 0; a < axis->outputs; a++) {
        const double *centre = axis->cost + centre_of(axis, a) * axis->inputs;
        for (size_t i = 0, at = a * axis->inputs; i < axis->inputs; i++, at++)
            axis->ratio[at] = exp(centre[i] - axis->cost[at] - axis->offset[a]);
    }
    return OTB_OK;
}

otb_status otb_convolution_new(otb_pool *pool, otb_simd_level level, const otb_dense *down,
                               const otb_dense *across, otb_convolution *convolution,
                               otb_error *error) {
    OTB_TRY(prepare_axis(pool, down, &convolution->down, error));
    OTB_TRY(prepare_axis(pool, across, &convolution->across, error));
    convolution->kernels = OTB_SIMD_PICK(level, kernels);
    convolution->between = OTB_NEW_ALIGNED(pool, across->cols * down->rows, double);
    convolution->strips = OTB_NEW_ALIGNED(pool,
                                          2 * otb_max_size((across->cols + WIDEST) * down->cols,
                                                           (down->rows + WIDEST) * across->cols),
                                          double);
    return otb_pool_status(pool, error);
}

/* Transforms every column of `in` into a row of `out`, so two passes restore the orientation. */
static void pass(strip_fn transform, const otb_convolution_axis *axis, const double *in,
                 size_t width, double *strips, double *out) {
    if (width * axis->inputs * axis->outputs < PARALLEL_TERMS) {
        transform(axis, in, width, width, strips, out);
        return;
    }
#pragma omp parallel for schedule(static)
    for (size_t x = 0; x < width; x += WIDEST)
        transform(axis, in + x, width, otb_min_size(WIDEST, width - x),
                  strips + 2 * x * axis->inputs, out + x * axis->outputs);
}

void otb_convolve_log(const otb_convolution *convolution, const double *in, double *out) {
    const strip_fn transform = convolution->kernels->transform;
    const otb_convolution_axis *down = &convolution->down, *across = &convolution->across;
    pass(transform, down, in, across->inputs, convolution->strips, convolution->between);
    pass(transform, across, convolution->between, down->outputs, convolution->strips, out);
}
