#include "solvers/ot/exact/units.h"

#include "core/base/numeric.h"

static const int64_t fine_total = INT64_C(1) << 62;

static int64_t lesser(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static bool is_uniform(const otb_measure *measure) {
    for (size_t i = 1; i < measure->count; i++)
        if (measure->mass[i] != measure->mass[0])
            return false;
    return true;
}

/* The heaviest point takes up the difference from the total. Returns the size of that. */
static int64_t round_masses(const otb_measure *measure, int64_t sign, int64_t *supply) {
    const double factor = (double)fine_total / otb_sum_array(measure->mass, measure->count);
    int64_t missing = fine_total;
    size_t heaviest = 0;
    for (size_t i = 0; i < measure->count; i++) {
        const int64_t amount = llrint(measure->mass[i] * factor);
        supply[i] = sign * amount;
        missing -= amount;
        heaviest = measure->mass[i] > measure->mass[heaviest] ? i : heaviest;
    }
    supply[heaviest] += sign * missing;
    return missing < 0 ? -missing : missing;
}

otb_status otb_units_new(otb_pool *pool, const otb_ot_data *data, otb_units *units,
                         otb_error *error) {
    const size_t n = data->source.count;
    const size_t m = data->target.count;
    *units = (otb_units){.supply = OTB_NEW(pool, n + m, int64_t), .total = fine_total};
    OTB_TRY(otb_pool_status(pool, error));
    if (is_uniform(&data->source) && is_uniform(&data->target)) {
        for (size_t v = 0; v < n + m; v++)
            units->supply[v] = v < n ? (int64_t)m : -(int64_t)n;
        units->total = (int64_t)(n * m);
        return OTB_OK;
    }
    /* A few ulps of 1 for the masses as they came, and then this rounding. */
    units->dust = (fine_total >> 48) + (int64_t)(n + m);
    units->dust += round_masses(&data->source, 1, units->supply);
    units->dust += round_masses(&data->target, -1, units->supply + n);
    return OTB_OK;
}

otb_status otb_flow_plan_new(otb_pool *pool, const otb_ot_data *data, otb_flow_plan *plan,
                             otb_error *error) {
    const size_t nodes = data->source.count + data->target.count;
    *plan = (otb_flow_plan){.shipments = OTB_NEW(pool, 2 * nodes, otb_shipment),
                            .dual = OTB_NEW(pool, nodes, double),
                            .stranded = OTB_NEW(pool, nodes, bool)};
    return otb_pool_status(pool, error);
}

otb_status otb_flow_plan_complete(const otb_ot_data *data, const int64_t *supply,
                                  otb_flow_plan *plan, otb_error *error) {
    const size_t n = data->source.count;
    const size_t m = data->target.count;
    OTB_SCOPED_POOL(scratch);
    int64_t *left = OTB_COPY(&scratch, supply, n + m, int64_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t k = 0; k < plan->count; k++) {
        left[plan->shipments[k].source] -= plan->shipments[k].amount;
        left[n + plan->shipments[k].target] += plan->shipments[k].amount;
    }
    for (uint32_t i = 0, j = 0; i < n && j < m;) {
        const int64_t amount = lesser(left[i], -left[n + j]);
        if (amount > 0)
            plan->shipments[plan->count++] = (otb_shipment){i, j, amount};
        left[i] -= amount;
        left[n + j] += amount;
        if (left[i] == 0)
            i++;
        else
            j++;
    }
    return OTB_OK;
}

otb_status otb_flow_plan_split(const otb_ot_data *small, const otb_flow_plan *small_plan,
                               otb_grouping groups, const otb_ot_data *data, const int64_t *supply,
                               otb_flow_plan *plan, otb_error *error) {
    const uint32_t n = (uint32_t)data->source.count;
    OTB_SCOPED_POOL(scratch);
    int64_t *left = OTB_COPY(&scratch, supply, n + data->target.count, int64_t);
    uint32_t *current =
        OTB_COPY(&scratch, groups.first, small->source.count + small->target.count, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t k = 0; k < small_plan->count; k++) {
        const otb_shipment shared = small_plan->shipments[k];
        uint32_t *source = &current[shared.source];
        uint32_t *target = &current[small->source.count + shared.target];
        for (int64_t rest = shared.amount; rest > 0;) {
            const int64_t amount = lesser(rest, lesser(left[*source], -left[*target]));
            plan->shipments[plan->count++] = (otb_shipment){*source, *target - n, amount};
            rest -= amount;
            left[*source] -= amount;
            left[*target] += amount;
            if (left[*source] == 0)
                *source = groups.next[*source];
            if (left[*target] == 0)
                *target = groups.next[*target];
        }
    }
    return OTB_OK;
}

double otb_flow_plan_cost(const otb_ot_data *data, const otb_units *units,
                          const otb_flow_plan *plan) {
    otb_sum cost = {0};
    for (size_t k = 0; k < plan->count; k++) {
        const otb_ot_entry entry = otb_shipment_entry(units, plan->shipments[k]);
        otb_sum_add(&cost, entry.mass * otb_ot_cost(data, entry.source, entry.target));
    }
    return otb_sum_total(cost);
}

otb_status otb_write_hall_set(otb_pool *pool, size_t n, const bool *stranded, otb_ot_answer *answer,
                              otb_error *error) {
    answer->hall_set = OTB_NEW(pool, n, uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (uint32_t i = 0; i < n; i++)
        if (stranded[i])
            answer->hall_set[answer->hall_count++] = i;
    return OTB_OK;
}

otb_status otb_flow_plan_answer(otb_pool *pool, const otb_ot_data *data, const otb_units *units,
                                const otb_flow_plan *plan, otb_ot_answer *answer, double *value,
                                otb_error *error) {
    *value = plan->infeasible ? (double)INFINITY : otb_flow_plan_cost(data, units, plan);
    if (plan->infeasible)
        return otb_write_hall_set(pool, data->source.count, plan->stranded, answer, error);
    if (isinf(*value))
        return OTB_OK;
    answer->entries = OTB_NEW(pool, plan->count, otb_ot_entry);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t k = 0; k < plan->count; k++)
        answer->entries[answer->entry_count++] = otb_shipment_entry(units, plan->shipments[k]);
    return OTB_OK;
}
