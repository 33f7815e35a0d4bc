/* The public constructors, on a set and a cost whose optima are known in closed form. */
#include "core/base/numeric.h"
#include "otbench/mot_structures.h"
#include "tests/support/testing.h"

/* The set of tuples of three indices from {0, 1} that are all equal. */
static bool all_equal(void *context, const uint32_t *tuple) {
    (void)context;
    return tuple[0] == tuple[1] && tuple[1] == tuple[2];
}

static double diagonal_weight(const double *weights, size_t j) {
    return weights[j] + weights[2 + j] + weights[4 + j];
}

/* The context is an offset, to play an oracle that is out of range. */
static bool heaviest_diagonal(void *context, const double *weights, uint32_t *tuple) {
    const uint32_t j = diagonal_weight(weights, 1) > diagonal_weight(weights, 0);
    tuple[0] = tuple[1] = tuple[2] = j + *(const uint32_t *)context;
    return true;
}

static double sum_diagonal(void *context, const double *weights, double eta) {
    (void)context;
    return otb_log_add(eta * diagonal_weight(weights, 0), eta * diagonal_weight(weights, 1));
}

static const size_t sizes[] = {2, 2, 2};
static const double mass[] = {0.5, 0.5, 0.3, 0.7, 0.6, 0.4};

/* The maximal coupling agrees with probability 0.3 + 0.4. */
TEST(a_users_set_gets_every_algorithm) {
    uint32_t offset = 0;
    const otb_mot_set set = {sizeof set, &offset, all_equal, heaviest_diagonal, sum_diagonal};
    otb_instance *instance = NULL;
    assert_ok(otb_mot_new_set(3, sizes, mass, &set, &instance, &test_error));
    otb_pool_adopt_instance(&test_pool, instance);
    static const char *const solvers[] = {NULL, "colgen", "ellipsoid", "mwu", "sinkhorn"};
    for (size_t s = 0; s < OTB_COUNT(solvers); s++) {
        const double eps = s < 3 ? 0 : 0.05;
        const otb_report *report = &test_solve(instance, solvers[s], eps, NULL)->report;
        assert_at_most(report->outcome, OTB_CONVERGED);
        assert_near(report->value, 0.3, eps + 1e-9);
    }
    offset = 7;
    otb_solution *solution = NULL;
    assert_true(otb_solve(instance, NULL, NULL, &solution, &test_error) != OTB_OK);
    assert_fails(otb_mot_new_set(3, sizes, mass, &(otb_mot_set){0}, &instance, &test_error),
                 OTB_BAD_INPUT, "contains");
}

/* The entries are [1 2; 2 4], and the sparse part takes 0.75 off the last, twice. */
TEST(a_lowrank_cost_is_copied_and_checked) {
    double factors[] = {1, 2, 1, 2};
    uint32_t tuples[] = {1, 1, 1, 1};
    const double values[] = {-0.75, -0.75};
    otb_mot_lowrank cost = {sizeof cost, 1, factors, 2, tuples, values};
    otb_instance *instance = NULL;
    assert_ok(otb_mot_new_lowrank(2, sizes, NULL, &cost, &instance, &test_error));
    otb_pool_adopt_instance(&test_pool, instance);
    factors[0] = NAN;
    assert_near(test_solve(instance, NULL, 0, NULL)->report.value, 1.75, 1e-12);
    assert_fails(otb_mot_new_lowrank(2, sizes, NULL, &cost, &instance, &test_error), OTB_BAD_INPUT,
                 "finite");
    cost.rank = 0;
    tuples[3] = 2;
    assert_fails(otb_mot_new_lowrank(2, sizes, NULL, &cost, &instance, &test_error), OTB_BAD_INPUT,
                 "sparse[1]");
}

TEST_SUITE(cmocka_unit_test(a_users_set_gets_every_algorithm),
           cmocka_unit_test(a_lowrank_cost_is_copied_and_checked))
