#include "solvers/ot/exact/kd_tree.h"

#include "core/base/metric.h"
#include "core/base/numeric.h"
#include "solvers/ot/exact/order.h"

/* Any slope gives a true bound, so these affect speed alone: where a slope is rounded to 1, and the
 * share of the second moment under which points are too close to give one. */
static const double nearly_unit_slope = 0.9, least_spread = 1e-3;

static size_t blocks_of(size_t count, size_t size) {
    return (count + size - 1) / size;
}

static void measure_boxes(const otb_kd_tree *tree, otb_kd_layer *layer) {
    for (size_t axis = 0; axis < tree->dimension; axis++) {
        const double *x = tree->coordinates + axis * tree->padded;
        for (size_t box = 0; box < layer->count; box++) {
            double low = INFINITY;
            double high = -INFINITY;
            const size_t end = otb_min_size((box + 1) * layer->span, tree->count);
            for (size_t k = box * layer->span; k < end; k++) {
                low = x[k] < low ? x[k] : low;
                high = x[k] > high ? x[k] : high;
            }
            const double centre = low / 2 + high / 2;
            layer->centre[axis * layer->padded + box] = centre;
            layer->radius[axis * layer->padded + box] = fmax(high - centre, centre - low);
        }
    }
}

static otb_status add_layer(otb_pool *pool, otb_kd_tree *tree, size_t span, otb_error *error) {
    const size_t count = blocks_of(tree->count, span);
    const size_t padded = blocks_of(count, OTB_KD_FAN) * OTB_KD_FAN;
    const size_t block = padded * tree->dimension;
    double *values = OTB_NEW_ALIGNED(pool, 3 * block + 2 * padded, double);
    OTB_TRY(otb_pool_status(pool, error));
    otb_kd_layer *layer = &tree->layers[tree->depth++];
    *layer = (otb_kd_layer){.count = count,
                            .padded = padded,
                            .span = span,
                            .centre = values,
                            .radius = values + block,
                            .slope = values + 2 * block,
                            .height = values + 3 * block,
                            .peak = values + 3 * block + padded};
    otb_fill(layer->height, 2 * padded, -INFINITY);
    measure_boxes(tree, layer);
    return OTB_OK;
}

otb_status otb_kd_tree_new(otb_pool *pool, const otb_measure *measure, otb_metric metric,
                           bool ordered, otb_kd_tree *tree, otb_error *error) {
    const size_t count = measure->count;
    const size_t dimension = measure->dimension;
    const size_t padded = blocks_of(count, OTB_KD_LEAF) * OTB_KD_LEAF;
    *tree = (otb_kd_tree){.count = count,
                          .padded = padded,
                          .dimension = dimension,
                          .metric = metric,
                          .order = OTB_NEW(pool, count, uint32_t),
                          .coordinates = OTB_NEW_ALIGNED(pool, padded * dimension, double),
                          .potential = OTB_NEW_ALIGNED(pool, padded, double),
                          .residual = OTB_NEW(pool, count, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (uint32_t k = 0; k < count; k++)
        tree->order[k] = k;
    if (!ordered)
        otb_kd_order(measure->points, dimension, tree->order, count, OTB_KD_LEAF);
    for (size_t k = 0; k < count; k++)
        for (size_t axis = 0; axis < dimension; axis++)
            tree->coordinates[axis * padded + k] =
                measure->points[tree->order[k] * dimension + axis];
    otb_fill(tree->potential, padded, -INFINITY);
    for (size_t span = OTB_KD_LEAF;; span *= OTB_KD_FAN) {
        OTB_TRY(add_layer(pool, tree, span, error));
        if (count <= span * OTB_KD_FAN)
            return OTB_OK;
    }
}

/* The least-squares slope of the finite values against x - centre. Any slope gives a true bound. */
static double fitted_slope(const double *x, double centre, const double *values, size_t count) {
    double weight = 0;
    double sum_x = 0;
    double sum_v = 0;
    double sum_xx = 0;
    double sum_xv = 0;
    for (size_t k = 0; k < count; k++) {
        if (values[k] == -INFINITY)
            continue;
        const double offset = x[k] - centre;
        weight++;
        sum_x += offset;
        sum_v += values[k];
        sum_xx += offset * offset;
        sum_xv += offset * values[k];
    }
    const double spread = weight * sum_xx - sum_x * sum_x;
    const double slope = (weight * sum_xv - sum_x * sum_v) / spread;
    return spread > least_spread * weight * sum_xx && isfinite(slope) ? slope : 0;
}

static double largest(const double *values, size_t count) {
    double most = -INFINITY;
    for (size_t k = 0; k < count; k++)
        most = values[k] > most ? values[k] : most;
    return most;
}

/* Starts from the slopes of the enclosing box, and corrects them one axis at a time. */
static void fit_box(otb_kd_tree *tree, size_t depth, size_t box) {
    otb_kd_layer *layer = &tree->layers[depth];
    const otb_kd_layer *above = depth + 1 < tree->depth ? layer + 1 : NULL;
    const size_t first = box * layer->span;
    const size_t count = otb_min_size(layer->span, tree->count - first);
    const otb_metric_traits metric = otb_metric_describe(tree->metric);
    double *residual = tree->residual;
    for (size_t k = 0; k < count; k++)
        residual[k] = tree->potential[first + k];
    layer->peak[box] = largest(residual, count);
    for (size_t axis = 0; axis < tree->dimension; axis++) {
        const size_t at = axis * layer->padded + box;
        const double *x = tree->coordinates + axis * tree->padded + first;
        const double centre = layer->centre[at];
        double slope = 0;
        if (above) {
            const size_t outer = axis * above->padded + box / OTB_KD_FAN;
            slope = above->slope[outer] + 2 * metric.curvature * (centre - above->centre[outer]);
        }
        for (size_t k = 0; k < count; k++)
            residual[k] -= (slope + metric.curvature * (x[k] - centre)) * (x[k] - centre);
        layer->slope[at] = slope;
    }
    for (size_t axis = 0; axis < tree->dimension; axis++) {
        const size_t at = axis * layer->padded + box;
        const double *x = tree->coordinates + axis * tree->padded + first;
        const double centre = layer->centre[at];
        double slope = layer->slope[at] + fitted_slope(x, centre, residual, count);
        /* Such costs tie over whole regions, and only the exact slope there prunes them. */
        if (metric.unit_slopes && fabs(slope) > nearly_unit_slope)
            slope = copysign(1, slope);
        const double change = slope - layer->slope[at];
        for (size_t k = 0; k < count; k++)
            residual[k] -= change * (x[k] - centre);
        layer->slope[at] = slope;
    }
    layer->height[box] = largest(residual, count);
}

void otb_kd_tree_fit(otb_kd_tree *tree, const double *potential) {
    for (size_t k = 0; k < tree->count; k++)
        tree->potential[k] = potential[tree->order[k]];
    for (size_t depth = tree->depth; depth-- > 0;)
        for (size_t box = 0; box < tree->layers[depth].count; box++)
            fit_box(tree, depth, box);
}
