/* What duals p prove: the lower bound <p, mass> + MIN(p), or that there is no plan. */
#include "core/problems/checks/refit.h"
#include "core/problems/mot/checks/check.h"
#include "core/problems/mot/checks/enumerate.h"

/* The share of the wanted gap by which a search may fall short of MIN. */
static const double share_of_search = 0.25;

/* A ray is scaled until the costs are this far below its rounding, or it is this large. */
static const double ray_over_costs = 0x1p70, max_ray = 1e280;

/* No cost is below `lowest`, so this bounds MIN without any search. */
static double cheap_min(const otb_mot *mot, const double *weights) {
    const otb_mot_marginals *marginals = &mot->marginals;
    double least = mot->lowest;
    for (size_t i = 0; i < marginals->count; i++) {
        double heaviest = -INFINITY;
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++)
            heaviest = fmax(heaviest, weights[r]);
        least -= heaviest;
    }
    return least;
}

/* A bound that is to come within `wanted` of `goal`. It is NaN if MIN cannot be bounded. */
static otb_status dual_bound(const otb_mot *mot, const double *duals, double goal, double wanted,
                             otb_lower_bound *bound, otb_check *check, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = &mot->marginals;
    double *weights = OTB_NEW(&scratch, marginals->total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    *bound = (otb_lower_bound){.value = NAN};
    const otb_tempering how = {marginals->count,
                               OTB_NEGLIGIBLE_SHARE * wanted / (double)marginals->total,
                               mot->forbids ? (double)INFINITY : mot->highest - mot->lowest};
    bool finite = true;
    for (size_t i = 0, first = 0; i < marginals->count; first = marginals->start[++i])
        finite = finite && isfinite(otb_temper_duals(&how, marginals->mass + first, duals + first,
                                                     otb_mot_size(marginals, i), weights + first));
    otb_dual_sum sum = {0};
    for (size_t i = 0, first = 0; finite && i < marginals->count; first = marginals->start[++i])
        otb_add_duals(&sum, marginals->mass + first, weights + first, otb_mot_size(marginals, i));
    if (!finite || !isfinite(sum.size))
        return otb_reject(check, "the duals are not finite");
    const double rounding = otb_bound_from_duals(sum, 0, marginals->count).rounding;
    const otb_mot_min_query query = {weights, goal - otb_sum_total(sum.value),
                                     share_of_search * (wanted + rounding), check->clock};
    double least = NAN;
    otb_status status =
        mot->type->min_bound ? mot->type->min_bound(mot, &query, &least, error) : OTB_UNSUPPORTED;
    if (otb_mot_unavailable(status))
        status = otb_mot_enumerate_min(mot, weights, check->clock, &least, error);
    if (otb_mot_unavailable(status))
        return OTB_OK;
    if (!isnan(least))
        *bound = otb_bound_from_duals(sum, fmax(least, cheap_min(mot, weights)), marginals->count);
    return status;
}

typedef struct request {
    const otb_mot *mot;
    double wanted;
    otb_check *check;
} request;

/* Duals that the checker made itself are no reason to reject the answer. */
static otb_status bound_by_others(void *context, const double *duals, otb_lower_bound *bound,
                                  otb_error *error) {
    const request *asked = context;
    otb_check aside = *asked->check;
    return dual_bound(asked->mot, duals, aside.value, asked->wanted, bound, &aside, error);
}

otb_status otb_mot_check_duals(const otb_mot *mot, const otb_mot_answer *answer,
                               const otb_mot_findings *found, double wanted, otb_check *check,
                               otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_lower_bound bound = {.value = NAN};
    if (answer->duals)
        OTB_TRY(dual_bound(mot, answer->duals, check->value, wanted, &bound, check, error));
    const double allowed = wanted + otb_excused_gap(&found->paid, bound.excuse, otb_mot_scale(mot));
    check->scale = allowed / OTB_OPTIMAL_GAP;
    if (isnan(bound.value))
        return OTB_OK;
    /* The least cost settles an optimum of 0, where no allowance for rounding is small enough. */
    bound.value = fmax(bound.value, mot->lowest - OTB_MASS_ROUNDING * fabs(mot->lowest));
    const double cancellation = OTB_MASS_ROUNDING * found->cancelled;
    if (answer->implicit.eta == 0) {
        otb_repair_job job;
        OTB_TRY(otb_mot_describe_costs(&scratch, mot, check->clock, &job, error));
        request asked = {mot, wanted, check};
        const otb_refit refit = {&job, &answer->plan, bound_by_others, &asked};
        OTB_TRY(otb_refit_duals(&refit, answer->duals, check->value + cancellation, allowed, &bound,
                                error));
    }
    check->lower_bound = bound.value - cancellation;
    return OTB_OK;
}

static otb_status try_refutation(const otb_mot *mot, const double *duals, otb_check *check,
                                 otb_error *error) {
    otb_lower_bound bound;
    OTB_TRY(dual_bound(mot, duals, INFINITY, 0, &bound, check, error));
    /* A plan on allowed tuples would cost at most `highest`. */
    check->infeasible =
        bound.value > mot->highest + OTB_OPTIMAL_GAP * (fabs(mot->highest) + fabs(mot->lowest));
    return OTB_OK;
}

otb_status otb_mot_refute(const otb_mot *mot, const double *duals, otb_check *check,
                          otb_error *error) {
    OTB_TRY(try_refutation(mot, duals, check, error));
    if (check->infeasible || check->rejected || !mot->forbids)
        return OTB_OK;
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = &mot->marginals;
    double *ray = OTB_NEW(&scratch, marginals->total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    double largest = DBL_MIN, lightest = 1;
    for (size_t r = 0; r < marginals->total; r++) {
        if (marginals->mass[r] > 0) {
            largest = fmax(largest, fabs(duals[r]));
            lightest = fmin(lightest, marginals->mass[r]);
        }
    }
    const double costs = fabs(mot->highest) + fabs(mot->lowest) + 1;
    const int shift = ilogb(fmin(ray_over_costs * costs / lightest, max_ray)) - ilogb(largest);
    for (size_t r = 0; r < marginals->total; r++)
        ray[r] = ldexp(duals[r], shift);
    return try_refutation(mot, ray, check, error);
}
