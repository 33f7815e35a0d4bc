/* The body of min_plus.c. */

/* One vector of columns, of which `width` exist, for `height` rows. */
VEC_INLINE void OTB_AT_LEVEL(tile)(otb_min_plus_shape shape, size_t height, size_t width,
                                   const double *a, const double *b, double *out) {
    vec least[ROW_BLOCK];
    for (size_t i = 0; i < height; i++)
        least[i] = vec_set(INFINITY);
    for (size_t r = 0; r < shape.inner; r++) {
        const vec right = vec_load_part(b + r * shape.cols, width, INFINITY);
        for (size_t i = 0; i < height; i++)
            least[i] = vec_min(least[i], right + a[i * shape.inner + r]);
    }
    for (size_t i = 0; i < height; i++)
        vec_store_part(out + i * shape.cols, width, least[i]);
}

static void OTB_AT_LEVEL(product)(otb_min_plus_shape shape, const double *a, const double *b,
                                  double *out) {
    for (size_t j = 0; j < shape.cols; j += VEC_LANES) {
        size_t i = 0;
        for (; i + ROW_BLOCK <= shape.rows; i += ROW_BLOCK)
            OTB_AT_LEVEL(tile)
        (shape, ROW_BLOCK, shape.cols - j, a + i * shape.inner, b + j, out + i * shape.cols + j);
        for (; i < shape.rows; i++)
            OTB_AT_LEVEL(tile)
        (shape, 1, shape.cols - j, a + i * shape.inner, b + j, out + i * shape.cols + j);
    }
}

static void OTB_AT_LEVEL(soften)(otb_min_plus_shape shape, const double *a, const double *b,
                                 double eta, double *out) {
    for (size_t j = 0; j < shape.cols; j += VEC_LANES)
        for (size_t i = 0; i < shape.rows; i++) {
            const size_t width = shape.cols - j;
            const vec least = vec_load_part(out + i * shape.cols + j, width, INFINITY);
            const vec_mask finite = least < INFINITY;
            const vec base = vec_select(finite, least, vec_set(0));
            vec sum = vec_select(finite, vec_set(0), vec_set(1));
            for (size_t r = 0; r < shape.inner; r++) {
                const vec right = vec_load_part(b + r * shape.cols + j, width, INFINITY);
                const vec exponent = (base - (right + a[i * shape.inner + r])) * eta;
                if (vec_any(exponent > negligible_exponent))
                    sum += vec_exp(exponent);
            }
            vec_store_part(out + i * shape.cols + j, width, least - vec_log(sum) / eta);
        }
}

static const otb_min_plus_kernels OTB_AT_LEVEL(kernels) = {OTB_AT_LEVEL(product),
                                                           OTB_AT_LEVEL(soften)};
