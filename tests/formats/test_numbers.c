#include "core/formats/cell.h"
#include "tests/support/testing.h"

#include <stdio.h>

static void check_against_strtod(const char *text) {
    double value;
    assert_that(otb_cell_real(text, false, &value) && value == strtod(text, NULL), "%s", text);
}

TEST(rounding_agrees_with_the_c_library) {
    static const char *const hard[] = {
        "9007199254740993",       "9007199254740992.9999", "1e23",           "4.9e-324",
        "1.7976931348623157e308", "18446744073709551617",  "1e-99999999999", "0e999999"};
    for (size_t i = 0; i < OTB_COUNT(hard); i++)
        check_against_strtod(hard[i]);
    /* Near the midpoint of two doubles, rounding twice would go wrong. */
    gsl_rng *rng = otb_rng_new(&test_pool, 1);
    for (int i = 0; i < 50000; i++) {
        const double low = ldexp(1 + gsl_rng_uniform(rng) / 3, i % 200 - 80);
        char text[64];
        snprintf(text, sizeof text, "%.*Le", 14 + i % 7,
                 ((long double)low + nextafter(low, INFINITY)) / 2);
        check_against_strtod(text);
    }
}

TEST(near_misses_are_not_numbers) {
    static const char *const texts[] = {"",      "-",     ".",    "1e",  "1.2.3", "0x10",
                                        "1-100", "1.5-2", "info", "--1", "1,5"};
    double value;
    for (size_t i = 0; i < OTB_COUNT(texts); i++)
        assert_that(!otb_cell_real(texts[i], false, &value), "%s", texts[i]);
}

TEST(integers_are_exact_or_refused) {
    int64_t value;
    assert_true(otb_cell_integer("9223372036854775807", false, &value) && value == INT64_MAX);
    assert_true(otb_cell_integer("1e+05", false, &value) && value == 100000);
    assert_false(otb_cell_integer("18446744073709551617", false, &value));
    assert_false(otb_cell_integer("2.5", false, &value) || otb_cell_integer("inf", false, &value));
}

TEST_SUITE(cmocka_unit_test(rounding_agrees_with_the_c_library),
           cmocka_unit_test(near_misses_are_not_numbers),
           cmocka_unit_test(integers_are_exact_or_refused))
