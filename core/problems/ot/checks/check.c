/* The ot checker. plan.c gives the value, and any duals give a lower bound by weak duality. */
#include "core/problems/checks/duals.h"
#include "core/problems/checks/hall.h"
#include "core/problems/ot/checks/audit.h"

/* The share of their size by which the given u and v may be infeasible and still be repaired. */
static const double dual_slack = 1e-6;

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

/* Rejects a given u that is plainly above `u`, the c-transform of v less `shift`. */
static void check_given_u(const otb_measure *source, const double *given, const double *u,
                          double shift, double size, otb_check *check) {
    for (size_t i = 0; given && i < source->count && !check->rejected; i++)
        if (source->mass[i] > 0 &&
            !(given[i] <= u[i] - shift + dual_slack * (size + fabs(shift) + fabs(u[i]))))
            otb_reject(check, "the duals are infeasible: u[%zu] is %.17g, and v allows %.17g", i,
                       given[i], u[i] - shift);
}

/* The bound from `given_v` and its c-transform. `budget` is for tempering each dual, and `size` is
 * that of the costs that the plan pays. */
static otb_status dual_bound(const otb_ot_data *data, const double *given_u, const double *given_v,
                             double budget, double size, otb_lower_bound *bound, otb_check *check,
                             otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_measure *source = &data->source, *target = &data->target;
    double *u = OTB_NEW(&scratch, source->count, double);
    double *v = OTB_NEW(&scratch, target->count, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t j = 0; j < target->count; j++)
        if (target->mass[j] > 0 && !isfinite(given_v[j]))
            return otb_reject(check, "v[%zu] is %g", j, given_v[j]);
    const otb_tempering how = {2, budget, INFINITY};
    const double shift = otb_temper_duals(&how, target->mass, given_v, target->count, v);
    OTB_TRY(otb_ot_audit_for(data)->transform(data, v, u, check->clock, error));
    *bound = (otb_lower_bound){.value = -INFINITY};
    if (check->clock->stop != OTB_STOP_NONE)
        return OTB_OK;
    otb_dual_sum sum = {0};
    otb_add_duals(&sum, source->mass, u, source->count);
    otb_add_duals(&sum, target->mass, v, target->count);
    check_given_u(source, given_u, u, shift, size + sum.size, check);
    if (!isfinite(sum.size))
        return otb_reject(check, "the duals give no finite bound");
    *bound = otb_bound_from_duals(sum, 0, 2);
    return OTB_OK;
}

/* The least size of a cost other than 0, if there is a table of them. */
static double unit_of(const otb_ot_data *data) {
    double unit = INFINITY;
    for (size_t e = 0; data->cost && e < data->source.count * data->target.count; e++)
        unit = data->cost[e] != 0 && fabs(data->cost[e]) < unit ? fabs(data->cost[e]) : unit;
    return unit;
}

static otb_status check_duals(const otb_ot_data *data, const otb_ot_answer *answer,
                              const otb_payment *paid, otb_check *check, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const double wanted = OTB_OPTIMAL_GAP * check->scale;
    const double budget = OTB_NEGLIGIBLE_SHARE * wanted / (double)data->target.count;
    otb_lower_bound given = {.value = NAN}, trivial = {0};
    OTB_TRY(dual_bound(data, answer->u, answer->v, budget, paid->exposure / OTB_MOST_MOVED, &given,
                       check, error));
    check->lower_bound = data->cost ? given.value : fmax(given.value, 0);
    if (check->rejected || fabs(check->value - check->lower_bound) <= wanted)
        return OTB_OK;
    check->scale += otb_excused_gap(paid, 2 * given.rounding, unit_of(data)) / OTB_OPTIMAL_GAP;
    /* The bound of v = 0 settles a value of 0, where no allowance for rounding is small enough. */
    const double *zeros = OTB_NEW(&scratch, data->target.count, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    if (data->cost)
        OTB_TRY(dual_bound(data, NULL, zeros, 0, 0, &trivial, check, error));
    check->lower_bound = fmax(given.value, trivial.value);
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
    otb_payment paid = {0};
    if (!check->rejected)
        OTB_TRY(otb_ot_check_plan(ot, parts, &paid, check, error));
    check->scale = otb_optimal_gap(check->value, paid.size) / OTB_OPTIMAL_GAP;
    if (check->rejected || ot->reg > 0 || !parts->v)
        return OTB_OK;
    return check_duals(ot, parts, &paid, check, error);
}
