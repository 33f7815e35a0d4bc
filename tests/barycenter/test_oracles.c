#include "solvers/barycenter/power_diagram.h"
#include "solvers/barycenter/power_oracle.h"
#include "solvers/barycenter/pricing.h"
#include "tests/barycenter/cases.h"

static double reduced_min(const otb_reduced *reduced, const double *duals) {
    uint32_t *tuple = OTB_NEW(&test_pool, reduced->k, uint32_t);
    uint32_t *rows = OTB_NEW(&test_pool, reduced->k, uint32_t);
    double least = INFINITY;
    do {
        for (size_t i = 0; i < reduced->k; i++)
            rows[i] = (uint32_t)reduced->marginals.start[i] + tuple[i];
        least = fmin(least, otb_reduced_cost_of(reduced, rows) -
                                otb_mot_weight(&reduced->marginals, duals, tuple));
    } while (otb_mot_next_tuple(&reduced->marginals, tuple));
    return least;
}

/* Zero duals give Voronoi diagrams, and the moments make all cells of an input meet in a point. */
static double *awkward_duals(gsl_rng *rng, const otb_reduced *reduced, size_t kind) {
    double *duals = OTB_NEW(&test_pool, reduced->rows, double);
    for (size_t e = 0; e < reduced->rows; e++) {
        const double noise = gsl_ran_gaussian(rng, 1);
        const double choices[] = {0, reduced->second_moment[e], 0.2 * noise, 1e3 * noise};
        duals[e] = choices[kind % OTB_COUNT(choices)];
    }
    return duals;
}

static double box_min(const otb_reduced *reduced, const double *duals, double threshold) {
    otb_run run = otb_run_start(NULL);
    otb_pricing pricing = {.reduced = reduced,
                           .run = &run,
                           .height = OTB_NEW(&test_pool, reduced->rows, double),
                           .limit = 16,
                           .found = otb_columns_new(&test_pool, &reduced->oracle)};
    otb_pricing_reset(&pricing, duals, threshold);
    assert_ok(otb_price_by_boxes(&pricing, &test_error));
    assert_true(pricing.proved);
    return pricing.least;
}

static double diagram_min(const otb_reduced *reduced, const double *duals) {
    otb_run run = otb_run_start(NULL);
    otb_mot_oracle oracle;
    uint32_t *tuple = OTB_NEW(&test_pool, reduced->k, uint32_t);
    double least;
    assert_ok(otb_power_oracle_open(&test_pool, reduced, &run, &oracle, &test_error));
    assert_ok(oracle.argmin(oracle.state, duals, 0, tuple, &least, &test_error));
    assert_near(oracle.cost(oracle.state, tuple) -
                    otb_mot_weight(&reduced->marginals, duals, tuple),
                least, 0);
    return least;
}

TEST(both_oracles_equal_enumeration) {
    gsl_rng *rng = otb_rng_new(&test_pool, 1);
    for (size_t trial = 0; trial < 1200; trial++) {
        otb_reduced reduced;
        const otb_instance *instance =
            awkward_barycenter(rng, (shape)(trial % SHAPES), 1 + trial % 3, false);
        assert_ok(otb_reduce(&test_pool, instance->data, 0, &reduced, &test_error));
        const double *duals = awkward_duals(rng, &reduced, trial);
        const double expected = reduced_min(&reduced, duals);
        const double tolerance = 1e-12 * (1 + fabs(expected) + otb_reduced_highest_cost(&reduced));
        assert_near(box_min(&reduced, duals, trial % 7 ? expected + 0.1 : -1e9), expected,
                    tolerance);
        assert_near(diagram_min(&reduced, duals), expected, tolerance);
    }
}

TEST(the_oracles_agree_beyond_enumeration) {
    gsl_rng *rng = otb_rng_new(&test_pool, 2);
    const char *lines[] = {"square", "square n=12 k=8 d=3", "ellipses side=16"};
    for (size_t line = 0; line < OTB_COUNT(lines); line++) {
        otb_reduced reduced;
        assert_ok(
            otb_reduce(&test_pool, test_generate(lines[line], 1)->data, 0, &reduced, &test_error));
        for (size_t kind = 0; kind < 3; kind++) {
            const double *duals = awkward_duals(rng, &reduced, kind);
            assert_near(diagram_min(&reduced, duals), box_min(&reduced, duals, 0), 1e-12);
        }
    }
}

TEST(a_weight_of_minus_infinity_hides_a_point) {
    otb_reduced reduced;
    assert_ok(
        otb_reduce(&test_pool, test_generate("square n=4 k=3", 3)->data, 0, &reduced, &test_error));
    const double duals[12] = {-INFINITY, 0, -INFINITY, 0, -INFINITY, -INFINITY, -INFINITY, 1};
    assert_near(diagram_min(&reduced, duals), reduced_min(&reduced, duals), 1e-13);
}

static double area_of(const otb_power_cells *cells, size_t c) {
    const double *corners = cells->corners + 2 * cells->start[c];
    const size_t count = cells->start[c + 1] - cells->start[c];
    double area = 0;
    for (size_t v = 0; v < count; v++) {
        const double *next = corners + 2 * ((v + 1) % count);
        area += (corners[2 * v] * next[1] - corners[2 * v + 1] * next[0]) / 2;
    }
    return area;
}

static double power_of(const otb_power_sites *sites, size_t j, const double *y) {
    return pow(sites->points[2 * j] - y[0], 2) + pow(sites->points[2 * j + 1] - y[1], 2) -
           sites->weights[j];
}

TEST(overlay_cells_tile_the_window) {
    gsl_rng *rng = otb_rng_new(&test_pool, 3);
    const otb_power_window window = {2, {-2, -1}, {3, 3}};
    for (size_t trial = 0; trial < 40; trial++) {
        enum { K = 3, N = 9 };
        double points[K * N * 2];
        double weights[K * N];
        for (size_t e = 0; e < K * N; e++) {
            draw_point(rng, (shape)(trial % SHAPES), 2, points + 2 * e);
            weights[e] = trial % 2 ? gsl_rng_uniform(rng) : 0;
        }
        otb_power_sites diagrams[K];
        for (size_t i = 0; i < K; i++)
            diagrams[i] = (otb_power_sites){N, points + 2 * N * i, weights + N * i};
        otb_power_cells cells;
        assert_ok(otb_power_overlay(&test_pool, diagrams, K, &window, &cells, &test_error));
        double area = 0;
        for (size_t c = 0; c < cells.count; c++) {
            area += area_of(&cells, c);
            for (size_t v = cells.start[c]; v < cells.start[c + 1]; v++)
                for (size_t e = 0; e < K * N; e++)
                    assert_at_most(power_of(&diagrams[e / N], cells.tuples[c * K + e / N],
                                            cells.corners + 2 * v),
                                   power_of(&diagrams[e / N], e % N, cells.corners + 2 * v) +
                                       1e-10);
        }
        assert_near(area, 20, 1e-9);
    }
}

TEST(a_pixel_grid_has_square_cells) {
    double points[2 * 9];
    const double weights[9] = {0};
    for (size_t j = 0; j < 9; j++) {
        points[2 * j] = floor((double)j / 3);
        points[2 * j + 1] = (double)(j % 3);
    }
    const otb_power_sites twice[] = {{9, points, weights}, {9, points, weights}};
    const otb_power_window window = {2, {-0.5, -0.5}, {2.5, 2.5}};
    otb_power_cells cells;
    assert_ok(otb_power_overlay(&test_pool, twice, 2, &window, &cells, &test_error));
    assert_int_equal(cells.count, 9);
    for (size_t c = 0; c < cells.count; c++) {
        assert_int_equal(cells.start[c + 1] - cells.start[c], 4);
        assert_near(area_of(&cells, c), 1, 1e-14);
    }
}

TEST_SUITE(cmocka_unit_test(both_oracles_equal_enumeration),
           cmocka_unit_test(the_oracles_agree_beyond_enumeration),
           cmocka_unit_test(a_weight_of_minus_infinity_hides_a_point),
           cmocka_unit_test(overlay_cells_tile_the_window),
           cmocka_unit_test(a_pixel_grid_has_square_cells))
