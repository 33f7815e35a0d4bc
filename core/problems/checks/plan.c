#include "core/problems/checks/plan.h"

#include <string.h>

/* A dense plan comes from an approximate method, so this share of its cost is not worth a search.
 */
static const double dense_allowance = 1e-7;

/* What rounding may hide in the marginals of a dense plan, which are sums of many terms. */
static const double dense_rounding = 256 * DBL_EPSILON;

static void compare_marginals(const otb_mot_marginals *marginals, const otb_sum *sums,
                              otb_plan_audit *audit) {
    audit->feasible = true;
    for (size_t i = 0; i < marginals->count; i++) {
        const size_t first = marginals->start[i];
        const double total = otb_sum_array(marginals->mass + first, otb_mot_size(marginals, i));
        double distance = 0;
        for (size_t r = first; r < marginals->start[i + 1]; r++) {
            const double wanted = marginals->mass[r] / total;
            const double missed = fabs(sums[r].high - wanted + sums[r].low);
            /* Below DBL_MIN, doubles have fewer digits. */
            const double forgiven = wanted > 0 ? OTB_MASS_ROUNDING * fmax(wanted, DBL_MIN) : 0;
            audit->feasible = audit->feasible && missed <= forgiven;
            distance += missed;
        }
        audit->error += distance;
        if (!(distance <= audit->worst_error)) {
            audit->worst_error = isnan(distance) ? (double)INFINITY : distance;
            audit->worst_marginal = i;
        }
    }
}

otb_status otb_audit_plan(const otb_repair_job *job, const otb_mot_plan *plan,
                          otb_plan_audit *audit, otb_check *check, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = job->marginals;
    otb_sum *sums = OTB_NEW(&scratch, marginals->total, otb_sum);
    *audit = (otb_plan_audit){0};
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t a = 0; a < plan->count; a++) {
        const uint32_t *tuple = plan->tuples + a * marginals->count;
        const double mass = plan->mass[a];
        if (!(mass >= 0) || isinf(mass))
            return otb_reject(check, "atom %zu has the negative or undefined mass %g", a, mass);
        for (size_t i = 0; i < marginals->count; i++) {
            if (tuple[i] >= otb_mot_size(marginals, i))
                return otb_reject(check, "index %zu of atom %zu is out of range", i, a);
            otb_sum_add(&sums[marginals->start[i] + tuple[i]], mass);
        }
        if (mass > 0)
            otb_pay(&audit->paid, mass, job->cost(job->context, tuple));
    }
    compare_marginals(marginals, sums, audit);
    return OTB_OK;
}

/* A repair keeps the order of the atoms. Any that fails to line up counts in full. */
static double distance_between(size_t k, const otb_mot_plan *plan, const otb_mot_plan *repaired) {
    double distance = 0;
    size_t b = 0;
    for (size_t a = 0; a < plan->count; a++) {
        const bool same =
            b < repaired->count && plan->mass[a] > 0 &&
            memcmp(plan->tuples + a * k, repaired->tuples + b * k, k * sizeof *plan->tuples) == 0;
        distance += fabs(plan->mass[a] - (same ? repaired->mass[b++] : 0));
    }
    return distance + otb_sum_array(repaired->mass + b, repaired->count - b);
}

/* What a repair of the plan pays, once it has passed the same audit; +inf if none was found. */
static otb_status price_repair(const otb_repair_job *job, const otb_mot_plan *plan,
                               otb_payment *paid, double *moved, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_mot_plan repaired;
    otb_plan_audit audit;
    otb_check verdict = {0};
    OTB_TRY(otb_repair_plan(&scratch, job, plan, &repaired, error));
    OTB_TRY(otb_audit_plan(job, &repaired, &audit, &verdict, error));
    *paid = audit.paid;
    if (moved)
        *moved = distance_between(job->marginals->count, plan, &repaired);
    if (verdict.rejected || !audit.feasible || !isfinite(paid->size))
        paid->cost = (otb_sum){.high = INFINITY};
    return OTB_OK;
}

static otb_status charge(otb_payment repaired, double error, otb_payment *paid, otb_check *check) {
    if (isinf(repaired.cost.high) && check->clock && check->clock->stop != OTB_STOP_NONE)
        return otb_abandon(check);
    if (isinf(repaired.cost.high))
        return otb_reject(check,
                          "the plan's marginals are off by %.3g, and no way was found to place "
                          "that mass where it is allowed",
                          error);
    if (otb_sum_total(repaired.cost) > otb_sum_total(paid->cost))
        *paid = repaired;
    return OTB_OK;
}

otb_status otb_charge_plan(const otb_repair_job *job, const otb_mot_plan *plan,
                           otb_plan_audit *audit, otb_check *check, otb_error *error) {
    if (audit->feasible)
        return OTB_OK;
    otb_payment repaired;
    OTB_TRY(price_repair(job, plan, &repaired, &audit->moved, error));
    return charge(repaired, audit->error, &audit->paid, check);
}

/* Scaling the plan down until no entry has too much removes at most the excess, and what is then
 * missing is at most the l1 error. Either may lie anywhere. */
otb_status otb_charge_dense_plan(const otb_repair_job *job, const otb_dense_plan *plan,
                                 otb_payment *paid, otb_check *check, otb_error *error) {
    const double surcharge =
        isinf(plan->largest_cost) ? (double)INFINITY : 2 * plan->error * plan->largest_cost;
    otb_payment repaired = *paid;
    otb_sum_add(&repaired.cost, surcharge);
    if (surcharge + dense_rounding * plan->largest_cost > dense_allowance * paid->size) {
        otb_sum_add(&repaired.cost, dense_rounding * plan->largest_cost);
        OTB_SCOPED_POOL(scratch);
        otb_mot_plan atoms = {0};
        if (plan->list)
            OTB_TRY(plan->list(&scratch, plan->context, &atoms, error));
        otb_repair_job relaxed = *job;
        relaxed.allowance = dense_allowance * paid->size;
        relaxed.allowance += atoms.count > 0 ? 0 : otb_sum_total(paid->cost);
        otb_payment found;
        OTB_TRY(price_repair(&relaxed, &atoms, &found, NULL, error));
        repaired = otb_sum_total(found.cost) < otb_sum_total(repaired.cost) ? found : repaired;
    }
    check->precaution = fmin(surcharge, dense_allowance * paid->size);
    return charge(repaired, plan->error, paid, check);
}
