#include "tests/support/testing.h"

/* The optima are the costs of plans that were checked in rational arithmetic. From k = 4 on, the
 * authors' figures are 4e-8 higher, which is within the tolerance of their LP code. */
TEST(risk_has_its_known_optima) {
    static const double optima[] = {1.48, 1.5051259259, 19443659.0 / 12800000,
                                    1909957493.0 / 1250000000, 178985812173269.0 / 116669160000000};
    static const double published[] = {1.48, 1.5051259259, 1.5190358984, 1.5279660352,
                                       1.5341313599};
    for (size_t at = 0; at < OTB_COUNT(optima); at++) {
        const char *line = otb_format(&test_pool, "portfolio k=%zu", at + 2);
        assert_near(test_optimum(line, optima[at], 2e-9), published[at], 5e-8);
    }
    test_optimum("portfolio k=3 stocks=3", 3 * optima[1], 1e-8);
}

TEST(stocks_can_be_solved_one_by_one) {
    const char *line = "portfolio n=3 k=2 stocks=3 noise=0.2";
    const otb_report *report = test_solve_line(line, "colgen-by-stock", 0, NULL);
    assert_int_equal(report->outcome, OTB_OPTIMAL);
    assert_near(report->value, test_solve_line(line, "full-lp", 0, NULL)->value, 1e-9);
}

static bool stop_after_three_turns(const otb_progress *progress, void *context) {
    (void)context;
    return progress->iterations < 3;
}

/* The corner plan, which is all that a neglected stock would have, is over 1e-2 from its bound. */
TEST(every_stock_gets_a_turn_before_any_is_finished) {
    otb_options options = OTB_OPTIONS_INIT;
    options.progress = stop_after_three_turns;
    otb_solution *solution;
    assert_ok(otb_solve(test_generate("portfolio k=12 stocks=3", 0), NULL, &options, &solution,
                        &test_error));
    const otb_report *report = &otb_pool_adopt_solution(&test_pool, solution)->report;
    assert_int_equal(report->outcome, OTB_TIME_LIMIT);
    assert_at_most(report->error, 1e-3);
}

TEST(risk_over_thirty_periods_is_proved) {
    const double jensen = 1.5609952669;
    const otb_report *report = test_solve_line("portfolio k=30", NULL, 1e-5, NULL);
    assert_at_most(report->error, 1e-5);
    assert_at_most(jensen - 1e-10, report->value);
    assert_at_most(report->value, jensen + 1.1e-5);
}

/* Its 10^8 entries are beyond enumeration, so the solver and the checker both use their series. */
TEST(sinkhorn_runs_on_the_series) {
    const otb_report *full =
        test_solve_line("portfolio k=8", "sinkhorn", INFINITY, "eta=50 tol=1e-3");
    const otb_report *cut =
        test_solve_line("portfolio k=8 degree=5", "sinkhorn", INFINITY, "eta=50 tol=1e-3");
    const double independent = pow(1 + 0.45 / 8, 8);
    assert_at_most(full->lower_bound, full->value);
    assert_at_most(full->value + 1e-3, cut->value);
    assert_at_most(cut->value, independent);
}

TEST_SUITE(cmocka_unit_test(risk_has_its_known_optima),
           cmocka_unit_test(stocks_can_be_solved_one_by_one),
           cmocka_unit_test(every_stock_gets_a_turn_before_any_is_finished),
           cmocka_unit_test(risk_over_thirty_periods_is_proved),
           cmocka_unit_test(sinkhorn_runs_on_the_series))
