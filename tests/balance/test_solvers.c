/* The solvers against closed forms and published values, on easy and on hard matrices. */
#include "core/backends/eigenvalues.h"
#include "core/base/numeric.h"

#include "core/problems/balance/balance.h"
#include "tests/support/testing.h"

#include <stdio.h>

static const char *const solvers[] = {"newton",
                                      "osborne-round-robin",
                                      "osborne-reshuffle",
                                      "osborne-weighted",
                                      "osborne-greedy",
                                      "osborne-random",
                                      "osborne-block-cyclic",
                                      "osborne-block-greedy",
                                      "osborne-block-random"};

static otb_instance *read_path(const char *path, const char *settings) {
    otb_instance *instance = NULL;
    assert_ok(otb_instance_read("balance", &path, 1, settings, &instance, &test_error));
    return otb_pool_adopt_instance(&test_pool, instance);
}

static otb_instance *read_text(const char *text, const char *settings) {
    return read_path(test_file("matrix", text), settings);
}

static otb_solution *balanced(const otb_instance *instance, const char *solver, double eps) {
    otb_solution *solution = test_solve(instance, solver, eps, NULL);
    const otb_report *report = &solution->report;
    assert_that(report->verified && report->outcome <= OTB_CONVERGED && report->error <= eps,
                "%s ended as %s with imbalance %g", report->solver,
                otb_outcome_name(report->outcome), report->error);
    return solution;
}

static void assert_all_reach(const otb_instance *instance, double value) {
    for (size_t s = 0; s < OTB_COUNT(solvers); s++) {
        const otb_report *report = &balanced(instance, solvers[s], 1e-10)->report;
        assert_near(report->value, value, 1e-9 * value);
        assert_at_most(report->lower_bound, value);
        assert_int_equal(report->outcome, OTB_OPTIMAL);
    }
}

TEST(the_diagonal_does_not_count) {
    const otb_instance *instance = read_text("1000,16\n1,1000\n", NULL);
    assert_all_reach(instance, 8);
    const double *x = otb_balance_get_log_scaling(balanced(instance, NULL, 1e-9));
    assert_near(16 * exp(x[0] - x[1]), 4, 1e-12);
    assert_near(test_solve(instance, "dgebal", 0, NULL)->report.value, 8, 1e-12);
}

TEST(other_norms_and_complex_entries) {
    const char *ring = "%%MatrixMarket matrix coordinate complex general\n3 3 4\n"
                       "1 2 3 4\n2 3 0 -25\n3 1 -1 0\n1 3 0 0\n";
    assert_all_reach(read_text(ring, NULL), 3 * 5);
    assert_all_reach(read_text(ring, "norm=2"), 3 * 25);
    assert_all_reach(read_text(ring, "norm=3.5"), 3 * pow(5, 3.5));
}

TEST(logarithms_may_lie_outside_the_range_of_doubles) {
    assert_all_reach(read_text("-inf,5000,-inf\n-inf,9,0\n-4997,-inf,0\n", "log"), 3 * M_E);
    const otb_instance *huge = read_text("0,5000\n3000,0\n", "log");
    const otb_solution *solution = balanced(huge, NULL, 1e-9);
    const double *x = otb_balance_get_log_scaling(solution);
    assert_near(x[1] - x[0], 1000, 1e-9);
    assert_true(isinf(solution->report.value) && isnan(solution->report.lower_bound));
    otb_solution *refused = NULL;
    assert_fails(otb_solve(huge, "dgebal", NULL, &refused, &test_error), OTB_UNSUPPORTED, "range");
}

TEST(components_are_scaled_apart) {
    assert_all_reach(
        read_text("0,4,0,0,1e200\n1,0,0,0,0\n0,0,0,9,0\n0,0,1,0,0\n0,0,1e200,-7,0\n", NULL), 4 + 6);
}

TEST(a_long_chain_of_components_costs_no_accuracy) {
    const size_t n = 20000;
    size_t *start = OTB_NEW(&test_pool, n + 1, size_t);
    uint32_t *columns = OTB_NEW(&test_pool, n, uint32_t);
    double *values = OTB_NEW(&test_pool, n, double);
    for (size_t i = 0; i < n; i++) {
        start[i + 1] = i + 1;
        columns[i] = (uint32_t)(i + 1 < n ? i + 1 : i - 1);
        values[i] = i + 1 < n ? 9 : 1;
    }
    const otb_balance_matrix chain = {
        .size = sizeof chain, .n = n, .row_start = start, .columns = columns, .values = values};
    otb_instance *instance = NULL;
    assert_ok(otb_balance_new(&chain, &instance, &test_error));
    otb_pool_adopt_instance(&test_pool, instance);
    assert_near(balanced(instance, NULL, 1e-13)->report.value, 6, 1e-12);
}

TEST(matrices_without_a_cycle) {
    for (size_t s = 0; s < OTB_COUNT(solvers); s++) {
        const otb_solution *solution =
            test_solve(read_text("1,2\n0,3\n", NULL), solvers[s], 0, NULL);
        assert_int_equal(solution->report.outcome, OTB_INFEASIBLE);
    }
    assert_all_reach(read_text("1,0\n0,3\n", NULL), 0);
    assert_all_reach(read_text("5\n", NULL), 0);
}

TEST(every_variant_agrees_with_newton) {
    const char *lines[] = {"matrix-random n=60 degree=3 hide=400", "matrix-random n=20 degree=20",
                           "matrix-ring layers=6 width=3", "matrix-grid side=5"};
    for (size_t l = 0; l < OTB_COUNT(lines); l++) {
        const otb_instance *instance = test_generate(lines[l], l);
        assert_all_reach(instance, balanced(instance, "newton", 1e-12)->report.value);
    }
}

TEST(a_long_ring_balances_to_its_geometric_mean) {
    const otb_instance *instance = test_generate("matrix-ring layers=20000 one-way spread=50", 1);
    const otb_balance_matrix *ring = otb_balance_get_matrix(instance);
    const double value = 20000 * exp(otb_sum_array(ring->values, 20000) / 20000);
    assert_near(balanced(instance, "newton", 1e-9)->report.value, value, 1e-9 * value);
}

TEST(newton_takes_few_steps_on_hard_matrices) {
    const char *patterns[] = {"matrix-random n=1000 degree=2", "matrix-random n=50 degree=50",
                              "matrix-grid side=30 drift=8", "matrix-ring layers=400 width=3",
                              "matrix-ring layers=400 width=3 degree=2 one-way"};
    const double spreads[] = {1, 10, 100, 3000};
    for (size_t p = 0; p < OTB_COUNT(patterns); p++)
        for (size_t s = 0; s < OTB_COUNT(spreads); s++) {
            const char *line =
                otb_format(&test_pool, "%s spread=%g hide=100", patterns[p], spreads[s]);
            const otb_solution *solution = balanced(test_generate(line, s), "newton", 1e-9);
            assert_at_most((double)solution->report.iterations, 200);
        }
}

TEST(an_accuracy_below_rounding_ends_at_a_limit) {
    const otb_report *report =
        &test_solve(test_generate("matrix-grid side=8", 1), "newton", 1e-30, NULL)->report;
    assert_int_equal(report->outcome, OTB_ITERATION_LIMIT);
    assert_at_most(report->error, 1e-14);
}

TEST(dgebal_can_aim_at_the_norm_that_is_asked_for) {
    const otb_instance *instance = read_text("0,4096\n1,0\n", NULL);
    assert_near(test_solve(instance, "dgebal", 0, "match-norm")->report.value, 128, 1e-10);
}

TEST(lapack_finds_known_eigenvalues) {
    double rotation[] = {3, -2, 8, 3}, real[2], imaginary[2];
    assert_ok(otb_lapack_eigenvalues(&(otb_dense){2, 2, rotation}, real, imaginary, &test_error));
    assert_near(real[0], 3, 1e-14);
    assert_near(imaginary[0], 4, 1e-14);
}

TEST(outside_matrices_reach_their_known_sums) {
    FILE *expected = fopen(test_outside_file("balance/expected.csv"), "r");
    assert_non_null(expected);
    char line[512];
    size_t matrices = 0;
    for (bool header = true; fgets(line, sizeof line, expected); header = false) {
        char *rest = line, *cells[7];
        for (size_t c = 0; c < OTB_COUNT(cells); c++)
            cells[c] = strsep(&rest, ",");
        if (header)
            continue;
        const otb_instance *instance =
            read_path(test_outside_file(otb_format(&test_pool, "balance/%s", cells[0])), NULL);
        const otb_balance_matrix *matrix = otb_balance_get_matrix(instance);
        assert_int_equal(matrix->row_start[matrix->n], strtol(cells[3], NULL, 10));
        const double infimum = strtod(cells[6], NULL);
        const otb_report *report = &balanced(instance, NULL, 1e-9)->report;
        assert_near(report->value, infimum, 1e-6 * infimum);
        assert_near(report->lower_bound, infimum, 1e-6 * infimum);
        for (size_t s = 1; s < OTB_COUNT(solvers); s++)
            assert_at_most(balanced(instance, solvers[s], 1e-2)->report.lower_bound,
                           infimum * (1 + 1e-10));
        matrices++;
    }
    assert_int_equal(fclose(expected), 0);
    assert_true(matrices > 0);
}

TEST_SUITE(cmocka_unit_test(the_diagonal_does_not_count),
           cmocka_unit_test(other_norms_and_complex_entries),
           cmocka_unit_test(logarithms_may_lie_outside_the_range_of_doubles),
           cmocka_unit_test(components_are_scaled_apart),
           cmocka_unit_test(a_long_chain_of_components_costs_no_accuracy),
           cmocka_unit_test(matrices_without_a_cycle),
           cmocka_unit_test(every_variant_agrees_with_newton),
           cmocka_unit_test(a_long_ring_balances_to_its_geometric_mean),
           cmocka_unit_test(newton_takes_few_steps_on_hard_matrices),
           cmocka_unit_test(an_accuracy_below_rounding_ends_at_a_limit),
           cmocka_unit_test(dgebal_can_aim_at_the_norm_that_is_asked_for),
           cmocka_unit_test(lapack_finds_known_eigenvalues),
           cmocka_unit_test(outside_matrices_reach_their_known_sums))
