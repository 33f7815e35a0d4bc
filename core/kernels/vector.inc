/* The body of vector.c. */

static double OTB_AT_LEVEL(dot)(const double *x, const double *y, size_t count) {
    vec sums[4] = {{0}};
    size_t i = 0;
    for (; i + 4 * VEC_LANES <= count; i += 4 * VEC_LANES)
        for (size_t k = 0; k < 4; k++)
            sums[k] =
                vec_fma(vec_load(x + i + k * VEC_LANES), vec_load(y + i + k * VEC_LANES), sums[k]);
    vec sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);
    for (; i < count; i += VEC_LANES)
        sum = vec_fma(vec_load_part(x + i, count - i, 0), vec_load_part(y + i, count - i, 0), sum);
    return vec_sum(sum);
}

static void OTB_AT_LEVEL(axpy)(double *y, double a, const double *x, size_t count) {
    size_t i = 0;
    for (; i + VEC_LANES <= count; i += VEC_LANES)
        vec_store(y + i, vec_fma(vec_set(a), vec_load(x + i), vec_load(y + i)));
    const size_t left = count - i;
    vec_store_part(
        y + i, left,
        vec_fma(vec_set(a), vec_load_part(x + i, left, 0), vec_load_part(y + i, left, 0)));
}

static double OTB_AT_LEVEL(exp)(double *out, const double *x, double shift, size_t count) {
    vec sum = {0};
    for (size_t i = 0; i < count; i += VEC_LANES) {
        const vec term = vec_exp(vec_load_part(x + i, count - i, -INFINITY) + shift);
        vec_store_part(out + i, count - i, term);
        sum += term;
    }
    return vec_sum(sum);
}

static void OTB_AT_LEVEL(log)(double *out, const double *x, size_t count) {
    for (size_t i = 0; i < count; i += VEC_LANES)
        vec_store_part(out + i, count - i, vec_log(vec_load_part(x + i, count - i, 1)));
}

static double OTB_AT_LEVEL(max)(const double *x, size_t count) {
    vec largest = vec_set(-INFINITY);
    for (size_t i = 0; i < count; i += VEC_LANES)
        largest = vec_max(vec_load_part(x + i, count - i, -INFINITY), largest);
    return vec_largest(largest);
}

static double OTB_AT_LEVEL(log_sum_exp)(const double *x, size_t count) {
    const double top = OTB_AT_LEVEL(max)(x, count);
    if (isinf(top))
        return top;
    vec sum = {0};
    for (size_t i = 0; i < count; i += VEC_LANES)
        sum += vec_exp(vec_load_part(x + i, count - i, -INFINITY) - top);
    return top + log(vec_sum(sum));
}

VEC_INLINE vec OTB_AT_LEVEL(load_sum)(const double *x, const double *y, size_t count) {
    return vec_load_part(x, count, -INFINITY) + vec_load_part(y, count, 0);
}

static double OTB_AT_LEVEL(log_dot_exp)(const double *x, const double *y, size_t count) {
    vec largest = vec_set(-INFINITY);
    for (size_t i = 0; i < count; i += VEC_LANES)
        largest = vec_max(OTB_AT_LEVEL(load_sum)(x + i, y + i, count - i), largest);
    const double top = vec_largest(largest);
    if (isinf(top))
        return top;
    vec sum = {0};
    for (size_t i = 0; i < count; i += VEC_LANES)
        sum += vec_exp(OTB_AT_LEVEL(load_sum)(x + i, y + i, count - i) - top);
    return top + log(vec_sum(sum));
}

static const otb_vector_kernels OTB_AT_LEVEL(kernels) = {
    .dot = OTB_AT_LEVEL(dot),
    .axpy = OTB_AT_LEVEL(axpy),
    .exp = OTB_AT_LEVEL(exp),
    .log = OTB_AT_LEVEL(log),
    .max = OTB_AT_LEVEL(max),
    .log_sum_exp = OTB_AT_LEVEL(log_sum_exp),
    .log_dot_exp = OTB_AT_LEVEL(log_dot_exp),
};
