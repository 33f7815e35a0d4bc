/* Every algorithm on every structure against the full linear program. */
#include "core/problems/mot/mot.h"
#include "core/solve/grade.h"
#include "tests/support/testing.h"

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
        const double optimum = test_solve_line(structures[s].line, "full-lp", 0, NULL)->value;
        for (size_t a = 0; a < OTB_COUNT(solvers) - !structures[s].soft; a++) {
            const double eps = a < 3 ? 0 : 0.05;
            const otb_report *report = test_solve_line(structures[s].line, solvers[a], eps, NULL);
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
           cmocka_unit_test(tampered_answers_lose_their_proof))
