/* Every oracle, native or derived, and the checker's own routines, against enumeration. */
#include "core/problems/mot/checks/enumerate.h"
#include "solvers/mot/oracles/junction_tree.h"
#include "solvers/mot/oracles/min_plus.h"
#include "tests/mot/reference.h"

static otb_run run;

static otb_mot_oracle open_oracle(const otb_mot *mot) {
    otb_mot_oracle oracle;
    run = otb_run_start(NULL);
    assert_ok(otb_mot_oracle_open(&test_pool, mot, &run, &oracle, &test_error));
    return oracle;
}

static void assert_same(double actual, double expected) {
    if (actual != expected)
        assert_near(actual, expected, 1e-12);
}

static void check_hard(const otb_mot *mot, const otb_mot_oracle *oracle, const double *weights,
                       double accuracy) {
    const double least = mot_soft_min(mot, weights, INFINITY, SIZE_MAX, 0);
    uint32_t tuple[16];
    double bound;
    assert_ok(oracle->min(oracle->state, weights, accuracy, &bound, &test_error));
    assert_near(bound, least - accuracy / 2, accuracy / 2 + 1e-12);
    assert_ok(oracle->argmin(oracle->state, weights, accuracy, tuple, &bound, &test_error));
    assert_at_most(bound, least + 1e-12);
    assert_at_most(mot_reduced_cost(mot, weights, tuple), bound + accuracy + 1e-12);
}

/* The weights change between calls as they do in Sinkhorn, which tests the reuse of messages. */
static void check_soft(const otb_mot *mot, const otb_mot_oracle *oracle, double *weights,
                       double eta) {
    double value, soft[16];
    for (size_t i = 0; i < mot->marginals.count; i++) {
        assert_ok(oracle->marg(oracle->state, weights, eta, i, soft, &test_error));
        for (size_t j = 0; j < otb_mot_size(&mot->marginals, i); j++)
            assert_same(soft[j], mot_soft_min(mot, weights, eta, i, j));
        weights[mot->marginals.start[i]] += 0.25;
    }
    assert_ok(oracle->smin(oracle->state, weights, eta, &value, &test_error));
    assert_same(value, mot_soft_min(mot, weights, eta, SIZE_MAX, 0));
}

static void check_columns(const otb_mot *mot, const otb_mot_oracle *oracle, const double *weights) {
    const otb_mot_pricing pricing = {.weights = weights, .threshold = INFINITY};
    otb_mot_tuples found = {.pool = &test_pool, .width = mot->marginals.count};
    double bound;
    assert_ok(oracle->columns(oracle->state, &pricing, &found, &bound, &test_error));
    for (size_t i = 0; i < found.width; i++)
        for (size_t j = 0; j < otb_mot_size(&mot->marginals, i); j++) {
            double best = INFINITY;
            for (const uint32_t *tuple = found.items;
                 tuple < found.items + found.count * found.width; tuple += found.width)
                best = tuple[i] == j ? fmin(best, mot_reduced_cost(mot, weights, tuple)) : best;
            assert_same(best, mot_soft_min(mot, weights, INFINITY, i, j));
        }
}

static void check_checker(const otb_mot *mot, const double *weights) {
    const size_t total = mot->marginals.total;
    otb_mot_moments own = {.marginals = OTB_NEW(&test_pool, total, double)};
    otb_mot_moments plain = {.marginals = OTB_NEW(&test_pool, total, double)};
    double value;
    assert_ok(mot->type->product_cost(mot, mot->marginals.mass, &value, &test_error));
    assert_ok(otb_mot_enumerate_product_cost(mot, mot->marginals.mass, &plain, &test_error));
    assert_same(value, plain.cost);
    if (!mot->type->min_bound)
        return;
    assert_ok(
        mot->type->min_bound(mot, &(otb_mot_min_query){.weights = weights}, &value, &test_error));
    assert_same(value, mot_soft_min(mot, weights, INFINITY, SIZE_MAX, 0));
    assert_ok(mot->type->moments(mot, weights, 3, &own, &test_error));
    assert_ok(otb_mot_enumerate_moments(mot, weights, 3, &plain, &test_error));
    const double mass = exp(-3 * mot_soft_min(mot, weights, 3, SIZE_MAX, 0));
    assert_same(own.cost / mass, plain.cost / mass);
    for (size_t r = 0; r < total; r++)
        assert_same(own.marginals[r] / mass, plain.marginals[r] / mass);
}

static void check_everything(const otb_mot *mot, gsl_rng *rng) {
    const otb_mot_oracle oracle = open_oracle(mot);
    for (int holes = 0; holes < 2; holes++) {
        double *weights = mot_random_weights(mot, rng, holes);
        check_hard(mot, &oracle, weights, 0);
        check_soft(mot, &oracle, weights, holes ? 2 : 3000);
        check_columns(mot, &oracle, weights);
        check_checker(mot, weights);
    }
}

TEST(oracles_agree_with_enumeration) {
    gsl_rng *rng = otb_rng_new(&test_pool, 1);
    for (size_t trial = 0; trial < 4 * MOT_SMALL_COUNT; trial++)
        check_everything(mot_small_instance(trial % MOT_SMALL_COUNT, trial)->data, rng);
}

/* Constants, repeated and unordered scopes, lone marginals and forbidden entries. */
TEST(any_factor_graph_is_handled) {
    gsl_rng *rng = otb_rng_new(&test_pool, 2);
    for (size_t trial = 0; trial < 60; trial++) {
        size_t sizes[7], arities[6], used = 0;
        uint32_t all[] = {0, 1, 2, 3, 4, 5, 6}, scopes[24];
        double costs[6 * 81];
        for (size_t i = 0; i < 7; i++)
            sizes[i] = 1 + gsl_rng_uniform_int(rng, 3);
        for (size_t f = 0; f < trial % 7; f++) {
            arities[f] = gsl_rng_uniform_int(rng, 5);
            gsl_ran_shuffle(rng, all, 7, sizeof *all);
            memcpy(scopes + used, all, arities[f] * sizeof *all);
            used += arities[f];
        }
        for (size_t e = 0; e < OTB_COUNT(costs); e++)
            costs[e] =
                trial % 2 && gsl_rng_uniform(rng) < 0.03 ? INFINITY : gsl_ran_flat(rng, -1, 1);
        otb_instance *instance;
        assert_ok(otb_mot_new_graphical(7, sizes, NULL, trial % 7, arities, scopes, costs,
                                        &instance, &test_error));
        otb_pool_adopt_instance(&test_pool, instance);
        const otb_mot *mot = instance->data;
        const otb_mot_oracle oracle = open_oracle(mot);
        double *weights = mot_random_weights(mot, rng, false);
        check_soft(mot, &oracle, weights, 5);
        check_columns(mot, &oracle, weights);
        if (isfinite(mot_soft_min(mot, weights, INFINITY, SIZE_MAX, 0)))
            check_checker(mot, weights);
    }
}

TEST(each_call_alone_gives_the_others) {
    gsl_rng *rng = otb_rng_new(&test_pool, 3);
    for (size_t trial = 0; trial < 4 * MOT_SMALL_COUNT; trial++) {
        const otb_mot *mot = mot_small_instance(trial % MOT_SMALL_COUNT, trial)->data;
        otb_mot_oracle oracle = open_oracle(mot);
        const size_t kept = trial % 4;
        oracle.columns = NULL;
        oracle.min = kept == 0 ? oracle.min : NULL;
        oracle.argmin = kept == 1 ? oracle.argmin : NULL;
        oracle.smin = kept == 2 ? oracle.smin : NULL;
        oracle.marg = kept == 3 ? oracle.marg : NULL;
        assert_ok(otb_mot_oracle_complete(&test_pool, &oracle, &test_error));
        double *weights = mot_random_weights(mot, rng, true);
        assert_true(oracle.exact == (kept < 2) && !oracle.marg == (kept < 2));
        check_hard(mot, &oracle, weights, oracle.exact ? 0 : 0.2);
        if (oracle.marg)
            check_soft(mot, &oracle, weights, 7);
    }
}

TEST(kernels_agree_at_every_level) {
    gsl_rng *rng = otb_rng_new(&test_pool, 4);
    const otb_min_plus_shape shape = {11, 5, 13};
    double a[11 * 5], b[5 * 13], hard[11 * 13], soft[11 * 13];
    for (size_t e = 0; e < OTB_COUNT(a); e++)
        a[e] = e < 7 ? INFINITY : gsl_rng_uniform(rng);
    for (size_t e = 0; e < OTB_COUNT(b); e++)
        b[e] = gsl_rng_uniform(rng);
    for (otb_simd_level level = 0; level <= otb_simd_best(); level++) {
        const otb_min_plus_kernels *kernels = otb_min_plus_kernels_at(level);
        kernels->product(shape, a, b, hard);
        memcpy(soft, hard, sizeof soft);
        kernels->soften(shape, a, b, 4, soft);
        for (size_t e = 0; e < OTB_COUNT(hard); e++) {
            double least = INFINITY, sum = 0;
            for (size_t r = 0; r < 5; r++) {
                const double term = a[e / 13 * 5 + r] + b[r * 13 + e % 13];
                least = fmin(least, term);
                sum += exp(-4 * term);
            }
            assert_true(hard[e] == least);
            assert_same(soft[e], -log(sum) / 4);
        }
    }
}

static size_t width_of(const char *line) {
    otb_junction_tree tree;
    assert_ok(
        otb_junction_tree_build(&test_pool, test_generate(line, 1)->data, &tree, &test_error));
    return tree.width;
}

TEST(trees_have_the_known_widths) {
    assert_int_equal(width_of("mot-graphical k=70 graph=path"), 1);
    assert_int_equal(width_of("mot-graphical k=70 graph=star"), 1);
    assert_int_equal(width_of("mot-graphical k=70 graph=band"), 2);
    assert_int_equal(width_of("mot-graphical k=70 graph=cycle"), 2);
    assert_int_equal(width_of("mot-graphical k=16 graph=grid"), 4);
    assert_int_equal(width_of("mot-graphical n=2 k=90 graph=complete"), 89);
}

TEST(wide_trees_are_refused) {
    otb_solution *solution;
    otb_options options = OTB_OPTIONS_INIT;
    const otb_instance *clique = test_generate("mot-graphical n=10 k=14 graph=complete", 1);
    assert_fails(otb_solve(clique, NULL, NULL, &solution, &test_error), OTB_TOO_LARGE, "width 13");
    options.memory_limit = 1 << 20;
    clique = test_generate("mot-graphical n=10 k=7 graph=complete", 1);
    assert_fails(otb_solve(clique, NULL, &options, &solution, &test_error), OTB_TOO_LARGE,
                 "width 6 needs");
}

TEST_SUITE(cmocka_unit_test(oracles_agree_with_enumeration),
           cmocka_unit_test(any_factor_graph_is_handled),
           cmocka_unit_test(each_call_alone_gives_the_others),
           cmocka_unit_test(kernels_agree_at_every_level),
           cmocka_unit_test(trees_have_the_known_widths), cmocka_unit_test(wide_trees_are_refused))
