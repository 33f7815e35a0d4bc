/* The checker of multimarginal transport. The plan's marginals and cost are recomputed, which gives
 * the upper bound; the duals p give the lower bound <p, mass> + MIN(p). */
#include "core/base/numeric.h"
#include "core/problems/mot/checks/enumerate.h"

#include <float.h>

/* The l1 error allowed in each marginal. An implicit plan multiplies rounding errors by eta, so it
 * is allowed more, and pays for the excess in its upper bound. */
static const double marginal_tolerance = 1e-10, implicit_tolerance = 1e-8;

/* What the plan was found to be. */
typedef struct findings {
    double *marginals;
    double cost, slack;
    double size; /* the mean of |C| under the plan */
} findings;

static bool unavailable(otb_status status) {
    return status == OTB_UNSUPPORTED || status == OTB_TOO_LARGE;
}

static otb_status measure_sparse(const otb_mot *mot, const otb_mot_plan *plan, findings *found,
                                 otb_check *check, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = &mot->marginals;
    void *workspace = otb_pool_alloc(&scratch, mot->workspace_bytes, 1);
    OTB_TRY(otb_pool_status(&scratch, error));
    if (plan->count == 0 || !plan->tuples || !plan->mass)
        return otb_reject(check, "the plan has no atoms");
    otb_sum cost = {0};
    for (size_t a = 0; a < plan->count; a++) {
        const uint32_t *tuple = plan->tuples + a * marginals->count;
        const double mass = plan->mass[a];
        if (!(mass >= 0) || isinf(mass))
            return otb_reject(check, "atom %zu has the negative or undefined mass %g", a, mass);
        for (size_t i = 0; i < marginals->count; i++) {
            if (tuple[i] >= otb_mot_size(marginals, i))
                return otb_reject(check, "index %zu of atom %zu is out of range", i, a);
            found->marginals[marginals->start[i] + tuple[i]] += mass;
        }
        const double term = mass > 0 ? mass * mot->type->value(mot, tuple, workspace) : 0;
        otb_sum_add(&cost, term);
        found->size += fabs(term);
    }
    found->cost = otb_sum_total(cost);
    return OTB_OK;
}

static bool weights_are_valid(const otb_mot_marginals *marginals, const double *weights) {
    for (size_t i = 0; i < marginals->count; i++) {
        bool some_finite = false;
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++) {
            if (!(weights[r] < INFINITY))
                return false;
            some_finite |= isfinite(weights[r]);
        }
        if (!some_finite)
            return false;
    }
    return true;
}

static otb_status add_rank_one(const otb_mot *mot, const double *vectors, findings *found,
                               otb_check *check, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = &mot->marginals;
    double *laws = OTB_NEW(&scratch, marginals->total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    double log_mass = 0;
    for (size_t i = 0; i < marginals->count; i++) {
        const double sum = otb_sum_array(vectors + marginals->start[i], otb_mot_size(marginals, i));
        log_mass += log(sum);
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++) {
            if (!(vectors[r] >= 0) || !isfinite(sum))
                return otb_reject(check, "the rank-one term has a negative or undefined entry");
            laws[r] = vectors[r] / sum;
        }
    }
    const double mass = exp(log_mass);
    if (mass == 0)
        return OTB_OK;
    for (size_t r = 0; r < marginals->total; r++)
        found->marginals[r] += mass * laws[r];
    double cost = NAN;
    otb_status status = mot->type->product_cost ? mot->type->product_cost(mot, laws, &cost, error)
                                                : OTB_UNSUPPORTED;
    if (unavailable(status))
        status = otb_mot_enumerate_product_cost(mot, laws, &cost, error);
    if (unavailable(status))
        return otb_reject(check, "the rank-one term cannot be checked for this cost at this size");
    found->cost += mass * cost;
    return status;
}

static otb_status measure_implicit(const otb_mot *mot, const otb_mot_implicit *plan,
                                   findings *found, otb_check *check, otb_error *error) {
    if (!(plan->eta > 0) || isinf(plan->eta) || !plan->weights ||
        !weights_are_valid(&mot->marginals, plan->weights))
        return otb_reject(check, "the implicit plan needs a positive eta and finite weights");
    otb_mot_moments moments = {.marginals = found->marginals};
    otb_status status = mot->type->moments
                            ? mot->type->moments(mot, plan->weights, plan->eta, &moments, error)
                            : OTB_UNSUPPORTED;
    if (unavailable(status))
        status = otb_mot_enumerate_moments(mot, plan->weights, plan->eta, &moments, error);
    if (unavailable(status))
        return otb_reject(check, "an implicit plan cannot be checked for this cost at this size");
    OTB_TRY(status);
    found->cost = moments.cost;
    found->slack = moments.slack;
    if (plan->rank_one)
        OTB_TRY(add_rank_one(mot, plan->rank_one, found, check, error));
    found->size = fabs(found->cost);
    return OTB_OK;
}

static void check_marginals(const otb_mot *mot, double tolerance, findings *found,
                            otb_check *check) {
    const otb_mot_marginals *marginals = &mot->marginals;
    for (size_t i = 0; i < marginals->count; i++) {
        double distance = 0;
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++)
            distance += fabs(found->marginals[r] - marginals->mass[r]);
        if (!(distance <= tolerance))
            otb_reject(check, "marginal %zu of the plan is off by %.3g", i, distance);
        if (distance > marginal_tolerance)
            found->slack += 2 * distance * fmax(fabs(mot->lowest), fabs(mot->highest));
    }
}

/* Shifts each marginal's duals to mean zero and excludes the entries without mass, neither of which
 * weakens the bound. Returns a bound on the rounding error of sums of the result. */
static double centre_duals(const otb_mot_marginals *marginals, const double *duals, double *centred,
                           double *mean) {
    otb_sum remainder = {0};
    double magnitude = 0;
    for (size_t i = 0; i < marginals->count; i++) {
        double shift = 0, largest = 0;
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++)
            shift += marginals->mass[r] > 0 ? marginals->mass[r] * duals[r] : 0;
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++) {
            centred[r] = -INFINITY;
            if (marginals->mass[r] > 0) {
                centred[r] = duals[r] - shift;
                otb_sum_add(&remainder, marginals->mass[r] * centred[r]);
                largest = fmax(largest, fabs(centred[r]));
            }
        }
        magnitude += largest;
    }
    *mean = otb_sum_total(remainder);
    return DBL_EPSILON * (double)(marginals->count + 2) * magnitude;
}

/* Leaves `bound` alone if MIN cannot be bounded. */
static otb_status dual_bound(const otb_mot *mot, const double *duals, double value, double *bound,
                             otb_check *check, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    double *weights = OTB_NEW(&scratch, mot->marginals.total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    double mean, least = NAN;
    const double rounding = centre_duals(&mot->marginals, duals, weights, &mean);
    if (!isfinite(mean) || !isfinite(rounding))
        return otb_reject(check, "the duals are not finite");
    const double goal = (isfinite(value) ? value : mot->highest) - mean;
    otb_status status = mot->type->min_bound
                            ? mot->type->min_bound(mot, weights, goal, &least, error)
                            : OTB_UNSUPPORTED;
    if (unavailable(status))
        status = otb_mot_enumerate_min(mot, weights, &least, error);
    if (unavailable(status))
        return OTB_OK;
    *bound = mean + least - rounding;
    return status;
}

otb_status otb_mot_check(const void *data, const void *answer, otb_check *check, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot *mot = data;
    const otb_mot_answer *given = answer;
    findings found = {.marginals = OTB_NEW(&scratch, mot->marginals.total, double), .cost = NAN};
    OTB_TRY(otb_pool_status(&scratch, error));
    const bool has_plan = given->implicit.eta != 0 || given->plan.count > 0;
    if (given->implicit.eta != 0)
        OTB_TRY(measure_implicit(mot, &given->implicit, &found, check, error));
    else if (has_plan || !given->duals)
        OTB_TRY(measure_sparse(mot, &given->plan, &found, check, error));
    if (has_plan)
        check_marginals(mot, given->implicit.eta != 0 ? implicit_tolerance : marginal_tolerance,
                        &found, check);
    double bound = NAN;
    if (given->duals && !check->rejected)
        OTB_TRY(dual_bound(mot, given->duals, found.cost, &bound, check, error));
    if (check->rejected)
        return OTB_OK;
    if (!isfinite(found.cost)) {
        /* A plan on allowed tuples would cost at most `highest`. */
        check->infeasible = bound > mot->highest + 1e-6 * (otb_mot_scale(mot) + fabs(mot->highest));
        if (check->infeasible)
            return OTB_OK;
        return otb_reject(check, has_plan ? "the plan puts mass on a forbidden tuple"
                                          : "there is no plan, and no proof that none exists");
    }
    check->value = found.cost;
    check->upper_bound = found.cost + found.slack;
    check->lower_bound = bound;
    check->scale = fmax(otb_mot_scale(mot), found.size);
    return OTB_OK;
}
