#include "tests/ot/instances.h"

otb_instance *test_ot_matrix(size_t n, size_t m, const double *a, const double *b,
                             const double *cost, double reg) {
    const otb_ot_input input = {.size = sizeof input,
                                .source_count = n,
                                .target_count = m,
                                .source_mass = a,
                                .target_mass = b,
                                .cost = cost,
                                .reg = reg};
    otb_instance *instance = NULL;
    assert_ok(otb_ot_new(&input, &instance, &test_error));
    return otb_pool_adopt_instance(&test_pool, instance);
}

otb_instance *test_ot_spelled_out(const otb_instance *instance) {
    const otb_ot_data *data = instance->data;
    const size_t n = data->source.count, m = data->target.count;
    double *cost = OTB_NEW(&test_pool, n * m, double);
    for (size_t i = 0; i < n; i++)
        otb_ot_cost_row(data, i, cost + i * m);
    return test_ot_matrix(n, m, data->source.mass, data->target.mass, cost, data->reg);
}

otb_instance *test_ot_random(gsl_rng *rng, double reg) {
    enum { MAX_SIZE = 11 };
    const size_t n = 1 + gsl_rng_uniform_int(rng, MAX_SIZE),
                 m = 1 + gsl_rng_uniform_int(rng, MAX_SIZE);
    double mass[2][MAX_SIZE], cost[MAX_SIZE * MAX_SIZE];
    for (size_t side = 0; side < 2; side++)
        for (size_t i = 0; i < MAX_SIZE; i++)
            mass[side][i] = i > 0 && gsl_rng_uniform(rng) < 0.2 ? 0 : gsl_rng_uniform_pos(rng);
    for (size_t at = 0; at < n * m; at++)
        cost[at] = gsl_ran_flat(rng, -1, 2);
    return test_ot_matrix(n, m, mass[0], mass[1], cost, reg);
}

otb_check test_ot_check(const otb_instance *instance, const otb_ot_answer *answer) {
    otb_check check;
    assert_ok(otb_check_answer(instance, answer, &check, &test_error));
    return check;
}
