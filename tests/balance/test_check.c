/* The checker on wrong and on poor answers, and the constructor on bad input. */
#include "core/problems/balance/balance.h"
#include "core/solve/grade.h"
#include "tests/support/testing.h"

static otb_status make(otb_balance_matrix matrix, otb_instance **instance) {
    matrix.size = sizeof matrix;
    const otb_status status = otb_balance_new(&matrix, instance, &test_error);
    if (status == OTB_OK)
        otb_pool_adopt_instance(&test_pool, *instance);
    return status;
}

static otb_check checked(const otb_instance *instance, otb_balance_answer answer) {
    otb_check check;
    assert_ok(otb_check_answer(instance, &answer, &check, &test_error));
    return check;
}

static otb_instance *two_by_two(void) {
    otb_instance *instance = NULL;
    assert_ok(make((otb_balance_matrix){.n = 2, .values = (double[]){9, -16, 1, 9}}, &instance));
    return instance;
}

TEST(a_poor_answer_is_measured_as_it_is) {
    const otb_check check = checked(two_by_two(), (otb_balance_answer){(double[]){0, 0}, 2, false});
    assert_false(check.rejected);
    assert_near(check.value, 17, 1e-13);
    assert_near(check.error, 30.0 / 17, 1e-14);
    assert_near(check.lower_bound, 8, 1e-10);
}

TEST(tampered_answers_are_rejected) {
    const otb_balance_answer wrong[] = {{.count = 2},
                                        {(double[]){0}, 1, false},
                                        {(double[]){0, NAN}, 2, false},
                                        {(double[]){INFINITY, INFINITY}, 2, false},
                                        {(double[]){1e308, -1e308}, 2, false},
                                        {.acyclic = true}};
    for (size_t w = 0; w < OTB_COUNT(wrong); w++)
        assert_true(checked(two_by_two(), wrong[w]).rejected);
}

TEST(huge_equal_scalings_hide_nothing) {
    const otb_balance_answer answer = {(double[]){1e30, 1e30}, 2, false};
    assert_near(checked(two_by_two(), answer).error, 30.0 / 17, 1e-14);
}

TEST(the_lower_bound_holds_from_any_scaling) {
    gsl_rng *rng = otb_rng_new(&test_pool, 1);
    for (uint64_t seed = 0; seed < 200; seed++) {
        double values[8 * 8], x[8];
        for (size_t e = 0; e < OTB_COUNT(values); e++)
            values[e] =
                e == 1 || e == 8 || gsl_rng_uniform(rng) < 0.25 ? exp(gsl_ran_flat(rng, -4, 4)) : 0;
        otb_instance *instance = NULL;
        assert_ok(make((otb_balance_matrix){.n = 8, .values = values}, &instance));
        const otb_solution *best = test_solve(instance, NULL, 1e-11, NULL);
        assert_int_equal(best->report.outcome, OTB_OPTIMAL);
        for (size_t i = 0; i < 8; i++)
            x[i] = otb_balance_get_log_scaling(best)[i] +
                   gsl_ran_gaussian(rng, pow(10, 1 - (double)(seed % 5)));
        const otb_check check = checked(instance, (otb_balance_answer){x, 8, false});
        assert_at_most(check.lower_bound, best->report.value);
        assert_at_most(best->report.lower_bound, check.value);
    }
}

TEST(bad_matrices_are_refused) {
    otb_instance *instance = NULL;
    const double ones[] = {1, 1, 1, 1};
    const struct {
        otb_balance_matrix matrix;
        const char *words;
    } cases[] = {
        {{.n = 0}, "at least one row"},
        {{.n = 2}, "needs values"},
        {{.n = 2, .values = ones, .norm = 0.5}, "norm"},
        {{.n = 2, .values = (double[]){1, NAN, 1, 1}}, "entry (1, 2)"},
        {{.n = 2, .values = (double[]){1, 1, INFINITY, 1}, .logarithms = true}, "entry (2, 1)"},
        {{.n = 2, .values = ones, .row_start = (size_t[]){0, 2, 1}}, "never fall"},
        {{.n = 2, .values = ones, .row_start = (size_t[]){0, 1, 2}, .columns = (uint32_t[]){1, 2}},
         "below 2"},
        {{.n = 2, .values = ones, .row_start = (size_t[]){0, 2, 2}, .columns = (uint32_t[]){1, 1}},
         "must rise"},
    };
    for (size_t c = 0; c < OTB_COUNT(cases); c++)
        assert_fails(make(cases[c].matrix, &instance), OTB_BAD_INPUT, cases[c].words);
    const char *path = test_file("wide.csv", "1,2,3\n4,5,6\n");
    assert_fails(otb_instance_read("balance", &path, 1, NULL, &instance, &test_error),
                 OTB_BAD_INPUT, "2 x 3");
}

TEST_SUITE(cmocka_unit_test(a_poor_answer_is_measured_as_it_is),
           cmocka_unit_test(tampered_answers_are_rejected),
           cmocka_unit_test(huge_equal_scalings_hide_nothing),
           cmocka_unit_test(the_lower_bound_holds_from_any_scaling),
           cmocka_unit_test(bad_matrices_are_refused))
