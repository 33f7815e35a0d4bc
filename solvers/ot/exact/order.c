#include "solvers/ot/exact/order.h"

#include "core/base/random.h"
#include "solvers/ot/exact/tuning.h"

#include <math.h>

static size_t widest_axis(const double *points, size_t dimension, const uint32_t *order,
                          size_t count) {
    const size_t step = count / OTB_SPREAD_SAMPLES + 1;
    size_t widest = 0;
    double width = 0;
    for (size_t axis = 0; axis < dimension; axis++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (size_t k = 0; k < count; k += step) {
            const double x = points[order[k] * dimension + axis];
            low = x < low ? x : low;
            high = x > high ? x : high;
        }
        if (high - low > width) {
            width = high - low;
            widest = axis;
        }
    }
    return widest;
}

/* Hoare's selection, on the keys key[index * stride]: the `rank` least come first. */
static void select_least(const double *key, size_t stride, uint32_t *order, size_t count,
                         size_t rank) {
    ptrdiff_t low = 0;
    ptrdiff_t high = (ptrdiff_t)count - 1;
    while (low < high) {
        const uint64_t draw = otb_seed_mix((uint64_t)low, (uint64_t)high);
        const double split = key[order[low + (ptrdiff_t)(draw % (uint64_t)(high - low))] * stride];
        ptrdiff_t left = low;
        ptrdiff_t right = high;
        while (left <= right) {
            while (key[order[left] * stride] < split)
                left++;
            while (key[order[right] * stride] > split)
                right--;
            if (left <= right) {
                const uint32_t held = order[left];
                order[left++] = order[right];
                order[right--] = held;
            }
        }
        low = right < (ptrdiff_t)rank ? left : low;
        high = (ptrdiff_t)rank < left ? right : high;
    }
}

void otb_kd_order(const double *points, size_t dimension, uint32_t *order, size_t count,
                  size_t cell) {
    if (count <= cell)
        return;
    size_t half = cell;
    while (2 * half < count)
        half *= 2;
    select_least(points + widest_axis(points, dimension, order, count), dimension, order, count,
                 half);
    otb_kd_order(points, dimension, order, half, cell);
    otb_kd_order(points, dimension, order + half, count - half, cell);
}

static double line_cost(const otb_ot_data *data, otb_side side, size_t line, size_t other) {
    const size_t m = data->target.count;
    return data->cost[side == OTB_SOURCES ? line * m + other : other * m + line];
}

otb_status otb_cost_order(const otb_ot_data *data, otb_side side, uint32_t *order, size_t cell,
                          otb_error *error) {
    const size_t lines = otb_side_measure(data, side)->count;
    const size_t others = otb_side_measure(data, otb_other_side(side))->count;
    OTB_SCOPED_POOL(scratch);
    double *signatures = OTB_NEW(&scratch, (lines * OTB_LANDMARKS), double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t line = 0; line < lines; line++) {
        double *signature = signatures + line * OTB_LANDMARKS;
        double mean = 0;
        for (size_t k = 0; k < OTB_LANDMARKS; k++) {
            const double cost = line_cost(data, side, line, otb_seed_mix(others, k) % others);
            signature[k] = isfinite(cost) ? cost : 0;
            mean += signature[k] / OTB_LANDMARKS;
        }
        for (size_t k = 0; k < OTB_LANDMARKS; k++)
            signature[k] -= mean;
    }
    otb_kd_order(signatures, OTB_LANDMARKS, order, lines, cell);
    return OTB_OK;
}

bool otb_neighbours_resemble(const otb_ot_data *data, otb_side side, const uint32_t *order) {
    const size_t lines = otb_side_measure(data, side)->count;
    const size_t others = otb_side_measure(data, otb_other_side(side))->count;
    double near = 0;
    double far = 0;
    for (size_t k = 0; k < OTB_RESEMBLANCE_SAMPLES; k++) {
        const size_t place = otb_seed_mix(k, 0) % (lines / 2) * 2;
        const size_t chosen[] = {order[place], order[place + 1], otb_seed_mix(k, 1) % lines};
        /* Differences within a line, since adding a constant to it changes no plan. */
        double step[OTB_COUNT(chosen)];
        for (size_t c = 0; c < OTB_COUNT(chosen); c++)
            step[c] = line_cost(data, side, chosen[c], otb_seed_mix(k, 2) % others) -
                      line_cost(data, side, chosen[c], otb_seed_mix(k, 3) % others);
        near += fabs(step[1] - step[0]);
        far += fabs(step[2] - step[0]);
    }
    return isfinite(far) && near < OTB_RESEMBLANCE_SHARE * far;
}
