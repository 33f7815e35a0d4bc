/* Validating and evaluating sums of tables. */
#include "core/problems/mot/costs/factors.h"

#include "core/base/memory.h"
#include "core/base/numeric.h"
#include "core/problems/mot/costs/penalties.h"

/* Beyond this, sums of costs could overflow. */
static const double max_cost = 1e150;

static otb_status check_table_fits(double entries, size_t *size, otb_error *error) {
    if (!(entries * sizeof(double) <= (double)otb_physical_memory()))
        return OTB_FAIL(error, OTB_TOO_LARGE, "a table of %.3g costs does not fit in memory",
                        entries);
    *size = (size_t)entries;
    return OTB_OK;
}

otb_status otb_mot_dense_size(const otb_mot_marginals *marginals, size_t *size, otb_error *error) {
    return check_table_fits(otb_mot_tuple_count(marginals), size, error);
}

otb_status otb_mot_table_size(const otb_mot_marginals *marginals, const uint32_t *scope,
                              size_t arity, size_t *size, otb_error *error) {
    double entries = 1;
    for (size_t a = 0; a < arity; a++) {
        if (scope[a] >= marginals->count)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "the scope names marginal %u; expected from 0 to %zu", scope[a],
                            marginals->count - 1);
        for (size_t b = 0; b < a; b++)
            if (scope[a] == scope[b])
                return OTB_FAIL(error, OTB_BAD_INPUT,
                                "the scope names marginal %u twice; name each once", scope[a]);
        entries *= (double)otb_mot_size(marginals, scope[a]);
    }
    return check_table_fits(entries, size, error);
}

double otb_mot_factors_value(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    (void)workspace;
    const otb_mot_factors *factors = mot->cost;
    double sum = 0;
    for (size_t f = 0; f < factors->count; f++)
        sum += otb_mot_factor_value(&mot->marginals, &factors->items[f], tuple);
    return sum;
}

double otb_mot_factors_term_size(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    (void)workspace;
    const otb_mot_factors *factors = mot->cost;
    double sum = 0;
    for (size_t f = 0; f < factors->count; f++)
        sum += fabs(otb_mot_factor_value(&mot->marginals, &factors->items[f], tuple));
    return sum;
}

/* Adds the table's range to that of the cost, and finds its size and whether it holds a zero. */
static otb_status measure_factor(const otb_mot_factor *factor, otb_mot *mot, double *size,
                                 bool *vanishes, otb_error *error) {
    size_t count;
    OTB_TRY(otb_mot_table_size(&mot->marginals, factor->scope, factor->arity, &count, error));
    double lowest = INFINITY, highest = -INFINITY;
    for (size_t e = 0; e < count; e++) {
        const double value = factor->values[e];
        mot->forbids |= value == INFINITY;
        *vanishes |= value == 0;
        if (value == INFINITY)
            continue;
        if (!(fabs(value) <= max_cost))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "cost %zu (in row-major order) is %g; expected a number within ±%g, or "
                            "\"inf\" to forbid a tuple",
                            e, value, max_cost);
        lowest = value < lowest ? value : lowest;
        highest = value > highest ? value : highest;
    }
    if (lowest <= highest) {
        mot->lowest += lowest;
        mot->highest += highest;
    }
    *size = otb_mot_ordinary_size(factor->values, count);
    return OTB_OK;
}

static void start_cost(otb_mot *mot, const otb_mot_cost_type *type, const otb_mot_factors *cost) {
    *mot = (otb_mot){.marginals = mot->marginals, .type = type, .cost = cost};
}

otb_status otb_mot_set_dense(otb_pool *pool, const double *values, otb_mot *mot, otb_error *error) {
    const size_t k = mot->marginals.count;
    otb_mot_factors *factors = OTB_NEW(pool, 1, otb_mot_factors);
    otb_mot_factor *table = OTB_NEW(pool, 1, otb_mot_factor);
    uint32_t *scope = OTB_NEW(pool, k, uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (uint32_t i = 0; i < k; i++)
        scope[i] = i;
    *table = (otb_mot_factor){k, scope, values};
    *factors = (otb_mot_factors){1, table, scope};
    start_cost(mot, &otb_mot_dense_cost, factors);
    bool vanishes = false;
    OTB_TRY(measure_factor(table, mot, &mot->scale, &vanishes, error));
    mot->scale = mot->scale > 0 ? mot->scale : 1;
    return OTB_OK;
}

otb_status otb_mot_set_graphical(otb_pool *pool, const otb_mot_factor *items, size_t count,
                                 otb_mot *mot, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    double *sizes = OTB_NEW(&scratch, count, double);
    bool *vanishes = OTB_NEW(&scratch, count, bool);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_mot_factors *factors = OTB_NEW(pool, 1, otb_mot_factors);
    uint32_t *order = OTB_NEW(pool, mot->marginals.count, uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    *factors = (otb_mot_factors){count, items, order};
    start_cost(mot, &otb_mot_graphical_cost, factors);
    for (size_t f = 0; f < count; f++) {
        const otb_status status = measure_factor(&items[f], mot, &sizes[f], &vanishes[f], error);
        OTB_TRY(otb_error_context(error, status, "factor %zu", f));
    }
    mot->scale = otb_mot_ordinary_total(sizes, vanishes, count);
    mot->scale = mot->scale > 0 ? mot->scale : 1;
    return otb_mot_elimination_order(&mot->marginals, factors, order, error);
}
