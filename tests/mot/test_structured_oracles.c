/* Each oracle, and each routine of the checker, against a plain walk over all tuples. */
#include "core/base/numeric.h"
#include "core/problems/mot/checks/enumerate.h"
#include "solvers/mot/oracles/lowrank_kernel.h"
#include "solvers/mot/oracles/lowrank_search.h"
#include "tests/support/testing.h"

enum { MAX_K = 16, MAX_TOTAL = 64 };

static const char *const structures[] = {
    "network t=5 case=worst",
    "network t=5 case=best",
    "network t=7 density=0.2 case=worst",
    "network t=7 density=0.2 case=best",
    "knapsack n=3 k=6",
    "knapsack n=2 k=5 fill=0.1",
    "ising k=9",
    "ising k=4 density=0",
    "lowrank n=5 k=5 rank=1 sparse=0",
    "lowrank n=3 k=7 rank=1 sparse=0 signed",
    "lowrank n=3 k=4 rank=1 sparse=60 signed",
    "lowrank n=4 k=5 rank=2 sparse=5",
    "lowrank n=3 k=6 rank=3 sparse=5 signed",
    "lowrank n=3 k=5 rank=7 sparse=2 signed",
    "lowrank n=3 k=3 rank=0 sparse=9",
    "lowrank n=6 k=1 rank=2 sparse=2",
    "portfolio n=3 k=2 stocks=3 noise=0.3",
};

static const otb_mot *generate(const char *line, uint64_t seed) {
    return test_generate(line, seed)->data;
}

/* Small and large weights by turns; every third draw also excludes some entries. */
static void draw_weights(const otb_mot *mot, uint64_t seed, double *weights) {
    gsl_rng *rng = otb_rng_new(&test_pool, seed);
    const double size = seed % 2 ? 0.05 : 0.6;
    const double tilt = seed % 4 < 2 ? size : -size; /* for or against every edge */
    for (size_t e = 0; e < mot->marginals.total; e++)
        weights[e] = gsl_ran_flat(rng, -size, size) + (e % 2 ? 0 : tilt);
    for (size_t i = 0; seed % 3 == 0 && i < mot->marginals.count; i += 2)
        weights[mot->marginals.start[i] + gsl_rng_uniform_int(rng, 2)] = -INFINITY;
}

static double reduced_cost(const otb_mot *mot, const double *weights, const uint32_t *tuple) {
    uint32_t workspace[MAX_TOTAL];
    return mot->type->value(mot, tuple, workspace) -
           otb_mot_weight(&mot->marginals, weights, tuple);
}

static void enumerate_marg(const otb_mot *mot, const double *weights, double eta, double *soft) {
    uint32_t tuple[MAX_K] = {0};
    otb_fill(soft, mot->marginals.total, -INFINITY);
    do {
        const double term = -eta * reduced_cost(mot, weights, tuple);
        for (size_t i = 0; i < mot->marginals.count; i++) {
            double *sum = &soft[mot->marginals.start[i] + tuple[i]];
            *sum = otb_log_add(*sum, term);
        }
    } while (otb_mot_next_tuple(&mot->marginals, tuple));
    for (size_t e = 0; e < mot->marginals.total; e++)
        soft[e] /= -eta;
}

static void assert_same_soft(const otb_mot *mot, size_t i, const double *soft, const double *all) {
    for (size_t j = 0; j < otb_mot_size(&mot->marginals, i); j++) {
        const double expected = all[mot->marginals.start[i] + j];
        if (soft[j] != expected)
            assert_near(soft[j], expected, 1e-12);
    }
}

TEST(argmin_and_the_checkers_bound_match_enumeration) {
    for (size_t s = 0; s < OTB_COUNT(structures); s++)
        for (uint64_t seed = 0; seed < 12; seed++) {
            const otb_mot *mot = generate(structures[s], seed);
            otb_run run = otb_run_start(NULL);
            otb_mot_oracle oracle;
            double weights[MAX_TOTAL] = {0}, least = NAN, found = NAN, checked = NAN;
            uint32_t tuple[MAX_K];
            draw_weights(mot, seed, weights);
            assert_ok(otb_mot_enumerate_min(mot, weights, NULL, &least, &test_error));
            assert_ok(otb_mot_oracle_open(&test_pool, mot, &run, &oracle, &test_error));
            assert_ok(oracle.argmin(oracle.state, weights, 0, tuple, &found, &test_error));
            assert_ok(mot->type->min_bound(
                mot, &(otb_mot_min_query){weights, INFINITY, 2.5e-10 * otb_mot_scale(mot), NULL},
                &checked, &test_error));
            assert_that(fabs(found - least) < 1e-10 && fabs(checked - least) < 1e-9 &&
                            fabs(reduced_cost(mot, weights, tuple) - least) < 1e-10,
                        "%s, seed %d: MIN is %.12g, the oracle says %.12g and the checker %.12g",
                        structures[s], (int)seed, least, found, checked);
            assert_at_most(fmax(found, checked), least + 1e-13);
            assert_ok(oracle.argmin(oracle.state, weights, 0.05, tuple, &found, &test_error));
            assert_at_most(found, least + 1e-13);
            assert_at_most(reduced_cost(mot, weights, tuple), found + 0.05 + 1e-13);
        }
}

/* With the duals of Jensen's bound every tuple near the mean is nearly best, so nothing prunes. */
TEST(a_flat_rank_one_landscape_is_searched_exactly) {
    const otb_mot *mot = generate("portfolio n=7 k=6 noise=0.02", 3);
    const otb_lowrank *cost = mot->cost;
    otb_run run = otb_run_start(NULL);
    otb_mot_oracle oracle;
    double weights[MAX_TOTAL] = {0}, least = NAN, found = NAN, checked = NAN;
    for (size_t e = 0; e < mot->marginals.total; e++)
        weights[e] = 1.5 * log(cost->factors[e]);
    assert_ok(otb_mot_enumerate_min(mot, weights, NULL, &least, &test_error));
    assert_ok(otb_mot_oracle_open(&test_pool, mot, &run, &oracle, &test_error));
    for (int digits = 2; digits <= 10; digits += 2) {
        assert_ok(oracle.min(oracle.state, weights, pow(10, -digits), &found, &test_error));
        assert_at_most(found, least + 1e-14);
        assert_at_most(least, found + pow(10, -digits) + 1e-14);
    }
    assert_ok(mot->type->min_bound(
        mot, &(otb_mot_min_query){weights, least + 1e-6, 2.5e-10 * otb_mot_scale(mot), NULL},
        &checked, &test_error));
    assert_at_most(checked, least + 1e-14);
    assert_near(checked, least, 5e-10);
}

TEST(the_ranked_search_gives_the_very_best_tuples) {
    const otb_mot *mot = generate("lowrank n=4 k=4 rank=2 sparse=30 signed", 5);
    otb_run run = otb_run_start(NULL);
    double weights[MAX_TOTAL] = {0}, bound = NAN;
    draw_weights(mot, 1, weights);
    const otb_mot_pricing pricing = {
        .weights = weights, .threshold = INFINITY, .wanted = 20, .needs_bound = true};
    otb_mot_tuples found = {.pool = &test_pool, .width = 4};
    assert_ok(otb_lowrank_search(mot, &pricing, true, &run, &found, &bound, &test_error));
    assert_int_equal(found.count, 21);
    const double last = reduced_cost(mot, weights, found.items + 20 * found.width);
    uint32_t tuple[MAX_K] = {0};
    size_t better = 0;
    do
        better += reduced_cost(mot, weights, tuple) <= last;
    while (otb_mot_next_tuple(&mot->marginals, tuple));
    assert_int_equal(better, 20);
}

TEST(soft_oracles_match_enumeration) {
    static const char *const soft_structures[] = {"knapsack n=3 k=5", "knapsack n=2 k=5 fill=0.1",
                                                  "lowrank n=3 k=4", "portfolio n=4 k=6",
                                                  "portfolio n=3 k=2 stocks=3 noise=0.3"};
    for (size_t s = 0; s < OTB_COUNT(soft_structures); s++) {
        const otb_mot *mot = generate(soft_structures[s], s);
        otb_run run = otb_run_start(NULL);
        otb_mot_oracle oracle;
        assert_ok(otb_mot_oracle_open(&test_pool, mot, &run, &oracle, &test_error));
        for (uint64_t seed = 0; seed < 4; seed++) {
            const double eta = seed < 2 ? 3 : 40;
            double weights[MAX_TOTAL] = {0}, all[MAX_TOTAL] = {0}, soft[MAX_TOTAL] = {0};
            draw_weights(mot, seed, weights);
            enumerate_marg(mot, weights, eta, all);
            for (size_t i = 0; i < mot->marginals.count; i++) {
                assert_ok(oracle.marg(oracle.state, weights, eta, i, soft, &test_error));
                assert_same_soft(mot, i, soft, all);
            }
        }
    }
}

typedef struct series_case {
    const char *line;
    double eta;
} series_case;

/* At eta = 200 the series cancels by hundreds of digits. */
static const series_case series_cases[] = {{"portfolio n=4 k=4", 200},
                                           {"lowrank n=3 k=4 rank=1 sparse=40 signed", 60},
                                           {"lowrank n=3 k=3 rank=2 sparse=4 signed", 8},
                                           {"lowrank n=2 k=3 rank=3 sparse=2", 1},
                                           {"lowrank n=2 k=3 rank=0 sparse=5", 30}};

TEST(algorithm_6_8_matches_enumeration_as_weights_change) {
    for (size_t c = 0; c < OTB_COUNT(series_cases); c++) {
        const otb_mot *mot = generate(series_cases[c].line, c);
        const otb_run run = otb_run_start(NULL);
        const double eta = series_cases[c].eta;
        otb_lowrank_kernel *kernel = NULL;
        double weights[MAX_TOTAL] = {0}, all[MAX_TOTAL] = {0}, soft[MAX_TOTAL] = {0};
        assert_ok(otb_lowrank_kernel_new(&test_pool, mot, eta, &run, &kernel, &test_error));
        draw_weights(mot, 3 * c, weights);
        for (size_t step = 0; step < 8; step++) {
            const size_t i = step * step / 2 % mot->marginals.count;
            enumerate_marg(mot, weights, eta, all);
            otb_lowrank_kernel_marg(kernel, weights, i, soft);
            assert_same_soft(mot, i, soft, all);
            weights[(5 * step) % mot->marginals.total] += 0.1;
        }
    }
}

TEST(algorithm_6_8_says_what_it_would_need) {
    const otb_run run = otb_run_start(NULL);
    otb_lowrank_kernel *kernel = NULL;
    assert_fails(otb_lowrank_kernel_new(&test_pool, generate("portfolio k=30", 0), 1e5, &run,
                                        &kernel, &test_error),
                 OTB_TOO_LARGE, "bits");
}

static void assert_moments(const otb_mot *mot, double eta) {
    double weights[MAX_TOTAL] = {0}, own[MAX_TOTAL] = {0}, expected[MAX_TOTAL] = {0}, mass = 0;
    otb_mot_moments found = {.marginals = own}, listed = {.marginals = expected};
    draw_weights(mot, 3, weights);
    assert_ok(mot->type->moments(mot, weights, eta, &found, &test_error));
    assert_ok(otb_mot_enumerate_moments(mot, weights, eta, &listed, &test_error));
    for (size_t e = 0; e < mot->marginals.total; e++) {
        assert_near(own[e], expected[e], 1e-12 * expected[e]);
        mass += expected[e];
    }
    assert_near(found.cost, listed.cost, 1e-12 * mass);
    const double *laws = mot->marginals.mass;
    assert_ok(mot->type->product_cost(mot, laws, &found.cost, &test_error));
    assert_ok(otb_mot_enumerate_product_cost(mot, laws, &listed, &test_error));
    assert_near(found.cost, listed.cost, 1e-13);
}

TEST(the_checkers_moments_match_enumeration) {
    for (size_t c = 0; c < OTB_COUNT(series_cases); c++)
        assert_moments(generate(series_cases[c].line, c), series_cases[c].eta);
    assert_moments(generate("portfolio n=3 k=2 stocks=2 noise=0.1", 1), 5);
    assert_moments(generate("knapsack n=3 k=6", 1), 20);
}

TEST_SUITE(cmocka_unit_test(argmin_and_the_checkers_bound_match_enumeration),
           cmocka_unit_test(a_flat_rank_one_landscape_is_searched_exactly),
           cmocka_unit_test(the_ranked_search_gives_the_very_best_tuples),
           cmocka_unit_test(soft_oracles_match_enumeration),
           cmocka_unit_test(algorithm_6_8_matches_enumeration_as_weights_change),
           cmocka_unit_test(algorithm_6_8_says_what_it_would_need),
           cmocka_unit_test(the_checkers_moments_match_enumeration))
