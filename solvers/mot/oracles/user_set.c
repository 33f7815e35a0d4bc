/* A user's set oracle, as the callbacks of a cost. */
#include "otbench/mot_structures.h"
#include "solvers/mot/oracles/set.h"

#include <stdlib.h>

typedef struct user_set {
    otb_mot_set given;
    otb_set_cost cost;
} user_set;

static otb_status call_heaviest(void *state, const double *weights, uint32_t *tuple, bool *found,
                                otb_error *error) {
    (void)error;
    const user_set *user = state;
    const otb_mot_marginals *marginals = user->cost.marginals;
    *found = user->given.heaviest(user->given.context, weights, tuple);
    for (size_t i = 0; *found && i < marginals->count; i++)
        if (tuple[i] >= otb_mot_size(marginals, i))
            return OTB_BAD_INPUT;
    return OTB_OK;
}

static double user_cost(void *context, const uint32_t *tuple) {
    const user_set *user = context;
    return user->given.contains(user->given.context, tuple) ? 0 : 1;
}

static double call_log_sum(void *state, const double *weights, double eta) {
    const user_set *user = state;
    return user->given.log_sum(user->given.context, weights, eta);
}

/* A tuple out of range is passed on as it is, and the caller refuses it. */
static void user_argmin(void *context, const double *weights, double accuracy, uint32_t *tuple) {
    double bound = 0;
    (void)otb_set_argmin(&((user_set *)context)->cost, weights, accuracy, tuple, &bound, NULL);
}

static double user_smin(void *context, const double *weights, double eta) {
    return otb_set_smin(&((const user_set *)context)->cost, weights, eta);
}

otb_status otb_mot_new_set(size_t k, const size_t *sizes, const double *mass,
                           const otb_mot_set *set, otb_instance **instance, otb_error *error) {
    if (!instance || !set || set->size < sizeof *set || !set->contains || !set->heaviest)
        return OTB_FAIL(
            error, OTB_BAD_INPUT,
            "a set needs its `size`, `contains` and `heaviest`, and a place for the instance");
    *instance = NULL;
    user_set *user = calloc(1, sizeof *user); /* the instance's pool takes it over below */
    if (!user)
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    const otb_mot_callbacks callbacks = {.size = sizeof callbacks,
                                         .context = user,
                                         .highest = 1,
                                         .cost = user_cost,
                                         .argmin = user_argmin,
                                         .smin = set->log_sum ? user_smin : NULL};
    const otb_status status = otb_mot_new_oracle(k, sizes, mass, &callbacks, instance, error);
    if (status != OTB_OK) {
        free(user);
        return status;
    }
    *user = (user_set){.given = *set,
                       .cost = {.marginals = &((const otb_mot *)(*instance)->data)->marginals,
                                .set = {user, call_heaviest, call_log_sum}}};
    otb_pool_adopt(&(*instance)->pool, user, free);
    return otb_instance_finish(instance, otb_pool_status(&(*instance)->pool, error));
}
