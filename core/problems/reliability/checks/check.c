/* The checker of multimarginal transport, with its gap measured against the probability of
 * connection, which in the best case is one less the cost. */
#include "core/problems/mot/checks/check.h"
#include "core/problems/reliability/reliability.h"

otb_status otb_reliability_check(const void *data, const void *answer, otb_check *check,
                                 otb_error *error) {
    const otb_reliability *network = data;
    const otb_mot_answer *given = answer;
    otb_mot_findings found;
    OTB_TRY(otb_mot_check_plan(&network->mot, given, &found, check, error));
    if (check->rejected || check->infeasible)
        return OTB_OK;
    /* The best case's value is a difference from 1, and has the rounding of 1. */
    const double connected = network->best ? 1 - check->value : check->value;
    const double wanted = otb_optimal_gap(connected, network->best ? 1 : connected);
    OTB_TRY(otb_mot_check_duals(&network->mot, given, &found, wanted, check, error));
    if (network->best) {
        const double lower = fmax(1 - check->upper_bound, 0);
        check->upper_bound = 1 - check->lower_bound;
        check->lower_bound = lower;
        check->value = fmax(connected, 0);
    }
    return OTB_OK;
}
