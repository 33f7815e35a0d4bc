/* Instances that several barycenter tests build. */
#ifndef OTB_TESTS_BARYCENTER_CASES_H
#define OTB_TESTS_BARYCENTER_CASES_H

#include "core/problems/barycenter/barycenter.h"
#include "tests/support/testing.h"

static inline otb_instance *barycenter_of(size_t count, const size_t *sizes, size_t dimension,
                                          const double *points, const double *masses,
                                          const double *weights) {
    otb_instance *instance;
    assert_ok(otb_barycenter_new(count, sizes, dimension, points, masses, weights, &instance,
                                 &test_error));
    return otb_pool_adopt_instance(&test_pool, instance);
}

/* The ten files of a folder of outside data. */
static inline otb_instance *outside_barycenter(const char *folder) {
    const char *paths[10];
    for (size_t i = 0; i < OTB_COUNT(paths); i++)
        paths[i] = test_outside_file(otb_format(&test_pool, "barycenter/%s/%zu.csv", folder, i));
    otb_instance *instance;
    assert_ok(
        otb_instance_read("barycenter", paths, OTB_COUNT(paths), NULL, &instance, &test_error));
    return otb_pool_adopt_instance(&test_pool, instance);
}

/* The reduced cost of a tuple, from the definition. */
static inline double reduced_cost_by_definition(const otb_barycenter *problem, const double *duals,
                                                const uint32_t *tuple) {
    const size_t d = problem->dimension;
    double cost = -otb_mot_weight(&problem->marginals, duals, tuple);
    for (size_t i = 0; i < problem->count; i++)
        for (size_t l = 0; l < i; l++)
            for (size_t a = 0; a < d; a++)
                cost += problem->weights[i] * problem->weights[l] *
                        pow(problem->inputs[i].points[tuple[i] * d + a] -
                                problem->inputs[l].points[tuple[l] * d + a],
                            2);
    return cost;
}

static inline double min_by_enumeration(const otb_barycenter *problem, const double *duals) {
    uint32_t *tuple = OTB_NEW(&test_pool, problem->count, uint32_t);
    double least = INFINITY;
    do
        least = fmin(least, reduced_cost_by_definition(problem, duals, tuple));
    while (otb_mot_next_tuple(&problem->marginals, tuple));
    return least;
}

typedef enum shape { CLOUD, GRID, COLLINEAR, COCIRCULAR, NEARLY_REPEATED, SHAPES } shape;

static inline void draw_point(gsl_rng *rng, shape kind, size_t d, double *x) {
    const double step = (double)gsl_rng_uniform_int(rng, 8);
    for (size_t a = 0; a < d; a++) {
        const double lattice = (double)gsl_rng_uniform_int(rng, 3);
        const double choices[] = {[CLOUD] = gsl_ran_flat(rng, -1, 1),
                                  [GRID] = lattice,
                                  [COLLINEAR] = step * (double)(a + 1) / 7,
                                  [COCIRCULAR] = a < 2 ? cos(M_PI * (step / 4 + (double)a / 2)) : 0,
                                  [NEARLY_REPEATED] = lattice + 1e-12 * gsl_rng_uniform(rng)};
        x[a] = choices[kind];
    }
}

/* Up to four inputs of up to six points. Unless `positive`, masses and weights may be 0 or tiny. */
static inline otb_instance *awkward_barycenter(gsl_rng *rng, shape kind, size_t d, bool positive) {
    enum { INPUTS = 4, POINTS = 6, AXES = 8 };
    static const double shares[] = {1, 1, 1, 2, 0.37, 0, 1e-9};
    const size_t choices = gsl_rng_uniform_int(rng, 3) == 0 ? 1 : positive ? 5 : OTB_COUNT(shares);
    const size_t count = 1 + gsl_rng_uniform_int(rng, INPUTS);
    size_t sizes[INPUTS];
    double weights[INPUTS];
    double masses[INPUTS * POINTS];
    double points[INPUTS * POINTS * AXES];
    for (size_t i = 0, e = 0; i < count; i++) {
        sizes[i] = 1 + gsl_rng_uniform_int(rng, POINTS);
        weights[i] = i + 1 == count ? 1 : shares[gsl_rng_uniform_int(rng, choices)];
        for (size_t j = 0; j < sizes[i]; j++, e++) {
            masses[e] = j + 1 == sizes[i] ? 1 : shares[gsl_rng_uniform_int(rng, choices)];
            draw_point(rng, kind, d, points + e * d);
        }
    }
    return barycenter_of(count, sizes, d, points, masses, weights);
}

#endif
