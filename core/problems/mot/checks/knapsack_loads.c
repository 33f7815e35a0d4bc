/* The checker's routines for a knapsack cost. They walk the loads 0 to capacity + 1, the
 * last of which absorbs every overflow, so they treat both values of the cost at once and need
 * neither Algorithm 6.6 nor 6.7. */
#include "core/base/numeric.h"
#include "core/problems/checks/effort.h"
#include "core/problems/mot/checks/routines.h"
#include "core/problems/mot/costs/knapsack.h"

static size_t load_after(const otb_knapsack *knapsack, size_t load, size_t entry) {
    return otb_min_size(load + knapsack->sizes[entry], knapsack->capacity + 1);
}

/* Row i, column `load` of the table joins gain * (the weights of marginals i and up, less the cost)
 * over all ways to go on from that load. Null if memory or time runs out. */
static double *fold_backwards(otb_pool *pool, const otb_mot *mot, const double *weights,
                              otb_effort *effort, double gain, double (*join)(double, double)) {
    const otb_knapsack *knapsack = mot->cost;
    const size_t k = mot->marginals.count, loads = knapsack->capacity + 2;
    double *table = OTB_NEW(pool, (k + 1) * loads, double);
    if (!table)
        return NULL;
    otb_fill(table, k * loads, -INFINITY);
    table[(k + 1) * loads - 1] = -gain;
    for (size_t i = k; i-- > 0;)
        for (size_t e = mot->marginals.start[i]; e < mot->marginals.start[i + 1]; e++) {
            effort->work += (double)loads;
            if (otb_effort_spent(effort))
                return NULL;
            for (size_t load = 0; load < loads; load++) {
                const double rest = table[(i + 1) * loads + load_after(knapsack, load, e)];
                table[i * loads + load] = join(table[i * loads + load], gain * weights[e] + rest);
            }
        }
    return table;
}

otb_status otb_knapsack_min_bound(const otb_mot *mot, const otb_mot_min_query *query, double *bound,
                                  otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_effort effort = {.limit = INFINITY, .clock = query->clock};
    const double *table = fold_backwards(&scratch, mot, query->weights, &effort, 1, fmax);
    OTB_TRY(otb_pool_status(&scratch, error));
    *bound = table ? -table[0] : -(double)INFINITY;
    return OTB_OK;
}

/* Replaces the logarithms of the masses at each load by those after marginal i. Loads only rise, so
 * going downwards needs no second row. */
static void advance(const otb_mot *mot, size_t i, const double *weights, double gain, double *row) {
    const otb_knapsack *knapsack = mot->cost;
    for (size_t load = knapsack->capacity + 2; load-- > 0;) {
        const double before = row[load];
        row[load] = -INFINITY;
        for (size_t e = mot->marginals.start[i]; e < mot->marginals.start[i + 1]; e++) {
            double *after = &row[load_after(knapsack, load, e)];
            *after = otb_log_add(*after, before + gain * weights[e]);
        }
    }
}

static double *empty_knapsack(otb_pool *pool, const otb_knapsack *knapsack) {
    double *row = OTB_NEW(pool, knapsack->capacity + 2, double);
    if (row)
        otb_fill(row + 1, knapsack->capacity + 1, -INFINITY);
    return row;
}

otb_status otb_knapsack_moments(const otb_mot *mot, const double *weights, double eta,
                                otb_mot_moments *moments, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_knapsack *knapsack = mot->cost;
    const size_t loads = knapsack->capacity + 2;
    otb_effort effort = {.limit = INFINITY, .clock = moments->clock};
    const double *after = fold_backwards(&scratch, mot, weights, &effort, eta, otb_log_add);
    double *before = empty_knapsack(&scratch, knapsack);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < mot->marginals.count && !otb_effort_spent(&effort); i++) {
        effort.work += (double)(2 * loads * otb_mot_size(&mot->marginals, i));
        for (size_t e = mot->marginals.start[i]; e < mot->marginals.start[i + 1]; e++)
            for (size_t load = 0; load < loads; load++)
                moments->marginals[e] +=
                    exp(before[load] + eta * weights[e] +
                        after[(i + 1) * loads + load_after(knapsack, load, e)]);
        advance(mot, i, weights, eta, before);
    }
    moments->cut_short = otb_effort_spent(&effort);
    moments->cost = exp(before[loads - 1] - eta);
    return OTB_OK;
}

otb_status otb_knapsack_product_cost(const otb_mot *mot, const double *factors, double *cost,
                                     otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_knapsack *knapsack = mot->cost;
    double *row = empty_knapsack(&scratch, knapsack);
    double *logarithms = OTB_NEW(&scratch, mot->marginals.total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < mot->marginals.total; e++)
        logarithms[e] = log(factors[e]);
    for (size_t i = 0; i < mot->marginals.count; i++)
        advance(mot, i, logarithms, 1, row);
    *cost = exp(row[knapsack->capacity + 1]);
    return OTB_OK;
}
