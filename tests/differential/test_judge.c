/* The differential test can fail: its reference gives values worked by hand, and its judge objects
 * to reports that are a little wrong. */
#include "core/formats/json.h"
#include "tests/differential/judge.h"

static truth square_truth(size_t n, const double *a, const double *b, const double *costs) {
    tensor problem = {.count = 2,
                      .sizes = {n, n},
                      .tuples = n * n,
                      .mass = {exact_shares(a, n), exact_shares(b, n)}};
    for (size_t e = 0; e < n * n; e++)
        problem.entries[e] = priced_term(exact_of(costs[e]));
    return transport_truth(&problem);
}

static fault_kind verdict(truth known, const char *status, double lower, double value) {
    const trial t = {.pool = &test_pool, .truth = known};
    const json_t *report = otb_json_adopt(
        &test_pool, json_pack("{s:s, s:b, s:f, s:f, s:f}", "status", status, "verified", 1,
                              "lower_bound", lower, "value", value, "upper_bound", value));
    return judge_report(&t, report, NULL).kind;
}

TEST(an_unused_penalty_excuses_nothing) {
    const double thirds[] = {1, 1, 1}, costs[] = {1, 2, 1e30, 2, 4, 1e30, 1e30, 1e30, 0};
    const truth known = square_truth(3, thirds, thirds, costs);
    const double optimum = 4.0 / 3;
    assert_int_equal(mpq_cmp_si(known.optimum, 4, 3), 0);
    assert_int_equal(verdict(known, "optimal", optimum, optimum), FAULT_NONE);
    assert_int_equal(verdict(known, "optimal", 1, optimum + 1e-9), FAULT_NONE);
    assert_int_equal(verdict(known, "optimal", 1, optimum + 2e-9), FAULT_OPTIMAL);
    assert_int_equal(verdict(known, "failed", 1, optimum - 1e-14), FAULT_BOUND);
    assert_int_equal(verdict(known, "failed", optimum + 1e-14, 2), FAULT_BOUND);
    assert_int_equal(verdict(known, "infeasible", 0, 0), FAULT_INFEASIBLE);
    exact_forget();
}

TEST(a_tiny_mass_counts) {
    const double a[] = {1, 0x1p-100}, b[] = {1, 0};
    const truth dear = square_truth(2, a, b, (const double[]){1, 0, 0x1p100, 0});
    assert_near(exact_to_double(dear.optimum), 2, 0);
    assert_int_equal(verdict(dear, "optimal", 1, 1), FAULT_BOUND);
    const truth stranded = square_truth(2, a, b, (const double[]){1, 0, INFINITY, 0});
    assert_int_equal(verdict(stranded, "infeasible", 0, 0), FAULT_NONE);
    assert_int_equal(verdict(stranded, "optimal", 1, 1), FAULT_INFEASIBLE);
    exact_forget();
}

TEST(an_optimum_of_zero_allows_the_rounding_of_the_cheapest_move) {
    const double halves[] = {1, 1};
    const truth known = square_truth(2, halves, halves, (const double[]){0, 1e30, 1, 0});
    assert_int_equal(verdict(known, "optimal", 0, 1e-15), FAULT_NONE);
    assert_int_equal(verdict(known, "optimal", 0, 1e-14), FAULT_OPTIMAL);
    exact_forget();
}

TEST_SUITE(cmocka_unit_test(an_unused_penalty_excuses_nothing),
           cmocka_unit_test(a_tiny_mass_counts),
           cmocka_unit_test(an_optimum_of_zero_allows_the_rounding_of_the_cheapest_move))
