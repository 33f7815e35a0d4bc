#include "tests/barycenter/cases.h"

static size_t vertex_size(const otb_instance *instance) {
    const otb_barycenter *problem = instance->data;
    return problem->marginals.total - problem->count + 1;
}

static const otb_solution *proved(const otb_instance *instance, const char *solver) {
    const otb_solution *solution = test_solve(instance, solver, 0, NULL);
    const otb_report *report = &solution->report;
    assert_that(report->outcome == OTB_OPTIMAL, "%s: %s", report->solver, report->message);
    assert_at_most((double)otb_barycenter_get_atoms(solution, NULL, NULL),
                   (double)vertex_size(instance));
    return solution;
}

static double optimum(const otb_instance *instance, const char *solver) {
    return proved(instance, solver)->report.value;
}

TEST(two_diracs_meet_at_their_weighted_mean) {
    const otb_instance *instance =
        barycenter_of(2, (size_t[]){1, 1}, 1, (double[]){0, 2}, NULL, (double[]){0.25, 0.75});
    const otb_solution *solution = proved(instance, NULL);
    const double *points;
    assert_int_equal(otb_barycenter_get_atoms(solution, &points, NULL), 1);
    assert_near(points[0], 1.5, 0);
    assert_near(solution->report.value, 0.75, 1e-15);
}

TEST(copies_of_one_measure_cost_nothing) {
    const double masses[] = {0.9, 0.1, 0.9, 0.1, 0.9, 0.1};
    const double plane[] = {0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0};
    const size_t sizes[] = {2, 2, 2};
    assert_near(optimum(barycenter_of(2, sizes, 1, (double[]){0, 1, 0, 1}, masses, NULL), NULL), 0,
                0);
    assert_near(optimum(barycenter_of(3, sizes, 2, plane, masses, NULL), NULL), 0, 1e-15);
}

TEST(awkward_instances_match_the_full_program) {
    gsl_rng *rng = otb_rng_new(&test_pool, 1);
    for (size_t trial = 0; trial < 600; trial++) {
        const size_t d = 1 + trial % 4;
        const otb_instance *instance = awkward_barycenter(rng, (shape)(trial % SHAPES), d, false);
        const double expected = optimum(instance, "full-lp");
        assert_near(optimum(instance, "exact"), expected, 1e-10 * (1 + expected));
        if (d <= 3 && trial % 3 == 0)
            assert_near(optimum(instance, "colgen"), expected, 1e-10 * (1 + expected));
        if (d <= 3 && vertex_size(instance) <= 5)
            assert_near(optimum(instance, "ellipsoid"), expected, 1e-9 * (1 + expected));
    }
}

TEST(clouds_match_the_full_program) {
    for (size_t d = 1; d <= 5; d++) {
        const char *line =
            otb_format(&test_pool, "square n=6 k=5 d=%zu masses=random weights=random", d);
        const otb_instance *instance = test_generate(line, d);
        assert_near(optimum(instance, "exact"), optimum(instance, "full-lp"), 1e-12);
    }
}

TEST(the_other_outer_loops_agree) {
    for (size_t d = 1; d <= 3; d++) {
        const otb_instance *instance =
            test_generate(otb_format(&test_pool, "square n=3 k=3 d=%zu masses=random", d), d);
        const double expected = optimum(instance, "full-lp");
        assert_near(optimum(instance, "ellipsoid"), expected, 1e-10);
        const otb_report *report = &test_solve(instance, "mwu", 0.1, NULL)->report;
        assert_true(report->outcome == OTB_CONVERGED || report->outcome == OTB_OPTIMAL);
        assert_at_most(report->value, expected + 0.1);
    }
}

/* Every coordinate x becomes shift + stretch * x, and input i moves a further i * apart. */
static otb_instance *moved(const otb_instance *instance, double shift, double stretch,
                           double apart) {
    const otb_barycenter_data *data = otb_barycenter_get_data(instance);
    size_t *sizes = OTB_NEW(&test_pool, data->count, size_t);
    double *points = OTB_NEW(&test_pool, data->start[data->count] * data->dimension, double);
    for (size_t i = 0; i < data->count; i++) {
        sizes[i] = data->start[i + 1] - data->start[i];
        for (size_t c = data->start[i] * data->dimension; c < data->start[i + 1] * data->dimension;
             c++)
            points[c] = shift + stretch * data->points[c] + (double)i * apart;
    }
    return barycenter_of(data->count, sizes, data->dimension, points, data->masses, data->weights);
}

TEST(origin_and_unit_do_not_matter) {
    /* Sixteenths stay exact beside 1e8. */
    const otb_instance *instance = test_generate("ellipses side=16 k=3", 1);
    const double value = optimum(instance, NULL);
    assert_near(optimum(moved(instance, 1e8, 1, 0), NULL), value, 1e-13);
    assert_near(optimum(moved(instance, 0, 1e8, 0), NULL) / 1e16, value, 1e-13);
    assert_near(optimum(moved(instance, 0, 1e-8, 0), NULL) * 1e16, value, 1e-13);
    assert_near(optimum(moved(instance, 0, 1, 1e8), NULL) / 1e16, 4.0 / 3, 1e-7);
    const otb_instance *small = moved(test_generate("square n=4 k=3", 1), 1e8, 1, 0);
    assert_near(optimum(small, "colgen"), optimum(small, "full-lp"), 1e-13);
}

/* Whole images, whose masses span many orders of magnitude. */
TEST(gaussian_images_are_proved) {
    enum { K = 4, SIDE = 10, PIXELS = SIDE * SIDE };
    double points[K * PIXELS * 2];
    double masses[K * PIXELS];
    for (size_t e = 0; e < K * PIXELS; e++) {
        const double i = floor((double)e / PIXELS);
        const double x = points[2 * e] = floor((double)(e % PIXELS) / SIDE);
        const double y = points[2 * e + 1] = (double)(e % SIDE);
        masses[e] = exp(-pow(x - 2 - i, 2) / (1 + i) - pow(y - 4.5 + x * (i - 1) / 8, 2));
    }
    proved(barycenter_of(K, (size_t[]){PIXELS, PIXELS, PIXELS, PIXELS}, 2, points, masses, NULL),
           NULL);
}

/* Product measures have the product of their factors' barycenters, and on a line sorting finds
 * those. The tails fall below 1e-60. */
TEST(gaussians_on_a_grid_cost_the_sum_of_their_axes) {
    enum { K = 3, SIDE = 32, PIXELS = SIDE * SIDE };
    double line[K * SIDE], factors[2][K * SIDE], expected = 0;
    for (size_t axis = 0; axis < 2; axis++) {
        for (size_t e = 0; e < K * SIDE; e++) {
            const double i = floor((double)e / SIDE), centre = axis ? 20 - 3.3 * i : 10 + 5.1 * i;
            line[e] = (double)(e % SIDE);
            factors[axis][e] = exp(-pow(line[e] - centre, 2) / (3 + 2 * i));
        }
        expected += optimum(
            barycenter_of(K, (size_t[]){SIDE, SIDE, SIDE}, 1, line, factors[axis], NULL), NULL);
    }
    double *points = OTB_NEW(&test_pool, 2 * K * PIXELS, double);
    double *masses = OTB_NEW(&test_pool, K * PIXELS, double);
    for (size_t e = 0; e < K * PIXELS; e++) {
        const size_t first = e / PIXELS * SIDE, x = e % PIXELS / SIDE, y = e % SIDE;
        points[2 * e] = (double)x;
        points[2 * e + 1] = (double)y;
        masses[e] = factors[0][first + x] * factors[1][first + y];
    }
    const size_t sizes[] = {PIXELS, PIXELS, PIXELS};
    assert_near(optimum(barycenter_of(K, sizes, 2, points, masses, NULL), NULL), expected,
                1e-9 * expected);
}

/* While the masses differ little, the value is in proportion to their difference. */
TEST(near_copies_are_proved) {
    enum { K = 5, N = 6, D = 3 };
    gsl_rng *rng = otb_rng_new(&test_pool, 3);
    const size_t sizes[K] = {N, N, N, N, N};
    for (size_t trial = 0; trial < 10; trial++) {
        double points[K * N * D], change[K * N], masses[K * N], values[2];
        for (size_t c = 0; c < OTB_COUNT(points); c++)
            points[c] = c < N * D ? gsl_ran_gaussian(rng, 1) : points[c - N * D];
        for (size_t e = 0; e < K * N; e++)
            change[e] = e % 2 ? -change[e - 1] : gsl_rng_uniform(rng);
        for (size_t finer = 0; finer < 2; finer++) {
            for (size_t e = 0; e < K * N; e++)
                masses[e] = 1 + (finer ? 1e-8 : 1e-3) * change[e];
            values[finer] =
                optimum(barycenter_of(K, sizes, D, points, masses, NULL), finer ? NULL : "full-lp");
        }
        assert_near(1e5 * values[1], values[0], 1e-5 * values[0]);
    }
}

/* Structure at two scales a thousand apart, with weights to match, used to make columns cycle. */
TEST(tight_clusters_are_proved) {
    enum { K = 9, N = 14 };
    gsl_rng *rng = otb_rng_new(&test_pool, 2);
    for (size_t trial = 0; trial < 4; trial++) {
        size_t sizes[K];
        double weights[K];
        double points[K * N * 2];
        for (size_t i = 0; i < K; i++) {
            sizes[i] = N - i % 3;
            weights[i] = pow(1e-3, gsl_rng_uniform(rng) * (double)(trial % 2));
        }
        for (size_t c = 0; c < OTB_COUNT(points); c++)
            points[c] = 1e3 * (double)gsl_rng_uniform_int(rng, 2) + gsl_rng_uniform(rng);
        proved(barycenter_of(K, sizes, 2, points, NULL, weights), NULL);
    }
}

TEST(high_dimensions_get_an_approximation_with_bounds) {
    const otb_report *report =
        &test_solve(test_generate("square n=12 k=9 d=9", 1), NULL, 0, NULL)->report;
    assert_string_equal(report->solver, "local-search");
    assert_int_equal(report->outcome, OTB_CONVERGED);
    assert_non_null(strstr(report->message, "approximate"));
    assert_at_most(report->upper_bound, 2 * report->lower_bound);
    const otb_instance *small = test_generate("square n=6 k=4 d=9", 1);
    assert_near(test_solve(small, "local-search", 0, NULL)->report.value, optimum(small, "exact"),
                1e-3);
}

TEST(a_solve_cut_short_keeps_a_sparse_answer_and_its_bounds) {
    const otb_instance *instance = test_generate("square masses=random", 2);
    const double best = optimum(instance, NULL);
    for (uint64_t limit = 1; limit < 12; limit += 2) {
        const otb_options options = {.size = sizeof options, .max_iterations = limit};
        otb_solution *solution;
        assert_ok(otb_solve(instance, NULL, &options, &solution, &test_error));
        otb_pool_adopt_solution(&test_pool, solution);
        assert_int_equal(solution->report.outcome, OTB_ITERATION_LIMIT);
        assert_at_most(solution->report.lower_bound, best);
        assert_at_most(best, solution->report.upper_bound);
        assert_at_most((double)otb_barycenter_get_atoms(solution, NULL, NULL),
                       (double)vertex_size(instance));
    }
    const otb_solution *rough = test_solve(instance, NULL, 1e-3, NULL);
    assert_int_equal(rough->report.outcome, OTB_CONVERGED);
    assert_at_most((double)otb_barycenter_get_atoms(rough, NULL, NULL),
                   (double)vertex_size(instance));
}

static void assert_proves(const otb_instance *instance, double published) {
    const otb_report *report = &proved(instance, NULL)->report;
    assert_near(report->lower_bound, published, 1e-10);
    assert_near(report->upper_bound, published, 1e-10);
}

TEST(the_ellipses_have_the_published_optimum) {
    assert_proves(test_generate("ellipses", 0), 0.0266631616886);
}

TEST(the_square_has_the_published_optimum) {
    assert_proves(outside_barycenter("square"), 0.1085606909962);
}

TEST(the_ellipses_are_the_published_ones) {
    const otb_barycenter_data *stored = otb_barycenter_get_data(outside_barycenter("ellipses"));
    const otb_barycenter_data *made = otb_barycenter_get_data(test_generate("ellipses", 7));
    assert_memory_equal(made->start, stored->start, 11 * sizeof(size_t));
    assert_memory_equal(made->points, stored->points, 2 * made->start[10] * sizeof(double));
}

TEST_SUITE(cmocka_unit_test(two_diracs_meet_at_their_weighted_mean),
           cmocka_unit_test(copies_of_one_measure_cost_nothing),
           cmocka_unit_test(awkward_instances_match_the_full_program),
           cmocka_unit_test(clouds_match_the_full_program),
           cmocka_unit_test(the_other_outer_loops_agree),
           cmocka_unit_test(origin_and_unit_do_not_matter),
           cmocka_unit_test(gaussian_images_are_proved),
           cmocka_unit_test(gaussians_on_a_grid_cost_the_sum_of_their_axes),
           cmocka_unit_test(near_copies_are_proved), cmocka_unit_test(tight_clusters_are_proved),
           cmocka_unit_test(high_dimensions_get_an_approximation_with_bounds),
           cmocka_unit_test(a_solve_cut_short_keeps_a_sparse_answer_and_its_bounds),
           cmocka_unit_test(the_ellipses_have_the_published_optimum),
           cmocka_unit_test(the_square_has_the_published_optimum),
           cmocka_unit_test(the_ellipses_are_the_published_ones))
