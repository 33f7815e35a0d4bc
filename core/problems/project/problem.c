#include "core/problems/mot/accuracy.h"
#include "core/problems/project/project.h"

#include <string.h>

static const double max_listed_indices = 5e7;

static long double entry_of_product(const otb_mot *mot, const uint32_t *tuple) {
    const otb_lowrank *cost = mot->cost;
    const otb_mot_marginals *marginals = &mot->marginals;
    long double sum = 0;
    for (size_t l = 0; l < cost->rank; l++) {
        long double product = 1;
        for (size_t i = 0; i < marginals->count; i++)
            product *= cost->factors[l * marginals->total + marginals->start[i] + tuple[i]];
        sum += product;
    }
    return sum;
}

/* |R + S|^2, from the Gram matrix of the terms and a correction at each entry of S. For a residual
 * these nearly cancel, hence the extra digits. */
static double squared_norm(const otb_mot *mot) {
    const otb_lowrank *cost = mot->cost;
    const otb_mot_marginals *marginals = &mot->marginals;
    long double sum = 0;
    for (size_t pair = 0; pair < cost->rank * cost->rank; pair++) {
        const double *a = cost->factors + pair / cost->rank * marginals->total;
        const double *b = cost->factors + pair % cost->rank * marginals->total;
        long double product = 1;
        for (size_t i = 0; i < marginals->count; i++) {
            long double inner = 0;
            for (size_t e = marginals->start[i]; e < marginals->start[i + 1]; e++)
                inner += (long double)a[e] * b[e];
            product *= inner;
        }
        sum += product;
    }
    for (size_t s = 0; s < cost->sparse.count; s++) {
        const long double entry = entry_of_product(mot, cost->sparse.tuples + s * marginals->count);
        sum += cost->sparse.mass[s] * (cost->sparse.mass[s] + 2 * entry);
    }
    return fmax((double)sum, 0);
}

otb_status otb_residual_new(otb_pool *pool, const otb_mot *target, const otb_mot_plan *plan,
                            otb_residual *residual, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_lowrank *q = target->cost;
    const size_t k = target->marginals.count, total = target->marginals.total;
    const size_t count = plan->count + q->sparse.count;
    double *factors = OTB_COPY(pool, q->factors, q->rank * total, double);
    const otb_mot_plan sparse = {count, OTB_NEW(&scratch, otb_size_product(count, k), uint32_t),
                                 OTB_NEW(&scratch, count, double)};
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t l = 0; l < q->rank; l++)
        for (size_t e = 0; e < target->marginals.start[1]; e++)
            factors[l * total + e] *= -1;
    memcpy(sparse.tuples, plan->tuples, plan->count * k * sizeof(uint32_t));
    memcpy(sparse.tuples + plan->count * k, q->sparse.tuples,
           q->sparse.count * k * sizeof(uint32_t));
    for (size_t s = 0; s < count; s++)
        sparse.mass[s] = s < plan->count ? plan->mass[s] : -q->sparse.mass[s - plan->count];
    const otb_lowrank difference = {.rank = q->rank, .factors = factors, .sparse = sparse};
    residual->mot = (otb_mot){.marginals = target->marginals};
    OTB_TRY(otb_lowrank_attach(pool, &difference, &residual->mot, error));
    residual->distance = squared_norm(&residual->mot);
    residual->mot.scale =
        otb_optimal_gap(residual->distance, squared_norm(target)) / OTB_OPTIMAL_GAP;
    return OTB_OK;
}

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
