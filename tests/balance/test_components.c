#include "core/base/components.h"
#include "tests/support/testing.h"

enum { N = 12 };

static void assert_components(const otb_components *found, bool reaches[N][N]) {
    for (size_t k = 0; k < N; k++)
        for (size_t i = 0; i < N; i++)
            for (size_t j = 0; j < N; j++)
                reaches[i][j] = reaches[i][j] || i == j || (reaches[i][k] && reaches[k][j]);
    for (size_t i = 0; i < N; i++) {
        assert_int_equal(found->members[found->first[found->of[i]] + found->place[i]], i);
        for (size_t j = 0; j < N; j++) {
            assert_int_equal(found->of[i] == found->of[j], reaches[i][j] && reaches[j][i]);
            assert_true(!reaches[i][j] || found->of[i] <= found->of[j]);
        }
    }
}

TEST(components_match_the_transitive_closure) {
    gsl_rng *rng = otb_rng_new(&test_pool, 1);
    for (size_t trial = 0; trial < 300; trial++) {
        size_t start[N + 1] = {0};
        uint32_t head[3 * N];
        bool reaches[N][N] = {{false}};
        for (size_t v = 0; v < N; v++) {
            start[v + 1] = start[v] + gsl_rng_uniform_int(rng, 4);
            for (size_t e = start[v]; e < start[v + 1]; e++) {
                head[e] = (uint32_t)gsl_rng_uniform_int(rng, N);
                reaches[v][head[e]] = true;
            }
        }
        otb_components found;
        assert_ok(otb_strong_components(&test_pool, N, start, head, &found, &test_error));
        assert_components(&found, reaches);
    }
}

TEST(a_long_ring_needs_no_deep_stack) {
    const size_t n = 1000000;
    size_t *start = OTB_NEW(&test_pool, n + 1, size_t);
    uint32_t *head = OTB_NEW(&test_pool, n, uint32_t);
    for (size_t v = 0; v < n; v++) {
        start[v + 1] = v + 1;
        head[v] = (uint32_t)((v + 1) % n);
    }
    otb_components found;
    assert_ok(otb_strong_components(&test_pool, n, start, head, &found, &test_error));
    assert_int_equal(found.count, 1);
}

TEST_SUITE(cmocka_unit_test(components_match_the_transitive_closure),
           cmocka_unit_test(a_long_ring_needs_no_deep_stack))
