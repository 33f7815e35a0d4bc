#include "core/formats/json.h"
#include "tests/formats/samples.h"

static json_t *root;

static otb_status read_json(const char *path) {
    return otb_json_read(&test_pool, path, &root, &test_error);
}

TEST(what_python_and_windows_write_is_read) {
    static const char text[] =
        "\xEF\xBB\xBF{\"NaN \\\"[\": [7, -100000000000000000000, Infinity,-Infinity,NaN]}";
    double *values;
    size_t count;
    assert_ok(read_json(sample_gzip(text, strlen(text))));
    const json_t *array = json_object_get(root, "NaN \"[");
    assert_ok(otb_json_to_reals(&test_pool, array, "array", &values, &count, &test_error));
    assert_string_equal(sample_print(values, count), "7 -1e+20 inf -inf nan");
    assert_true(json_is_integer(json_array_get(array, 0)));
    assert_ok(read_json(SAMPLE_LITERAL("\xFF\xFE[\0]\0")));
}

TEST(faults_come_with_advice) {
    char deep[300] = {0};
    memset(deep, '[', sizeof deep - 1);
    const sample_fault faults[] = {{deep, "limit of 256"},
                                   {"[1,\n2,\n]", "in:3: not valid JSON"},
                                   {"[1,]", "no comma"},
                                   {"[1, 2", "truncated"},
                                   {"// x\n[]", "no comments"},
                                   {"{'a': 1}", "double quotes"},
                                   {"{\"a\": 1, \"a\": 2}", "duplicate"}};
    sample_check_faults(read_json, faults, OTB_COUNT(faults));
}

TEST_SUITE(cmocka_unit_test(what_python_and_windows_write_is_read),
           cmocka_unit_test(faults_come_with_advice))
