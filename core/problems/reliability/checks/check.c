/* The checker of multimarginal transport, with its gap measured against the probability of
 * connection. In the best case that is one less the cost, so both bounds are found in forms that
 * subtract nothing, and a tiny probability keeps its digits. */
#include "core/problems/mot/checks/check.h"
#include "core/problems/mot/checks/routines.h"
#include "core/problems/reliability/reliability.h"

static double cost_less_one(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    const otb_mot *inner = mot->cost;
    return inner->type->value(inner, tuple, workspace) - 1;
}

/* Give each edge a price y >= 0. The working edges of a connected graph cost at least a minimum
 * spanning tree, and their mean cost is <q, y>. So by Markov's inequality the chance of connection
 * is at most the ratio. This lowers *bound to that.
 *
 * An edge's price is the difference of its duals (null: 0), each lowered by `budget` over its mass,
 * so that those of negligible masses play no part. */
static otb_status bound_by_prices(const otb_reliability *network, const double *duals,
                                  double budget, otb_run *clock, double *bound, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    double *weights = OTB_NEW(&scratch, network->mot.marginals.total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    long double mean = 0;
    for (size_t e = 0; e < network->graph.arc_count; e++) {
        const double q = network->graph.weight[e];
        double price = q == 0;
        if (duals && q > 0 && q < 1)
            price = duals[2 * e] - duals[2 * e + 1] + budget / q - budget / (1 - q);
        weights[2 * e + 1] = -fmin(fmax(price, 0), 1);
        mean -= (long double)q * weights[2 * e + 1];
    }
    /* At these weights MIN is the cost of the tree, or 1 if that is less. */
    const otb_mot_min_query query = {.weights = weights, .goal = INFINITY, .clock = clock};
    double tree = 0;
    OTB_TRY(otb_subgraph_min_bound(&network->mot, &query, &tree, error));
    const long double rounding = (long double)(network->graph.arc_count + 2) * LDBL_EPSILON;
    if (tree > 0)
        *bound = fmin(*bound, mean > 0 ? nextafter((double)(mean * (1 + rounding) / tree), 2) : 0);
    return OTB_OK;
}

static otb_status bound_best(const otb_reliability *network, const otb_mot_answer *answer,
                             const otb_mot_findings *found, double value, double *upper,
                             otb_check *check, otb_error *error) {
    const otb_mot_marginals *marginals = &network->mot.marginals;
    for (size_t r = 0; r < marginals->total; r++)
        if (marginals->mass[r] > 0 && !isfinite(answer->duals[r]))
            return otb_reject(check, "the duals are not finite");
    const double wanted = otb_optimal_gap(value, value);
    const double budget = OTB_NEGLIGIBLE_SHARE * wanted / (double)marginals->total;
    *upper = 1;
    OTB_TRY(bound_by_prices(network, answer->duals, budget, check->clock, upper, error));
    if (value == 0 && *upper > 0)
        OTB_TRY(bound_by_prices(network, NULL, 0, check->clock, upper, error));
    if (*upper - value <= wanted)
        return OTB_OK;
    /* The general bound can refit the duals. It is a difference from 1, with the rounding of 1. */
    check->value = 1 - value;
    OTB_TRY(otb_mot_check_duals(&network->mot, answer, found, wanted, check, error));
    *upper = fmin(*upper, 1 - check->lower_bound + DBL_EPSILON);
    return OTB_OK;
}

/* A sparse plan is added up under the cost less 1. */
static otb_status check_best(const otb_reliability *network, const otb_mot_answer *answer,
                             otb_check *check, otb_error *error) {
    static const otb_mot_cost_type lowered_cost = {.name = "lowered", .value = cost_less_one};
    const otb_mot *mot = &network->mot;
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
    double upper = NAN;
    if (answer->duals)
        OTB_TRY(bound_best(network, answer, &found, value, &upper, check, error));
    check->value = value;
    check->lower_bound = lower;
    check->upper_bound = upper;
    check->scale = otb_optimal_gap(value, value) / OTB_OPTIMAL_GAP;
    return OTB_OK;
}

otb_status otb_reliability_check(const void *data, const void *answer, otb_check *check,
                                 otb_error *error) {
    const otb_reliability *network = data;
    return network->best ? check_best(network, answer, check, error)
                         : otb_mot_check(&network->mot, answer, check, error);
}
