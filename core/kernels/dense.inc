/* The body of dense.c. */
#include "core/kernels/metric_ops.inc"

VEC_INLINE void OTB_AT_LEVEL(measure)(otb_metric metric, size_t dimension, const double *point,
                                      size_t step, const otb_point_columns *to, double *out) {
    const size_t count = to->count;
    const double *coordinates = to->coordinates;
    for (size_t j = 0; j < count; j += VEC_LANES) {
        vec sum = {0};
        for (size_t k = 0; k < dimension; k++) {
            const vec gap =
                vec_load_part(coordinates + k * count + j, count - j, 0) - point[k * step];
            sum = OTB_AT_LEVEL(metric_add)(metric, sum, gap, false);
        }
        vec_store_part(out + j, count - j, OTB_AT_LEVEL(metric_finish)(metric, sum));
    }
}

static void OTB_AT_LEVEL(distances)(otb_metric metric, const otb_point_columns *from, size_t i,
                                    const otb_point_columns *to, double *out) {
    const double *point = from->coordinates + i;
    if (from->dimension != 2) {
        OTB_AT_LEVEL(measure)(metric, from->dimension, point, from->count, to, out);
        return;
    }
    const double planar[] = {point[0], point[from->count]};
    OTB_AT_LEVEL(measure)(metric, 2, planar, 1, to, out);
}

static double OTB_AT_LEVEL(exponents)(double *out, const double *y, double eta, const double *cost,
                                      size_t count) {
    vec top = vec_set(-INFINITY);
    for (size_t j = 0; j < count; j += VEC_LANES) {
        const vec z = vec_fma(vec_set(-eta), vec_load_part(cost + j, count - j, 0),
                              vec_load_part(y + j, count - j, -INFINITY));
        vec_store_part(out + j, count - j, z);
        top = vec_max(z, top);
    }
    return vec_largest(top);
}

static void OTB_AT_LEVEL(raise)(double *top, double x, double eta, const double *cost,
                                size_t count) {
    for (size_t j = 0; j < count; j += VEC_LANES) {
        const vec z = vec_fma(vec_set(-eta), vec_load_part(cost + j, count - j, 0), vec_set(x));
        vec_store_part(top + j, count - j, vec_max(z, vec_load_part(top + j, count - j, 0)));
    }
}

static double OTB_AT_LEVEL(weights)(double *out, const double *z, double top, size_t count) {
    vec sum = {0};
    for (size_t j = 0; j < count; j += VEC_LANES) {
        const vec below = vec_load_part(z + j, count - j, -INFINITY) - top;
        const vec_mask kept = below >= OTB_LOG_WEIGHT_FLOOR;
        vec weight = {0};
        if (vec_any(kept))
            weight = vec_select(kept, vec_exp_normal(vec_max(below, vec_set(-708))), weight);
        vec_store_part(out + j, count - j, weight);
        sum += weight;
    }
    return vec_sum(sum);
}

/* Sums `rows` rows from `next` against v, while adding as many from `last`, which are still in
 * cache, to the columns. Doing both in one loop keeps memory streaming. Either may be null. */
VEC_INLINE void OTB_AT_LEVEL(overlap)(size_t rows, size_t stride, const double *next,
                                      const double *v, double *row_sums, const double *last,
                                      const double *u, double *col_sums) {
    vec sums[GROUP] = {{0}};
    for (size_t j = 0; j < stride; j += VEC_LANES) {
        const size_t ahead = j + PREFETCH < stride ? j + PREFETCH : j;
        if (next) {
#pragma GCC unroll 8
            for (size_t k = 0; k < rows; k++) {
                if (VEC_LANES == 8 || j % 8 == 0)
                    __builtin_prefetch(next + k * stride + ahead, 0, 2);
                sums[k] = vec_fma(vec_load(next + k * stride + j), vec_load(v + j), sums[k]);
            }
        }
        if (last) {
            vec column = vec_load(col_sums + j);
#pragma GCC unroll 8
            for (size_t k = 0; k < rows; k++)
                column = vec_fma(vec_load(last + k * stride + j), vec_set(u[k]), column);
            vec_store(col_sums + j, column);
        }
    }
    for (size_t k = 0; next && k < rows; k++)
        row_sums[k] = vec_sum(sums[k]);
}

/* Rows `first` to `end` - 1, in groups of `rows`. */
VEC_INLINE void OTB_AT_LEVEL(groups)(const otb_padded_rows *matrix, size_t rows, size_t first,
                                     size_t end, const double *v, const double *mass,
                                     double *row_sums, double *col_sums) {
    const size_t stride = matrix->stride;
    double u[GROUP] = {0};
    if (first == end)
        return;
    OTB_AT_LEVEL(overlap)
    (rows, stride, matrix->values + first * stride, v, row_sums + first, NULL, u, col_sums);
    for (size_t i = first; i < end; i += rows) {
        const double *last = matrix->values + i * stride;
        for (size_t k = 0; k < rows; k++)
            u[k] = mass[i + k] / row_sums[i + k];
        if (i + rows < end)
            OTB_AT_LEVEL(overlap)
        (rows, stride, last + rows * stride, v, row_sums + i + rows, last, u, col_sums);
        else OTB_AT_LEVEL(overlap)(rows, stride, NULL, v, row_sums, last, u, col_sums);
    }
}

static void OTB_AT_LEVEL(sweep)(const otb_padded_rows *matrix, const double *v, const double *mass,
                                double *row_sums, double *col_sums) {
    const size_t grouped = matrix->rows - matrix->rows % GROUP;
    OTB_AT_LEVEL(groups)(matrix, GROUP, 0, grouped, v, mass, row_sums, col_sums);
    OTB_AT_LEVEL(groups)(matrix, 1, grouped, matrix->rows, v, mass, row_sums, col_sums);
}

static double OTB_AT_LEVEL(products)(double *out, const double *x, const double *y, size_t count) {
    for (size_t j = 0; j < count; j += 8)
        __builtin_prefetch(x + j, 0, 2);
    vec sum = {0};
    for (size_t j = 0; j < count; j += VEC_LANES) {
        const vec product = vec_load_part(x + j, count - j, 0) * vec_load_part(y + j, count - j, 0);
        vec_store_part(out + j, count - j, product);
        sum += product;
    }
    return vec_sum(sum);
}

/* Most logarithms are spared by rho(a, b) <= (a - b)^2 (2a + b) / (6ab). */
static inline bool OTB_AT_LEVEL(may_exceed)(vec mass, vec sum, double largest) {
    const vec gap = sum - mass;
    return vec_any(gap * gap * (2 * mass + vec_abs(sum)) > 6 * largest * mass * sum);
}

static inline double OTB_AT_LEVEL(worst_in_vector)(otb_violations *side, size_t j, double largest) {
    const size_t left = side->count - j;
    const vec mass = vec_load_part(side->mass + j, left, 1);
    const vec ratio =
        vec_max(vec_load_part(side->sum + j, left, 1) / mass, vec_set(OTB_LEAST_RATIO));
    const vec rho = mass * ((ratio - 1) - vec_log_normal(ratio));
    if (!vec_any(rho > largest))
        return largest;
    largest = vec_largest(rho);
    for (size_t lane = otb_min_size(VEC_LANES, left); lane-- > 0;)
        side->worst = rho[lane] == largest ? j + lane : side->worst;
    return largest;
}

/* Which vectors hold a candidate cannot be predicted, so they are listed without a branch. */
static void OTB_AT_LEVEL(find_worst)(otb_violations *side, double largest) {
    enum { BATCH = 128 };
    const size_t count = side->count;
    const double *masses = side->mass, *sums = side->sum;
    vec error = {0};
    for (size_t j = 0; j < count;) {
        size_t candidates[BATCH], found = 0;
        for (const size_t end = otb_min_size(count, j + BATCH * VEC_LANES); j < end;
             j += VEC_LANES) {
            const vec mass = vec_load_part(masses + j, count - j, 1);
            const vec sum = vec_load_part(sums + j, count - j, 1);
            error += vec_abs(sum - mass);
            candidates[found] = j;
            found += OTB_AT_LEVEL(may_exceed)(mass, sum, largest);
        }
        for (size_t c = 0; c < found; c++)
            largest = OTB_AT_LEVEL(worst_in_vector)(side, candidates[c], largest);
    }
    side->largest = largest;
    side->l1_error = vec_sum(error);
}

static const otb_dense_kernels OTB_AT_LEVEL(kernels) = {
    .distances = OTB_AT_LEVEL(distances),
    .exponents = OTB_AT_LEVEL(exponents),
    .raise = OTB_AT_LEVEL(raise),
    .weights = OTB_AT_LEVEL(weights),
    .products = OTB_AT_LEVEL(products),
    .sweep = OTB_AT_LEVEL(sweep),
    .find_worst = OTB_AT_LEVEL(find_worst),
};
