#include "core/problems/reliability/reliability.h"
#include "tests/support/testing.h"

TEST(cliques_have_their_known_reliabilities) {
    test_optimum("network t=12 case=worst", 1 - 0.005 * 12, 1e-9);
    test_optimum("network t=12 case=best", 0.005 * 12, 1e-9);
}

/* No formula applies, so the proof is the checker's: a plan and duals that meet. */
TEST(a_clique_with_random_q_is_proved_optimal) {
    assert_int_equal(test_solve_line("network t=20 spread=0.5 case=worst", NULL, 0, NULL)->outcome,
                     OTB_OPTIMAL);
    assert_int_equal(test_solve_line("network t=20 spread=0.5 case=best", NULL, 0, NULL)->outcome,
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

/* The best case of a triangle packs its three spanning trees, each with half of q. */
TEST(a_tiny_probability_keeps_its_digits) {
    const char *path = test_file("tiny.csv", "u,v,q\na,b,3e-27\nb,c,3e-27\nc,a,3e-27\nc,d,0.9\n");
    otb_instance *instance = NULL;
    assert_ok(otb_instance_read("reliability", &path, 1, "case=best", &instance, &test_error));
    otb_pool_adopt_instance(&test_pool, instance);
    const otb_report *report = &test_solve(instance, NULL, 0, NULL)->report;
    assert_int_equal(report->outcome, OTB_OPTIMAL);
    assert_near(report->value / 4.5e-27, 1, 1e-9);
    assert_near(report->upper_bound / 4.5e-27, 1, 1e-9);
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

TEST_SUITE(cmocka_unit_test(cliques_have_their_known_reliabilities),
           cmocka_unit_test(a_clique_with_random_q_is_proved_optimal),
           cmocka_unit_test(a_path_meets_frechets_bounds),
           cmocka_unit_test(a_tiny_probability_keeps_its_digits),
           cmocka_unit_test(independent_failures_are_exact_or_within_their_interval))
