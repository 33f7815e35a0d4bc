#include "core/problems/scale/scale.h"
#include "core/solve/grade.h"
#include "tests/support/testing.h"

static const char *const solvers[] = {"sinkhorn-lbfgs", "sinkhorn", "greenkhorn"};

static otb_instance *dense(size_t rows, size_t cols, const double *values, const double *row_sums,
                           const double *col_sums) {
    const otb_scale_input input = {.size = sizeof input,
                                   .rows = rows,
                                   .cols = cols,
                                   .values = values,
                                   .row_sums = row_sums,
                                   .col_sums = col_sums};
    otb_instance *instance = NULL;
    assert_ok(otb_scale_new(&input, &instance, &test_error));
    return otb_pool_adopt_instance(&test_pool, instance);
}

static otb_check checked(const otb_instance *instance, otb_scale_answer answer) {
    otb_check check;
    assert_ok(otb_check_answer(instance, &answer, &check, &test_error));
    return check;
}

/* Scaling keeps the ratio ad / bc = 4, so the diagonal holds twice what the rest does. */
TEST(a_two_by_two_matrix_has_its_closed_form_at_any_magnitude) {
    const double matrices[][4] = {{4, 1, 1, 1}, {4e300, 1, 1, 1e-300}};
    for (size_t k = 0; k < OTB_COUNT(matrices); k++) {
        for (size_t s = 0; s < OTB_COUNT(solvers); s++) {
            const otb_scale_answer *answer = otb_scale_get_answer(
                test_solve(dense(2, 2, matrices[k], NULL, NULL), solvers[s], 1e-11, NULL));
            assert_near(exp(answer->x[0] + answer->y[1]), 1.0 / 6, 1e-10);
        }
    }
}

TEST(dense_sparse_and_rectangular_matrices_converge) {
    const char *const lines[] = {"scalable rows=30 cols=7", "scalable rows=12 degree=4",
                                 "scalable rows=60 cols=90 degree=3",
                                 "scalable rows=40 degree=3 spread=700"};
    for (size_t k = 0; k < OTB_COUNT(lines); k++)
        for (size_t s = 0; s < OTB_COUNT(solvers); s++)
            assert_int_equal(
                test_solve(test_generate(lines[k], k), solvers[s], 0, NULL)->report.outcome,
                OTB_CONVERGED);
}

TEST(a_matrix_that_scales_only_in_the_limit_is_approached) {
    const otb_instance *triangle = dense(2, 2, (double[]){1, 1, 0, 1}, NULL, NULL);
    for (size_t s = 0; s < OTB_COUNT(solvers); s++)
        assert_int_equal(test_solve(triangle, solvers[s], s ? 1e-4 : 1e-11, NULL)->report.outcome,
                         OTB_CONVERGED);
}

/* Hall's condition over every set of rows, for whole sums with the same total. */
static bool is_feasible(size_t side, const double *values, const double *row_sums,
                        const double *col_sums) {
    for (unsigned set = 1; set < 1U << side; set++) {
        double excess = 0;
        for (size_t j = 0; j < side; j++) {
            bool reached = false;
            for (size_t i = 0; i < side; i++)
                reached = reached || ((set >> i & 1) && values[i * side + j] > 0);
            excess += (set >> j & 1 ? row_sums[j] : 0) - (reached ? col_sums[j] : 0);
        }
        if (excess > 0)
            return false;
    }
    return true;
}

TEST(infeasibility_agrees_with_enumeration) {
    enum { SIDE = 9, TRIALS = 60 };
    gsl_rng *rng = otb_rng_new(&test_pool, 11);
    size_t infeasible = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        double values[SIDE * SIDE], row_sums[SIDE] = {0}, col_sums[SIDE] = {0};
        for (size_t at = 0; at < SIDE * SIDE; at++)
            values[at] = at % (SIDE + 1) == 0 || gsl_rng_uniform(rng) < (trial % 2 ? 0.14 : 0.3)
                             ? gsl_ran_lognormal(rng, 0, 3)
                             : 0;
        for (size_t unit = 0; unit < 25; unit++) {
            row_sums[gsl_rng_uniform_int(rng, SIDE)]++;
            col_sums[gsl_rng_uniform_int(rng, SIDE)]++;
        }
        const bool feasible = is_feasible(SIDE, values, row_sums, col_sums);
        infeasible += !feasible;
        for (size_t s = 0; s < OTB_COUNT(solvers); s++)
            assert_int_equal(
                test_solve(dense(SIDE, SIDE, values, row_sums, col_sums), solvers[s], 1e-3, NULL)
                    ->report.outcome,
                feasible ? OTB_CONVERGED : OTB_INFEASIBLE);
    }
    assert_in_range(infeasible, 10, TRIALS - 10);
}

TEST(the_checker_measures_and_rejects) {
    const otb_instance *instance = dense(2, 2, (double[]){1, 0, 0, 1}, NULL, NULL);
    double x[] = {0, 0}, y[] = {log(0.5), log(0.25)};
    assert_near(checked(instance, (otb_scale_answer){.x = x, .y = y}).value, 0.5, 1e-15);
    assert_true(checked(instance, (otb_scale_answer){.x = x}).rejected);
    assert_true(checked(instance, (otb_scale_answer){.x = x, .y = (double[]){0, NAN}}).rejected);
    assert_true(checked(instance, (otb_scale_answer){.x = x, .y = (double[]){0, 1e3}}).rejected);
    assert_true(checked(instance, (otb_scale_answer){.hall_set = (uint32_t[]){0}, .hall_count = 1})
                    .rejected);
}

TEST(compressed_rows_are_validated) {
    otb_scale_input input = {
        sizeof input,          2,    2,   (double[]){1, 2, 3}, (size_t[]){0, 2, 3},
        (uint32_t[]){1, 1, 0}, NULL, NULL};
    otb_instance *instance = NULL;
    assert_ok(otb_scale_new(&input, &instance, &test_error));
    assert_true(otb_scale_get_input(otb_pool_adopt_instance(&test_pool, instance))->values[0] == 3);
    input.columns = (uint32_t[]){0, 2, 0};
    assert_fails(otb_scale_new(&input, &instance, &test_error), OTB_BAD_INPUT, "outside");
    input.values = (double[]){-1, 2, 3};
    assert_fails(otb_scale_new(&input, &instance, &test_error), OTB_BAD_INPUT, "row 1, column 1");
    input.row_start = (size_t[]){0, 3, 2};
    assert_fails(otb_scale_new(&input, &instance, &test_error), OTB_BAD_INPUT, "row_start");
}

TEST_SUITE(cmocka_unit_test(a_two_by_two_matrix_has_its_closed_form_at_any_magnitude),
           cmocka_unit_test(dense_sparse_and_rectangular_matrices_converge),
           cmocka_unit_test(a_matrix_that_scales_only_in_the_limit_is_approached),
           cmocka_unit_test(infeasibility_agrees_with_enumeration),
           cmocka_unit_test(the_checker_measures_and_rejects),
           cmocka_unit_test(compressed_rows_are_validated))
