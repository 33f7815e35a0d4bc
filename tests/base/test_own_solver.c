/* A caller's own solver, through the public API alone, is graded like any other. */
#include "otbench/balance.h"
#include "otbench/scale.h"
#include "tests/support/testing.h"

/* ln D = (0, guess) */
static otb_status guess_balance(const otb_instance *instance, otb_run *run, otb_solution *solution,
                                otb_error *error) {
    const double scaling[] = {0, otb_run_setting(run, 0)->real};
    assert_near(otb_run_options(run)->eps, 1e-12, 0);
    return otb_balance_set_log_scaling(instance, solution, scaling, error);
}

/* x = (0, guess) and y = (0, 0) */
static otb_status guess_scale(const otb_instance *instance, otb_run *run, otb_solution *solution,
                              otb_error *error) {
    double x[] = {0, otb_run_setting(run, 0)->real};
    double y[] = {0, 0};
    return otb_scale_set_answer(
        instance, solution, &(otb_scale_answer){.size = sizeof(otb_scale_answer), .x = x, .y = y},
        error);
}

static const otb_param params[] = {{.name = "guess", .kind = OTB_PARAM_REAL}, {0}};

static otb_outcome outcome_of(otb_instance *instance, const char *problem, otb_solve_fn solve,
                              double guess) {
    const otb_solver solver = {.size = sizeof solver,
                               .name = "guess",
                               .problem = problem,
                               .default_eps = 1e-12,
                               .params = params,
                               .solve = solve};
    const otb_options options = {.size = sizeof options,
                                 .settings = otb_format(&test_pool, "guess=%.17g", guess)};
    otb_solution *solution;
    assert_ok(otb_solve_with(instance, &solver, &options, &solution, &test_error));
    return otb_solution_report(otb_pool_adopt_solution(&test_pool, solution))->outcome;
}

TEST(a_balancing_is_checked) {
    const double values[] = {1000, 16, 1, 1000};
    otb_instance *instance;
    assert_ok(otb_balance_new(
        &(otb_balance_matrix){.size = sizeof(otb_balance_matrix), .n = 2, .values = values},
        &instance, &test_error));
    otb_pool_adopt_instance(&test_pool, instance);
    assert_in_range(outcome_of(instance, "balance", guess_balance, log(4)), OTB_OPTIMAL,
                    OTB_CONVERGED);
    assert_int_equal(outcome_of(instance, "balance", guess_balance, -log(4)), OTB_FAILED);
}

TEST(a_scaling_is_checked) {
    const double values[] = {0.25, 0.25, 1, 1};
    otb_instance *instance;
    assert_ok(otb_scale_new(
        &(otb_scale_input){.size = sizeof(otb_scale_input), .rows = 2, .cols = 2, .values = values},
        &instance, &test_error));
    otb_pool_adopt_instance(&test_pool, instance);
    assert_int_equal(outcome_of(instance, "scale", guess_scale, -log(4)), OTB_CONVERGED);
    assert_int_equal(outcome_of(instance, "scale", guess_scale, 0), OTB_FAILED);

    const otb_solver other = {
        .size = sizeof other, .name = "guess", .problem = "balance", .solve = guess_balance};
    otb_solution *solution;
    assert_fails(otb_solve_with(instance, &other, NULL, &solution, &test_error), OTB_UNSUPPORTED,
                 "not scale");
}

TEST_SUITE(cmocka_unit_test(a_balancing_is_checked), cmocka_unit_test(a_scaling_is_checked))
