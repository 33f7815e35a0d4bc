/* The checker of multimarginal transport, with its gap measured against the probability of
 * connection, which in the best case is one less the cost. */
#include "core/problems/mot/checks/check.h"
#include "core/problems/reliability/reliability.h"

static double cost_less_one(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    const otb_mot *inner = mot->cost;
    return inner->type->value(inner, tuple, workspace) - 1;
}

/* A sparse plan is added up under the cost less 1, so that a small probability keeps its digits. */
static otb_status check_best(const otb_mot *mot, const otb_mot_answer *answer, otb_check *check,
                             otb_error *error) {
    static const otb_mot_cost_type lowered_cost = {.name = "lowered", .value = cost_less_one};
    otb_mot lowered = *mot;
    lowered.type = &lowered_cost;
    lowered.cost = mot;
    const bool sparse = answer->implicit.eta == 0 && answer->plan.count > 0;
    otb_mot_findings found;
    OTB_TRY(otb_mot_check_plan(sparse ? &lowered : mot, answer, &found, check, error));
    if (check->rejected || check->infeasible)
        return OTB_OK;
    const double value = fmin(fmax((sparse ? 0 : 1) - check->value, 0), 1);
    const double lower = sparse ? value : fmax(1 - check->upper_bound - DBL_EPSILON, 0);
    check->value = 1 - value;
    /* The upper bound is a difference from 1, and has the rounding of 1. */
    OTB_TRY(otb_mot_check_duals(mot, answer, &found, otb_optimal_gap(value, 1), check, error));
    check->upper_bound = check->lower_bound > 0 ? fmin(1 - check->lower_bound + DBL_EPSILON, 1)
                                                : 1 - check->lower_bound;
    check->lower_bound = lower;
    check->value = value;
    return OTB_OK;
}

otb_status otb_reliability_check(const void *data, const void *answer, otb_check *check,
                                 otb_error *error) {
    const otb_reliability *network = data;
    return network->best ? check_best(&network->mot, answer, check, error)
                         : otb_mot_check(&network->mot, answer, check, error);
}
