#include "tests/formats/samples.h"

static otb_dense dense;
static otb_sparse sparse;

static otb_status read_real(const char *path) {
    return otb_read_dense(&test_pool, path, OTB_ALLOW_MINUS_INFINITY, &dense, NULL, &test_error);
}

static const char *describe(const char *path) {
    assert_ok(otb_read_dense(&test_pool, path, OTB_ALLOW_COMPLEX | OTB_ALLOW_INFINITY, &dense, NULL,
                             &test_error));
    return otb_format(&test_pool, "%zu: %s", dense.cols,
                      sample_print(dense.values, dense.rows * dense.cols));
}

TEST(every_field_and_symmetry_is_read) {
    static const char *const cases[][2] = {
        {MARKET "array real general\n2 3\n1\n2\n3\n4\n5\n-inf\n", "3: 1 3 5 2 4 -inf"},
        {MARKET "array integer symmetric\n2 2\n1\n2\n3\n", "2: 1 2 2 3"},
        {MARKET "array real skew-symmetric\n3 3\n1\n2\n3\n", "3: 0 -1 -2 1 0 -3 2 3 0"},
        {MARKET "array complex hermitian\n2 2\n1 0\n3 4\n2 0\n", "2: 1 5 5 2"},
        {MARKET "coordinate pattern symmetric\n2 2 2\n1 1\n1 2\n", "2: 1 1 1 0"},
        {MARKET "coordinate complex general\n1 1 2\n1 1 3 0\n1 1 0 4\n", "1: 5"},
        {"\r\n%%matrixmarket MATRIX Coordinate Real General\r\n%\r\n\r\n1 2 1\r\n1\t2\t1D1",
         "2: 0 10"},
        {",a,b\na,0,Inf\nb,2,0\n", "2: 0 inf 2 0"},
        {",1,2\n1,0,5\n2,6,0\n", "2: 0 5 6 0"},
        {"0,1,2\n1,0,1\n", "3: 0 1 2 1 0 1"},
    };
    for (size_t i = 0; i < OTB_COUNT(cases); i++)
        assert_string_equal(describe(sample_text(cases[i][0])), cases[i][1]);
}

TEST(only_stored_zeros_stay) {
    assert_ok(otb_read_sparse(&test_pool,
                              sample_text(MARKET "coordinate real general\n2 2 2\n1 2 0\n2 1 1\n"),
                              0, &sparse, NULL, &test_error));
    assert_int_equal(otb_sparse_count(&sparse), 2);
    assert_ok(
        otb_read_sparse(&test_pool, sample_text("0 0\n1 0\n"), 0, &sparse, NULL, &test_error));
    assert_int_equal(otb_sparse_count(&sparse), 1);
}

TEST(faulty_market_files_are_refused) {
    static const sample_fault faults[] = {
        {MARKET "coordinate real\n", "in:1: expected %%MatrixMarket"},
        {MARKET "coordinate complex general\n", "expected real"},
        {MARKET "coordinate real general\n2 2 99999999999\n", "in:2: the header promises"},
        {MARKET "array real general\n2000000000 2000000000\n1\n", "the header promises"},
        {MARKET "coordinate real general\n2 2 2\n1 1 1\n", "after 1 of the header's 2"},
        {MARKET "coordinate real general\n2 2 1\n1 1 1\n2 2 1\n", "in:4: more entries"},
        {MARKET "coordinate real general\n2 2 1\n0 1 1\n", "in:3: the row is '0'"},
        {MARKET "coordinate real general\n2 2 1\n1 1\n", "expected 3 numbers"},
        {MARKET "coordinate real general\n2 2 1\n1 1 1,5\n", "decimal mark"},
        {MARKET "coordinate real general\n2 2 1\n1 1 inf\n", "is infinite"},
        {MARKET "coordinate real general\n1 1 2\n1 1 1e308\n1 1 1e308\n", "summed"},
        {MARKET "coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1\n", "one triangle"},
        {MARKET "coordinate real symmetric\n2 3 0\n", "square"},
        {MARKET "coordinate real skew-symmetric\n2 2 1\n1 1 1\n", "zero diagonal"},
    };
    sample_check_faults(read_real, faults, OTB_COUNT(faults));
    assert_fails(read_real(sample_text(MARKET "coordinate real general\n2000000000 1 0\n")),
                 OTB_TOO_LARGE, "may be empty");
    assert_fails(read_real(sample_text(MARKET "coordinate real general\n2000000 2000000 0\n")),
                 OTB_TOO_LARGE, "dense form");
    assert_fails(read_real(test_file("bare.mtx", "1 1 1\n1 1 5\n")), OTB_BAD_INPUT, "banner");
}

TEST(npy_types_and_orders_are_read) {
    assert_string_equal(describe(sample_npy("|i1", "True", "2, 3", "\1\2\3\4\5\xFF", 6)),
                        "3: 1 3 5 2 4 -1");
    assert_string_equal(describe(sample_npy(">u2", "False", "1L, 2L", "\1\0\xFF\xFF", 4)),
                        "2: 256 65535");
    assert_string_equal(describe(sample_npy("<f2", "False", "2,", "\0\x3E\0\xFC", 4)),
                        "1: 1.5 -inf");
    assert_string_equal(describe(sample_npy(">c8", "False", "", "\x40\x40\0\0\xC0\x80\0\0", 8)),
                        "1: 5");
    assert_fails(read_real(sample_npy("<f2", "False", "1,", "\1\x7E", 2)), OTB_BAD_INPUT,
                 "[0, 0] is NaN");
    assert_fails(read_real(sample_npy("<f8", "False", "4294967296, 4294967296", "", 0)),
                 OTB_BAD_INPUT, "promises");
    assert_fails(read_real(sample_npy("|O", "False", "1,", "", 0)), OTB_BAD_INPUT, "dtype");
    assert_fails(read_real(sample_npy("|u1", "False", "1, 1, 1", "a", 1)), OTB_BAD_INPUT, "3 axes");
    assert_fails(read_real(SAMPLE_LITERAL("\x93NUMPY")), OTB_BAD_INPUT, "truncated");
}

static double *weights;
static size_t weight_count;

static otb_status read_weights(const char *path) {
    return otb_read_weights(&test_pool, path, &weights, &weight_count, NULL, &test_error);
}

TEST(weights_come_as_a_row_or_a_column) {
    static const char *const forms[] = {"1\n3\n",
                                        "1, 3",
                                        "x,mass\n5,1\n6,3\n",
                                        ",0\n0,1\n1,3\n",
                                        "weight\n0,5\n1,5\n",
                                        (MARKET "coordinate real general\n2 1 2\n2 1 3\n1 1 1\n")};
    for (size_t i = 0; i < OTB_COUNT(forms); i++) {
        assert_ok(read_weights(sample_text(forms[i])));
        assert_string_equal(sample_print(weights, weight_count), "0.25 0.75");
    }
    static const sample_fault faults[] = {{"1\n-3\n", "in:2: column 1: '-3' is negative"},
                                          {"0,25\n0,75\n", "decimal commas"}};
    sample_check_faults(read_weights, faults, OTB_COUNT(faults));
}

TEST(collected_matrices_have_their_known_sums) {
    otb_table known;
    assert_ok(otb_read_table(&test_pool, test_outside_file("balance/expected.csv"), &known, NULL,
                             &test_error));
    for (size_t row = 0; row < known.rows; row++) {
        const char *path =
            test_outside_file(otb_format(&test_pool, "balance/%s", otb_table_cell(&known, row, 0)));
        assert_ok(otb_read_sparse(&test_pool, path, OTB_ALLOW_COMPLEX, &sparse, NULL, &test_error));
        double sum = 0;
        for (size_t i = 0; i < sparse.rows; i++)
            for (size_t at = sparse.start[i]; at < sparse.start[i + 1]; at++)
                sum += sparse.col[at] == i ? 0 : fabs(sparse.values[at]);
        double expected;
        assert_ok(otb_table_real(&known, row, otb_table_find(&known, "sum_initial"), &expected,
                                 &test_error));
        assert_near(sum, expected, 1e-11 * expected);
    }
}

TEST_SUITE(cmocka_unit_test(every_field_and_symmetry_is_read),
           cmocka_unit_test(only_stored_zeros_stay),
           cmocka_unit_test(faulty_market_files_are_refused),
           cmocka_unit_test(npy_types_and_orders_are_read),
           cmocka_unit_test(weights_come_as_a_row_or_a_column),
           cmocka_unit_test(collected_matrices_have_their_known_sums))
