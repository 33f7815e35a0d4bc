/* The "answer" object of an ot solution file. Its keys are the fields of otb_ot_answer, but the
 * entries are the three arrays "source", "target" and "mass". */
#include "core/formats/json.h"
#include "core/problems/ot/answer.h"

static otb_status save_reals(json_t *object, const char *key, const double *values, size_t count,
                             otb_error *error) {
    return values ? otb_json_set(object, key, otb_json_reals(values, count), error) : OTB_OK;
}

static otb_status save_entries(const otb_ot_answer *answer, json_t *object, otb_error *error) {
    const size_t count = answer->entry_count;
    OTB_SCOPED_POOL(scratch);
    uint32_t *source = OTB_NEW(&scratch, count, uint32_t);
    uint32_t *target = OTB_NEW(&scratch, count, uint32_t);
    double *mass = OTB_NEW(&scratch, count, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t k = 0; k < count; k++) {
        source[k] = answer->entries[k].source;
        target[k] = answer->entries[k].target;
        mass[k] = answer->entries[k].mass;
    }
    OTB_TRY(otb_json_set(object, "source", otb_json_indices(source, count), error));
    OTB_TRY(otb_json_set(object, "target", otb_json_indices(target, count), error));
    return save_reals(object, "mass", mass, count, error);
}

otb_status otb_ot_save_answer(const void *data, const void *answer, json_t *object,
                              otb_error *error) {
    const otb_ot_data *ot = data;
    const otb_ot_answer *parts = answer;
    const size_t n = ot->source.count, m = ot->target.count;
    if (parts->entries)
        OTB_TRY(save_entries(parts, object, error));
    if (parts->f)
        OTB_TRY(otb_json_set(object, "reg", otb_json_real(parts->reg), error));
    OTB_TRY(save_reals(object, "f", parts->f, n, error));
    OTB_TRY(save_reals(object, "g", parts->g, m, error));
    OTB_TRY(save_reals(object, "p", parts->p, n, error));
    OTB_TRY(save_reals(object, "q", parts->q, m, error));
    OTB_TRY(save_reals(object, "u", parts->u, n, error));
    OTB_TRY(save_reals(object, "v", parts->v, m, error));
    if (!parts->hall_set)
        return OTB_OK;
    return otb_json_set(object, "hall_set", otb_json_indices(parts->hall_set, parts->hall_count),
                        error);
}

static otb_status load_entries(const json_t *object, otb_solution *solution, otb_error *error) {
    otb_ot_answer *answer = solution->answer;
    OTB_SCOPED_POOL(scratch);
    uint32_t *source = NULL, *target = NULL;
    double *mass = NULL;
    size_t sources = 0, targets = 0, count = 0;
    OTB_TRY(otb_json_to_indices(&scratch, json_object_get(object, "source"), "source", &source,
                                &sources, error));
    OTB_TRY(otb_json_to_indices(&scratch, json_object_get(object, "target"), "target", &target,
                                &targets, error));
    OTB_TRY(
        otb_json_to_reals(&scratch, json_object_get(object, "mass"), "mass", &mass, &count, error));
    if (sources != count || targets != count)
        return OTB_FAIL(
            error, OTB_BAD_INPUT,
            "'source', 'target' and 'mass' have %zu, %zu and %zu entries; they must agree", sources,
            targets, count);
    answer->entry_count = count;
    answer->entries = OTB_NEW(&solution->pool, count, otb_ot_entry);
    OTB_TRY(otb_pool_status(&solution->pool, error));
    for (size_t k = 0; k < count; k++)
        answer->entries[k] = (otb_ot_entry){source[k], target[k], mass[k]};
    return OTB_OK;
}

static otb_status load_reals(otb_pool *pool, const json_t *object, const char *key, size_t expected,
                             double **values, otb_error *error) {
    const json_t *array = json_object_get(object, key);
    if (!array)
        return OTB_OK;
    size_t count = 0;
    OTB_TRY(otb_json_to_reals(pool, array, key, values, &count, error));
    if (count != expected)
        return OTB_FAIL(error, OTB_BAD_INPUT, "'%s' has %zu entries, and this instance needs %zu",
                        key, count, expected);
    return OTB_OK;
}

otb_status otb_ot_load_answer(const void *data, const json_t *object, otb_solution *solution,
                              otb_error *error) {
    const otb_ot_data *ot = data;
    otb_ot_answer *answer = solution->answer;
    otb_pool *pool = &solution->pool;
    const size_t n = ot->source.count, m = ot->target.count;
    if (json_object_get(object, "mass") || json_object_get(object, "source"))
        OTB_TRY(load_entries(object, solution, error));
    const json_t *reg = json_object_get(object, "reg");
    answer->reg = ot->reg;
    if (reg && !otb_json_to_real(reg, &answer->reg))
        return OTB_FAIL(error, OTB_BAD_INPUT, "'reg' must be a number");
    OTB_TRY(load_reals(pool, object, "f", n, &answer->f, error));
    OTB_TRY(load_reals(pool, object, "g", m, &answer->g, error));
    OTB_TRY(load_reals(pool, object, "p", n, &answer->p, error));
    OTB_TRY(load_reals(pool, object, "q", m, &answer->q, error));
    OTB_TRY(load_reals(pool, object, "u", n, &answer->u, error));
    OTB_TRY(load_reals(pool, object, "v", m, &answer->v, error));
    const json_t *hall_set = json_object_get(object, "hall_set");
    if (!hall_set)
        return OTB_OK;
    return otb_json_to_indices(pool, hall_set, "hall_set", &answer->hall_set, &answer->hall_count,
                               error);
}
