/* The ot checker. It adds up the plan's marginals and cost. For the entropic problem, a plan of
 * Gibbs form is the optimum for its own marginals, so their error is all there is to measure.
 * Otherwise the plan must be feasible, and any duals give a lower bound by weak duality. */
#include "core/problems/checks/hall.h"
#include "core/problems/ot/checks/audit.h"

#include <float.h>

/* The l1 marginal error that rounding may cause. An exponential magnifies that of its argument. */
static const double sparse_slack = 1e-11, gibbs_slack = 1e-9;
/* The share of their size by which the given u and v may be infeasible and still be repaired. */
static const double dual_slack = 1e-6;

static const otb_ot_audit *audit_for(const otb_ot_data *data) {
    return otb_ot_image_audit_applies(data) ? &otb_ot_image_audit : &otb_ot_pair_audit;
}

static void reach(const void *pattern, size_t row, bool *reached) {
    const otb_ot_data *data = pattern;
    for (size_t j = 0; j < data->target.count; j++)
        reached[j] = reached[j] || otb_ot_audit_cost(data, row, j) < INFINITY;
}

/* Rejects NaN, +inf and anything under `least`. */
static void check_range(const double *values, size_t count, double least, const char *name,
                        otb_check *check) {
    for (size_t i = 0; values && i < count && !check->rejected; i++)
        if (!(values[i] >= least && values[i] < INFINITY))
            otb_reject(check, "%s[%zu] is %g", name, i, values[i]);
}

static double largest_of(const double *values, size_t count) {
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = fmax(largest, values[i]);
    return largest;
}

/* Potentials far above reg would swallow the costs and weights that are added to them. */
static void check_resolution(const otb_ot_data *data, const otb_ot_answer *answer,
                             otb_check *check) {
    const double size =
        fmax(largest_of(answer->f, data->source.count), largest_of(answer->g, data->target.count));
    if (size * DBL_EPSILON > 1e-6 * answer->reg)
        otb_reject(check, "doubles cannot resolve potentials as large as %.3g at reg %.3g", size,
                   answer->reg);
}

static void check_form(const otb_ot_data *data, const otb_ot_answer *answer, otb_check *check) {
    if (!answer->f != !answer->g || !answer->p != !answer->q || (answer->u && !answer->v))
        otb_reject(check, "f and g come together, as do p and q, and u needs v");
    if (answer->entry_count > 0 && !answer->entries)
        otb_reject(check, "the plan's entries are missing");
    if (answer->f && !(answer->reg > 0 && answer->reg < INFINITY))
        otb_reject(check, "the potentials' reg is %g, not a positive number", answer->reg);
    if (data->reg > 0 &&
        (!answer->f || answer->reg != data->reg || answer->p || answer->entry_count > 0))
        otb_reject(check, "the entropic plan must be given by f and g alone, with reg %.17g",
                   data->reg);
    check_range(answer->f, data->source.count, -INFINITY, "f", check);
    check_range(answer->g, data->target.count, -INFINITY, "g", check);
    check_range(answer->p, data->source.count, 0, "p", check);
    check_range(answer->q, data->target.count, 0, "q", check);
    if (answer->f && answer->g && otb_ot_image_audit_applies(data))
        check_resolution(data, answer, check);
}

/* Returns the mass that travels at no cost. */
static double add_entries(const otb_ot_data *data, const otb_ot_answer *answer, otb_ot_tally *tally,
                          otb_check *check) {
    double free_mass = 0;
    for (size_t k = 0; k < answer->entry_count && !check->rejected; k++) {
        const otb_ot_entry entry = answer->entries[k];
        if (entry.source >= data->source.count || entry.target >= data->target.count) {
            otb_reject(check, "the plan's entry (%u, %u) is out of range", entry.source,
                       entry.target);
        } else if (!(entry.mass >= 0)) {
            otb_reject(check, "the plan's entry (%u, %u) is %g; mass cannot be negative",
                       entry.source, entry.target, entry.mass);
        } else if (entry.mass > 0) {
            const double cost = otb_ot_audit_cost(data, entry.source, entry.target);
            otb_sum_add(&tally->rows[entry.source], entry.mass);
            otb_sum_add(&tally->cols[entry.target], entry.mass);
            otb_sum_add(&tally->cost, entry.mass * cost);
            otb_sum_add(&tally->absolute_cost, entry.mass * fabs(cost));
            free_mass += cost == 0 ? entry.mass : 0;
        }
    }
    return free_mass;
}

static otb_status add_rank_one(const otb_ot_data *data, const otb_ot_answer *answer,
                               otb_ot_tally *tally, otb_error *error) {
    const double p_total = otb_sum_array(answer->p, data->source.count);
    const double q_total = otb_sum_array(answer->q, data->target.count);
    for (size_t i = 0; i < data->source.count; i++)
        otb_sum_add(&tally->rows[i], answer->p[i] * q_total);
    for (size_t j = 0; j < data->target.count; j++)
        otb_sum_add(&tally->cols[j], answer->q[j] * p_total);
    return audit_for(data)->rank_one(data, answer, tally, error);
}

static double marginal_error(const otb_sum *sums, const otb_measure *measure) {
    double total = 0;
    for (size_t i = 0; i < measure->count; i++)
        total += fabs(otb_sum_total(sums[i]) - measure->mass[i]);
    return total;
}

/* Adds the integral of `dual`, and that of its size. Points without mass do not count. */
static void integrate(const otb_measure *measure, const double *dual, otb_sum *value,
                      double *size) {
    for (size_t i = 0; i < measure->count; i++) {
        if (measure->mass[i] > 0) {
            otb_sum_add(value, measure->mass[i] * dual[i]);
            *size += measure->mass[i] * fabs(dual[i]);
        }
    }
}

/* The bound from `given_v` (null: zeros) and its c-transform, less what rounding could add. */
static otb_status dual_bound(const otb_ot_data *data, const double *given_u, const double *given_v,
                             double *bound, otb_check *check, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    double *u = OTB_NEW(&scratch, data->source.count, double);
    double *v = OTB_NEW(&scratch, data->target.count, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t j = 0; j < data->target.count; j++) {
        if (data->target.mass[j] == 0)
            v[j] = -INFINITY;
        else if (given_v && !isfinite(given_v[j]))
            return otb_reject(check, "v[%zu] is %g", j, given_v[j]);
        else if (given_v)
            v[j] = given_v[j];
    }
    OTB_TRY(audit_for(data)->transform(data, v, u, check->clock, error));
    *bound = -INFINITY;
    if (check->clock->stop != OTB_STOP_NONE)
        return OTB_OK;
    otb_sum value = {0};
    double size = 0;
    integrate(&data->source, u, &value, &size);
    integrate(&data->target, v, &value, &size);
    for (size_t i = 0; given_u && i < data->source.count; i++)
        if (data->source.mass[i] > 0 &&
            !(given_u[i] <= u[i] + dual_slack * (check->scale + size + fabs(u[i]))))
            return otb_reject(check,
                              "the duals are infeasible: u[%zu] is %.17g, and v allows %.17g", i,
                              given_u[i], u[i]);
    if (!isfinite(size))
        return otb_reject(check, "the duals give no finite bound");
    *bound = otb_sum_total(value) - 4 * DBL_EPSILON * size;
    return OTB_OK;
}

static otb_status check_duals(const otb_ot_data *data, const otb_ot_answer *answer,
                              otb_check *check, otb_error *error) {
    /* The bound of v = 0 settles a value of 0, where no allowance for rounding is small enough. */
    double given = NAN, trivial = 0;
    OTB_TRY(dual_bound(data, answer->u, answer->v, &given, check, error));
    if (data->cost)
        OTB_TRY(dual_bound(data, NULL, NULL, &trivial, check, error));
    check->lower_bound = fmax(given, trivial);
    return OTB_OK;
}

static otb_status check_plan(const otb_ot_data *data, const otb_ot_answer *answer, otb_check *check,
                             otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_ot_tally tally = {.rows = OTB_NEW(&scratch, data->source.count, otb_sum),
                          .cols = OTB_NEW(&scratch, data->target.count, otb_sum),
                          .clock = check->clock};
    OTB_TRY(otb_pool_status(&scratch, error));
    const double free_mass = add_entries(data, answer, &tally, check);
    if (answer->f)
        OTB_TRY(audit_for(data)->gibbs(data, answer, &tally, error));
    if (answer->p)
        OTB_TRY(add_rank_one(data, answer, &tally, error));
    if ((answer->f || answer->p) && !data->cost && check->clock->stop != OTB_STOP_NONE)
        return otb_abandon(check);
    const double missed =
        marginal_error(tally.rows, &data->source) + marginal_error(tally.cols, &data->target);
    const double slack = data->reg > 0 ? DBL_MAX : answer->f ? gibbs_slack : sparse_slack;
    if (!(missed <= slack))
        return otb_reject(check, "the plan's marginals are off by %.3g in l1", missed);
    check->value = otb_sum_total(tally.cost);
    if (!isfinite(check->value))
        return otb_reject(check, "the plan moves mass along a forbidden pair");
    /* The scale is the mean cost of the mass that moves, so unused pairs play no part in it. */
    check->scale = otb_sum_total(tally.absolute_cost) / fmax(1 - free_mass, 1e-6);
    if (data->reg > 0) {
        check->error = missed;
        check->target = data->tol;
    } else {
        check->upper_bound = check->value;
    }
    return OTB_OK;
}

otb_status otb_ot_check(const void *data, const void *answer, otb_check *check, otb_error *error) {
    const otb_ot_data *ot = data;
    const otb_ot_answer *parts = answer;
    if (parts->hall_set) {
        const otb_hall_instance pairs = {
            ot->source.count, ot->target.count, ot->source.mass, ot->target.mass, ot, reach};
        return otb_check_hall_set(&pairs, parts->hall_set, parts->hall_count, check, error);
    }
    check_form(ot, parts, check);
    if (!check->rejected)
        OTB_TRY(check_plan(ot, parts, check, error));
    if (check->rejected || ot->reg > 0 || !parts->v)
        return OTB_OK;
    return check_duals(ot, parts, check, error);
}
