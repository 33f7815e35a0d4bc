#include "core/problems/mot/costs/shifted.h"

#include "core/formats/json.h"
#include "core/problems/mot/checks/routines.h"

#include <math.h>

void otb_shifted_inner_tuple(const otb_mot *mot, const uint32_t *tuple, uint32_t *inner) {
    const size_t k = mot->marginals.count - 1;
    for (size_t i = 0; i < k; i++)
        inner[i] = (tuple[i] + tuple[k]) % (uint32_t)otb_mot_size(&mot->marginals, i);
}

/* The inner tuple follows the inner cost's workspace. */
static size_t tuple_offset(const otb_mot *inner) {
    return (inner->workspace_bytes / sizeof(uint32_t)) + 1;
}

static double shifted_value(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    const otb_shifted *cost = mot->cost;
    uint32_t *inner = (uint32_t *)workspace + tuple_offset(&cost->inner);
    otb_shifted_inner_tuple(mot, tuple, inner);
    return cost->inner.type->value(&cost->inner, inner, workspace) -
           otb_mot_weight(&cost->inner.marginals, cost->weights, inner);
}

static double shifted_term_size(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    const otb_shifted *cost = mot->cost;
    const otb_mot *inner = &cost->inner;
    uint32_t *moved = (uint32_t *)workspace + tuple_offset(inner);
    otb_shifted_inner_tuple(mot, tuple, moved);
    double size = inner->type->term_size ? inner->type->term_size(inner, moved, workspace)
                                         : fabs(inner->type->value(inner, moved, workspace));
    for (size_t i = 0; i < inner->marginals.count; i++)
        size += fabs(cost->weights[inner->marginals.start[i] + moved[i]]);
    return size;
}

static otb_status check_shape(const otb_mot_marginals *marginals, otb_error *error) {
    for (size_t i = 0; i < marginals->count; i++)
        if (marginals->count < 2 || otb_mot_size(marginals, i) != otb_mot_size(marginals, 0))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "a shifted cost needs two or more marginals, all of one size");
    return OTB_OK;
}

otb_status otb_shifted_attach(otb_pool *pool, const otb_mot *inner, const double *weights,
                              otb_mot *mot, otb_error *error) {
    OTB_TRY(check_shape(&mot->marginals, error));
    otb_shifted *cost = OTB_NEW(pool, 1, otb_shifted);
    weights = weights ? weights : OTB_NEW(pool, inner->marginals.total, double);
    OTB_TRY(otb_pool_status(pool, error));
    *cost = (otb_shifted){*inner, weights};
    double lightest = 0, heaviest = 0;
    for (size_t i = 0; i < inner->marginals.count; i++) {
        double low = INFINITY, high = -INFINITY;
        for (size_t r = inner->marginals.start[i]; r < inner->marginals.start[i + 1]; r++) {
            if (!(fabs(weights[r]) < 1e100))
                return OTB_FAIL(error, OTB_BAD_INPUT, "\"weights\" must lie within 1e100 of 0");
            low = fmin(low, weights[r]);
            high = fmax(high, weights[r]);
        }
        lightest += low;
        heaviest += high;
    }
    const size_t words = tuple_offset(inner) + inner->marginals.count;
    *mot = (otb_mot){.marginals = mot->marginals,
                     .type = &otb_shifted_cost,
                     .cost = cost,
                     .lowest = inner->lowest - heaviest,
                     .highest = inner->highest - lightest,
                     .scale = otb_mot_scale(inner) + fmax(fabs(lightest), fabs(heaviest)),
                     .workspace_bytes = words * sizeof(uint32_t),
                     .forbids = inner->forbids};
    return OTB_OK;
}

static otb_status shifted_read(otb_pool *pool, const json_t *object, otb_mot *mot,
                               otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    OTB_TRY(check_shape(&mot->marginals, error));
    otb_mot_marginals leading = mot->marginals;
    leading.total = leading.start[--leading.count];
    json_t *root = otb_json_adopt(&scratch, json_pack("{so sO?}", "marginals",
                                                      otb_mot_flat_to_json(&leading, leading.mass),
                                                      "cost", json_object_get(object, "cost")));
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_mot inner = {0};
    OTB_TRY(otb_mot_from_json(pool, root, NULL, &inner, error));
    const json_t *given = json_object_get(object, "weights");
    double *weights = NULL;
    if (given)
        OTB_TRY(otb_mot_flat_from_json(pool, &leading, given, "weights", &weights, error));
    return otb_shifted_attach(pool, &inner, weights, mot, error);
}

static otb_status shifted_write(const otb_mot *mot, json_t *object, otb_error *error) {
    const otb_shifted *cost = mot->cost;
    OTB_TRY(otb_mot_to_json(&cost->inner, object, error));
    json_object_del(object, "marginals");
    return otb_json_set(object, "weights",
                        otb_mot_flat_to_json(&cost->inner.marginals, cost->weights), error);
}

const otb_mot_cost_type otb_shifted_cost = {.name = "shifted",
                                            .read = shifted_read,
                                            .write = shifted_write,
                                            .value = shifted_value,
                                            .term_size = shifted_term_size,
                                            .min_bound = otb_shifted_min_bound};
