/* The checker of multimarginal transport. The plan's marginals and cost are recomputed, and it is
 * charged for any repair, which gives the upper bound. dual_bound.c gives the lower bound. */
#include "core/problems/mot/checks/check.h"

#include "core/problems/checks/plan.h"
#include "core/problems/mot/checks/enumerate.h"

/* The l1 error of a marginal beyond which a plan is wrong, and is not repaired. An implicit plan
 * multiplies rounding errors by eta, so it is allowed more. */
static const double sparse_tolerance = 1e-10, implicit_tolerance = 1e-8;

/* The lower bound gives up OTB_MASS_ROUNDING of the terms that cancel. The value may be above the
 * optimum by a little less than as much again. */
static const double cancelling_gap = 1.75 * OTB_MASS_ROUNDING;

typedef struct evaluator {
    const otb_mot *mot;
    void *workspace;
} evaluator;

static double evaluate(void *context, const uint32_t *tuple) {
    const evaluator *self = context;
    return self->mot->type->value(self->mot, tuple, self->workspace);
}

otb_status otb_mot_describe_costs(otb_pool *pool, const otb_mot *mot, otb_run *clock,
                                  otb_repair_job *job, otb_error *error) {
    const evaluator costs = {mot, otb_pool_alloc(pool, mot->workspace_bytes, 1)};
    *job = (otb_repair_job){.marginals = &mot->marginals,
                            .cost = evaluate,
                            .context = OTB_COPY(pool, &costs, 1, evaluator),
                            .run = clock};
    return otb_pool_status(pool, error);
}

static void limit_error(size_t i, double distance, double tolerance, otb_check *check) {
    if (!(distance <= tolerance))
        otb_reject(check, "marginal %zu of the plan is off by %.3g", i, distance);
}

static otb_status check_sparse(const otb_mot *mot, const otb_repair_job *job,
                               const otb_mot_plan *plan, otb_mot_findings *found, otb_check *check,
                               otb_error *error) {
    if (plan->count == 0 || !plan->tuples || !plan->mass)
        return otb_reject(check, "the plan has no atoms");
    otb_plan_audit audit;
    OTB_TRY(otb_audit_plan(job, plan, &audit, check, error));
    limit_error(audit.worst_marginal, audit.worst_error, sparse_tolerance, check);
    found->own_cost = otb_sum_total(audit.paid.cost);
    if (check->rejected || !isfinite(found->own_cost))
        return OTB_OK;
    const evaluator *costs = job->context;
    otb_sum terms = {0};
    for (size_t a = 0; mot->type->term_size && a < plan->count; a++)
        if (plan->mass[a] > 0)
            otb_sum_add(&terms, plan->mass[a] * mot->type->term_size(
                                                    mot, plan->tuples + a * mot->marginals.count,
                                                    costs->workspace));
    found->cancelled = fmax(otb_sum_total(terms) - audit.paid.size, 0);
    OTB_TRY(otb_charge_plan(job, plan, &audit, check, error));
    found->paid = audit.paid;
    found->moved = audit.moved;
    check->value = check->upper_bound = otb_sum_total(audit.paid.cost);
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

static otb_status add_rank_one(const otb_mot *mot, const double *vectors, otb_mot_moments *found,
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
    otb_mot_moments product = {.cost = NAN, .clock = found->clock};
    otb_status status = mot->type->product_cost
                            ? mot->type->product_cost(mot, laws, &product.cost, error)
                            : OTB_UNSUPPORTED;
    if (otb_mot_unavailable(status))
        status = otb_mot_enumerate_product_cost(mot, laws, &product, error);
    if (otb_mot_unavailable(status))
        return otb_reject(check, "the rank-one term cannot be checked for this cost at this size");
    found->cost += mass * product.cost;
    return product.cut_short ? otb_abandon(check) : status;
}

static otb_status measure_implicit(const otb_mot *mot, const otb_mot_implicit *plan,
                                   otb_mot_moments *found, otb_check *check, otb_error *error) {
    if (!(plan->eta > 0) || isinf(plan->eta) || !plan->weights ||
        !weights_are_valid(&mot->marginals, plan->weights))
        return otb_reject(check, "the implicit plan needs a positive eta and finite weights");
    otb_status status = mot->type->moments
                            ? mot->type->moments(mot, plan->weights, plan->eta, found, error)
                            : OTB_UNSUPPORTED;
    if (otb_mot_unavailable(status))
        status = otb_mot_enumerate_moments(mot, plan->weights, plan->eta, found, error);
    if (otb_mot_unavailable(status))
        return otb_reject(check, "an implicit plan cannot be checked for this cost at this size");
    OTB_TRY(status);
    if (found->cut_short)
        return otb_abandon(check);
    return plan->rank_one ? add_rank_one(mot, plan->rank_one, found, check, error) : OTB_OK;
}

static otb_status check_implicit(const otb_mot *mot, const otb_repair_job *job,
                                 const otb_mot_implicit *plan, otb_mot_findings *found,
                                 otb_check *check, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = &mot->marginals;
    otb_mot_moments moments = {.marginals = OTB_NEW(&scratch, marginals->total, double),
                               .clock = check->clock};
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(measure_implicit(mot, plan, &moments, check, error));
    double missed = 0;
    for (size_t i = 0; i < marginals->count; i++) {
        double distance = 0;
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++)
            distance += fabs(moments.marginals[r] - marginals->mass[r]);
        limit_error(i, distance, implicit_tolerance, check);
        missed += distance;
    }
    found->own_cost = moments.cost;
    if (check->rejected || !isfinite(moments.cost))
        return OTB_OK;
    found->paid = (otb_payment){.cost = {.high = moments.cost}, .size = fabs(moments.cost)};
    const double largest = fmax(fabs(mot->lowest), fabs(mot->highest));
    const otb_dense_plan dense = {.error = missed,
                                  .largest_cost = mot->forbids ? (double)INFINITY : largest};
    OTB_TRY(otb_charge_dense_plan(job, &dense, &found->paid, check, error));
    check->value = otb_sum_total(found->paid.cost);
    check->upper_bound = check->value + moments.slack;
    return OTB_OK;
}

otb_status otb_mot_check_plan(const otb_mot *mot, const otb_mot_answer *answer,
                              otb_mot_findings *found, otb_check *check, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_repair_job job;
    *found = (otb_mot_findings){.own_cost = NAN};
    OTB_TRY(otb_mot_describe_costs(&scratch, mot, check->clock, &job, error));
    const bool has_plan = answer->implicit.eta != 0 || answer->plan.count > 0;
    if (answer->implicit.eta != 0)
        OTB_TRY(check_implicit(mot, &job, &answer->implicit, found, check, error));
    else if (has_plan || !answer->duals)
        OTB_TRY(check_sparse(mot, &job, &answer->plan, found, check, error));
    if (check->rejected || isfinite(found->own_cost))
        return OTB_OK;
    if (answer->duals)
        OTB_TRY(otb_mot_refute(mot, answer->duals, check, error));
    if (check->infeasible)
        return OTB_OK;
    return otb_reject(check, has_plan ? "the plan puts mass on a forbidden tuple"
                                      : "there is no plan, and no proof that none exists");
}

otb_status otb_mot_check(const void *data, const void *answer, otb_check *check, otb_error *error) {
    const otb_mot_answer *given = answer;
    otb_mot_findings found;
    OTB_TRY(otb_mot_check_plan(data, given, &found, check, error));
    if (check->rejected || check->infeasible)
        return OTB_OK;
    const double wanted =
        otb_optimal_gap(check->value, found.paid.size) + cancelling_gap * found.cancelled;
    return otb_mot_check_duals(data, given, &found, wanted, check, error);
}
