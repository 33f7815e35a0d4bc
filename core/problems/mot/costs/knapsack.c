/* The knapsack cost, and the checker's routines for it. They walk the loads 0 to capacity + 1, the
 * last of which absorbs every overflow, so they treat both values of the cost at once and need
 * neither Algorithm 6.6 nor 6.7. */
#include "core/problems/mot/costs/knapsack.h"

#include "core/base/numeric.h"
#include "core/formats/json.h"

static const double max_states = 5e7;

static size_t load_after(const otb_knapsack *knapsack, size_t load, size_t entry) {
    return otb_min_size(load + knapsack->sizes[entry], knapsack->capacity + 1);
}

static double knapsack_value(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    (void)workspace;
    const otb_knapsack *knapsack = mot->cost;
    size_t load = 0;
    for (size_t i = 0; i < mot->marginals.count; i++)
        load = load_after(knapsack, load, mot->marginals.start[i] + tuple[i]);
    return load > knapsack->capacity;
}

/* Row i, column `load` of the table joins gain * (the weights of marginals i and up, less the cost)
 * over all ways to go on from that load. */
static double *fold_backwards(otb_pool *pool, const otb_mot *mot, const double *weights,
                              double gain, double (*join)(double, double)) {
    const otb_knapsack *knapsack = mot->cost;
    const size_t k = mot->marginals.count, loads = knapsack->capacity + 2;
    double *table = OTB_NEW(pool, (k + 1) * loads, double);
    if (!table)
        return NULL;
    otb_fill(table, k * loads, -INFINITY);
    table[(k + 1) * loads - 1] = -gain;
    for (size_t i = k; i-- > 0;)
        for (size_t e = mot->marginals.start[i]; e < mot->marginals.start[i + 1]; e++)
            for (size_t load = 0; load < loads; load++) {
                const double rest = table[(i + 1) * loads + load_after(knapsack, load, e)];
                table[i * loads + load] = join(table[i * loads + load], gain * weights[e] + rest);
            }
    return table;
}

static otb_status knapsack_min_bound(const otb_mot *mot, const double *weights, double goal,
                                     double *bound, otb_error *error) {
    (void)goal;
    OTB_SCOPED_POOL(scratch);
    const double *table = fold_backwards(&scratch, mot, weights, 1, fmax);
    OTB_TRY(otb_pool_status(&scratch, error));
    *bound = -table[0];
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

static otb_status knapsack_moments(const otb_mot *mot, const double *weights, double eta,
                                   otb_mot_moments *moments, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_knapsack *knapsack = mot->cost;
    const size_t loads = knapsack->capacity + 2;
    const double *after = fold_backwards(&scratch, mot, weights, eta, otb_log_add);
    double *before = empty_knapsack(&scratch, knapsack);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < mot->marginals.count; i++) {
        for (size_t e = mot->marginals.start[i]; e < mot->marginals.start[i + 1]; e++)
            for (size_t load = 0; load < loads; load++)
                moments->marginals[e] +=
                    exp(before[load] + eta * weights[e] +
                        after[(i + 1) * loads + load_after(knapsack, load, e)]);
        advance(mot, i, weights, eta, before);
    }
    moments->cost = exp(before[loads - 1] - eta);
    return OTB_OK;
}

static otb_status knapsack_product_cost(const otb_mot *mot, const double *factors, double *cost,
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

otb_status otb_knapsack_attach(const otb_knapsack *knapsack, otb_mot *mot, otb_error *error) {
    const double states = ((double)knapsack->capacity + 2) * ((double)mot->marginals.count + 1);
    if (states > max_states)
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "a capacity of %zu needs a table of %.3g loads, and the most is %.3g; "
                        "measure the sizes in a coarser unit",
                        knapsack->capacity, states, max_states);
    *mot = (otb_mot){.marginals = mot->marginals,
                     .type = &otb_knapsack_cost,
                     .cost = knapsack,
                     .highest = 1,
                     .scale = 1};
    return OTB_OK;
}

static bool is_whole(double number) {
    return number >= 0 && number <= UINT32_MAX && number == floor(number);
}

static otb_status knapsack_read(otb_pool *pool, const json_t *object, otb_mot *mot,
                                otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    double capacity = NAN, *given = NULL;
    if (!otb_json_to_real(json_object_get(object, "capacity"), &capacity) || !is_whole(capacity))
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"capacity\" must be a whole number of at least 0");
    OTB_TRY(otb_mot_flat_from_json(&scratch, &mot->marginals, json_object_get(object, "sizes"),
                                   "sizes", &given, error));
    otb_knapsack *knapsack = OTB_NEW(pool, 1, otb_knapsack);
    uint32_t *sizes = OTB_NEW(pool, mot->marginals.total, uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t e = 0; e < mot->marginals.total; e++) {
        if (!is_whole(given[e]))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "\"sizes\" holds %g; each must be a whole number of at least 0",
                            given[e]);
        sizes[e] = (uint32_t)given[e];
    }
    *knapsack = (otb_knapsack){.sizes = sizes, .capacity = (size_t)capacity};
    return otb_knapsack_attach(knapsack, mot, error);
}

static otb_status knapsack_write(const otb_mot *mot, json_t *object, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_knapsack *knapsack = mot->cost;
    double *sizes = OTB_NEW(&scratch, mot->marginals.total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < mot->marginals.total; e++)
        sizes[e] = knapsack->sizes[e];
    OTB_TRY(otb_json_set(object, "capacity", json_integer((json_int_t)knapsack->capacity), error));
    return otb_json_set(object, "sizes", otb_mot_flat_to_json(&mot->marginals, sizes), error);
}

const otb_mot_cost_type otb_knapsack_cost = {.name = "knapsack",
                                             .read = knapsack_read,
                                             .write = knapsack_write,
                                             .value = knapsack_value,
                                             .min_bound = knapsack_min_bound,
                                             .moments = knapsack_moments,
                                             .product_cost = knapsack_product_cost};
