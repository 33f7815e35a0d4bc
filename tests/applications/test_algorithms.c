/* Every algorithm on every structure against the full linear program, and the known optima. */
#include "core/problems/reliability/reliability.h"
#include "core/solve/grade.h"
#include "tests/support/testing.h"

static const otb_report *solve(const char *line, const char *solver, double eps,
                               const char *settings) {
    const otb_report *report = &test_solve(test_generate(line, 1), solver, eps, settings)->report;
    assert_that(report->verified && report->outcome <= OTB_CONVERGED, "%s on %s: %s; %s",
                report->solver, line, otb_outcome_name(report->outcome), report->message);
    return report;
}

static double assert_optimum(const char *line, double optimum, double tolerance) {
    const otb_report *report = solve(line, NULL, 0, NULL);
    assert_int_equal(report->outcome, OTB_OPTIMAL);
    assert_near(report->value, optimum, tolerance);
    return report->value;
}

TEST(every_algorithm_agrees_with_the_full_lp) {
    static const struct {
        const char *line;
        bool soft;
    } structures[] = {{"network t=4 q=0.8 spread=0.9 case=worst", false},
                      {"network t=4 q=0.3 spread=0.9 case=best", false},
                      {"ising k=6", false},
                      {"knapsack n=3 k=4", true},
                      {"lowrank n=3 k=4 rank=2 sparse=6 signed", true},
                      {"portfolio n=2 k=2 stocks=2 noise=0.2", true}};
    static const char *const solvers[] = {NULL, "colgen", "ellipsoid", "mwu", "sinkhorn"};
    for (size_t s = 0; s < OTB_COUNT(structures); s++) {
        const double optimum = solve(structures[s].line, "full-lp", 0, NULL)->value;
        for (size_t a = 0; a < OTB_COUNT(solvers) - !structures[s].soft; a++) {
            const double eps = a < 3 ? 0 : 0.05;
            const otb_report *report = solve(structures[s].line, solvers[a], eps, NULL);
            assert_near(report->value, optimum, eps + 1e-9);
            assert_at_most(report->lower_bound, optimum + 1e-10);
            assert_at_most(optimum, report->upper_bound + 1e-10);
        }
    }
}

TEST(sinkhorn_refuses_costs_without_a_soft_oracle) {
    otb_solution *solution = NULL;
    assert_fails(otb_solve(test_generate("ising", 1), "sinkhorn", NULL, &solution, &test_error),
                 OTB_UNSUPPORTED, "SMIN");
}

/* The optima are the costs of plans that were checked in rational arithmetic. From k = 4 on, the
 * authors' figures are 4e-8 higher, which is within the tolerance of their LP code. */
TEST(risk_has_its_known_optima) {
    static const double optima[] = {1.48, 1.5051259259, 19443659.0 / 12800000,
                                    1909957493.0 / 1250000000, 178985812173269.0 / 116669160000000};
    static const double published[] = {1.48, 1.5051259259, 1.5190358984, 1.5279660352,
                                       1.5341313599};
    for (size_t at = 0; at < OTB_COUNT(optima); at++) {
        const char *line = otb_format(&test_pool, "portfolio k=%zu", at + 2);
        assert_near(assert_optimum(line, optima[at], 2e-9), published[at], 5e-8);
    }
    assert_optimum("portfolio k=3 stocks=3", 3 * optima[1], 1e-8);
}

TEST(stocks_can_be_solved_one_by_one) {
    const char *line = "portfolio n=3 k=2 stocks=3 noise=0.2";
    const otb_report *report = solve(line, "colgen-by-stock", 0, NULL);
    assert_int_equal(report->outcome, OTB_OPTIMAL);
    assert_near(report->value, solve(line, "full-lp", 0, NULL)->value, 1e-9);
}

TEST(risk_over_thirty_periods_is_proved) {
    const double jensen = 1.5609952669;
    const otb_report *report = solve("portfolio k=30", NULL, 1e-5, NULL);
    assert_at_most(report->error, 1e-5);
    assert_at_most(jensen - 1e-10, report->value);
    assert_at_most(report->value, jensen + 1.1e-5);
}

/* Its 10^8 entries are beyond enumeration, so the solver and the checker both use their series. */
TEST(sinkhorn_runs_on_the_series) {
    const otb_report *full = solve("portfolio k=8", "sinkhorn", INFINITY, "eta=50 tol=1e-3");
    const otb_report *cut =
        solve("portfolio k=8 degree=5", "sinkhorn", INFINITY, "eta=50 tol=1e-3");
    const double independent = pow(1 + 0.45 / 8, 8);
    assert_at_most(full->lower_bound, full->value);
    assert_at_most(full->value + 1e-3, cut->value);
    assert_at_most(cut->value, independent);
}

TEST(cliques_have_their_known_reliabilities) {
    assert_optimum("network t=12 case=worst", 1 - 0.005 * 12, 1e-9);
    assert_optimum("network t=12 case=best", 0.005 * 12, 1e-9);
}

/* No formula applies, so the proof is the checker's: a plan and duals that meet. */
TEST(a_clique_with_random_q_is_proved_optimal) {
    assert_int_equal(solve("network t=20 spread=0.5 case=worst", NULL, 0, NULL)->outcome,
                     OTB_OPTIMAL);
    assert_int_equal(solve("network t=20 spread=0.5 case=best", NULL, 0, NULL)->outcome,
                     OTB_OPTIMAL);
}

/* For a tree the two cases are Frechet's bounds. */
TEST(a_path_meets_frechets_bounds) {
    const char *path = test_file("path.csv", "u,v,q\na,b,0.9\nb,c,0.8\nc,d,1\nd,d,0\n");
    static const char *const cases[] = {"case=worst", "case=best"};
    for (size_t c = 0; c < 2; c++) {
        otb_instance *instance = NULL;
        assert_ok(otb_instance_read("reliability", &path, 1, cases[c], &instance, &test_error));
        otb_pool_adopt_instance(&test_pool, instance);
        const otb_report *report = &test_solve(instance, NULL, 0, NULL)->report;
        assert_int_equal(report->outcome, OTB_OPTIMAL);
        assert_near(report->value, c ? 0.8 : 0.7, 1e-12);
    }
}

/* Gilbert's recursion for the chance that a random graph on t vertices is connected. */
static double connected_clique(int t, double q) {
    double chance[16] = {0};
    for (int n = 1; n <= t; n++) {
        double ways = 1;
        chance[n] = 1;
        for (int m = 1; m < n; m++) {
            chance[n] -= ways * chance[m] * pow(1 - q, m * (n - m));
            ways *= (double)(n - m) / m;
        }
    }
    return chance[t];
}

TEST(independent_failures_are_exact_or_within_their_interval) {
    otb_independent found;
    const otb_reliability *small = test_generate("network t=6 q=0.3", 0)->data;
    assert_ok(otb_independent_reliability(&small->graph, &found, &test_error));
    assert_int_equal(found.samples, 0);
    assert_near(found.value, connected_clique(6, 0.3), 1e-13);
    const otb_reliability *large = test_generate("network t=14 q=0.2", 0)->data;
    assert_ok(otb_independent_reliability(&large->graph, &found, &test_error));
    assert_true(found.samples > 0 && found.high - found.low < 0.01);
    assert_near(found.value, connected_clique(14, 0.2), found.high - found.low);
}

TEST(tampered_answers_lose_their_proof) {
    static const char *const lines[] = {"network t=5 case=best",
                                        "network t=5",
                                        "portfolio k=3",
                                        "ising k=5",
                                        "knapsack",
                                        "mixture"};
    for (size_t l = 0; l < OTB_COUNT(lines); l++) {
        const otb_instance *instance = test_generate(lines[l], 2);
        otb_mot_answer *answer = test_solve(instance, NULL, 0, NULL)->answer;
        otb_check check;
        answer->duals[0] += 3;
        assert_ok(otb_check_answer(instance, answer, &check, &test_error));
        assert_that(!check.rejected && check.error > 1e-4, "%s: gap %g", lines[l], check.error);
        answer->plan.mass[0] += 1e-8;
        assert_ok(otb_check_answer(instance, answer, &check, &test_error));
        assert_true(check.rejected);
        answer->plan.mass[0] -= 1e-8;
        answer->plan.tuples[0] = 1000;
        assert_ok(otb_check_answer(instance, answer, &check, &test_error));
        assert_true(check.rejected);
    }
}

TEST_SUITE(cmocka_unit_test(every_algorithm_agrees_with_the_full_lp),
           cmocka_unit_test(sinkhorn_refuses_costs_without_a_soft_oracle),
           cmocka_unit_test(risk_has_its_known_optima),
           cmocka_unit_test(stocks_can_be_solved_one_by_one),
           cmocka_unit_test(risk_over_thirty_periods_is_proved),
           cmocka_unit_test(sinkhorn_runs_on_the_series),
           cmocka_unit_test(cliques_have_their_known_reliabilities),
           cmocka_unit_test(a_clique_with_random_q_is_proved_optimal),
           cmocka_unit_test(a_path_meets_frechets_bounds),
           cmocka_unit_test(independent_failures_are_exact_or_within_their_interval),
           cmocka_unit_test(tampered_answers_lose_their_proof))
