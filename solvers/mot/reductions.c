/* The reductions between the oracles: Lemmas 6.4.4, 6.4.16 and 6.4.24 and Remark 6.3.6. */
#include "core/base/numeric.h"
#include "solvers/mot/explore.h"
#include "solvers/mot/oracles/sources.h"

#include <string.h>

static double pass_cost(void *state, const uint32_t *tuple) {
    const otb_mot_oracle *inner = state;
    return inner->cost(inner->state, tuple);
}

static otb_status pass_min(void *state, const double *weights, double accuracy, double *bound,
                           otb_error *error) {
    const otb_mot_oracle *inner = state;
    return inner->min(inner->state, weights, accuracy, bound, error);
}

static otb_status pass_argmin(void *state, const double *weights, double accuracy, uint32_t *tuple,
                              double *bound, otb_error *error) {
    const otb_mot_oracle *inner = state;
    return inner->argmin(inner->state, weights, accuracy, tuple, bound, error);
}

static otb_status pass_columns(void *state, const otb_mot_pricing *pricing, otb_mot_tuples *found,
                               double *bound, otb_error *error) {
    const otb_mot_oracle *inner = state;
    return inner->columns(inner->state, pricing, found, bound, error);
}

static otb_status pass_smin(void *state, const double *weights, double eta, double *value,
                            otb_error *error) {
    const otb_mot_oracle *inner = state;
    return inner->smin(inner->state, weights, eta, value, error);
}

static otb_status pass_marg(void *state, const double *weights, double eta, size_t i, double *soft,
                            otb_error *error) {
    const otb_mot_oracle *inner = state;
    return inner->marg(inner->state, weights, eta, i, soft, error);
}

void otb_mot_oracle_wrap(otb_mot_oracle *oracle, otb_mot_oracle *inner) {
    *inner = *oracle;
    oracle->state = inner;
    oracle->cost = pass_cost;
    oracle->min = inner->min ? pass_min : NULL;
    oracle->argmin = inner->argmin ? pass_argmin : NULL;
    oracle->columns = inner->columns ? pass_columns : NULL;
    oracle->smin = inner->smin ? pass_smin : NULL;
    oracle->marg = inner->marg ? pass_marg : NULL;
}

/* The state of one derived call, which has its own scratch since derived calls nest. */
typedef struct reduction {
    otb_mot_oracle inner;
    double *weights;
    uint32_t *tuple;
    uint64_t calls;
} reduction;

/* Leaves marginal i only its entry j. */
static void pin(const reduction *self, const double *weights, size_t i, size_t j) {
    const otb_mot_marginals *marginals = &self->inner.marginals;
    otb_fill(self->weights + marginals->start[i], otb_mot_size(marginals, i), -INFINITY);
    self->weights[marginals->start[i] + j] = weights[marginals->start[i] + j];
}

/* Lemma 6.4.24: SMIN sums one marginal. */
static otb_status smin_from_marg(void *state, const double *weights, double eta, double *value,
                                 otb_error *error) {
    const reduction *self = state;
    double *soft = self->weights, log_sum = -INFINITY;
    OTB_TRY(self->inner.marg(self->inner.state, weights, eta, 0, soft, error));
    for (size_t j = 0; j < otb_mot_size(&self->inner.marginals, 0); j++)
        log_sum = otb_log_add(log_sum, -eta * soft[j]);
    *value = -log_sum / eta;
    return OTB_OK;
}

/* Lemma 6.4.24: each entry of a marginal is SMIN with that index pinned. */
static otb_status marg_from_smin(void *state, const double *weights, double eta, size_t i,
                                 double *soft, otb_error *error) {
    const reduction *self = state;
    const otb_mot_marginals *marginals = &self->inner.marginals;
    memcpy(self->weights, weights, marginals->total * sizeof *weights);
    for (size_t j = 0; j < otb_mot_size(marginals, i); j++) {
        soft[j] = INFINITY;
        pin(self, weights, i, j);
        if (isfinite(weights[marginals->start[i] + j]))
            OTB_TRY(self->inner.smin(self->inner.state, self->weights, eta, &soft[j], error));
    }
    return OTB_OK;
}

/* Remark 6.3.6: SMIN <= MIN <= SMIN + log(number of tuples) / eta. */
static otb_status min_from_smin(void *state, const double *weights, double accuracy, double *bound,
                                otb_error *error) {
    const otb_mot_oracle *inner = state;
    double entropy = 0;
    for (size_t i = 0; i < inner->marginals.count; i++)
        entropy += log((double)otb_mot_size(&inner->marginals, i));
    const double eta = fmax(entropy, 1) / fmax(accuracy, 1e-13 * inner->scale);
    return inner->smin(inner->state, weights, eta, bound, error);
}

static otb_status min_from_argmin(void *state, const double *weights, double accuracy,
                                  double *bound, otb_error *error) {
    const reduction *self = state;
    return self->inner.argmin(self->inner.state, weights, accuracy, self->tuple, bound, error);
}

/* Lemmas 6.4.4 and 6.4.16: pin the indices one by one, each to the entry that keeps MIN least.
 * Each choice, and the bound, may lose one call's accuracy. */
static otb_status argmin_from_min(void *state, const double *weights, double accuracy,
                                  uint32_t *tuple, double *bound, otb_error *error) {
    const reduction *self = state;
    const otb_mot_marginals *marginals = &self->inner.marginals;
    const double each = accuracy / (double)(marginals->count + 1);
    memcpy(self->weights, weights, marginals->total * sizeof *weights);
    for (size_t i = 0; i < marginals->count; i++) {
        double least = NAN;
        for (uint32_t j = 0; j < otb_mot_size(marginals, i); j++) {
            if (!isfinite(weights[marginals->start[i] + j]))
                continue;
            double value;
            pin(self, weights, i, j);
            OTB_TRY(self->inner.min(self->inner.state, self->weights, each, &value, error));
            if (!(value >= least)) {
                least = value;
                tuple[i] = j;
            }
        }
        if (i == 0)
            *bound = least;
        pin(self, weights, i, tuple[i]);
    }
    return OTB_OK;
}

static otb_status columns_from_argmin(void *state, const otb_mot_pricing *pricing,
                                      otb_mot_tuples *found, double *bound, otb_error *error) {
    reduction *self = state;
    return otb_mot_explore(&self->inner, pricing, self->calls++, found, bound, error);
}

static otb_status add_layer(otb_pool *pool, otb_mot_oracle *oracle, otb_error *error) {
    reduction *self = OTB_NEW(pool, 1, reduction);
    double *weights = OTB_NEW(pool, oracle->marginals.total, double);
    uint32_t *tuple = OTB_NEW(pool, oracle->marginals.count, uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    *self = (reduction){.weights = weights, .tuple = tuple};
    otb_mot_oracle_wrap(oracle, &self->inner);
    return OTB_OK;
}

otb_status otb_mot_oracle_complete(otb_pool *pool, otb_mot_oracle *oracle, otb_error *error) {
    if (!oracle->min && !oracle->argmin && !oracle->smin && !oracle->marg)
        return OTB_FAIL(error, OTB_UNSUPPORTED, "the cost has no MIN, AMIN or SMIN oracle");
    if (!oracle->smin != !oracle->marg) {
        OTB_TRY(add_layer(pool, oracle, error));
        oracle->smin = oracle->smin ? oracle->smin : smin_from_marg;
        oracle->marg = oracle->marg ? oracle->marg : marg_from_smin;
    }
    if (!oracle->min) {
        OTB_TRY(add_layer(pool, oracle, error));
        oracle->min = oracle->argmin ? min_from_argmin : min_from_smin;
        oracle->exact = oracle->exact && oracle->argmin;
    }
    if (!oracle->argmin) {
        OTB_TRY(add_layer(pool, oracle, error));
        oracle->argmin = argmin_from_min;
    }
    if (!oracle->columns) {
        OTB_TRY(add_layer(pool, oracle, error));
        oracle->columns = columns_from_argmin;
    }
    return OTB_OK;
}
