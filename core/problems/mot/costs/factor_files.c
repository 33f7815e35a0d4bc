/* The dense and graphical cost types, and their form in a file. */
#include "core/problems/mot/costs/factors.h"

#include "core/formats/json.h"
#include "core/problems/mot/checks/routines.h"

/* Checks the nesting if `*next` is null; else stores the entries there and moves it on. */
static otb_status read_nested(const otb_mot_marginals *marginals, const uint32_t *scope,
                              size_t arity, const json_t *node, double **next, otb_error *error) {
    if (arity == 0) {
        double value;
        if (!otb_json_to_real(node, &value))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "\"values\" must nest one list for each index, down to numbers");
        if (*next)
            *(*next)++ = value;
        return OTB_OK;
    }
    const size_t size = otb_mot_size(marginals, *scope);
    if (json_array_size(node) != size)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "\"values\" needs lists of %zu items along marginal %u, but one has %zu",
                        size, *scope, json_array_size(node));
    for (size_t j = 0; j < size; j++)
        OTB_TRY(read_nested(marginals, scope + 1, arity - 1, json_array_get(node, j), next, error));
    return OTB_OK;
}

static otb_status read_table(otb_pool *pool, const otb_mot_marginals *marginals,
                             const json_t *object, otb_mot_factor *factor, otb_error *error) {
    const json_t *nested = json_object_get(object, "values");
    size_t count;
    OTB_TRY(otb_mot_table_size(marginals, factor->scope, factor->arity, &count, error));
    double *next = NULL;
    OTB_TRY(read_nested(marginals, factor->scope, factor->arity, nested, &next, error));
    factor->values = next = OTB_NEW(pool, count, double);
    OTB_TRY(otb_pool_status(pool, error));
    return read_nested(marginals, factor->scope, factor->arity, nested, &next, error);
}

static otb_status read_dense(otb_pool *pool, const json_t *object, otb_mot *mot, otb_error *error) {
    static const char *const fields[] = {"values", NULL};
    OTB_TRY(otb_mot_only_fields(object, fields, error));
    uint32_t *scope = OTB_NEW(pool, mot->marginals.count, uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (uint32_t i = 0; i < mot->marginals.count; i++)
        scope[i] = i;
    otb_mot_factor table = {.arity = mot->marginals.count, .scope = scope};
    OTB_TRY(read_table(pool, &mot->marginals, object, &table, error));
    return otb_mot_set_dense(pool, table.values, mot, error);
}

static otb_status read_factor(otb_pool *pool, const otb_mot_marginals *marginals,
                              const json_t *object, otb_mot_factor *factor, otb_error *error) {
    uint32_t *scope;
    OTB_TRY(otb_json_to_indices(pool, json_object_get(object, "scope"), "scope", &scope,
                                &factor->arity, error));
    factor->scope = scope;
    return read_table(pool, marginals, object, factor, error);
}

static otb_status read_graphical(otb_pool *pool, const json_t *object, otb_mot *mot,
                                 otb_error *error) {
    static const char *const fields[] = {"factors", NULL};
    OTB_TRY(otb_mot_only_fields(object, fields, error));
    const json_t *list = json_object_get(object, "factors");
    if (!json_is_array(list))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "\"factors\" must be a list of {\"scope\": [...], \"values\": [...]}");
    const size_t count = json_array_size(list);
    otb_mot_factor *items = OTB_NEW(pool, count, otb_mot_factor);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t f = 0; f < count; f++) {
        const otb_status status =
            read_factor(pool, &mot->marginals, json_array_get(list, f), &items[f], error);
        OTB_TRY(otb_error_context(error, status, "factor %zu", f));
    }
    return otb_mot_set_graphical(pool, items, count, mot, error);
}

static json_t *write_nested(const otb_mot_marginals *marginals, const uint32_t *scope, size_t arity,
                            const double **next) {
    if (arity == 0)
        return otb_json_real(*(*next)++);
    json_t *list = json_array();
    for (size_t j = 0; list && j < otb_mot_size(marginals, *scope); j++)
        if (json_array_append_new(list, write_nested(marginals, scope + 1, arity - 1, next)) != 0) {
            json_decref(list);
            return NULL;
        }
    return list;
}

static otb_status write_table(const otb_mot *mot, const otb_mot_factor *factor, json_t *object,
                              otb_error *error) {
    const double *next = factor->values;
    return otb_json_set(object, "values",
                        write_nested(&mot->marginals, factor->scope, factor->arity, &next), error);
}

static otb_status write_dense(const otb_mot *mot, json_t *object, otb_error *error) {
    const otb_mot_factors *factors = mot->cost;
    return write_table(mot, factors->items, object, error);
}

static otb_status write_graphical(const otb_mot *mot, json_t *object, otb_error *error) {
    const otb_mot_factors *factors = mot->cost;
    json_t *list = json_array();
    OTB_TRY(otb_json_set(object, "factors", list, error));
    for (size_t f = 0; f < factors->count; f++) {
        const otb_mot_factor *factor = &factors->items[f];
        json_t *item = json_object();
        if (json_array_append_new(list, item) != 0)
            return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
        OTB_TRY(otb_json_set(item, "scope", otb_json_indices(factor->scope, factor->arity), error));
        OTB_TRY(write_table(mot, factor, item, error));
    }
    return OTB_OK;
}

const otb_mot_cost_type otb_mot_dense_cost = {
    .name = "dense",
    .read = read_dense,
    .write = write_dense,
    .value = otb_mot_factors_value,
    .product_cost = otb_mot_factors_product_cost,
};

const otb_mot_cost_type otb_mot_graphical_cost = {
    .name = "graphical",
    .read = read_graphical,
    .write = write_graphical,
    .value = otb_mot_factors_value,
    .term_size = otb_mot_factors_term_size,
    .min_bound = otb_mot_buckets_min,
    .moments = otb_mot_buckets_moments,
    .product_cost = otb_mot_factors_product_cost,
};
