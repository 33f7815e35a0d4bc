#include "core/backends/cholesky.h"
#include "tests/support/testing.h"

/* Large enough to go in panels, with a last one that is not full. */
enum { ORDER = 4100 };

/* The matrix min(i, j) + 1 is U'U, where U is 1 on and above the diagonal. */
static double *minimum_matrix(otb_pool *pool) {
    double *matrix = OTB_NEW(pool, (size_t)ORDER * ORDER, double);
    assert_non_null(matrix);
    for (size_t i = 0; i < ORDER; i++)
        for (size_t j = i; j < ORDER; j++)
            matrix[i * ORDER + j] = (double)i + 1;
    return matrix;
}

TEST(panels_give_the_closed_form) {
    OTB_SCOPED_POOL(pool);
    double *matrix = minimum_matrix(&pool);
    otb_run run = otb_run_start(NULL);
    assert_true(otb_dense_cholesky_factor(matrix, ORDER, &run));
    size_t wrong = 0;
    for (size_t i = 0; i < ORDER; i++)
        for (size_t j = 0; j < ORDER; j++)
            wrong += matrix[i * ORDER + j] != (j >= i);
    assert_int_equal(wrong, 0);
}

TEST(an_expired_run_ends_it_early) {
    OTB_SCOPED_POOL(pool);
    double *matrix = minimum_matrix(&pool);
    otb_run run = otb_run_start(NULL);
    run.stop = OTB_STOP_TIME;
    assert_false(otb_dense_cholesky_factor(matrix, ORDER, &run));
    assert_true(matrix[(size_t)ORDER * ORDER - 1] > ORDER / 2.0);
}

TEST_SUITE(cmocka_unit_test(panels_give_the_closed_form),
           cmocka_unit_test(an_expired_run_ends_it_early))
