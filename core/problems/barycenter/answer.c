/* A barycenter as the "answer" object of a solution file, and back. */
#include "core/formats/json.h"
#include "core/problems/barycenter/barycenter.h"

#include <string.h>

/* Appends a new value to a list; null, with both freed, if either is null or there is no room. */
static json_t *extended(json_t *list, json_t *item) {
    if (json_array_append_new(list, item) == 0)
        return list;
    json_decref(list);
    return NULL;
}

/* A list of [atom, point, mass]. */
static json_t *plan_to_json(const otb_sparse *plan) {
    json_t *list = json_array();
    for (size_t a = 0; a < plan->rows; a++)
        for (size_t e = plan->start[a]; list && e < plan->start[a + 1]; e++)
            list = extended(list, json_pack("[IIo]", (json_int_t)a, (json_int_t)plan->col[e],
                                            otb_json_real(plan->values[e])));
    return list;
}

otb_status otb_barycenter_save_answer(const void *data, const void *answer, json_t *object,
                                      otb_error *error) {
    const otb_barycenter *problem = data;
    const otb_barycenter_answer *found = answer;
    const otb_mot_marginals *layout = &problem->marginals;
    const otb_measure *atoms = &found->atoms;
    json_t *list = json_array();
    for (size_t a = 0; list && a < atoms->count; a++)
        list =
            extended(list, otb_json_reals(atoms->points + a * atoms->dimension, atoms->dimension));
    OTB_TRY(otb_json_set(object, "atoms", list, error));
    OTB_TRY(otb_json_set(object, "masses", otb_json_reals(atoms->mass, atoms->count), error));
    if (found->plans) {
        list = json_array();
        for (size_t i = 0; list && i < problem->count; i++)
            list = extended(list, plan_to_json(&found->plans[i]));
        OTB_TRY(otb_json_set(object, "plans", list, error));
    }
    if (found->duals)
        OTB_TRY(otb_json_set(object, "duals", otb_mot_flat_to_json(layout, found->duals), error));
    if (!found->pair_duals)
        return OTB_OK;
    list = json_array();
    for (size_t l = 0; list && l < problem->count; l++)
        list = extended(list, otb_mot_flat_to_json(layout, found->pair_duals + l * layout->total));
    return otb_json_set(object, "pair_duals", list, error);
}

static bool read_row(const json_t *row, size_t length, double *values) {
    if (json_array_size(row) != length)
        return false;
    for (size_t c = 0; c < length; c++)
        if (!otb_json_to_real(json_array_get(row, c), &values[c]))
            return false;
    return true;
}

static otb_status load_atoms(otb_pool *pool, const json_t *object, size_t dimension,
                             otb_measure *atoms, otb_error *error) {
    const json_t *rows = json_object_get(object, "atoms");
    OTB_TRY(otb_json_to_reals(pool, json_object_get(object, "masses"), "masses", &atoms->mass,
                              &atoms->count, error));
    if (!json_is_array(rows) || json_array_size(rows) != atoms->count)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "\"atoms\" must be a list with a point for each of the %zu masses",
                        atoms->count);
    atoms->dimension = dimension;
    atoms->points = OTB_NEW(pool, otb_size_product(atoms->count, dimension), double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t a = 0; a < atoms->count; a++)
        if (!read_row(json_array_get(rows, a), dimension, atoms->points + a * dimension))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "item %zu of \"atoms\" must be a list of %zu coordinates", a,
                            dimension);
    return OTB_OK;
}

static bool is_index(double value, size_t count) {
    return value >= 0 && value < (double)count && value == (double)(size_t)value;
}

static otb_status load_plan(otb_pool *pool, const json_t *list, size_t rows, size_t cols,
                            otb_sparse *plan, otb_error *error) {
    if (!json_is_array(list))
        return OTB_FAIL(error, OTB_BAD_INPUT, "expected a list of [atom, point, mass]");
    OTB_SCOPED_POOL(scratch);
    const size_t count = json_array_size(list);
    otb_triplet *entries = OTB_NEW(&scratch, count, otb_triplet);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < count; e++) {
        double item[3];
        if (!read_row(json_array_get(list, e), 3, item) || !is_index(item[0], rows) ||
            !is_index(item[1], cols))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "entry %zu must be [atom, point, mass], with an atom below %zu and a "
                            "point below %zu",
                            e, rows, cols);
        entries[e] = (otb_triplet){(uint32_t)item[0], (uint32_t)item[1], item[2]};
    }
    return otb_sparse_from_triplets(pool, rows, cols, entries, count, plan, error);
}

static otb_status load_plans(otb_pool *pool, const otb_barycenter *problem, const json_t *lists,
                             otb_barycenter_answer *answer, otb_error *error) {
    answer->plans = OTB_NEW(pool, problem->count, otb_sparse);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < problem->count; i++) {
        const otb_status status = load_plan(pool, json_array_get(lists, i), answer->atoms.count,
                                            problem->inputs[i].count, &answer->plans[i], error);
        OTB_TRY(otb_error_context(error, status, "item %zu of \"plans\"", i));
    }
    return OTB_OK;
}

static otb_status load_pair_duals(otb_pool *pool, const otb_mot_marginals *layout,
                                  const json_t *lists, double **pair_duals, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    *pair_duals = OTB_NEW(pool, otb_size_product(layout->count, layout->total), double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t l = 0; l < layout->count; l++) {
        double *flat;
        OTB_TRY(otb_mot_flat_from_json(&scratch, layout, json_array_get(lists, l), "pair_duals",
                                       &flat, error));
        memcpy(*pair_duals + l * layout->total, flat, layout->total * sizeof *flat);
    }
    return OTB_OK;
}

/* A field with an item for each input; null if it is absent or null. */
static otb_status optional_lists(const json_t *object, const char *name, size_t count,
                                 const json_t **lists, otb_error *error) {
    *lists = json_object_get(object, name);
    if (json_is_null(*lists))
        *lists = NULL;
    if (*lists && json_array_size(*lists) != count)
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"%s\" must hold a list for each of the %zu inputs",
                        name, count);
    return OTB_OK;
}

otb_status otb_barycenter_load_answer(const void *data, const json_t *object,
                                      otb_solution *solution, otb_error *error) {
    const otb_barycenter *problem = data;
    otb_barycenter_answer *answer = solution->answer;
    otb_pool *pool = &solution->pool;
    const json_t *lists;
    OTB_TRY(load_atoms(pool, object, problem->dimension, &answer->atoms, error));
    OTB_TRY(optional_lists(object, "plans", problem->count, &lists, error));
    if (lists)
        OTB_TRY(load_plans(pool, problem, lists, answer, error));
    OTB_TRY(optional_lists(object, "duals", problem->count, &lists, error));
    if (lists)
        OTB_TRY(otb_mot_flat_from_json(pool, &problem->marginals, lists, "duals", &answer->duals,
                                       error));
    OTB_TRY(optional_lists(object, "pair_duals", problem->count, &lists, error));
    return lists ? load_pair_duals(pool, &problem->marginals, lists, &answer->pair_duals, error)
                 : OTB_OK;
}
