#include "core/problems/project/project.h"

#include <math.h>
#include <string.h>

static const double max_listed_indices = 5e7;

/* Any other kind of Q is listed entry by entry, as a sparse part. */
static otb_status list_entries(otb_pool *pool, otb_mot *mot, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t k = mot->marginals.count;
    const double entries = otb_mot_tuple_count(&mot->marginals);
    if (entries * (double)k > max_listed_indices)
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "Q has %.3g entries, too many to list; give it with the type \"lowrank\"",
                        entries);
    otb_lowrank listed = {.sparse = {.tuples = OTB_NEW(&scratch, (size_t)entries * k, uint32_t),
                                     .mass = OTB_NEW(&scratch, (size_t)entries, double)}};
    uint32_t *tuple = OTB_NEW(&scratch, k, uint32_t);
    void *workspace = otb_pool_alloc(&scratch, mot->workspace_bytes, 1);
    OTB_TRY(otb_pool_status(&scratch, error));
    do {
        const double value = mot->type->value(mot, tuple, workspace);
        if (!isfinite(value))
            return OTB_FAIL(error, OTB_BAD_INPUT, "every entry of Q must be finite");
        memcpy(listed.sparse.tuples + listed.sparse.count * k, tuple, k * sizeof *tuple);
        listed.sparse.mass[listed.sparse.count] = value;
        listed.sparse.count += value != 0;
    } while (otb_mot_next_tuple(&mot->marginals, tuple));
    return otb_lowrank_attach(pool, &listed, mot, error);
}

static otb_status read_target(otb_instance *instance, const char *const *paths, size_t count,
                              const otb_setting *settings, otb_error *error) {
    otb_mot *mot = instance->data;
    OTB_TRY(otb_mot_problem.read(instance, paths, count, settings, error));
    if (mot->type == &otb_lowrank_cost)
        return OTB_OK;
    return otb_error_context(error, list_entries(&instance->pool, mot, error), "%s", paths[0]);
}

static otb_status write_target(const void *data, const char *path, otb_words *arguments,
                               otb_pool *pool, otb_error *error) {
    return otb_mot_problem.write(data, path, arguments, pool, error);
}

const otb_problem otb_project_problem = {
    .name = "project",
    .summary = "the tensor with given marginals that is nearest to a low-rank plus sparse one",
    .inputs = "INSTANCE.json",
    .example = "mixture.json --eps 1e-4",
    .min_inputs = 1,
    .max_inputs = 1,
    .data_size = sizeof(otb_mot),
    .answer_size = sizeof(otb_mot_answer),
    .read = read_target,
    .write = write_target,
    .export_arrays = otb_mot_export,
    .check = otb_project_check,
    .save_answer = otb_mot_save_answer,
    .load_answer = otb_mot_load_answer,
    .describe = otb_mot_describe,
    .write_table = otb_mot_write_table,
};
