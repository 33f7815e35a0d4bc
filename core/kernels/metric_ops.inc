/* The ground metrics on vectors, for the body of a kernel. A cost is a total over the axes, from 0
 * on, and then a last step. `fused` is faster, but does not give otb_metric_cost's last bit. */
VEC_INLINE vec OTB_AT_LEVEL(metric_add)(otb_metric metric, vec total, vec gap, bool fused) {
    switch (metric) {
    case OTB_METRIC_SQEUCLIDEAN:
    case OTB_METRIC_EUCLIDEAN:
        return fused ? vec_fma(gap, gap, total) : total + gap * gap;
    case OTB_METRIC_CITYBLOCK:
        return total + vec_abs(gap);
    }
    __builtin_unreachable();
}

VEC_INLINE vec OTB_AT_LEVEL(metric_finish)(otb_metric metric, vec total) {
    switch (metric) {
    case OTB_METRIC_SQEUCLIDEAN:
    case OTB_METRIC_CITYBLOCK:
        return total;
    case OTB_METRIC_EUCLIDEAN:
        return vec_sqrt(total);
    }
    __builtin_unreachable();
}

/* One entry of a subgradient, where the points are `gap` apart on that axis and `cost` in all. */
VEC_INLINE vec OTB_AT_LEVEL(metric_slope)(otb_metric metric, vec gap, vec cost) {
    switch (metric) {
    case OTB_METRIC_SQEUCLIDEAN:
        return 2 * gap;
    case OTB_METRIC_EUCLIDEAN:
        return vec_select(cost > 0, 1 / cost, vec_set(0)) * gap;
    case OTB_METRIC_CITYBLOCK:
        return vec_select(gap < 0, vec_set(-1), vec_set(1));
    }
    __builtin_unreachable();
}
