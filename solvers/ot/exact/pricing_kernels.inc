#include "core/kernels/metric_ops.inc"

/* Bit k is set where lane k of `a` is below that of `b`. */
VEC_INLINE unsigned OTB_AT_LEVEL(lanes_below)(vec a, vec b) {
#if VEC_BYTES == 64
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
#elif VEC_BYTES == 32
    return (unsigned)_mm256_movemask_pd((vec)(a < b));
#else
    return (unsigned)(a[0] < b[0]) | (unsigned)(a[1] < b[1]) << 1;
#endif
}

VEC_INLINE void OTB_AT_LEVEL(scan_range)(const double *cost, double u, const double *v, size_t row,
                                         otb_shortlist *rows, otb_shortlist *columns, size_t first,
                                         size_t end) {
    const double *column_bar = columns->bar;
    vec row_bar = vec_set(rows->bar[row]);
    for (size_t j = first; j < end; j += VEC_LANES) {
        const vec key =
            vec_load_part(cost + j, end - j, INFINITY) - u - vec_load_part(v + j, end - j, 0);
        const vec bar = vec_max(row_bar, vec_load_part(column_bar + j, end - j, 0));
        for (unsigned lanes = OTB_AT_LEVEL(lanes_below)(key, bar); lanes; lanes &= lanes - 1) {
            const size_t column = j + (size_t)__builtin_ctz(lanes);
            const double low = cost[column] - u - v[column];
            if (low < rows->bar[row])
                otb_shortlist_add(rows, row, column, low);
            if (low < column_bar[column])
                otb_shortlist_add(columns, column, row, low);
            row_bar = vec_set(rows->bar[row]);
        }
    }
}

/* Each row starts at another column, so that ties do not all go to the same few. */
static void OTB_AT_LEVEL(scan_row)(const double *cost, double u, const double *v, size_t row,
                                   otb_shortlist *rows, otb_shortlist *columns) {
    const size_t start = row * columns->lines / rows->lines;
    OTB_AT_LEVEL(scan_range)(cost, u, v, row, rows, columns, start, columns->lines);
    OTB_AT_LEVEL(scan_range)(cost, u, v, row, rows, columns, 0, start);
}

VEC_INLINE void OTB_AT_LEVEL(leaf_costs)(const otb_kd_tree *tree, const double *point, size_t first,
                                         double *out) {
    vec sums[OTB_KD_LEAF / VEC_LANES] = {0};
    const otb_metric metric = tree->metric;
    for (size_t axis = 0; axis < tree->dimension; axis++) {
        const double *y = tree->coordinates + axis * tree->padded + first;
        for (size_t k = 0; k < OTB_COUNT(sums); k++) {
            const vec gap = vec_load(y + k * VEC_LANES) - point[axis];
            sums[k] = OTB_AT_LEVEL(metric_add)(metric, sums[k], gap, true);
        }
    }
    for (size_t k = 0; k < OTB_COUNT(sums); k++)
        vec_store(out + k * VEC_LANES, OTB_AT_LEVEL(metric_finish)(metric, sums[k]));
}

static void OTB_AT_LEVEL(costs)(const otb_kd_tree *tree, const double *point, size_t first,
                                size_t end, double *out) {
    for (size_t k = first; k < end; k += OTB_KD_LEAF)
        OTB_AT_LEVEL(leaf_costs)(tree, point, k, out + (k - first));
}

VEC_INLINE void OTB_AT_LEVEL(search_leaf)(const query *ask, size_t leaf) {
    const otb_kd_tree *tree = ask->tree;
    const size_t first = leaf * OTB_KD_LEAF;
    const double *bar = &ask->list->bar[ask->line];
    double keys[OTB_KD_LEAF];
    OTB_AT_LEVEL(leaf_costs)(tree, ask->point, first, keys);
    unsigned lanes = 0;
    for (size_t k = 0; k < OTB_KD_LEAF; k += VEC_LANES) {
        const vec key = vec_load(keys + k) - ask->u - vec_load(tree->potential + first + k);
        vec_store(keys + k, key);
        lanes |= OTB_AT_LEVEL(lanes_below)(key, vec_set(*bar)) << k;
    }
    for (; lanes; lanes &= lanes - 1) {
        const size_t k = (size_t)__builtin_ctz(lanes);
        if (keys[k] < *bar)
            otb_shortlist_add(ask->list, ask->line, tree->order[first + k], keys[k]);
    }
}

/* Lower bounds of c(x, y) - v over a vector of boxes: the better of the one from the planes, and
 * the distance to the box less its peak. */
VEC_INLINE vec OTB_AT_LEVEL(box_bounds)(const query *ask, const otb_kd_layer *layer, size_t box) {
    const otb_kd_tree *tree = ask->tree;
    const otb_metric metric = tree->metric;
    vec to_centre = vec_set(0);
    vec to_box = vec_set(0);
    for (size_t axis = 0, at = box; axis < tree->dimension; axis++, at += layer->padded) {
        const vec gap = vec_abs(vec_load(layer->centre + at) - ask->point[axis]);
        const vec outside = vec_max(gap - vec_load(layer->radius + at), vec_set(0));
        to_centre = OTB_AT_LEVEL(metric_add)(metric, to_centre, gap, false);
        to_box = OTB_AT_LEVEL(metric_add)(metric, to_box, outside, false);
    }
    to_centre = OTB_AT_LEVEL(metric_finish)(metric, to_centre);
    to_box = OTB_AT_LEVEL(metric_finish)(metric, to_box);
    vec planes = to_centre - vec_load(layer->height + box);
    for (size_t axis = 0, at = box; axis < tree->dimension; axis++, at += layer->padded) {
        const vec gap = vec_load(layer->centre + at) - ask->point[axis];
        const vec gradient = OTB_AT_LEVEL(metric_slope)(metric, gap, to_centre);
        planes -= vec_abs(gradient - vec_load(layer->slope + at)) * vec_load(layer->radius + at);
    }
    return vec_max(planes, to_box - vec_load(layer->peak + box));
}

/* Visits one fan of boxes by rising bound, for as long as a box may hold a key below the bar. */
static void OTB_AT_LEVEL(search_fan)(const query *ask, size_t depth, size_t first) {
    double bounds[OTB_KD_FAN];
    const double *bar = &ask->list->bar[ask->line];
    unsigned open = 0;
    for (size_t k = 0; k < OTB_KD_FAN; k += VEC_LANES) {
        const vec bound =
            OTB_AT_LEVEL(box_bounds)(ask, &ask->tree->layers[depth], first + k) - ask->u;
        vec_store(bounds + k, bound);
        open |= OTB_AT_LEVEL(lanes_below)(bound, vec_set(*bar)) << k;
    }
    while (open) {
        size_t best = (size_t)__builtin_ctz(open);
        for (unsigned rest = open & (open - 1); rest; rest &= rest - 1) {
            const size_t k = (size_t)__builtin_ctz(rest);
            best = bounds[k] < bounds[best] ? k : best;
        }
        if (!(bounds[best] < *bar))
            return;
        open &= ~(1U << best);
        if (depth == 0)
            OTB_AT_LEVEL(search_leaf)(ask, first + best);
        else
            OTB_AT_LEVEL(search_fan)(ask, depth - 1, (first + best) * OTB_KD_FAN);
    }
}

static void OTB_AT_LEVEL(search)(const otb_kd_tree *tree, const double *point, double u,
                                 size_t line, otb_shortlist *list) {
    const query ask = {tree, point, u, line, list};
    OTB_AT_LEVEL(search_fan)(&ask, tree->depth - 1, 0);
}

static const otb_pricing_kernels OTB_AT_LEVEL(kernels) = {
    OTB_AT_LEVEL(scan_row), OTB_AT_LEVEL(search), OTB_AT_LEVEL(costs)};
