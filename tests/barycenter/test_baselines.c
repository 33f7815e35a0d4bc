/* The approximate barycenters against closed forms, a plain linear program and published scores. */
#include "baselines/barycenter/grid.h"
#include "core/backends/glpk.h"
#include "core/problems/barycenter/checks/check.h"
#include "tests/support/testing.h"

static const char *const solvers[] = {
    "ibp", "debiased", "maaipm", "frank-wolfe", "union", "lindheim-reference", "lindheim-pairwise"};

static const otb_report *solved(const otb_instance *instance, const char *solver,
                                const char *settings) {
    const otb_report *report = &test_solve(instance, solver, 0, settings)->report;
    assert_that(report->verified, "%s: %s", solver, report->message);
    return report;
}

static otb_instance *make(size_t count, const size_t *sizes, size_t dimension, const double *points,
                          const double *masses, const double *weights) {
    otb_instance *instance;
    assert_ok(otb_barycenter_new(count, sizes, dimension, points, masses, weights, &instance,
                                 &test_error));
    return otb_pool_adopt_instance(&test_pool, instance);
}

static otb_support_grid grid_of(const otb_instance *instance, size_t side) {
    const otb_run run = otb_run_start(NULL);
    otb_support_grid grid;
    assert_ok(otb_support_grid_new(&test_pool, instance->data, side, 0, &run, &grid, &test_error));
    return grid;
}

TEST(sixty_nodes_are_the_pixels_or_span_the_clouds) {
    const otb_support_grid pixels = grid_of(test_generate("ellipses", 0), 60);
    assert_int_equal(pixels.nodes.count, 3600);
    for (size_t row = 0; row < 60; row++) {
        for (size_t col = 0; col < 60; col++) {
            assert_near(pixels.nodes.points[2 * (60 * row + col)], (double)row / 60, 1e-14);
            assert_near(pixels.nodes.points[2 * (60 * row + col) + 1], (double)col / 60, 1e-14);
        }
    }
    const otb_instance *clouds = test_generate("square", 1);
    const otb_barycenter *problem = clouds->data;
    const otb_support_grid box = grid_of(clouds, 60);
    assert_int_equal(box.nodes.count, 3600);
    for (size_t a = 0; a < 2; a++) {
        double low = INFINITY, high = -INFINITY;
        for (size_t j = 0; j < problem->marginals.total; j++) {
            low = fmin(low, problem->flat.points[2 * j + a]);
            high = fmax(high, problem->flat.points[2 * j + a]);
        }
        assert_near(box.nodes.points[a], low, 1e-14);
        assert_near(box.nodes.points[2 * (box.nodes.count - 1) + a], high, 1e-14);
    }
}

/* The fixed-support program, written out for GLPK. */
static double best_on(const otb_barycenter *problem, const double *nodes, size_t m) {
    const size_t k = problem->count, d = problem->dimension, points = problem->marginals.total;
    double *side = OTB_NEW(&test_pool, points + k * m, double);
    size_t *rows = OTB_NEW(&test_pool, k + 2, size_t);
    double *minus = OTB_NEW(&test_pool, k, double);
    double *costs = OTB_NEW(&test_pool, (points + 1) * m, double);
    memcpy(side, problem->marginals.mass, points * sizeof *side);
    otb_lp *lp;
    assert_ok(otb_lp_new(&test_pool, 0, 0, &lp, &test_error));
    assert_ok(otb_lp_add_rows(lp, points + k * m, side, side, &test_error));
    for (size_t i = 0; i < m; i++) {
        for (size_t t = 0; t < k; t++) {
            for (size_t j = problem->flat.start[t]; j < problem->flat.start[t + 1]; j++) {
                const size_t pair[] = {j, points + t * m + i};
                const double cost =
                    problem->weights[t] *
                    otb_barycenter_distance(problem->flat.points + j * d, nodes + i * d, d);
                const otb_lp_column entry = {
                    .cost = cost, .upper = INFINITY, .count = 2, .rows = pair};
                costs[otb_lp_column_count(lp)] = cost;
                assert_ok(otb_lp_add_column(lp, &entry, &test_error));
            }
            rows[t] = points + t * m + i;
            minus[t] = -1;
        }
        const otb_lp_column mass = {.upper = INFINITY, .count = k, .rows = rows, .values = minus};
        assert_ok(otb_lp_add_column(lp, &mass, &test_error));
    }
    otb_run run = otb_run_start(NULL);
    otb_lp_result result;
    assert_ok(otb_lp_solve(lp, OTB_LP_PRIMAL, 0, &run, &result, &test_error));
    double value = 0;
    for (size_t c = 0; c < otb_lp_column_count(lp); c++)
        value += costs[c] * otb_lp_primal(lp, c);
    return value;
}

static otb_instance *random_clouds(size_t dimension) {
    return test_generate(
        otb_format(&test_pool, "square n=5 k=3 d=%zu masses=random weights=random", dimension),
        dimension);
}

TEST(the_interior_point_method_finds_the_best_masses) {
    for (size_t d = 1; d <= 3; d++) {
        const otb_instance *instance = random_clouds(d);
        const otb_barycenter *problem = instance->data;
        const otb_support_grid grid = grid_of(instance, 5);
        assert_near(solved(instance, "maaipm", "grid=5 tol=1e-9 elimination=schur")->value,
                    best_on(problem, grid.nodes.points, grid.nodes.count), 1e-8);
        assert_near(solved(instance, "union", "tol=1e-9")->value,
                    best_on(problem, problem->flat.points, problem->marginals.total), 1e-8);
    }
}

TEST(all_eliminations_take_the_same_steps) {
    const otb_instance *instance = random_clouds(2);
    const otb_report *schur = solved(instance, "maaipm", "grid=8 elimination=schur");
    const char *const others[] = {"grid=8 elimination=slrm", "grid=8 elimination=dlrm"};
    for (size_t i = 0; i < OTB_COUNT(others); i++) {
        const otb_report *report = solved(instance, "maaipm", others[i]);
        assert_int_equal(report->iterations, schur->iterations);
        assert_near(report->value, schur->value, 1e-8);
    }
}

TEST(the_factor_two_holds_and_two_inputs_are_exact) {
    for (size_t d = 1; d <= 5; d++) {
        const otb_instance *instance = random_clouds(d);
        const double optimum = solved(instance, "full-lp", NULL)->value;
        const otb_report *pairwise = solved(instance, "lindheim-pairwise", NULL);
        assert_at_most(pairwise->lower_bound, optimum + 1e-12);
        assert_at_most(pairwise->value, 2 * pairwise->lower_bound);
        assert_at_most(solved(instance, "union", NULL)->value, 2 * optimum);
    }
    const otb_instance *two = test_generate("square n=12 k=2 weights=random", 3);
    assert_int_equal(solved(two, "lindheim-reference", NULL)->outcome, OTB_OPTIMAL);
    assert_int_equal(solved(two, "lindheim-pairwise", NULL)->outcome, OTB_OPTIMAL);
}

/* Diracs at 0 and 2 with weights 1/4 and 3/4 have a Dirac at 1.5, of cost 0.75. IBP blurs it into a
 * Gaussian of variance reg / 2, and debiasing takes the blur away. */
TEST(unequal_weights_and_the_entropic_blur) {
    const otb_instance *diracs =
        make(2, (size_t[]){1, 1}, 1, (double[]){0, 2}, NULL, (double[]){0.25, 0.75});
    assert_near(solved(diracs, "ibp", "grid=101 reg=0.01")->value, 0.755, 1e-9);
    assert_near(solved(diracs, "debiased", "grid=101 reg=0.01")->value, 0.75, 2e-4);
    assert_near(solved(diracs, "ibp", "grid=101 reg=1e-7")->value, 0.75, 1e-12);
    assert_near(solved(diracs, "maaipm", "grid=5 tol=1e-9 elimination=schur")->value, 0.75, 1e-8);
    assert_near(solved(diracs, "frank-wolfe", "grid=101 steps=500")->value, 0.75, 5e-3);
    assert_near(solved(diracs, "lindheim-reference", NULL)->value, 0.75, 1e-15);
    assert_near(solved(diracs, "lindheim-pairwise", NULL)->value, 0.75, 1e-15);
    assert_near(solved(diracs, "union", NULL)->value, 1, 1e-6);
}

/* The barycenter has modes at 30, 45 and 60, which cost 900, 2025 and 900, and IBP's blur adds
 * reg / 2. Both methods stand still for many sweeps before the middle mode appears. */
TEST(a_plateau_is_not_convergence) {
    static const double middles[] = {1.0 / 3, 0.1};
    for (size_t i = 0; i < OTB_COUNT(middles); i++) {
        const double light = (1 - middles[i]) / 2, optimum = 900 + 1125 * middles[i];
        const otb_instance *modes = make(2, (size_t[]){2, 2}, 1, (double[]){0, 30, 60, 90},
                                         (double[]){1 - light, light, light, 1 - light}, NULL);
        const char *settings = "grid=91 reg=2 sweeps=20000";
        const otb_report *ibp = solved(modes, "ibp", settings);
        assert_int_equal(ibp->outcome, OTB_CONVERGED);
        assert_near(ibp->value, optimum + 1, 0.1);
        assert_near(solved(modes, "debiased", settings)->value, optimum, 0.5);
        assert_int_equal(solved(modes, "ibp", "grid=91 reg=2 sweeps=50")->outcome,
                         OTB_ITERATION_LIMIT);
    }
}

TEST(an_interior_point_method_that_rounding_stops_has_not_converged) {
    size_t stopped = 0;
    for (uint64_t seed = 0; seed < 8; seed++) {
        const otb_report *report = solved(test_generate("square n=6 k=3 masses=random", seed),
                                          "maaipm", "grid=7 tol=1e-12 elimination=slrm");
        const bool short_of_it = strstr(report->message, "short of its tolerance");
        assert_int_equal(report->outcome, short_of_it ? OTB_ITERATION_LIMIT : OTB_CONVERGED);
        stopped += short_of_it;
    }
    assert_true(stopped > 0);
}

TEST(frank_wolfe_closes_in_and_keeps_its_cap) {
    const otb_instance *instance = test_generate("square n=8 k=3", 2);
    const double optimum = solved(instance, "full-lp", NULL)->value;
    const double early = solved(instance, "frank-wolfe", "grid=40 steps=20")->value;
    const double late = solved(instance, "frank-wolfe", "grid=40 steps=400")->value;
    assert_at_most(late - optimum, (early - optimum) / 4);
    const otb_solution *capped = test_solve(instance, "frank-wolfe", 0, "steps=400 atoms=15");
    const otb_barycenter_answer *answer = capped->answer;
    assert_int_equal(answer->atoms.count, 15);
    assert_at_most((double)capped->report.iterations, 40);
}

TEST(degenerate_inputs_and_units_do_no_harm) {
    /* A repeated point, a mass of 0, an input of weight 0, and an axis with no span. */
    const double points[] = {0, 5, 0, 5, 3, 5, 1, 5, 4, 5, 2, 5};
    const double masses[] = {0.5, 0.25, 0.25, 0, 1, 1}, weights[] = {0.5, 0.5, 0};
    const size_t sizes[] = {3, 2, 1};
    double tiny[OTB_COUNT(points)], far[OTB_COUNT(points)];
    for (size_t e = 0; e < OTB_COUNT(points); e++) {
        tiny[e] = points[e] * 0x1p-27;
        far[e] = points[e] + 1e8;
    }
    for (size_t s = 0; s < OTB_COUNT(solvers); s++) {
        const char *name = solvers[s];
        const double value = solved(make(3, sizes, 2, points, masses, weights), name, NULL)->value;
        assert_at_most(value, 2 * 3.0625 + 1e-5);
        assert_near(solved(make(3, sizes, 2, tiny, masses, weights), name, NULL)->value * 0x1p54,
                    value, 1e-6);
        assert_near(solved(make(3, sizes, 2, far, masses, weights), name, NULL)->value, value,
                    0.05);
        assert_near(solved(make(1, (size_t[]){2}, 2, points, NULL, NULL), name, NULL)->value, 0, 0);
    }
}

TEST(what_cannot_be_done_is_refused) {
    const otb_options huge = {.size = sizeof huge, .settings = "grid=1000000"};
    const otb_options small = {
        .size = sizeof small, .settings = "grid=200", .memory_limit = 2000000};
    const otb_options faint = {.size = sizeof faint, .settings = "reg=1e-300"};
    const otb_instance *plane = random_clouds(2);
    otb_solution *solution;
    assert_fails(otb_solve(plane, "ibp", &huge, &solution, &test_error), OTB_TOO_LARGE, "grid");
    assert_fails(otb_solve(plane, "maaipm", &small, &solution, &test_error), OTB_TOO_LARGE,
                 "fixed-support");
    assert_fails(otb_solve(plane, "ibp", &faint, &solution, &test_error), OTB_BAD_INPUT, "reg=");
    assert_fails(otb_solve(plane, "frank-wolfe", &faint, &solution, &test_error), OTB_BAD_INPUT,
                 "reg=");
    assert_fails(otb_solve(random_clouds(3), "ibp", NULL, &solution, &test_error), OTB_UNSUPPORTED,
                 "dimensions");
    assert_fails(otb_solve(random_clouds(7), "maaipm", NULL, &solution, &test_error),
                 OTB_UNSUPPORTED, "dimensions");
}

/* Pixels have many optimal plans, and von Lindheim's atoms depend on which one is found. */
TEST(the_ellipses_score_as_published) {
    const otb_instance *ellipses = test_generate("ellipses", 0);
    assert_near(solved(ellipses, "ibp", "grid=60 mismatch=2")->value, 0.02723484, 1e-5);
    assert_near(solved(ellipses, "debiased", "grid=60")->value, 0.02675125, 1e-5);
    assert_near(solved(ellipses, "lindheim-reference", NULL)->value, 0.0268248774, 1e-5);
    assert_near(solved(ellipses, "lindheim-pairwise", NULL)->value, 0.0266946811, 1e-5);
}

TEST_SUITE(cmocka_unit_test(sixty_nodes_are_the_pixels_or_span_the_clouds),
           cmocka_unit_test(the_interior_point_method_finds_the_best_masses),
           cmocka_unit_test(all_eliminations_take_the_same_steps),
           cmocka_unit_test(the_factor_two_holds_and_two_inputs_are_exact),
           cmocka_unit_test(unequal_weights_and_the_entropic_blur),
           cmocka_unit_test(a_plateau_is_not_convergence),
           cmocka_unit_test(an_interior_point_method_that_rounding_stops_has_not_converged),
           cmocka_unit_test(frank_wolfe_closes_in_and_keeps_its_cap),
           cmocka_unit_test(degenerate_inputs_and_units_do_no_harm),
           cmocka_unit_test(what_cannot_be_done_is_refused),
           cmocka_unit_test(the_ellipses_score_as_published))
