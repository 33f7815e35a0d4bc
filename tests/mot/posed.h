/* A generated reduction, as `decode` reads it from its file. */
#ifndef OTB_TESTS_MOT_POSED_H
#define OTB_TESTS_MOT_POSED_H

#include "generators/mot/hardness/reduction.h"
#include "tests/support/testing.h"

typedef struct posed {
    otb_reduction reduction;
    otb_instance *instance;
} posed;

static inline posed test_pose(const char *line, uint64_t seed) {
    const bool folder = strstr(line, "cheapest-hub") != NULL;
    const char *path = test_path(folder ? line : "posed.json");
    otb_words arguments = {0};
    posed result;
    assert_ok(otb_write_generated(&test_pool, line, seed, test_generate(line, seed), path,
                                  &arguments, &test_error));
    assert_ok(
        otb_reduction_read(&test_pool, path, &result.reduction, &result.instance, &test_error));
    return result;
}

/* The least reduced cost over all tuples. Null weights are 0. */
static inline double test_least(const otb_mot *mot, const double *weights) {
    uint32_t *tuple = OTB_NEW(&test_pool, mot->marginals.count, uint32_t);
    void *workspace = otb_pool_alloc(&test_pool, mot->workspace_bytes, 1);
    double least = INFINITY;
    do {
        const double weight = weights ? otb_mot_weight(&mot->marginals, weights, tuple) : 0;
        least = fmin(least, mot->type->value(mot, tuple, workspace) - weight);
    } while (otb_mot_next_tuple(&mot->marginals, tuple));
    return least;
}

#endif
