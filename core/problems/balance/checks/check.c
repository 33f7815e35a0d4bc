/* Recomputes the scaled matrix entry by entry, with compensated sums. Any finite scaling is
 * feasible, so its sum is an upper bound; the lower bound is built from the scaling alone. */
#include "core/problems/balance/checks/check.h"

#include "core/base/components.h"
#include "core/base/numeric.h"

#include <float.h>

/* Keeps every difference of scalings, times the norm, finite. */
static const double max_log_scaling = 1e100;

otb_status otb_balance_apply(otb_pool *pool, const otb_balance_data *data,
                             const double *log_scaling, otb_scaled_matrix *scaled,
                             otb_error *error) {
    const otb_sparse *logs = &data->logs;
    double *level = OTB_NEW(pool, otb_sparse_count(logs), double);
    otb_sum *excess = OTB_NEW(pool, logs->rows, otb_sum);
    OTB_TRY(otb_pool_status(pool, error));
    double shift = -INFINITY;
    for (size_t i = 0; i < logs->rows; i++)
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++) {
            const double change = log_scaling[i] - log_scaling[logs->col[e]];
            level[e] = data->norm * (logs->values[e] + change);
            shift = fmax(shift, level[e]);
        }
    otb_sum total = {0}, distance = {0};
    for (size_t i = 0; i < logs->rows; i++)
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++) {
            level[e] -= shift;
            const double entry = exp(level[e]);
            otb_sum_add(&total, entry);
            otb_sum_add(&excess[i], entry);
            otb_sum_add(&excess[logs->col[e]], -entry);
        }
    for (size_t i = 0; i < logs->rows; i++)
        otb_sum_add(&distance, fabs(otb_sum_total(excess[i])));
    *scaled = (otb_scaled_matrix){
        .pattern = logs, .level = level, .shift = shift, .total = otb_sum_total(total)};
    if (otb_sparse_count(logs) > 0)
        scaled->imbalance = otb_sum_total(distance) / scaled->total;
    return OTB_OK;
}

/* A numbering under which every entry leads upwards proves that there is no cycle. */
static otb_status check_acyclic(const otb_sparse *logs, otb_check *check, otb_error *error) {
    if (otb_sparse_count(logs) == 0)
        return otb_reject(check, "a diagonal matrix is balanced already");
    OTB_SCOPED_POOL(scratch);
    otb_components order;
    OTB_TRY(otb_strong_components(&scratch, logs->rows, logs->start, logs->col, &order, error));
    for (size_t i = 0; i < logs->rows; i++)
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++)
            if (order.of[i] >= order.of[logs->col[e]])
                return otb_reject(check, "entry (%zu, %zu) lies on a cycle", i + 1,
                                  (size_t)logs->col[e] + 1);
    check->infeasible = true;
    return OTB_OK;
}

static double times_exp(double factor, double exponent) {
    return fabs(exponent) < 700 ? factor * exp(exponent) : exp(log(factor) + exponent);
}

otb_status otb_balance_check(const void *data, const void *answer, otb_check *check,
                             otb_error *error) {
    const otb_sparse *logs = &((const otb_balance_data *)data)->logs;
    const otb_balance_answer *claim = answer;
    if (claim->acyclic)
        return check_acyclic(logs, check, error);
    if (!claim->log_scaling || claim->count != logs->rows)
        return otb_reject(check, "log_scaling has %zu entries, and the matrix %zu rows",
                          claim->log_scaling ? claim->count : 0, logs->rows);
    for (size_t i = 0; i < claim->count; i++)
        if (!(fabs(claim->log_scaling[i]) <= max_log_scaling))
            return otb_reject(check, "log_scaling[%zu] is %g", i, claim->log_scaling[i]);

    OTB_SCOPED_POOL(scratch);
    otb_scaled_matrix scaled;
    OTB_TRY(otb_balance_apply(&scratch, data, claim->log_scaling, &scaled, error));
    check->error = scaled.imbalance;
    check->value = times_exp(scaled.total, scaled.shift);
    /* A sum that a double cannot hold proves no gap. */
    if (scaled.total > 0 && !(check->value >= DBL_MIN && check->value <= DBL_MAX))
        return OTB_OK;
    check->upper_bound = check->scale = check->value;
    double bound = NAN;
    OTB_TRY(otb_balance_lower_bound(&scaled, check->clock, &bound, error));
    check->lower_bound = times_exp(bound, scaled.shift);
    return OTB_OK;
}
