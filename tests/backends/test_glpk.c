#include "core/backends/glpk.h"
#include "tests/support/testing.h"

#include <glpk.h>

static otb_lp_result result;

static otb_status add(otb_lp *lp, double cost, size_t first, size_t second) {
    const size_t rows[] = {first, second};
    const otb_lp_column column = {.cost = cost, .upper = INFINITY, .count = 2, .rows = rows};
    return otb_lp_add_column(lp, &column, &test_error);
}

static otb_status solve(otb_lp *lp, otb_lp_method method) {
    otb_run run = otb_run_start(NULL);
    return otb_lp_solve(lp, method, 0, &run, &result, &test_error);
}

/* Two sources and two sinks, joined only by the dear arcs. */
static otb_lp *crossed(otb_pool *pool, double unit, double mass) {
    const double masses[] = {1 - mass, mass, mass, 1 - mass};
    otb_lp *lp = NULL;
    assert_ok(otb_lp_new(pool, unit, 1, &lp, &test_error));
    assert_ok(otb_lp_add_rows(lp, 4, masses, masses, &test_error));
    assert_ok(add(lp, unit, 0, 3));
    assert_ok(add(lp, unit, 1, 2));
    return lp;
}

TEST(added_columns_improve_tiny_costs_and_masses) {
    OTB_SCOPED_POOL(pool);
    otb_lp *lp = crossed(&pool, 1e-12, 1e-9);
    assert_ok(solve(lp, OTB_LP_PRIMAL));
    assert_near(otb_lp_primal(lp, 1), 1e-9, 1e-15);
    assert_near(otb_lp_dual(lp, 0) + otb_lp_dual(lp, 3), 1e-12, 1e-24);
    assert_ok(add(lp, 0, 0, 2));
    assert_ok(add(lp, 0, 1, 3));
    assert_ok(solve(lp, OTB_LP_PRIMAL));
    assert_int_equal(result.outcome, OTB_LP_OPTIMAL);
    assert_near(result.value, 1e-12 * (1 - 2e-9), 1e-26);
}

TEST(outcomes_are_told_apart) {
    for (otb_lp_method method = OTB_LP_PRIMAL; method <= OTB_LP_DUAL; method++) {
        OTB_SCOPED_POOL(pool);
        otb_lp *lp = crossed(&pool, 1, 0.5);
        otb_run run = otb_run_start(NULL);
        assert_ok(otb_lp_solve(lp, method, 1, &run, &result, &test_error));
        assert_true(result.outcome == OTB_LP_STOPPED && run.stop == OTB_STOP_ITERATIONS);
        assert_ok(solve(crossed(&pool, 1, -0.5), method));
        assert_true(result.outcome == OTB_LP_INFEASIBLE && !result.feasible);
        const otb_lp_column ray = {.cost = -1, .upper = INFINITY};
        assert_ok(otb_lp_add_column(lp, &ray, &test_error));
        assert_ok(solve(lp, method));
        assert_int_equal(result.outcome, OTB_LP_UNBOUNDED);
    }
}

TEST(misuse_is_refused) {
    OTB_SCOPED_POOL(pool);
    otb_lp *lp = crossed(&pool, 1, 0.5);
    const double no_number = NAN;
    assert_ok(otb_lp_add_rows(lp, 0, NULL, NULL, &test_error));
    assert_fails(otb_lp_add_rows(lp, 1, &no_number, NULL, &test_error), OTB_BAD_INPUT, "row 4");
    assert_fails(add(lp, 1, 2, 2), OTB_BAD_INPUT, "distinct");
    assert_fails(add(lp, 1, 0, 4), OTB_BAD_INPUT, "below 4");
    assert_fails(add(lp, NAN, 0, 2), OTB_BAD_INPUT, "finite cost");
    assert_ok(solve(lp, OTB_LP_DUAL));
    assert_near(result.value, 1, 1e-15);
}

TEST(an_error_inside_glpk_is_survived) {
    OTB_SCOPED_POOL(pool);
    otb_lp *bystander = crossed(&pool, 1, 0.5);
    otb_lp *lp = crossed(&pool, 1, 0.5);
    glp_mem_limit(1);
    assert_fails(otb_lp_add_rows(lp, 100000, NULL, NULL, &test_error), OTB_NO_MEMORY, "GLPK");
    assert_fails(solve(bystander, OTB_LP_PRIMAL), OTB_BACKEND_ERROR, "earlier");
    assert_ok(solve(crossed(&pool, 1, 0.5), OTB_LP_PRIMAL));
    assert_near(result.value, 1, 1e-15);
}

TEST_SUITE(cmocka_unit_test(added_columns_improve_tiny_costs_and_masses),
           cmocka_unit_test(outcomes_are_told_apart), cmocka_unit_test(misuse_is_refused),
           cmocka_unit_test(an_error_inside_glpk_is_survived))
