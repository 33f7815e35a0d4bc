#include "core/formats/files.h"
#include "experiments/bench/interval.h"
#include "experiments/results/results.h"
#include "experiments/results/statistics.h"
#include "tests/support/testing.h"

static otb_rows read_table(const char *csv) {
    otb_results *table = OTB_NEW(&test_pool, 1, otb_results);
    table->pool = &test_pool;
    assert_ok(otb_results_read(table, test_file("table.csv", csv), &test_error));
    return otb_results_rows(table);
}

TEST(cells_round_trip_and_formulas_stay_text) {
    const char *texts[] = {"=1+1", "a,\"b\"\nc", "'x", "-name", "@sum", "", "η"};
    const double reals[] = {0.1, -1.0 / 3, 5e-324, 1.7976931348623157e308, -INFINITY, 1e15, 0};
    otb_results table = {.pool = &test_pool};
    for (size_t i = 0; i < OTB_COUNT(texts); i++) {
        otb_results_set(&table, otb_results_add_row(&table), "text", texts[i]);
        otb_results_set_real(&table, i, "real", reals[i]);
    }
    otb_text csv = {.pool = &test_pool};
    assert_ok(otb_results_write(&table, test_path("out.csv"), &test_error));
    assert_ok(otb_read_whole(&csv, test_path("out.csv"), &test_error));
    assert_non_null(strstr(csv.chars, "\n'=1+1,0.1\n"));
    const otb_rows rows = read_table(csv.chars);
    assert_int_equal(rows.count, OTB_COUNT(texts));
    for (size_t i = 0; i < OTB_COUNT(texts); i++) {
        assert_string_equal(otb_rows_text(rows, i, "text"), texts[i]);
        assert_near(otb_rows_real(rows, i, "real"), reals[i], 0);
    }
}

TEST(a_cut_table_is_refused) {
    otb_results table = {.pool = &test_pool};
    assert_fails(otb_results_read(&table, test_file("cut.csv", "a,b\n1,2\n3,4"), &test_error),
                 OTB_BAD_INPUT, "cut.csv:3");
}

TEST(queries_and_summaries) {
    const otb_rows rows = read_table("s,n,t\na,1000,4\na,10,1\nb,10,7\na,10,3\nc,1e3,\n");
    assert_int_equal(otb_rows_where(rows, "n=1e3").count, 2);
    assert_int_equal(otb_rows_where(rows, "s=a|c t!=").count, 3);
    assert_int_equal(otb_rows_distinct(rows, "s").count, 3);
    assert_near(otb_rows_summary(rows, "t", OTB_MEDIAN), 3.5, 0);
    assert_true(isnan(otb_rows_summary(rows, "absent", OTB_MEAN)));
    const otb_curve curve = otb_rows_curve(otb_rows_where(rows, "s=a"), "n", "t", OTB_MEAN);
    assert_int_equal(curve.count, 2);
    assert_near(curve.y[0], 2, 0);
    assert_near(otb_fit_power_law(&test_pool, curve).exponent, log10(2) / 2, 1e-14);
}

TEST(a_paired_interval_is_students) {
    /* Log ratios 0.1, 0.2, 0.3: the mean is 0.2, its standard error 0.1 / sqrt 3, and with two
     * degrees of freedom the 97.5% point of t is 4.302653. */
    double before[] = {1, 2, 4};
    double after[] = {exp(0.1), 2 * exp(0.2), 4 * exp(0.3)};
    const otb_confidence_interval found =
        otb_ratio_interval(&test_pool, (otb_vector){before, 3}, (otb_vector){after, 3}, true, 0.05);
    assert_near(log(found.ratio), 0.2, 1e-14);
    assert_near(log(found.high), 0.2 + 4.302653 * 0.1 / sqrt(3), 1e-6);
    assert_near(
        otb_ratio_interval(&test_pool, (otb_vector){before, 1}, (otb_vector){after, 1}, false, 0.05)
            .high,
        INFINITY, 0);
}

TEST(intervals_cover_the_true_ratio_as_often_as_they_say) {
    enum { TRIALS = 2000, REPEATS = 10 };
    gsl_rng *rng = otb_rng_new(&test_pool, 1);
    size_t misses = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        OTB_SCOPED_POOL(scratch);
        double before[REPEATS];
        double after[REPEATS];
        for (size_t i = 0; i < REPEATS; i++) {
            before[i] = gsl_ran_lognormal(rng, 0, 0.1);
            after[i] = 1.3 * gsl_ran_lognormal(rng, 0, 0.2);
        }
        const otb_confidence_interval found = otb_ratio_interval(
            &scratch, (otb_vector){before, REPEATS}, (otb_vector){after, REPEATS}, false, 0.05);
        misses += found.low > 1.3 || found.high < 1.3;
    }
    assert_near((double)misses / TRIALS, 0.05, 0.02);
}

TEST_SUITE(cmocka_unit_test(cells_round_trip_and_formulas_stay_text),
           cmocka_unit_test(a_cut_table_is_refused), cmocka_unit_test(queries_and_summaries),
           cmocka_unit_test(a_paired_interval_is_students),
           cmocka_unit_test(intervals_cover_the_true_ratio_as_often_as_they_say))
