/* Theorems 5.3.2 and 5.3.3 against enumeration. */
#include "solvers/mot/min_from_mot.h"
#include "tests/mot/posed.h"

static const double *random_weights(const otb_mot *mot, uint64_t seed) {
    gsl_rng *rng = otb_rng_new(&test_pool, seed);
    double *weights = OTB_NEW(&test_pool, mot->marginals.total, double);
    for (size_t r = 0; seed % 2 && r < mot->marginals.total; r++)
        weights[r] = gsl_ran_flat(rng, -0.3, 0.3);
    return weights;
}

static double reduced_cost(const otb_mot *mot, const otb_min_search *search) {
    void *workspace = otb_pool_alloc(&test_pool, mot->workspace_bytes, 1);
    return mot->type->value(mot, search->tuple, workspace) -
           otb_mot_weight(&mot->marginals, search->weights, search->tuple);
}

TEST(exact_values_give_min_and_a_tuple) {
    static const char *const lines[] = {"mot-dense n=3 k=3", "mot-dense n=2 k=1",
                                        "clique n=4 k=3 form=thesis", "two-sat k=6 form=thesis",
                                        "coulomb n=4 k=2 cost=coulomb-buckingham form=thesis"};
    for (size_t l = 0; l < OTB_COUNT(lines); l++)
        for (uint64_t seed = 0; seed < 4; seed++) {
            const otb_mot *mot = test_generate(lines[l], seed)->data;
            const double *weights = random_weights(mot, seed), least = test_least(mot, weights);
            otb_run run = otb_run_start(NULL);
            otb_min_search search;
            assert_ok(otb_min_search_open(&test_pool, mot, weights, 0, &run, &search, &test_error));
            assert_ok(otb_min_from_exact_mot(&search, 1e-4, &test_error));
            assert_near(reduced_cost(mot, &search), least, 1e-9);
            assert_near(search.value, least, 1e-9);
            assert_at_most(search.bound, least);
            assert_at_most(least - search.bound, 1e-4);
        }
}

/* MOT of the cost 1[the two indices are equal] on two entries, in closed form. Two tuples tie. */
static otb_status overlap(void *calls, const double *mass, double *value, otb_error *error) {
    (void)error;
    ++*(uint64_t *)calls;
    *value = fabs(mass[0] - mass[3]);
    return OTB_OK;
}

TEST(it_sees_values_alone_counts_them_and_breaks_ties) {
    static const size_t start[] = {0, 2, 4};
    uint64_t calls = 0;
    uint32_t tuple[2];
    otb_run run = otb_run_start(NULL);
    otb_min_search search = {.layout = {2, 4, start, NULL},
                             .mot_value = overlap,
                             .context = &calls,
                             .run = &run,
                             .tuple = tuple};
    assert_ok(otb_min_from_exact_mot(&search, 1e-3, &test_error));
    assert_int_not_equal(tuple[0], tuple[1]);
    assert_int_equal(search.calls, calls);
}

TEST(noisy_values_give_min_to_a_multiple_of_the_noise) {
    for (uint64_t seed = 0; seed < 4; seed++) {
        const otb_mot *mot = test_generate("mot-dense n=3 k=3", seed)->data;
        const double *weights = random_weights(mot, seed), noise = seed < 2 ? 1e-2 : 1e-3;
        const double least = test_least(mot, weights), axes = 6;
        otb_run run = otb_run_start(&(otb_options){.size = sizeof(otb_options), .seed = seed});
        otb_min_search search;
        assert_ok(otb_min_search_open(&test_pool, mot, weights, noise, &run, &search, &test_error));
        assert_ok(otb_min_from_noisy_mot(&search, noise, 3, &test_error));
        assert_near(reduced_cost(mot, &search), least, axes * noise);
        assert_near(search.value, reduced_cost(mot, &search), noise);
        assert_true(search.value != reduced_cost(mot, &search));
    }
}

TEST(a_search_cut_short_claims_no_bound) {
    const otb_mot *mot = test_generate("clique n=4 k=3 form=thesis", 0)->data;
    otb_run run = otb_run_start(&(otb_options){.size = sizeof(otb_options), .time_limit = 1e-9});
    otb_min_search search;
    assert_ok(otb_min_search_open(&test_pool, mot, NULL, 0, &run, &search, &test_error));
    assert_ok(otb_min_from_exact_mot(&search, 0.1, &test_error));
    assert_true(isinf(search.bound));
}

TEST_SUITE(cmocka_unit_test(exact_values_give_min_and_a_tuple),
           cmocka_unit_test(it_sees_values_alone_counts_them_and_breaks_ties),
           cmocka_unit_test(noisy_values_give_min_to_a_multiple_of_the_noise),
           cmocka_unit_test(a_search_cut_short_claims_no_bound))
