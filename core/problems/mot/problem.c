/* The descriptor of the `mot` problem, and its instance files. */
#include "core/formats/json.h"
#include "core/formats/write.h"
#include "core/problems/mot/costs/factors.h"
#include "core/problems/mot/costs/ising.h"
#include "core/problems/mot/costs/knapsack.h"
#include "core/problems/mot/costs/lowrank.h"
#include "core/problems/mot/costs/pairwise.h"
#include "core/problems/mot/costs/points.h"
#include "core/problems/mot/costs/shifted.h"
#include "core/problems/mot/costs/subgraph.h"
#include "core/problems/mot/costs/two_sat.h"

#include <string.h>

/* The types that a file may name. */
static const otb_mot_cost_type *const cost_types[] = {
    &otb_mot_dense_cost,    &otb_mot_graphical_cost,   &otb_lowrank_cost, &otb_connected_cost,
    &otb_disconnected_cost, &otb_knapsack_cost,        &otb_ising_cost,   &otb_pairwise_cost,
    &otb_determinant_cost,  &otb_log_determinant_cost, &otb_coulomb_cost, &otb_buckingham_cost,
    &otb_two_sat_cost,      &otb_shifted_cost,
};

static otb_status find_type(const char *name, const otb_mot_cost_type **type, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_text names = {.pool = &scratch};
    for (size_t t = 0; t < OTB_COUNT(cost_types); t++) {
        *type = cost_types[t];
        if (name && strcmp(name, (*type)->name) == 0)
            return OTB_OK;
        otb_text_add(&names, "%s%s", names.length ? ", " : "", (*type)->name);
    }
    return OTB_FAIL(error, OTB_BAD_INPUT, "\"cost\" has the \"type\" '%s'; expected one of: %s",
                    name ? name : "", otb_text_string(&names));
}

otb_status otb_mot_only_fields(const json_t *cost, const char *const *names, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_text expected = {.pool = &scratch};
    size_t known = 1;
    for (const char *const *name = names; *name; name++) {
        known += json_object_get(cost, *name) != NULL;
        otb_text_add(&expected, ", \"%s\"", *name);
    }
    if (json_object_size(cost) <= known)
        return OTB_OK;
    return OTB_FAIL(error, OTB_BAD_INPUT, "a field is unknown; this type has only \"type\"%s",
                    otb_text_string(&expected));
}

static otb_status read_marginals(otb_pool *pool, const json_t *lists, otb_notes *notes,
                                 otb_mot_marginals *marginals, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t count = json_array_size(lists);
    if (!json_is_array(json_array_get(lists, 0)))
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"marginals\" must be a list of lists of masses");
    size_t *sizes = OTB_NEW(&scratch, count, size_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < count; i++)
        sizes[i] = json_array_size(json_array_get(lists, i));
    otb_mot_marginals shape;
    double *mass;
    OTB_TRY(otb_mot_marginals_new(&scratch, count, sizes, NULL, NULL, &shape, error));
    OTB_TRY(otb_mot_flat_from_json(&scratch, &shape, lists, "marginals", &mass, error));
    return otb_mot_marginals_new(pool, count, sizes, mass, notes, marginals, error);
}

otb_status otb_mot_from_json(otb_pool *pool, const json_t *root, otb_notes *notes, otb_mot *mot,
                             otb_error *error) {
    const json_t *cost = json_object_get(root, "cost");
    OTB_TRY(
        read_marginals(pool, json_object_get(root, "marginals"), notes, &mot->marginals, error));
    if (!json_is_object(cost))
        return OTB_FAIL(
            error, OTB_BAD_INPUT,
            "\"cost\" must be an object, such as {\"type\": \"dense\", \"values\": [...]}");
    if (json_object_get(root, "sparse"))
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"sparse\" belongs inside \"cost\"");
    OTB_TRY(find_type(json_string_value(json_object_get(cost, "type")), &mot->type, error));
    return otb_error_context(error, mot->type->read(pool, cost, mot, error), "cost");
}

otb_status otb_mot_to_json(const otb_mot *mot, json_t *root, otb_error *error) {
    if (!mot->type->write)
        return OTB_FAIL(error, OTB_UNSUPPORTED, "a cost of type %s cannot be written to a file",
                        mot->type->name);
    OTB_TRY(otb_json_set(root, "marginals",
                         otb_mot_flat_to_json(&mot->marginals, mot->marginals.mass), error));
    json_t *cost = json_object();
    OTB_TRY(otb_json_set(root, "cost", cost, error));
    OTB_TRY(otb_json_set(cost, "type", json_string(mot->type->name), error));
    return mot->type->write(mot, cost, error);
}

static otb_status read_instance(otb_instance *instance, const char *const *paths, size_t count,
                                const otb_setting *settings, otb_error *error) {
    (void)count;
    (void)settings;
    OTB_SCOPED_POOL(scratch);
    json_t *root;
    OTB_TRY(otb_json_read(&scratch, paths[0], &root, error));
    const otb_status status =
        otb_mot_from_json(&instance->pool, root, &instance->notes, instance->data, error);
    OTB_TRY(otb_error_context(error, status, "%s", paths[0]));
    const otb_mot *mot = instance->data;
    otb_note_input(&instance->notes, "%s: %s with %s in all; a cost of type %s", paths[0],
                   otb_count_of(mot->marginals.count, "marginal", "marginals").chars,
                   otb_count_of(mot->marginals.total, "point", "points").chars, mot->type->name);
    return OTB_OK;
}

static otb_status write_file(const otb_mot *mot, const char *path, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    json_t *root = otb_json_adopt(&scratch, json_object());
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_mot_to_json(mot, root, error));
    return otb_json_write(path, root, error);
}

static otb_status write_instance(const void *data, const char *path, otb_words *arguments,
                                 otb_pool *pool, otb_error *error) {
    OTB_TRY(write_file(data, path, error));
    otb_words_add(pool, arguments, path);
    return otb_pool_status(pool, error);
}

otb_status otb_mot_export(const void *data, const char *folder, json_t *fields, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot *mot = data;
    const otb_mot_marginals *marginals = &mot->marginals;
    const bool dense = mot->type == &otb_mot_dense_cost;
    const char *sizes_path = otb_format(&scratch, "%s/sizes.npy", folder);
    const char *mass_path = otb_format(&scratch, "%s/mass.npy", folder);
    const char *cost_path =
        otb_format(&scratch, "%s/%s", folder, dense ? "cost.npy" : "instance.json");
    int64_t *sizes = OTB_NEW(&scratch, marginals->count, int64_t);
    size_t *shape = OTB_NEW(&scratch, marginals->count, size_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < marginals->count; i++) {
        shape[i] = otb_mot_size(marginals, i);
        sizes[i] = (int64_t)shape[i];
    }
    OTB_TRY(otb_write_npy(sizes_path, OTB_NPY_I64, sizes, &marginals->count, 1, error));
    OTB_TRY(otb_write_npy(mass_path, OTB_NPY_F64, marginals->mass, &marginals->total, 1, error));
    OTB_TRY(otb_json_set(fields, "cost_type", json_string(mot->type->name), error));
    if (!dense)
        return write_file(mot, cost_path, error);
    const otb_mot_factors *table = mot->cost;
    return otb_write_npy(cost_path, OTB_NPY_F64, table->items->values, shape, marginals->count,
                         error);
}

const otb_problem otb_mot_problem = {
    .name = "mot",
    .summary = "multimarginal optimal transport with a dense or structured cost",
    .inputs = "INSTANCE.json",
    .example = "euler.json",
    .min_inputs = 1,
    .max_inputs = 1,
    .data_size = sizeof(otb_mot),
    .answer_size = sizeof(otb_mot_answer),
    .read = read_instance,
    .write = write_instance,
    .export_arrays = otb_mot_export,
    .check = otb_mot_check,
    .save_answer = otb_mot_save_answer,
    .load_answer = otb_mot_load_answer,
    .describe = otb_mot_describe,
    .write_table = otb_mot_write_table,
};
