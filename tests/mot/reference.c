#include "tests/mot/reference.h"

#include "core/base/numeric.h"

otb_instance *mot_small_instance(size_t index, uint64_t seed) {
    static const char *const lines[MOT_SMALL_COUNT] = {
        "mot-dense n=4 k=3",
        "mot-dense n=4 k=5 marginals=ragged",
        "mot-graphical n=9 k=3 graph=cycle marginals=ragged",
        "mot-graphical n=3 k=5 graph=path",
        "mot-graphical n=3 k=5 graph=band marginals=uniform",
        "mot-graphical n=4 k=5 graph=star marginals=ragged",
        "mot-graphical n=2 k=9 graph=grid",
        "mot-graphical n=3 k=8 graph=random marginals=ragged",
        "euler n=4 k=4 map=tent",
    };
    return test_generate(lines[index], seed);
}

otb_status mot_read(const char *json, otb_instance **instance) {
    const char *path = test_file("instance.json", json);
    OTB_TRY(otb_instance_read("mot", &path, 1, NULL, instance, &test_error));
    otb_pool_adopt_instance(&test_pool, *instance);
    return OTB_OK;
}

otb_instance *mot_instance(const char *json) {
    otb_instance *instance;
    assert_ok(mot_read(json, &instance));
    return instance;
}

double *mot_random_weights(const otb_mot *mot, gsl_rng *rng, bool holes) {
    const otb_mot_marginals *marginals = &mot->marginals;
    double *weights = OTB_NEW(&test_pool, marginals->total, double);
    for (size_t i = 0; i < marginals->count; i++) {
        const size_t kept = gsl_rng_uniform_int(rng, otb_mot_size(marginals, i));
        for (size_t j = 0; j < otb_mot_size(marginals, i); j++)
            weights[marginals->start[i] + j] = holes && j != kept && gsl_rng_uniform(rng) < 0.3
                                                   ? -INFINITY
                                                   : gsl_ran_flat(rng, -1, 1);
    }
    return weights;
}

double mot_reduced_cost(const otb_mot *mot, const double *weights, const uint32_t *tuple) {
    return mot->type->value(mot, tuple, NULL) - otb_mot_weight(&mot->marginals, weights, tuple);
}

double mot_soft_min(const otb_mot *mot, const double *weights, double eta, size_t i, size_t j) {
    uint32_t tuple[16] = {0};
    double least = INFINITY;
    do {
        if (i != SIZE_MAX && tuple[i] != j)
            continue;
        const double reduced = mot_reduced_cost(mot, weights, tuple);
        least =
            isinf(eta) ? fmin(least, reduced) : -otb_log_add(-eta * least, -eta * reduced) / eta;
    } while (otb_mot_next_tuple(&mot->marginals, tuple));
    return least;
}
