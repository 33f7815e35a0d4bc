/* Algorithms 6.6 and 6.7: MIN and SMIN of a 0/1 cost, each from one call to an oracle of its zeros
 * and O(nk) more work. Both are exact. */
#include "solvers/mot/oracles/set.h"

#include "core/base/numeric.h"

#include <string.h>

typedef struct set_cost {
    const otb_mot *mot;
    otb_set_oracle set;
    uint32_t *tuple;
} set_cost;

static void heaviest_of_all(const otb_mot_marginals *marginals, const double *weights,
                            uint32_t *tuple) {
    for (size_t i = 0; i < marginals->count; i++) {
        const double *own = weights + marginals->start[i];
        tuple[i] = 0;
        for (uint32_t j = 1; j < otb_mot_size(marginals, i); j++)
            tuple[i] = own[j] > own[tuple[i]] ? j : tuple[i];
    }
}

static otb_status set_argmin(void *state, const double *weights, double accuracy, uint32_t *tuple,
                             double *bound, otb_error *error) {
    (void)accuracy;
    const set_cost *cost = state;
    const otb_mot_marginals *marginals = &cost->mot->marginals;
    bool found = false;
    OTB_TRY(cost->set.heaviest(cost->set.state, weights, tuple, &found, error));
    const double inside = found ? -otb_mot_weight(marginals, weights, tuple) : (double)INFINITY;
    heaviest_of_all(marginals, weights, cost->tuple);
    const double outside = 1 - otb_mot_weight(marginals, weights, cost->tuple);
    if (outside <= inside)
        memcpy(tuple, cost->tuple, marginals->count * sizeof *tuple);
    *bound = fmin(inside, outside);
    return OTB_OK;
}

static otb_status set_smin(void *state, const double *weights, double eta, double *value,
                           otb_error *error) {
    (void)error;
    const set_cost *cost = state;
    const otb_mot_marginals *marginals = &cost->mot->marginals;
    double everywhere = 0;
    for (size_t i = 0; i < marginals->count; i++) {
        double sum = -INFINITY;
        for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++)
            sum = otb_log_add(sum, eta * weights[e]);
        everywhere += sum;
    }
    const double inside = cost->set.log_sum(cost->set.state, weights, eta);
    *value = -otb_log_add(everywhere - eta, inside + log(-expm1(-eta))) / eta;
    return OTB_OK;
}

otb_status otb_set_oracle_open(otb_pool *pool, const otb_mot *mot, const otb_set_oracle *set,
                               otb_mot_oracle *oracle, otb_error *error) {
    set_cost *cost = OTB_NEW(pool, set_cost, 1);
    uint32_t *tuple = OTB_NEW(pool, uint32_t, mot->marginals.count);
    OTB_TRY(otb_pool_status(pool, error));
    *cost = (set_cost){.mot = mot, .set = *set, .tuple = tuple};
    oracle->state = cost;
    oracle->exact = true;
    oracle->argmin = set_argmin;
    oracle->smin = set->log_sum ? set_smin : NULL;
    return OTB_OK;
}
