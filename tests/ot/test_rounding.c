/* Theorem 2.2.4, corrected: rounding gives a feasible plan within twice the marginal error. */
#include "solvers/ot/entropic/approx_ot.h"
#include "tests/ot/instances.h"

enum { MAX_SIZE = 8 };

typedef struct rounding {
    double error, moved;
} rounding;

/* Rounds the n x m matrix F, whose masses a and b are positive and normalised. */
static rounding round_matrix(size_t n, size_t m, const double *matrix, const double *a,
                             const double *b) {
    double cost[MAX_SIZE * MAX_SIZE], before[2][MAX_SIZE] = {{0}}, after[2][MAX_SIZE] = {{0}};
    for (size_t at = 0; at < n * m; at++)
        cost[at] = -log(matrix[at]);
    const otb_ot_data *data = test_ot_matrix(n, m, a, b, cost, 1)->data;
    const otb_system_input input = {.measure = {&data->source, &data->target}, .dense = cost};
    otb_run run = otb_run_start(NULL);
    otb_scaling scaling;
    otb_rounded_plan plan;
    assert_ok(
        otb_scaling_new(&test_pool, input, (otb_scaling_method){0}, &run, &scaling, &test_error));
    assert_ok(scaling.gibbs->set_eta(scaling.gibbs, 1, &test_error));
    assert_ok(otb_round_plan(&test_pool, &scaling, &plan, &test_error));
    rounding result = {0};
    for (size_t at = 0; at < n * m; at++) {
        const size_t index[] = {at / m, at % m};
        const double entry =
            matrix[at] * exp(plan.potential[0][index[0]] + plan.potential[1][index[1]]) +
            plan.deficit[0][index[0]] * plan.deficit[1][index[1]];
        assert_true(entry >= 0);
        result.moved += fabs(entry - matrix[at]);
        for (size_t side = 0; side < 2; side++) {
            before[side][index[side]] += matrix[at];
            after[side][index[side]] += entry;
        }
    }
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < input.measure[side]->count; i++) {
            assert_near(after[side][i], input.measure[side]->mass[i], 1e-14);
            result.error += fabs(before[side][i] - input.measure[side]->mass[i]);
        }
    }
    return result;
}

TEST(the_printed_bound_fails_without_its_factor_of_two) {
    const rounding result = round_matrix(2, 2, (double[]){0.6, 0.3, 0.2, 0}, (double[]){0.9, 0.1},
                                         (double[]){0.8, 0.2});
    assert_near(result.error, 0.2, 1e-14);
    assert_near(result.moved, 0.3, 1e-14);
}

TEST(a_feasible_matrix_is_left_alone) {
    assert_at_most(round_matrix(2, 2, (double[]){0.5, 0, 0, 0.5}, NULL, NULL).moved, 1e-15);
}

TEST(random_matrices_move_at_most_twice_their_error) {
    gsl_rng *rng = otb_rng_new(&test_pool, 7);
    for (size_t trial = 0; trial < 500; trial++) {
        const size_t n = 1 + trial % MAX_SIZE, m = 1 + trial / MAX_SIZE % MAX_SIZE;
        const double noise = trial % 3 ? 0.1 : 3;
        double matrix[MAX_SIZE * MAX_SIZE], a[MAX_SIZE] = {0}, b[MAX_SIZE] = {0}, total = 0;
        for (size_t at = 0; at < n * m; at++) {
            matrix[at] = pow(gsl_rng_uniform_pos(rng), 4);
            a[at / m] += matrix[at];
            b[at % m] += matrix[at];
            total += matrix[at];
        }
        for (size_t at = 0; at < n * m; at++)
            matrix[at] *= exp(gsl_ran_flat(rng, -noise, noise)) / total;
        const rounding result = round_matrix(n, m, matrix, a, b);
        assert_at_most(result.moved, 2 * result.error + 1e-14);
    }
}

TEST_SUITE(cmocka_unit_test(the_printed_bound_fails_without_its_factor_of_two),
           cmocka_unit_test(a_feasible_matrix_is_left_alone),
           cmocka_unit_test(random_matrices_move_at_most_twice_their_error))
