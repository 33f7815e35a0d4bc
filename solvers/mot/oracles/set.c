/* Algorithms 6.6 and 6.7: MIN and SMIN of a 0/1 cost, each from one call to an oracle of its zeros
 * and O(nk) more work. Both are exact. */
#include "solvers/mot/oracles/set.h"

#include "core/base/numeric.h"

static uint32_t heaviest_entry(const otb_mot_marginals *marginals, const double *weights,
                               size_t i) {
    const double *own = weights + marginals->start[i];
    uint32_t best = 0;
    for (uint32_t j = 1; j < otb_mot_size(marginals, i); j++)
        best = own[j] > own[best] ? j : best;
    return best;
}

otb_status otb_set_argmin(void *state, const double *weights, double accuracy, uint32_t *tuple,
                          double *bound, otb_error *error) {
    (void)accuracy;
    const otb_set_cost *cost = state;
    const otb_mot_marginals *marginals = cost->marginals;
    bool found = false;
    OTB_TRY(cost->set.heaviest(cost->set.state, weights, tuple, &found, error));
    const double inside = found ? -otb_mot_weight(marginals, weights, tuple) : (double)INFINITY;
    double heaviest = 0;
    for (size_t i = 0; i < marginals->count; i++)
        heaviest += weights[marginals->start[i] + heaviest_entry(marginals, weights, i)];
    *bound = fmin(inside, 1 - heaviest);
    for (size_t i = 0; *bound < inside && i < marginals->count; i++)
        tuple[i] = heaviest_entry(marginals, weights, i);
    return OTB_OK;
}

double otb_set_smin(const otb_set_cost *cost, const double *weights, double eta) {
    const otb_mot_marginals *marginals = cost->marginals;
    double everywhere = 0;
    for (size_t i = 0; i < marginals->count; i++) {
        double sum = -INFINITY;
        for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++)
            sum = otb_log_add(sum, eta * weights[e]);
        everywhere += sum;
    }
    const double inside = cost->set.log_sum(cost->set.state, weights, eta);
    return -otb_log_add(everywhere - eta, inside + log(-expm1(-eta))) / eta;
}

static otb_status call_smin(void *state, const double *weights, double eta, double *value,
                            otb_error *error) {
    (void)error;
    *value = otb_set_smin(state, weights, eta);
    return OTB_OK;
}

otb_status otb_set_oracle_open(otb_pool *pool, const otb_mot *mot, const otb_set_oracle *set,
                               otb_mot_oracle *oracle, otb_error *error) {
    otb_set_cost *cost = OTB_NEW(pool, 1, otb_set_cost);
    OTB_TRY(otb_pool_status(pool, error));
    *cost = (otb_set_cost){&mot->marginals, *set};
    oracle->state = cost;
    oracle->exact = true;
    oracle->argmin = otb_set_argmin;
    oracle->smin = set->log_sum ? call_smin : NULL;
    return OTB_OK;
}
