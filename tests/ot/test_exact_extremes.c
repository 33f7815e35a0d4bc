/* Masses too small for whole units, against costs that make them count. Worked by hand. */
#include "tests/ot/instances.h"

#include <float.h>

static const char *const solvers[] = {"network-simplex", "lemon", "glpk"};

static void assert_optimum(const otb_instance *instance, const char *solver, double optimum) {
    const otb_report *report = &test_solve(instance, solver, 0, NULL)->report;
    assert_that(report->outcome == OTB_OPTIMAL, "%s: %s", solver, report->message);
    assert_near(report->value, optimum, 1e-12 * optimum);
}

/* The tiny target can take only half of the tiny source, whose rest pays 3e30. */
TEST(tiny_masses_pay_huge_costs) {
    const double cost[] = {1, 2, INFINITY, 3, 1, 5e30, INFINITY, 3e30, 1e30};
    const otb_instance *instance =
        test_ot_matrix(3, 3, (double[]){0.5, 0.5, 2e-30}, (double[]){0.3, 0.7, 1e-30}, cost, 0);
    for (size_t s = 0; s < OTB_COUNT(solvers); s++)
        assert_optimum(instance, solvers[s], 1.2 + 1 + 3);
}

TEST(a_tiny_mass_with_no_place_is_infeasible) {
    const double big[] = {1, 2e-200}, small[] = {1, 1e-200};
    const otb_instance *instances[] = {
        test_ot_matrix(2, 2, big, small, (double[]){1, 1, INFINITY, 1}, 0),
        test_ot_matrix(2, 2, small, big, (double[]){1, INFINITY, 1, 1}, 0)};
    for (size_t s = 0; s < 2 * OTB_COUNT(solvers); s++)
        assert_int_equal(test_solve(instances[s % 2], solvers[s / 2], 0, NULL)->report.outcome,
                         OTB_INFEASIBLE);
    assert_optimum(test_ot_matrix(2, 2, small, small, (double[]){1, 1, INFINITY, 1}, 0), NULL, 1);
}

/* In doubles 0.1 + 0.2 is not 0.3, but the difference is the rounding of the data. */
TEST(dust_does_not_cross_between_blocks) {
    const double walls[] = {1e12, 1e30, INFINITY};
    for (size_t w = 0; w < OTB_COUNT(walls); w++)
        assert_optimum(test_ot_matrix(3, 2, (double[]){0.1, 0.2, 0.7}, (double[]){0.3, 0.7},
                                      (double[]){1, walls[w], 2, walls[w], walls[w], 1}, 0),
                       NULL, 1.2);
}

/* Each plan is the identity, which is 4e-12 short of the second target's mass. */
TEST(sparse_and_dense_plans_pay_for_what_they_leave_out) {
    const double target[] = {0.5 + 4e-12, 0.5 - 4e-12};
    const otb_ot_answer plans[] = {
        {.entries = (otb_ot_entry[]){{0, 0, 0.5}, {1, 1, 0.5}}, .entry_count = 2},
        {.f = (double[]){1 + log(0.5), 1 + log(0.5)}, .g = (double[]){0, 0}, .reg = 1}};
    for (size_t p = 0; p < OTB_COUNT(plans); p++) {
        const otb_check check = test_ot_check(
            test_ot_matrix(2, 2, NULL, target, (double[]){1, 1e9, 1e9, 1}, 0), &plans[p]);
        assert_near(check.value, 1.004, 2e-7);
        assert_near(check.upper_bound, check.value, 0);
        assert_true(
            test_ot_check(test_ot_matrix(2, 2, NULL, target, (double[]){1, 1e9, INFINITY, 1}, 0),
                          &plans[p])
                .rejected);
    }
}

/* Between near copies little mass moves, and the gap is relative to what that costs. */
TEST(mass_that_stays_does_not_loosen_the_gap) {
    const double moved = 0x1p-24, wasted = 0x1p-44;
    const otb_instance *instance =
        test_ot_matrix(2, 2, NULL, (double[]){0.5 - moved, 0.5 + moved}, (double[]){0, 1, 1, 0}, 0);
    const otb_ot_answer answer = {.entries = (otb_ot_entry[]){{0, 0, 0.5 - moved - wasted},
                                                              {0, 1, moved + wasted},
                                                              {1, 0, wasted},
                                                              {1, 1, 0.5 - wasted}},
                                  .entry_count = 4,
                                  .v = (double[]){0, 1}};
    const otb_check check = test_ot_check(instance, &answer);
    assert_at_most(OTB_OPTIMAL_GAP * check.scale, check.error / 10);
    assert_optimum(instance, NULL, moved);
}

/* A narrow Gaussian on a line of pixels in the plane, against itself with each mass nudged. */
TEST(near_copies_with_long_tails_are_proved) {
    enum { N = 400 };
    static double points[2 * N], a[N], b[N];
    gsl_rng *rng = otb_rng_new(&test_pool, 1);
    const double nudges[] = {1e-9, DBL_EPSILON};
    for (size_t s = 0; s < OTB_COUNT(nudges); s++) {
        for (size_t i = 0; i < N; i++) {
            points[2 * i] = (double)i;
            a[i] = exp(-pow(((double)i - 200) / 12, 2));
            b[i] = a[i] * (1 + nudges[s] * gsl_rng_uniform(rng));
        }
        const otb_ot_input input = {.size = sizeof input,
                                    .source_count = N,
                                    .target_count = N,
                                    .dimension = 2,
                                    .source_points = points,
                                    .target_points = points,
                                    .source_mass = a,
                                    .target_mass = b};
        otb_instance *instance;
        assert_ok(otb_ot_new(&input, &instance, &test_error));
        const otb_ot_data *data = otb_pool_adopt_instance(&test_pool, instance)->data;
        /* The difference of the two distribution functions moves, by one pixel. */
        long double excess = 0, optimum = 0;
        for (size_t i = 0; i < N; i++) {
            excess += (long double)data->source.mass[i] - data->target.mass[i];
            optimum += fabsl(excess);
        }
        const otb_report *report = &test_solve(instance, NULL, 0, NULL)->report;
        assert_that(report->outcome == OTB_OPTIMAL, "%s", report->message);
        assert_near(report->value, (double)optimum, 1e-13);
    }
}

TEST_SUITE(cmocka_unit_test(near_copies_with_long_tails_are_proved),
           cmocka_unit_test(tiny_masses_pay_huge_costs),
           cmocka_unit_test(a_tiny_mass_with_no_place_is_infeasible),
           cmocka_unit_test(dust_does_not_cross_between_blocks),
           cmocka_unit_test(sparse_and_dense_plans_pay_for_what_they_leave_out),
           cmocka_unit_test(mass_that_stays_does_not_loosen_the_gap))
