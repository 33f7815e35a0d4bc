#include "core/problems/mot/costs/callbacks.h"

#include "core/base/numeric.h"
#include "core/problems/mot/checks/routines.h"

static double value(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    (void)workspace;
    const otb_mot_callbacks *user = mot->cost;
    return user->cost(user->context, tuple);
}

void otb_mot_finite_weights(const otb_mot *mot, const double *weights, double accuracy,
                            double *finite) {
    const size_t *start = mot->marginals.start;
    const double margin = mot->highest - mot->lowest + otb_mot_scale(mot) + 2 * accuracy;
    for (size_t i = 0; i < mot->marginals.count; i++) {
        double largest = -INFINITY;
        for (size_t r = start[i]; r < start[i + 1]; r++)
            largest = fmax(largest, weights[r]);
        for (size_t r = start[i]; r < start[i + 1]; r++)
            finite[r] = isfinite(weights[r]) ? weights[r] : largest - margin;
    }
}

otb_status otb_mot_call_argmin(const otb_mot *mot, const double *finite, double accuracy,
                               uint32_t *tuple, double *reduced, otb_error *error) {
    const otb_mot_callbacks *user = mot->cost;
    user->argmin(user->context, finite, accuracy, tuple);
    for (size_t i = 0; i < mot->marginals.count; i++)
        if (tuple[i] >= otb_mot_size(&mot->marginals, i))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "the argmin callback gave index %u for marginal %zu, of size %zu",
                            tuple[i], i, otb_mot_size(&mot->marginals, i));
    const double cost = user->cost(user->context, tuple);
    if (!isfinite(cost))
        return OTB_FAIL(error, OTB_BAD_INPUT, "the cost callback gave %g; it must be finite", cost);
    *reduced = cost - otb_mot_weight(&mot->marginals, finite, tuple);
    return OTB_OK;
}

const otb_mot_cost_type otb_mot_callback_cost = {
    .name = "callback",
    .value = value,
    .min_bound = otb_callback_min_bound,
    .moments = otb_callback_moments,
    .product_cost = otb_callback_product_cost,
};
