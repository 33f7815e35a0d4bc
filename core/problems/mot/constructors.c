/* The public constructors of multimarginal instances. */
#include "core/base/numeric.h"
#include "core/problems/mot/costs/callbacks.h"
#include "core/problems/mot/costs/factors.h"

#include <string.h>

static otb_status start_instance(size_t k, const size_t *sizes, const double *mass, bool complete,
                                 otb_instance **instance, otb_error *error) {
    if (instance)
        *instance = NULL;
    if (!instance || !sizes || !complete)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "the sizes, the cost or the instance pointer is null");
    OTB_TRY(otb_instance_new(&otb_mot_problem, instance, error));
    otb_instance *made = *instance;
    otb_mot *mot = made->data;
    return otb_instance_finish(
        instance,
        otb_mot_marginals_new(&made->pool, k, sizes, mass, &made->notes, &mot->marginals, error));
}

static otb_status copy_dense(otb_instance *instance, const double *costs, otb_error *error) {
    otb_mot *mot = instance->data;
    size_t size;
    OTB_TRY(otb_mot_dense_size(&mot->marginals, &size, error));
    const double *copy = OTB_COPY(&instance->pool, costs, size, double);
    OTB_TRY(otb_pool_status(&instance->pool, error));
    return otb_mot_set_dense(&instance->pool, copy, mot, error);
}

otb_status otb_mot_new_dense(size_t k, const size_t *sizes, const double *mass, const double *costs,
                             otb_instance **instance, otb_error *error) {
    OTB_TRY(start_instance(k, sizes, mass, costs != NULL, instance, error));
    return otb_instance_finish(instance, copy_dense(*instance, costs, error));
}

static otb_status copy_factors(otb_instance *instance, size_t count, const size_t *arities,
                               const uint32_t *scopes, const double *costs, otb_error *error) {
    otb_mot *mot = instance->data;
    otb_pool *pool = &instance->pool;
    otb_mot_factor *items = OTB_NEW(pool, count, otb_mot_factor);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t f = 0; f < count; f++) {
        size_t size;
        const otb_status status =
            otb_mot_table_size(&mot->marginals, scopes, arities[f], &size, error);
        if (status != OTB_OK)
            return otb_error_context(error, status, "factor %zu", f);
        items[f] = (otb_mot_factor){arities[f], OTB_COPY(pool, scopes, arities[f], uint32_t),
                                    OTB_COPY(pool, costs, size, double)};
        scopes += arities[f];
        costs += size;
    }
    OTB_TRY(otb_pool_status(pool, error));
    return otb_mot_set_graphical(pool, items, count, mot, error);
}

otb_status otb_mot_new_graphical(size_t k, const size_t *sizes, const double *mass, size_t count,
                                 const size_t *arities, const uint32_t *scopes, const double *costs,
                                 otb_instance **instance, otb_error *error) {
    const bool complete = count == 0 || (arities && scopes && costs);
    OTB_TRY(start_instance(k, sizes, mass, complete, instance, error));
    return otb_instance_finish(instance,
                               copy_factors(*instance, count, arities, scopes, costs, error));
}

static otb_status copy_callbacks(otb_instance *instance, const otb_mot_callbacks *callbacks,
                                 otb_error *error) {
    otb_mot *mot = instance->data;
    otb_mot_callbacks *user = OTB_NEW(&instance->pool, 1, otb_mot_callbacks);
    OTB_TRY(otb_pool_status(&instance->pool, error));
    memcpy(user, callbacks, otb_min_size(callbacks->size, sizeof *user));
    if (!user->cost)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the callbacks need their size and a cost function");
    if (!(user->lowest <= user->highest) || !isfinite(user->highest - user->lowest))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "the bounds on the cost are %g and %g; they must be finite and in order",
                        user->lowest, user->highest);
    mot->type = &otb_mot_callback_cost;
    mot->cost = user;
    mot->lowest = user->lowest;
    mot->highest = user->highest;
    return OTB_OK;
}

otb_status otb_mot_new_oracle(size_t k, const size_t *sizes, const double *mass,
                              const otb_mot_callbacks *callbacks, otb_instance **instance,
                              otb_error *error) {
    OTB_TRY(start_instance(k, sizes, mass, callbacks != NULL, instance, error));
    return otb_instance_finish(instance, copy_callbacks(*instance, callbacks, error));
}
