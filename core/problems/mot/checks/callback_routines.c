/* The checker knows nothing of a caller's own cost but its callbacks. It enumerates where it can,
 * which tests the oracles too, and has to take their word beyond that. */
#include "core/base/numeric.h"
#include "core/problems/mot/checks/routines.h"
#include "core/problems/mot/costs/callbacks.h"

#include <float.h>
#include <string.h>

static const double max_enumerated = 1 << 20;

/* SMIN by whichever of the two soft oracles there is. `soft` is room for a flat vector. */
static double soft_min(const otb_mot *mot, const double *weights, double eta, double *soft) {
    const otb_mot_callbacks *user = mot->cost;
    if (user->smin)
        return user->smin(user->context, weights, eta);
    double log_sum = -INFINITY;
    user->marg(user->context, weights, eta, 0, soft);
    for (size_t j = 0; j < otb_mot_size(&mot->marginals, 0); j++)
        log_sum = otb_log_add(log_sum, -eta * soft[j]);
    return -log_sum / eta;
}

otb_status otb_callback_min_bound(const otb_mot *mot, const otb_mot_min_query *query, double *bound,
                                  otb_error *error) {
    const double *weights = query->weights;
    OTB_SCOPED_POOL(scratch);
    const otb_mot_callbacks *user = mot->cost;
    if (otb_mot_tuple_count(&mot->marginals) <= max_enumerated ||
        !(user->min || user->argmin || user->smin || user->marg))
        return OTB_UNSUPPORTED;
    double *flat = OTB_NEW(&scratch, mot->marginals.total, double);
    uint32_t *tuple = OTB_NEW(&scratch, mot->marginals.count, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    const double finest = fmax(query->slack / 4, 4 * DBL_EPSILON * otb_mot_scale(mot));
    if (!user->min && !user->argmin) {
        *bound = soft_min(mot, weights, (double)mot->marginals.count / finest, flat);
        return OTB_OK;
    }
    /* An approximate oracle is asked for more until its error is small beside the gap. */
    for (double accuracy = user->approximate ? 1e-2 * otb_mot_scale(mot) : 0;;) {
        double estimate;
        otb_mot_finite_weights(mot, weights, accuracy, flat);
        if (user->min)
            estimate = user->min(user->context, flat, accuracy);
        else
            OTB_TRY(otb_mot_call_argmin(mot, flat, accuracy, tuple, &estimate, error));
        *bound = estimate - accuracy;
        if (!(accuracy > finest && accuracy > (query->goal - estimate) / 40) ||
            otb_mot_query_expired(query))
            return OTB_OK;
        accuracy /= 4;
    }
}

static void soft_marginal(const otb_mot *mot, const double *weights, double eta, size_t i,
                          double *pinned, double *soft) {
    const otb_mot_callbacks *user = mot->cost;
    const size_t first = mot->marginals.start[i], size = otb_mot_size(&mot->marginals, i);
    if (user->marg) {
        user->marg(user->context, weights, eta, i, soft);
        return;
    }
    memcpy(pinned, weights, mot->marginals.total * sizeof *pinned);
    for (size_t j = 0; j < size; j++) {
        otb_fill(pinned + first, size, -INFINITY);
        pinned[first + j] = weights[first + j];
        soft[j] = isinf(pinned[first + j]) ? INFINITY : user->smin(user->context, pinned, eta);
    }
}

/* The mean reduced cost is the derivative of eta * SMIN, which is concave in eta: so it lies
 * between the two one-sided differences. */
otb_status otb_callback_moments(const otb_mot *mot, const double *weights, double eta,
                                otb_mot_moments *found, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_callbacks *user = mot->cost;
    const otb_mot_marginals *marginals = &mot->marginals;
    if (otb_mot_tuple_count(marginals) <= max_enumerated || !(user->smin || user->marg))
        return OTB_UNSUPPORTED;
    double *flat = OTB_NEW(&scratch, marginals->total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < marginals->count; i++) {
        found->cut_short = found->clock && otb_run_expired(found->clock);
        if (found->cut_short)
            return OTB_OK;
        soft_marginal(mot, weights, eta, i, flat, found->marginals + marginals->start[i]);
    }
    double weight = 0;
    for (size_t r = 0; r < marginals->total; r++) {
        found->marginals[r] = exp(-eta * found->marginals[r]);
        weight += found->marginals[r] > 0 ? found->marginals[r] * weights[r] : 0;
    }
    const double step = 1e-5 * eta, here = eta * soft_min(mot, weights, eta, flat);
    const double above = ((eta + step) * soft_min(mot, weights, eta + step, flat) - here) / step;
    const double below = (here - (eta - step) * soft_min(mot, weights, eta - step, flat)) / step;
    found->cost = weight + exp(-here) * (above + below) / 2;
    found->slack = exp(-here) * fabs(below - above) / 2;
    return OTB_OK;
}

otb_status otb_callback_product_cost(const otb_mot *mot, const double *factors, double *cost,
                                     otb_error *error) {
    (void)factors;
    (void)error;
    *cost = mot->highest;
    return otb_mot_tuple_count(&mot->marginals) <= max_enumerated ? OTB_UNSUPPORTED : OTB_OK;
}
