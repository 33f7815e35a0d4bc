/* Intervals against tables and simulation, the rules of a verdict, and the published ledger. */
#include "core/base/data_path.h"
#include "experiments/experiment.h"
#include "experiments/report/verdicts.h"
#include "tests/support/testing.h"

TEST(intervals_match_the_tables) {
    /* With 2 degrees of freedom the 97.5% point of t is 4.302653. */
    const otb_estimate mean =
        otb_estimate_mean(&test_pool, (otb_vector){(double[]){1, NAN, 2, 3}, 4});
    assert_near(mean.low, 2 - 4.302653 / sqrt(3), 1e-6);
    assert_near(mean.high, 2 + 4.302653 / sqrt(3), 1e-6);
    /* The sign test puts the median of 100 values between the 40th and the 61st. */
    double ranks[100];
    for (size_t i = 0; i < OTB_COUNT(ranks); i++)
        ranks[i] = (double)(i * 37 % 100 + 1);
    const otb_estimate median = otb_estimate_quantile(&test_pool, (otb_vector){ranks, 100}, 0.5);
    assert_near(median.value, 50.5, 0);
    assert_near(median.low, 40, 0);
    assert_near(median.high, 61, 0);
    assert_true(isinf(otb_estimate_quantile(&test_pool, (otb_vector){ranks, 5}, 0.5).high));
    assert_true(isfinite(otb_estimate_quantile(&test_pool, (otb_vector){ranks, 6}, 0.5).high));
    const otb_estimate difference =
        otb_estimate_difference((otb_estimate){10, 7, 15}, (otb_estimate){2, -10, 6});
    assert_near(difference.low, 8 - 5, 1e-14);
    assert_near(difference.high, 8 + 13, 1e-14);
}

TEST(intervals_cover_as_often_as_they_say) {
    enum { TRIALS = 2000, SIZES = 5, VALUES = 200 };
    gsl_rng *rng = otb_rng_new(&test_pool, 1);
    double missed_exponents = 0, missed_deciles = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        OTB_SCOPED_POOL(scratch);
        double x[SIZES], y[SIZES], uniform[VALUES];
        for (size_t i = 0; i < SIZES; i++) {
            x[i] = exp2((double)i);
            y[i] = pow(x[i], 1.5) * gsl_ran_lognormal(rng, 0, 0.2);
        }
        for (size_t i = 0; i < VALUES; i++)
            uniform[i] = gsl_rng_uniform(rng);
        const otb_estimate exponent = otb_estimate_exponent(&scratch, (otb_curve){x, y, SIZES});
        const otb_estimate decile =
            otb_estimate_quantile(&scratch, (otb_vector){uniform, VALUES}, 0.1);
        missed_exponents += otb_is_above(exponent, 1.5) != OTB_OPEN;
        missed_deciles += otb_is_above(decile, 0.1) != OTB_OPEN;
    }
    assert_near(missed_exponents / TRIALS, 0.05, 0.02);
    assert_near(missed_deciles / TRIALS, 0.04, 0.02);
}

TEST(only_a_whole_interval_decides) {
    const otb_estimate estimate = {2, 1, 3};
    assert_int_equal(otb_is_above(estimate, 0.5), OTB_HOLDS);
    assert_int_equal(otb_is_above(estimate, 1.5), OTB_OPEN);
    assert_int_equal(otb_is_at_most(estimate, 0.5), OTB_FAILS);
    assert_int_equal(otb_is_at_most(estimate, 3), OTB_HOLDS);
    assert_int_equal(otb_is_above(otb_estimate_mean(&test_pool, (otb_vector){(double[]){9}, 1}), 0),
                     OTB_OPEN);
    assert_int_equal(otb_is_above(otb_estimate_mean(&test_pool, (otb_vector){0}), 0), OTB_NO_DATA);
    static const struct {
        otb_cases cases;
        otb_verdict verdict;
    } table[] = {{{{[OTB_HOLDS] = 2}}, OTB_REPRODUCED},
                 {{{[OTB_HOLDS] = 2, [OTB_OPEN] = 1}}, OTB_INCONCLUSIVE},
                 {{{[OTB_HOLDS] = 2, [OTB_NO_DATA] = 1}}, OTB_INCONCLUSIVE},
                 {{{[OTB_HOLDS] = 2, [OTB_OPEN] = 1, [OTB_FAILS] = 1}}, OTB_PARTLY},
                 {{{[OTB_OPEN] = 1, [OTB_FAILS] = 1}}, OTB_NOT_REPRODUCED},
                 {{{[OTB_NO_DATA] = 3}}, OTB_NOT_MEASURED}};
    for (size_t i = 0; i < OTB_COUNT(table); i++)
        assert_int_equal(otb_verdict_on(table[i].cases), table[i].verdict);
}

TEST(headlines_count_empirical_claims_and_give_them_in_words) {
    static const otb_claim fast = {"id-fast", "2.4", OTB_TIMING, "It is fast.", "t < 1."};
    static const otb_claim good = {"id-good", "7.4", OTB_EMPIRICAL, "It is <good>.", "e < 1."};
    static const otb_claim proved = {"id-proved", "3.1", OTB_THEOREM, "It is proved.", "always."};
    otb_claims claims = otb_claims_new(&test_pool);
    otb_claims_add(&claims, &fast, OTB_REPRODUCED, "0.1");
    otb_claims_add(&claims, &good, OTB_NOT_REPRODUCED, "2");
    otb_claims_add(&claims, &proved, OTB_PARTLY, "3");
    const otb_rows rows = otb_results_rows(&claims.table);
    assert_string_equal(otb_claims_tally(rows),
                        "2 empirical claims: 1 reproduced, 1 not reproduced");
    otb_text page = {.pool = &test_pool};
    otb_page_findings(&page, rows);
    assert_non_null(strstr(otb_text_string(&page), "1 of 1 on Greenkhorn, 0 of 1 on barycenters"));
    assert_non_null(strstr(otb_text_string(&page), "not reproduce.</b> It is &#60;good&#62;."));
    assert_null(strstr(otb_text_string(&page), "It is proved."));
    otb_page_ledger(&page, rows, (otb_rows){0});
    assert_non_null(strstr(otb_text_string(&page), "It is proved."));
    assert_null(strstr(otb_text_string(&page), "id-"));
}

static otb_rows published(const char *name) {
    otb_results *table = OTB_NEW(&test_pool, 1, otb_results);
    table->pool = &test_pool;
    const char *path;
    assert_ok(otb_data_path(&test_pool, otb_format(&test_pool, "results/%s.csv", name), &path,
                            &test_error));
    assert_ok(otb_results_read(table, path, &test_error));
    return otb_results_rows(table);
}

TEST(the_published_verdicts_follow_from_the_published_tables) {
    otb_claims claims = otb_claims_new(&test_pool);
    const otb_experiment *experiment;
    for (size_t e = 0; (experiment = otb_experiment_at(e)); e++)
        if (experiment->judge)
            experiment->judge(published(experiment->name), &claims);
    const otb_rows judged = otb_results_rows(&claims.table), stored = published("claims");
    assert_int_equal(judged.count, stored.count);
    assert_int_equal(otb_rows_distinct(judged, "claim").count, judged.count);
    static const char *const columns[] = {"claim", "verdict", "kind", "statement"};
    for (size_t row = 0; row < judged.count; row++)
        for (size_t c = 0; c < OTB_COUNT(columns); c++)
            assert_string_equal(otb_rows_text(judged, row, columns[c]),
                                otb_rows_text(stored, row, columns[c]));
}

TEST(no_results_decide_nothing) {
    const otb_results empty = {.pool = &test_pool};
    otb_claims claims = otb_claims_new(&test_pool);
    const otb_experiment *experiment;
    for (size_t e = 0; (experiment = otb_experiment_at(e)); e++)
        if (experiment->judge)
            experiment->judge(otb_results_rows(&empty), &claims);
    const otb_rows judged = otb_results_rows(&claims.table);
    assert_true(judged.count > 0);
    for (size_t row = 0; row < judged.count; row++)
        assert_that(strcmp(otb_rows_text(judged, row, "verdict"), "not measured") == 0, "%s",
                    otb_rows_text(judged, row, "claim"));
}

TEST_SUITE(cmocka_unit_test(intervals_match_the_tables),
           cmocka_unit_test(intervals_cover_as_often_as_they_say),
           cmocka_unit_test(only_a_whole_interval_decides),
           cmocka_unit_test(headlines_count_empirical_claims_and_give_them_in_words),
           cmocka_unit_test(the_published_verdicts_follow_from_the_published_tables),
           cmocka_unit_test(no_results_decide_nothing))
