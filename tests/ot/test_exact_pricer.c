/* The trees and the scan of a table, at every vector level, against a plain search. */
#include "solvers/ot/exact/pricer.h"
#include "tests/support/testing.h"

enum { WIDTH = 3 };

static void assert_least(const otb_ot_data *data, const double *dual, otb_side side,
                         const otb_shortlist *list, size_t line) {
    const size_t n = data->source.count;
    const size_t others = otb_side_measure(data, otb_other_side(side))->count;
    const double *keys = list->key + line * WIDTH;
    const bool hidden = isinf(dual[otb_side_start(data, side) + line]);
    assert_int_equal(list->length[line], hidden ? 0 : WIDTH);
    for (size_t other = 0; !hidden && other < others; other++) {
        const size_t i = side == OTB_SOURCES ? line : other;
        const size_t j = side == OTB_SOURCES ? other : line;
        const double key = otb_ot_cost(data, i, j) - dual[i] - dual[n + j];
        size_t place = 0;
        while (place < WIDTH && list->index[line * WIDTH + place] != other)
            place++;
        if (place < WIDTH)
            assert_near(keys[place], key, 1e-13);
        else
            assert_at_most(keys[WIDTH - 1], key + 1e-13);
    }
}

static void assert_lists(const otb_ot_data *priced, const otb_ot_data *data, const double *dual) {
    for (otb_simd_level level = OTB_SIMD_SCALAR; level <= otb_simd_best(); level++) {
        otb_pricer pricer;
        assert_ok(otb_pricer_new(&test_pool, priced, WIDTH, false, &pricer, &test_error));
        pricer.kernels = otb_pricing_kernels_at(level);
        otb_pricer_scan(&pricer, dual, WIDTH, INFINITY);
        for (otb_side side = OTB_SOURCES; side <= OTB_TARGETS; side++)
            for (size_t line = 0; line < pricer.lists[side].lines; line++)
                assert_least(data, dual, side, &pricer.lists[side], line);
    }
}

TEST(lists_hold_the_least_reduced_costs) {
    const otb_instance *instance = test_generate("clouds n=1101 m=75 dimension=3 shift=0.5", 1);
    otb_ot_data data = *(const otb_ot_data *)instance->data;
    const size_t n = data.source.count;
    const size_t nodes = n + data.target.count;
    gsl_rng *rng = otb_rng_new(&test_pool, 2);
    double *dual = OTB_NEW(&test_pool, nodes, double);
    for (size_t v = 0; v < nodes; v++) {
        const double x = v < n ? -data.source.points[3 * v] : data.target.points[3 * (v - n)];
        dual[v] = v % 11 ? x + 0.05 * gsl_rng_uniform(rng) : -(double)INFINITY;
    }
    for (otb_metric metric = OTB_METRIC_SQEUCLIDEAN; metric <= OTB_METRIC_CITYBLOCK; metric++) {
        data.metric = metric;
        otb_ot_data table = data;
        assert_ok(otb_tabulate_cost(&test_pool, &table, &test_error));
        assert_lists(&data, &data, dual);
        assert_lists(&table, &data, dual);
    }
}

TEST_SUITE(cmocka_unit_test(lists_hold_the_least_reduced_costs))
