/* A check whose clock has run out proves less, says so, and loses no answer. */
#include "core/solve/grade.h"
#include "core/solve/solution_file.h"
#include "tests/support/testing.h"

/* Grades the default solver's answer with no time, stores it, and verifies it at leisure. */
static otb_report hurry_then_verify(const char *line, otb_outcome stated) {
    const otb_instance *instance = test_generate(line, 1);
    otb_solution *solution = test_solve(instance, NULL, 0, NULL), *reread;
    const otb_report full = solution->report;
    assert_int_equal(full.outcome, stated);
    otb_run clock = otb_run_start(NULL);
    clock.stop = OTB_STOP_TIME;
    otb_check check;
    assert_ok(otb_grade(instance, solution, OTB_STOP_NONE, &clock, &check, &test_error));
    assert_int_equal(solution->report.outcome, OTB_TIME_LIMIT);
    assert_non_null(strstr(solution->report.message, "cut short"));
    assert_ok(otb_solution_write(instance, solution, test_path("plan.json"), &test_error));
    assert_ok(
        otb_solution_verify(&test_pool, instance, test_path("plan.json"), &reread, &test_error));
    assert_true(reread->report.verified);
    assert_near(reread->report.value, full.value, 1e-12);
    assert_near(reread->report.error, full.error, 1e-12);
    return solution->report;
}

TEST(a_sparse_plan_keeps_its_value) {
    static const char *const lines[] = {"clouds n=30", "mnist"};
    for (size_t l = 0; l < OTB_COUNT(lines); l++) {
        const otb_report hurried = hurry_then_verify(lines[l], OTB_OPTIMAL);
        assert_true(hurried.verified && hurried.value > 0);
        assert_near(hurried.lower_bound, 0, 0);
    }
}

TEST(a_dense_plan_states_nothing) {
    static const char *const lines[] = {"clouds n=30 reg=0.1", "mnist reg=1"};
    for (size_t l = 0; l < OTB_COUNT(lines); l++) {
        const otb_report hurried = hurry_then_verify(lines[l], OTB_CONVERGED);
        assert_true(!hurried.verified && isnan(hurried.value));
    }
}

TEST_SUITE(cmocka_unit_test(a_sparse_plan_keeps_its_value),
           cmocka_unit_test(a_dense_plan_states_nothing))
