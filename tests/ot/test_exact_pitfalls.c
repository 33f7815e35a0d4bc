/* Faults that users of other exact solvers report, on each of ours. */
#include "core/problems/ot/ot.h"
#include "tests/support/testing.h"

static const char *const solvers[] = {"network-simplex", "lemon", "glpk"};

static otb_instance *with_cost(size_t n, size_t m, const double *a, const double *b,
                               const double *cost) {
    const otb_ot_input input = {.size = sizeof input,
                                .source_count = n,
                                .target_count = m,
                                .source_mass = a,
                                .target_mass = b,
                                .cost = cost};
    otb_instance *instance = NULL;
    assert_ok(otb_ot_new(&input, &instance, &test_error));
    return otb_pool_adopt_instance(&test_pool, instance);
}

/* An infinite value stands for no plan. */
static void expect(const otb_instance *instance, double value) {
    for (size_t s = 0; s < OTB_COUNT(solvers); s++) {
        const otb_report *report = otb_solution_report(test_solve(instance, solvers[s], 0, NULL));
        assert_that(report->outcome == (isinf(value) ? OTB_INFEASIBLE : OTB_OPTIMAL), "%s: %s, %s",
                    solvers[s], otb_outcome_name(report->outcome), report->message);
        if (isfinite(value))
            assert_near(report->value, value, 1e-14 * fabs(value));
    }
}

TEST(empty_bins) {
    expect(with_cost(2, 2, (double[]){1, 0}, (double[]){0, 1}, (double[]){0, 3, 3, 0}), 3);
}

TEST(duals_of_empty_bins_are_feasible_on_every_entry) {
    const double mass[] = {1, 0};
    const double cost[] = {1, 0, 0, 0};
    const otb_instance *instance = with_cost(2, 2, mass, mass, cost);
    expect(instance, 1);
    for (size_t s = 0; s < OTB_COUNT(solvers); s++) {
        const otb_ot_answer *answer = otb_ot_get_answer(test_solve(instance, solvers[s], 0, NULL));
        assert_near(answer->u[0] + answer->v[0], 1, 1e-15);
        for (size_t k = 0; k < OTB_COUNT(cost); k++)
            assert_at_most(answer->u[k / 2] + answer->v[k % 2], cost[k]);
    }
}

TEST(masses_that_nearly_sum_to_one) {
    const double third = (double)(1.0F / 3);
    expect(with_cost(3, 1, (double[]){third, third, third}, NULL, (double[]){1, 1, 1}), 1);
}

TEST(huge_costs_on_unused_arcs) {
    const double huge[] = {1e12, 1e30, 1e300, INFINITY};
    for (size_t k = 0; k < OTB_COUNT(huge); k++) {
        const double h = huge[k];
        expect(with_cost(3, 3, NULL, NULL, (double[]){1, 2, h, 2, 4, h, h, h, 0}), 4.0 / 3);
        /* 0.1 + 0.2 is not 0.3, and the difference must not pay its way between the blocks. */
        expect(with_cost(3, 2, (double[]){0.1, 0.2, 0.7}, (double[]){0.3, 0.7},
                         (double[]){1, h, 2, h, h, 3}),
               2.6);
    }
}

TEST(huge_costs_on_arcs_that_are_needed) {
    expect(with_cost(2, 2, NULL, (double[]){0.25, 0.75}, (double[]){0, 1e30, 1e30, 0}), 2.5e29);
}

TEST(no_plan_of_finite_cost) {
    const double inf = INFINITY;
    expect(with_cost(2, 2, NULL, NULL, (double[]){inf, inf, inf, inf}), inf);
    expect(with_cost(2, 2, NULL, (double[]){0.5 - 1e-9, 0.5 + 1e-9}, (double[]){0, inf, 1, 0}),
           inf);
}

TEST(tiny_costs_and_tiny_masses_count) {
    expect(with_cost(2, 2, NULL, NULL, (double[]){2e-200, 1e-200, 1e-200, 2e-200}), 1e-200);
    const double speck = 0x1p-30;
    expect(with_cost(2, 2, (double[]){1 - speck, speck}, (double[]){1, 0}, (double[]){0, 5, 1, 5}),
           speck);
}

/* The duals must be as small as the value, or their rounding errors hide the proof. */
TEST(measures_that_almost_coincide) {
    const char *const lines[] = {"clouds n=300 dimension=1", "clouds n=300"};
    const double shift = 0x1p-32;
    for (size_t k = 0; k < OTB_COUNT(lines); k++) {
        const otb_instance *instance = test_generate(lines[k], 1);
        const otb_ot_data *data = instance->data;
        const size_t dimension = data->source.dimension;
        for (size_t c = 0; c < data->source.count * dimension; c++)
            data->target.points[c] = data->source.points[c] + shift;
        const otb_report *report = otb_solution_report(test_solve(instance, NULL, 0, NULL));
        assert_int_equal(report->outcome, OTB_OPTIMAL);
        assert_near(report->value / (shift * shift), (double)dimension, 1e-12);
    }
}

TEST(a_solve_cut_short_is_feasible_and_bounded) {
    const char *const lines[] = {"clouds n=300 m=200 masses=random", "mnist",
                                 "mnist background=0 metric=euclidean",
                                 "foreground side=34 metric=sqeuclidean"};
    for (size_t k = 0; k < OTB_COUNT(lines); k++) {
        const otb_instance *instance = test_generate(lines[k], 1);
        const otb_report *full = otb_solution_report(test_solve(instance, NULL, 0, NULL));
        assert_true(full->iterations > 0);
        for (uint64_t cap = 0; cap <= full->iterations; cap++) {
            const otb_options options = {
                .size = sizeof options, .max_iterations = cap, .time_limit = cap ? 0 : 1e-12};
            otb_solution *solution = NULL;
            assert_ok(otb_solve(instance, NULL, &options, &solution, &test_error));
            const otb_report *cut =
                otb_solution_report(otb_pool_adopt_solution(&test_pool, solution));
            assert_int_equal(cut->outcome, cap ? OTB_ITERATION_LIMIT : OTB_TIME_LIMIT);
            assert_that(cut->verified, "%s: %s", lines[k], cut->message);
            assert_at_most(cut->lower_bound, full->value);
            assert_at_most(full->lower_bound, cut->value);
        }
    }
}

TEST(the_full_program_is_refused_before_it_is_allocated) {
    const otb_instance *instance = test_generate("clouds n=46341", 1);
    const otb_options options = {.size = sizeof options, .memory_limit = (size_t)4e9};
    otb_solution *solution = NULL;
    for (size_t s = 1; s < OTB_COUNT(solvers); s++)
        assert_fails(otb_solve(instance, solvers[s], &options, &solution, &test_error),
                     OTB_TOO_LARGE, "GB");
}

TEST_SUITE(cmocka_unit_test(empty_bins),
           cmocka_unit_test(duals_of_empty_bins_are_feasible_on_every_entry),
           cmocka_unit_test(masses_that_nearly_sum_to_one),
           cmocka_unit_test(huge_costs_on_unused_arcs),
           cmocka_unit_test(huge_costs_on_arcs_that_are_needed),
           cmocka_unit_test(no_plan_of_finite_cost),
           cmocka_unit_test(tiny_costs_and_tiny_masses_count),
           cmocka_unit_test(measures_that_almost_coincide),
           cmocka_unit_test(a_solve_cut_short_is_feasible_and_bounded),
           cmocka_unit_test(the_full_program_is_refused_before_it_is_allocated))
