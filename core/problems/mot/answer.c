/* Storing and describing the answer of a multimarginal problem. */
#include "core/formats/json.h"
#include "core/formats/write.h"
#include "core/problems/mot/mot.h"

#include <string.h>

static otb_status save_plan(const otb_mot_plan *plan, size_t k, json_t *object, otb_error *error) {
    json_t *tuples = json_array();
    OTB_TRY(otb_json_set(object, "tuples", tuples, error));
    for (size_t a = 0; a < plan->count; a++)
        if (json_array_append_new(tuples, otb_json_indices(plan->tuples + a * k, k)) != 0)
            return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    return otb_json_set(object, "mass", otb_json_reals(plan->mass, plan->count), error);
}

static otb_status save_flat(const otb_mot *mot, const char *name, const double *flat,
                            json_t *object, otb_error *error) {
    if (!flat)
        return OTB_OK;
    return otb_json_set(object, name, otb_mot_flat_to_json(&mot->marginals, flat), error);
}

otb_status otb_mot_save_answer(const void *data, const void *answer, json_t *object,
                               otb_error *error) {
    const otb_mot *mot = data;
    const otb_mot_answer *given = answer;
    if (given->implicit.eta != 0) {
        OTB_TRY(otb_json_set(object, "eta", otb_json_real(given->implicit.eta), error));
        OTB_TRY(save_flat(mot, "weights", given->implicit.weights, object, error));
        OTB_TRY(save_flat(mot, "rank_one", given->implicit.rank_one, object, error));
    } else {
        OTB_TRY(save_plan(&given->plan, mot->marginals.count, object, error));
    }
    return save_flat(mot, "duals", given->duals, object, error);
}

static otb_status load_plan(otb_pool *pool, size_t k, const json_t *object, otb_mot_plan *plan,
                            otb_error *error) {
    const json_t *tuples = json_object_get(object, "tuples");
    OTB_TRY(otb_json_to_reals(pool, json_object_get(object, "mass"), "mass", &plan->mass,
                              &plan->count, error));
    if (!json_is_array(tuples) || json_array_size(tuples) != plan->count)
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"tuples\" must hold one tuple for each mass");
    for (size_t a = 0; a < plan->count; a++)
        if (json_array_size(json_array_get(tuples, a)) != k)
            return OTB_FAIL(error, OTB_BAD_INPUT, "tuple %zu must hold %zu indices", a, k);
    plan->tuples = OTB_NEW(pool, otb_size_product(plan->count, k), uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t a = 0; a < plan->count; a++) {
        OTB_SCOPED_POOL(scratch);
        uint32_t *tuple;
        size_t length;
        OTB_TRY(otb_json_to_indices(&scratch, json_array_get(tuples, a), "tuples", &tuple, &length,
                                    error));
        memcpy(plan->tuples + a * k, tuple, k * sizeof *tuple);
    }
    return OTB_OK;
}

/* An absent or null field leaves `flat` null. */
static otb_status load_flat(otb_pool *pool, const otb_mot *mot, const json_t *object,
                            const char *name, double **flat, otb_error *error) {
    const json_t *lists = json_object_get(object, name);
    if (!lists || json_is_null(lists))
        return OTB_OK;
    return otb_mot_flat_from_json(pool, &mot->marginals, lists, name, flat, error);
}

otb_status otb_mot_load_answer(const void *data, const json_t *object, otb_solution *solution,
                               otb_error *error) {
    const otb_mot *mot = data;
    otb_mot_answer *answer = solution->answer;
    otb_pool *pool = &solution->pool;
    const json_t *eta = json_object_get(object, "eta");
    if (eta) {
        if (!otb_json_to_real(eta, &answer->implicit.eta))
            return OTB_FAIL(error, OTB_BAD_INPUT, "\"eta\" must be a number");
        OTB_TRY(load_flat(pool, mot, object, "weights", &answer->implicit.weights, error));
        OTB_TRY(load_flat(pool, mot, object, "rank_one", &answer->implicit.rank_one, error));
    } else {
        OTB_TRY(load_plan(pool, mot->marginals.count, object, &answer->plan, error));
    }
    return load_flat(pool, mot, object, "duals", &answer->duals, error);
}

otb_status otb_mot_describe(const void *data, const void *answer, json_t *fields,
                            otb_error *error) {
    (void)data;
    const otb_mot_answer *given = answer;
    if (given->implicit.eta != 0)
        return otb_json_set(fields, "eta", otb_json_real(given->implicit.eta), error);
    return otb_json_set(fields, "atoms", json_integer((json_int_t)given->plan.count), error);
}

otb_status otb_mot_write_table(const void *data, const void *answer, const char *path,
                               otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t k = ((const otb_mot *)data)->marginals.count;
    const otb_mot_answer *given = answer;
    if (given->implicit.eta != 0)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "a dense, implicit plan has no table of atoms; write it as .json");
    otb_text text = {.pool = &scratch};
    for (size_t i = 0; i < k; i++)
        otb_text_add(&text, "j%zu,", i);
    otb_text_add(&text, "mass\n");
    for (size_t a = 0; a < given->plan.count; a++) {
        for (size_t i = 0; i < k; i++)
            otb_text_add(&text, "%u,", given->plan.tuples[a * k + i]);
        otb_text_add(&text, "%s\n", otb_real_digits(given->plan.mass[a]).chars);
    }
    return otb_write_csv(path, &text, error);
}
