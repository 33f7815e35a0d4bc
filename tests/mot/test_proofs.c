/* What the checker makes of short plans, huge costs, tiny masses and an expired clock. The right
 * values are worked by hand. */
#include "core/problems/checks/plan.h"
#include "core/problems/mot/checks/enumerate.h"
#include "core/problems/mot/repair.h"
#include "tests/mot/reference.h"

static otb_instance *dense(const char *marginals, const char *values) {
    return mot_instance(otb_format(
        &test_pool, "{\"marginals\": %s, \"cost\": {\"type\": \"dense\", \"values\": %s}}",
        marginals, values));
}

static otb_check check_of(const otb_instance *instance, otb_mot_answer answer) {
    otb_check check;
    assert_ok(otb_check_answer(instance, &answer, &check, &test_error));
    return check;
}

static bool is_optimal(otb_check check) {
    return !check.rejected && check.error <= OTB_OPTIMAL_GAP * check.scale;
}

static uint32_t diagonal[] = {0, 0, 1, 1, 2, 2};
static double halves[] = {0.5, 0.5}, thirds[] = {1. / 3, 1. / 3, 1. / 3}, zeros[8];

TEST(no_unpaid_cost_loosens_the_gap) {
    const char *const unpaid[] = {"1e3", "1e6", "1e12", "1e100", "\"inf\""};
    for (size_t m = 0; m < OTB_COUNT(unpaid); m++) {
        /* Swapping the first two atoms saves 1e-8 of the value. */
        const otb_instance *instance = dense(
            "[[1, 1, 1], [1, 1, 1]]",
            otb_format(&test_pool, "[[1.00000003, 1, 1e2], [1, 1, 1e4], [%s, 1e5, 1]]", unpaid[m]));
        otb_mot_answer answer = {.plan = {3, diagonal, thirds}, .duals = zeros};
        assert_false(is_optimal(check_of(instance, answer)));
        answer.duals = (double[]){0, 0, -50, 0, 0, 50};
        assert_false(is_optimal(check_of(instance, answer)));
        answer.plan.tuples = (uint32_t[]){0, 1, 1, 0, 2, 2};
        assert_true(is_optimal(check_of(instance, answer)));
    }
}

TEST(costs_that_cancel_excuse_only_their_rounding) {
    const otb_instance *instance =
        dense("[[1, 1], [1, 1]]", "[[1000000000.5, 1000000000], [-999999999, -999999999]]");
    otb_mot_answer answer = {.plan = {2, diagonal, halves},
                             .duals = (double[]){1e9, 1 - 1e9, 0, 0}};
    assert_near(check_of(instance, answer).value, 0.75, 0);
    assert_false(is_optimal(check_of(instance, answer)));
    answer.plan.tuples = (uint32_t[]){0, 1, 1, 0};
    assert_true(is_optimal(check_of(instance, answer)));
}

TEST(an_optimum_of_zero_is_proved) {
    const otb_mot_answer answer = {.plan = {2, diagonal, halves}, .duals = (double[]){0, 1, 0, -1}};
    assert_true(is_optimal(check_of(dense("[[1, 1], [1, 1]]", "[[0, -1], [1, 0]]"), answer)));
    assert_true(is_optimal(check_of(dense("[[1, 1], [1, 1]]", "[[0, 1], [1, 0]]"), answer)));
}

TEST(a_short_plan_pays_for_its_repair) {
    const char *marginals = "[[0.5, 0.5], [0.50000000004, 0.49999999996]]";
    const otb_mot_answer answer = {.plan = {2, diagonal, halves}, .duals = zeros};
    const otb_check check = check_of(dense(marginals, "[[1, 1e9], [1e9, 1]]"), answer);
    assert_near(check.value, 1.04, 1e-7);
    assert_true(check.upper_bound == check.value && !is_optimal(check));
    assert_true(check_of(dense(marginals, "[[1, 1], [\"inf\", 1]]"), answer).rejected);
}

TEST(a_tiny_mass_takes_the_cheapest_way_that_is_allowed) {
    const char *marginals = "[[0.5, 0.5, 1e-30], [0.3, 0.7]]";
    const otb_mot_answer answer = {
        .plan = {3, (uint32_t[]){0, 0, 0, 1, 1, 1}, (double[]){0.3, 0.2, 0.5}},
        .duals = (double[]){1, 0, 1e30, 0, 1}};
    const char *const last_rows[] = {"[1e30, 3e30]", "[3e30, 1e30]", "[1e30, \"inf\"]"};
    for (size_t r = 0; r < OTB_COUNT(last_rows); r++) {
        const otb_check check = check_of(
            dense(marginals, otb_format(&test_pool, "[[1, 2], [3, 1], %s]", last_rows[r])), answer);
        assert_near(check.value, 2.2, 1e-14);
        assert_true(is_optimal(check));
    }
    assert_true(
        check_of(dense(marginals, "[[1, 2], [3, 1], [\"inf\", \"inf\"]]"), answer).rejected);
}

TEST(the_dual_of_a_tiny_mass_does_no_harm) {
    const otb_instance *instance =
        dense("[[0.5, 0.5, 1e-30], [0.3, 0.7]]", "[[1, 2], [3, 1], [1, \"inf\"]]");
    const double wild[] = {-1e19, 1e14};
    for (size_t w = 0; w < OTB_COUNT(wild); w++)
        assert_true(is_optimal(check_of(
            instance,
            (otb_mot_answer){.plan = {3, (uint32_t[]){0, 0, 0, 1, 1, 1}, (double[]){0.3, 0.2, 0.5}},
                             .duals = (double[]){1, 0, wild[w], 0, 1}})));
}

TEST(a_ray_proves_that_a_tiny_mass_has_no_place) {
    const char *values = "[[1, 1], [\"inf\", 1]]";
    const otb_mot_answer ray = {.duals = (double[]){0, 1, 0, -1}};
    assert_true(check_of(dense("[[1, 2e-40], [1, 1e-40]]", values), ray).infeasible);
    assert_true(check_of(dense("[[1, 1e-40], [1, 1e-40]]", values), ray).rejected);
}

TEST(nearly_optimal_duals_are_fitted_to_the_plan) {
    const otb_mot_answer answer = {
        .plan = {3, (uint32_t[]){0, 0, 0, 1, 1, 1}, (double[]){0.3, 0.2, 0.5}},
        .duals = (double[]){1 + 1e-6, 0, 0, 1}};
    assert_near(check_of(dense("[[1, 1], [0.3, 0.7]]", "[[1, 2], [3, 1]]"), answer).lower_bound,
                1.2, 1e-14);
}

/* A third of the tuples are forbidden, but none whose indices are all equal. */
static double scattered_cost(void *context, const uint32_t *tuple) {
    const size_t k = *(const size_t *)context;
    uint32_t spread = 0;
    for (size_t i = 1; i < k; i++)
        spread |= tuple[i] ^ tuple[0];
    const uint64_t hash = otb_hash_bytes(0, tuple, k * sizeof *tuple) >> 8;
    return spread == 0 ? 1 : hash % 3 == 0 ? (double)INFINITY : pow(10, (double)(hash % 40));
}

/* Equal marginals over 60 orders of magnitude, so the optimum is the diagonal, at a cost of 1. */
TEST(a_damaged_diagonal_is_restored) {
    enum { N = 6, MAX_K = 4 };
    gsl_rng *rng = otb_rng_new(&test_pool, 1);
    for (size_t trial = 0; trial < 60; trial++) {
        size_t k = 2 + trial % 3;
        double mass[MAX_K * N], damaged[N];
        uint32_t tuples[MAX_K * N];
        for (size_t r = 0; r < k * N; r++) {
            mass[r] = r < N ? pow(10, -60 * pow(gsl_rng_uniform(rng), 3)) : mass[r - N];
            tuples[r] = (uint32_t)(r / k);
        }
        otb_mot_marginals marginals;
        assert_ok(otb_mot_marginals_new(&test_pool, k, (size_t[]){N, N, N, N}, mass, NULL,
                                        &marginals, &test_error));
        for (size_t j = 0; j < N; j++)
            damaged[j] = fmax(marginals.mass[j] + gsl_ran_gaussian(rng, 1e-12), 0);
        otb_run run = otb_run_start(NULL);
        const otb_repair_job job = {&marginals, scattered_cost, &k, 0, &run};
        otb_mot_plan repaired;
        assert_ok(otb_repair_plan(&test_pool, &job, &(otb_mot_plan){N, tuples, damaged}, &repaired,
                                  &test_error));
        assert_near(otb_sum_total(otb_plan_payment(&job, &repaired).cost), 1, 1e-10);
        long double sums[MAX_K * N] = {0};
        for (size_t e = 0; e < repaired.count * k; e++)
            sums[e % k * N + repaired.tuples[e]] += repaired.mass[e / k];
        const double total = otb_sum_array(marginals.mass, N);
        for (size_t r = 0; r < k * N; r++)
            assert_near((double)(sums[r] * total / marginals.mass[r]), 1, OTB_MASS_ROUNDING);
    }
}

TEST(a_search_that_is_out_of_time_settles_for_a_valid_bound) {
    const char *const lines[] = {"mot-dense n=12 k=5", "mot-graphical n=15 k=5 graph=complete",
                                 "ising k=12", "knapsack n=40 k=100", "coulomb n=18 k=7"};
    for (size_t l = 0; l < OTB_COUNT(lines); l++) {
        const otb_mot *mot = test_generate(lines[l], 1)->data;
        otb_run clock = otb_run_start(NULL);
        otb_mot_min_query query = {mot_random_weights(mot, otb_rng_new(&test_pool, l), false),
                                   INFINITY, 0, &clock};
        double bounds[2];
        for (size_t late = 0; late < 2; late++) {
            clock.stop = late ? OTB_STOP_TIME : OTB_STOP_NONE;
            assert_ok(mot->type->min_bound
                          ? mot->type->min_bound(mot, &query, &bounds[late], &test_error)
                          : otb_mot_enumerate_min(mot, query.weights, &clock, &bounds[late],
                                                  &test_error));
        }
        assert_that(bounds[1] < bounds[0], "%s: %g after the limit, and %g before", lines[l],
                    bounds[1], bounds[0]);
    }
}

static void assert_proved(const char *json, double optimum) {
    const otb_report report = test_solve(mot_instance(json), NULL, 0, NULL)->report;
    assert_int_equal(report.outcome, OTB_OPTIMAL);
    assert_that(report.lower_bound <= optimum, "%.17g is above %.17g", report.lower_bound, optimum);
    assert_near(report.value, optimum, 1e-9 * fabs(optimum));
}

TEST(a_tiny_chance_of_a_model_is_not_rounded_away) {
    assert_proved("{\"marginals\": [[1, 1e-25], [1, 2e-25]], "
                  "\"cost\": {\"type\": \"two-sat\", \"clauses\": [[2, 2]]}}",
                  -2e-25);
}

/* The huge factor goes with the positive one, and all the rest with the middle one. */
TEST(a_huge_factor_does_not_blur_the_bound_on_the_others) {
    const double sliver = 0x1p-40;
    assert_proved("{\"marginals\": [[1, 1], [1099511627775, 1], [1]], \"cost\": {\"type\": "
                  "\"lowrank\", \"terms\": [[[0.6, -0.7], [-0.13, 1e9], [-0.55]]]}}",
                  -0.55 * (0.05 * 0.13 + sliver * 0.6 * (1e9 + 0.13)));
}

TEST(terms_that_cancel_excuse_only_their_rounding) {
    const otb_instance *instance = mot_instance(
        "{\"marginals\": [[1, 1], [1, 1]], \"cost\": {\"type\": \"graphical\", "
        "\"factors\": [{\"scope\": [0], \"values\": [1e10, 1e10]}, {\"scope\": [0, 1], "
        "\"values\": [[-1e10, -9999999999], [-9999999999, -1e10]]}]}}");
    /* Moving each term by 8 ulps is worth 3.6e-5. */
    const double moved = 2.5e-5;
    otb_mot_answer answer = {.plan = {4, (uint32_t[]){0, 0, 1, 1, 0, 1, 1, 0},
                                      (double[]){0.5 - moved, 0.5 - moved, moved, moved}},
                             .duals = zeros};
    assert_false(is_optimal(check_of(instance, answer)));
    answer.plan = (otb_mot_plan){2, diagonal, halves};
    assert_true(is_optimal(check_of(instance, answer)));
}

TEST(a_long_sum_over_an_implicit_plan_is_abandoned) {
    const char *const lines[] = {"mot-dense n=12 k=5", "mot-graphical n=15 k=5 graph=complete",
                                 "knapsack n=40 k=100", "portfolio n=100 k=20 stocks=2"};
    for (size_t l = 0; l < OTB_COUNT(lines); l++) {
        const otb_mot *mot = test_generate(lines[l], 1)->data;
        const otb_mot_answer answer = {
            .implicit = {1, OTB_NEW(&test_pool, mot->marginals.total, double), NULL}};
        otb_run clock = otb_run_start(NULL);
        clock.stop = OTB_STOP_TIME;
        otb_check check = {.clock = &clock};
        assert_ok(otb_mot_check(mot, &answer, &check, &test_error));
        assert_that(check.abandoned, "%s: %s", lines[l], check.reason);
    }
}

static double only_the_antidiagonal(void *size, const uint32_t *pair) {
    return pair[0] + pair[1] + 1 == *(const size_t *)size ? 1 : (double)INFINITY;
}

TEST(only_a_small_repair_among_forbidden_pairs_outlasts_the_clock) {
    for (size_t n = 6; n <= 600; n *= 100) {
        otb_mot_marginals marginals;
        assert_ok(otb_mot_marginals_new(&test_pool, 2, (size_t[]){n, n}, NULL, NULL, &marginals,
                                        &test_error));
        otb_run clock = otb_run_start(NULL);
        clock.stop = OTB_STOP_TIME;
        const otb_repair_job job = {&marginals, only_the_antidiagonal, &n, 0, &clock};
        const otb_dense_plan plan = {.error = 1e-15, .largest_cost = INFINITY};
        otb_payment paid = {.cost = {.high = 1}, .size = 1};
        otb_check check = {.clock = &clock};
        assert_ok(otb_charge_dense_plan(&job, &plan, &paid, &check, &test_error));
        assert_true(n == 6 ? !check.rejected : check.abandoned);
    }
}

TEST_SUITE(cmocka_unit_test(no_unpaid_cost_loosens_the_gap),
           cmocka_unit_test(costs_that_cancel_excuse_only_their_rounding),
           cmocka_unit_test(an_optimum_of_zero_is_proved),
           cmocka_unit_test(a_short_plan_pays_for_its_repair),
           cmocka_unit_test(a_tiny_mass_takes_the_cheapest_way_that_is_allowed),
           cmocka_unit_test(the_dual_of_a_tiny_mass_does_no_harm),
           cmocka_unit_test(a_ray_proves_that_a_tiny_mass_has_no_place),
           cmocka_unit_test(nearly_optimal_duals_are_fitted_to_the_plan),
           cmocka_unit_test(a_damaged_diagonal_is_restored),
           cmocka_unit_test(a_search_that_is_out_of_time_settles_for_a_valid_bound),
           cmocka_unit_test(a_tiny_chance_of_a_model_is_not_rounded_away),
           cmocka_unit_test(a_huge_factor_does_not_blur_the_bound_on_the_others),
           cmocka_unit_test(terms_that_cancel_excuse_only_their_rounding),
           cmocka_unit_test(a_long_sum_over_an_implicit_plan_is_abandoned),
           cmocka_unit_test(only_a_small_repair_among_forbidden_pairs_outlasts_the_clock))
