/* The oracles that a caller brings, restated in the conventions of oracle.h. */
#include "core/problems/mot/costs/callbacks.h"

#include "solvers/mot/oracles/sources.h"

#include <math.h>

typedef struct adapter {
    const otb_mot *mot;
    const otb_mot_callbacks *user;
    double *finite;
} adapter;

static otb_status check_number(double value, const char *name, otb_error *error) {
    if (isnan(value))
        return OTB_FAIL(error, OTB_BAD_INPUT, "the %s callback gave NaN", name);
    return OTB_OK;
}

static otb_status min(void *state, const double *weights, double accuracy, double *bound,
                      otb_error *error) {
    const adapter *self = state;
    const double either_way = self->user->approximate ? accuracy / 2 : 0;
    otb_mot_finite_weights(self->mot, weights, either_way, self->finite);
    *bound = self->user->min(self->user->context, self->finite, either_way) - either_way;
    return check_number(*bound, "min", error);
}

static otb_status argmin(void *state, const double *weights, double accuracy, uint32_t *tuple,
                         double *bound, otb_error *error) {
    const adapter *self = state;
    const double allowed = self->user->approximate ? accuracy : 0;
    otb_mot_finite_weights(self->mot, weights, allowed, self->finite);
    OTB_TRY(otb_mot_call_argmin(self->mot, self->finite, allowed, tuple, bound, error));
    *bound -= allowed;
    return OTB_OK;
}

static otb_status smin(void *state, const double *weights, double eta, double *value,
                       otb_error *error) {
    const adapter *self = state;
    *value = self->user->smin(self->user->context, weights, eta);
    return check_number(*value, "smin", error);
}

static otb_status marg(void *state, const double *weights, double eta, size_t i, double *soft,
                       otb_error *error) {
    const adapter *self = state;
    self->user->marg(self->user->context, weights, eta, i, soft);
    for (size_t j = 0; j < otb_mot_size(&self->mot->marginals, i); j++)
        OTB_TRY(check_number(soft[j], "marg", error));
    return OTB_OK;
}

static unsigned offers(const otb_mot *mot) {
    const otb_mot_callbacks *user = mot->cost;
    const unsigned hard = user->approximate ? OTB_MOT_AMIN : OTB_MOT_MIN;
    return (user->min || user->argmin ? hard : 0) | (user->smin || user->marg ? OTB_MOT_SMIN : 0);
}

static otb_status open_callbacks(otb_pool *pool, const otb_mot *mot, otb_run *run,
                                 otb_mot_oracle *oracle, otb_error *error) {
    (void)run;
    const otb_mot_callbacks *user = mot->cost;
    const adapter self = {mot, user, OTB_NEW(pool, mot->marginals.total, double)};
    oracle->state = OTB_COPY(pool, &self, 1, adapter);
    oracle->exact = (offers(mot) & OTB_MOT_MIN) != 0;
    oracle->min = user->min ? min : NULL;
    oracle->argmin = user->argmin ? argmin : NULL;
    oracle->smin = user->smin ? smin : NULL;
    oracle->marg = user->marg ? marg : NULL;
    return otb_pool_status(pool, error);
}

const otb_mot_source otb_mot_callback_source = {&otb_mot_callback_cost, offers, open_callbacks};
