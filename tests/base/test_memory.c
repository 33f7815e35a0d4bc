#include "core/base/matrix.h"
#include "tests/support/testing.h"

static char destroyed[4];

static void note_destroyed(void *resource) {
    destroyed[strlen(destroyed)] = *(const char *)resource;
}

TEST(a_pool_frees_newest_first_and_once) {
    static char names[] = "abc";
    otb_pool pool = {0};
    for (size_t i = 0; i < 3; i++)
        otb_pool_adopt(&pool, &names[i], note_destroyed);
    otb_pool_release(&pool, &names[1]);
    otb_pool_clear(&pool);
    assert_string_equal(destroyed, "bca");
}

TEST(sizes_that_overflow_fail) {
    OTB_SCOPED_POOL(pool);
    assert_int_equal((uintptr_t)OTB_NEW_ALIGNED(&pool, 3, double) % 64, 0);
    assert_ok(otb_pool_status(&pool, &test_error));
    assert_null(OTB_NEW(&pool, SIZE_MAX / 4, double));
    assert_fails(otb_pool_status(&pool, &test_error), OTB_NO_MEMORY, "memory");
}

TEST(a_growing_array_survives_a_failure) {
    OTB_SCOPED_POOL(pool);
    otb_text text = {.pool = &pool};
    otb_text_add(&text, "kept");
    test_fail_allocation(1);
    otb_text_add(&text, "%100s", "lost");
    assert_true(test_fail_allocation(0));
    assert_true(pool.failed);
    assert_string_equal(otb_text_string(&text), "kept");
}

TEST(triplets_are_sorted_and_summed) {
    const otb_triplet entries[] = {{2, 1, 5}, {0, 1, 1}, {2, 0, 4}, {0, 1, 2}};
    const double expected[] = {0, 3, 0, 0, 4, 5};
    otb_sparse sparse;
    otb_dense dense;
    assert_ok(otb_sparse_from_triplets(&test_pool, 3, 2, entries, 4, &sparse, &test_error));
    assert_ok(otb_dense_from_sparse(&test_pool, &sparse, &dense, &test_error));
    assert_int_equal(otb_sparse_count(&sparse), 3);
    assert_int_equal(sparse.col[1], 0);
    assert_memory_equal(dense.values, expected, sizeof expected);
    assert_fails(otb_sparse_from_triplets(&test_pool, 2, 2, entries, 4, &sparse, &test_error),
                 OTB_BAD_INPUT, "outside");
}

TEST_SUITE(cmocka_unit_test(a_pool_frees_newest_first_and_once),
           cmocka_unit_test(sizes_that_overflow_fail),
           cmocka_unit_test(a_growing_array_survives_a_failure),
           cmocka_unit_test(triplets_are_sorted_and_summed))
