/* The body of convolution.c. Each lane of a vector follows one column of the image. */

/* sums[k] = the sum over inputs `first` to `end` - 1 of matrix[k][i] terms[i], for k < rows. */
VEC_INLINE void OTB_AT_LEVEL(tile)(const double *matrix, size_t stride, size_t rows,
                                   const double *terms, size_t first, size_t end, vec *sums) {
    vec partial[WIDEST] = {{0}};
    for (size_t i = first; i < end; i++) {
        const vec term = vec_load(terms + i * VEC_LANES);
#pragma GCC unroll 8
        for (size_t k = 0; k < rows; k++)
            partial[k] = vec_fma(vec_set(matrix[k * stride + i]), term, partial[k]);
    }
    for (size_t k = 0; k < rows; k++)
        sums[k] = partial[k];
}

/* A tile of as many of the rows as fit one; returns how many. */
VEC_INLINE size_t OTB_AT_LEVEL(multiply)(const double *matrix, size_t stride, size_t rows,
                                         const double *terms, size_t first, size_t end, vec *sums) {
    if (rows >= WIDEST) {
        OTB_AT_LEVEL(tile)(matrix, stride, WIDEST, terms, first, end, sums);
        return WIDEST;
    }
    if (rows >= 4) {
        OTB_AT_LEVEL(tile)(matrix, stride, 4, terms, first, end, sums);
        return 4;
    }
    OTB_AT_LEVEL(tile)(matrix, stride, 1, terms, first, end, sums);
    return 1;
}

VEC_INLINE void OTB_AT_LEVEL(scatter)(vec values, size_t count, size_t stride, double *out) {
    for (size_t lane = 0; lane < VEC_LANES && lane < count; lane++)
        out[lane * stride] = values[lane];
}

/* The largest of logs[i] - cost[i], but finite, so that it can be subtracted. */
VEC_INLINE vec OTB_AT_LEVEL(top)(const double *logs, const double *cost, size_t inputs) {
    vec even = vec_set(-0x1p1023), odd = vec_load(logs) - cost[0];
    for (size_t i = inputs % 2; i < inputs; i += 2) {
        even = vec_max(vec_load(logs + i * VEC_LANES) - cost[i], even);
        odd = vec_max(vec_load(logs + (i + 1) * VEC_LANES) - cost[i + 1], odd);
    }
    return vec_max(even, odd);
}

/* The block of outputs that starts at `a`, for one gathered strip of logarithms. */
VEC_INLINE void OTB_AT_LEVEL(block)(const otb_convolution_axis *axis, size_t a, const double *logs,
                                    double *terms, size_t count, double *out) {
    const size_t inputs = axis->inputs, last = otb_min_size(a + axis->block, axis->outputs);
    const double *cost = axis->cost + centre_of(axis, a) * inputs;
    const vec top = OTB_AT_LEVEL(top)(logs, cost, inputs);
    const vec least = top - axis->depth;
    size_t first = 0, end = inputs;
    while (first < end && !vec_any(vec_load(logs + first * VEC_LANES) - cost[first] >= least))
        first++;
    while (first < end && !vec_any(vec_load(logs + (end - 1) * VEC_LANES) - cost[end - 1] >= least))
        end--;
    for (size_t i = first; i < end; i++)
        vec_store(terms + i * VEC_LANES, vec_exp(vec_load(logs + i * VEC_LANES) - cost[i] - top));
    while (a < last) {
        vec sums[WIDEST];
        const size_t done = OTB_AT_LEVEL(multiply)(axis->ratio + a * inputs, inputs, last - a,
                                                   terms, first, end, sums);
        for (size_t k = 0; k < done; k++, a++)
            OTB_AT_LEVEL(scatter)
        (vec_log(sums[k]) + axis->offset[a] + top, count, axis->outputs, out + a);
    }
}

static void OTB_AT_LEVEL(logarithmic)(const otb_convolution_axis *axis, const double *in,
                                      size_t width, size_t count, double *strip, double *out) {
    double *terms = strip + axis->inputs * VEC_LANES;
    for (size_t x = 0; x < count; x += VEC_LANES) {
        for (size_t i = 0; i < axis->inputs; i++)
            vec_store(strip + i * VEC_LANES,
                      vec_load_part(in + i * width + x, count - x, -INFINITY));
        for (size_t a = 0; a < axis->outputs; a += axis->block)
            OTB_AT_LEVEL(block)(axis, a, strip, terms, count - x, out + x * axis->outputs);
    }
}

static const otb_convolution_kernels OTB_AT_LEVEL(kernels) = {OTB_AT_LEVEL(logarithmic)};
