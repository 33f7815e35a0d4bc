#include "tests/support/testing.h"

enum { SIZE, RATE, MAP, FILE_NAME, QUIET };
static const otb_param params[] = {
    [SIZE] = {.name = "n", .kind = OTB_PARAM_INTEGER, .fallback = "5", .min = 1, .max = 1e6},
    [RATE] = {.name = "rate", .kind = OTB_PARAM_REAL},
    [MAP] = {.name = "map", .kind = OTB_PARAM_CHOICE, .fallback = "a", .choices = "a|ab|c"},
    [FILE_NAME] = {.name = "file", .kind = OTB_PARAM_TEXT},
    [QUIET] = {.name = "quiet", .kind = OTB_PARAM_FLAG},
    {0},
};
static const otb_setting *values;

static otb_status parse(const char *line) {
    return otb_settings_parse(&test_pool, params, line, &values, &test_error);
}

TEST(fallbacks_fill_what_is_not_given) {
    assert_ok(parse(NULL));
    assert_int_equal(values[SIZE].integer, 5);
    assert_false(values[RATE].present || values[QUIET].flag);
}

TEST(every_kind_is_read) {
    assert_ok(parse("n=1e3 rate=-0.25 map=ab file=\"my \\\"x\\\".csv\" quiet"));
    assert_int_equal(values[SIZE].integer, 1000);
    assert_near(values[RATE].real, -0.25, 0);
    assert_int_equal(values[MAP].choice, 1);
    assert_string_equal(values[FILE_NAME].text, "my \"x\".csv");
    assert_true(values[QUIET].flag);
}

TEST(mistakes_say_what_would_be_right) {
    assert_fails(parse("m=3"), OTB_BAD_INPUT, "n, rate, map");
    assert_fails(parse("n=2.5"), OTB_BAD_INPUT, "whole number");
    assert_fails(parse("n=0"), OTB_BAD_INPUT, "from 1 to");
    assert_fails(parse("rate=nan"), OTB_BAD_INPUT, "expected a number");
    assert_fails(parse("rate=inf"), OTB_BAD_INPUT, "finite");
    assert_fails(parse("map=b"), OTB_BAD_INPUT, "a|ab|c");
    assert_fails(parse("rate"), OTB_BAD_INPUT, "rate=VALUE");
    assert_fails(parse("file=\"x"), OTB_BAD_INPUT, "quote");
}

TEST_SUITE(cmocka_unit_test(fallbacks_fill_what_is_not_given), cmocka_unit_test(every_kind_is_read),
           cmocka_unit_test(mistakes_say_what_would_be_right))
