/* The entropic solvers on known answers, on the faults that other tools have, and against GLPK. */
#include "tests/ot/instances.h"

static const char *const solvers[] = {"sinkhorn-lbfgs", "sinkhorn-scaling", "sinkhorn",
                                      "greenkhorn"};
static const double swap[] = {0, 1, 1, 0};

static const otb_report *solved(const otb_instance *instance, const char *solver, double eps) {
    const otb_report *report = otb_solution_report(test_solve(instance, solver, eps, NULL));
    assert_that(report->outcome == OTB_CONVERGED || report->outcome == OTB_OPTIMAL, "%s: %s; %s",
                solver, otb_outcome_name(report->outcome), report->message);
    return report;
}

static const otb_solution *solved_with(const otb_instance *instance, const char *solver,
                                       otb_options options) {
    otb_solution *solution = NULL;
    options.size = sizeof options;
    assert_ok(otb_solve(instance, solver, &options, &solution, &test_error));
    return otb_pool_adopt_solution(&test_pool, solution);
}

static void assert_all_give(const otb_instance *instance, double value, double tolerance) {
    for (size_t s = 0; s < OTB_COUNT(solvers); s++)
        assert_near(solved(instance, solvers[s], tolerance)->value, value, tolerance);
}

TEST(known_pitfalls_are_avoided) {
    const double crossing = 1 / (1 + M_E);
    assert_all_give(test_ot_matrix(2, 2, NULL, NULL, swap, 1), crossing, 1e-9);
    assert_all_give(test_ot_matrix(2, 2, NULL, NULL, (double[]){1000, 1001, 1001, 1000}, 1),
                    1000 + crossing, 1e-6);
    assert_all_give(test_ot_matrix(2, 2, NULL, (double[]){0.25, 0.75}, swap, 1e-3), 0.25, 1e-8);
    const double regs[] = {0, 1e-6, 1, 1e6}, third = (double)(1.0F / 3);
    for (size_t k = 0; k < OTB_COUNT(regs); k++) {
        assert_all_give(test_ot_matrix(2, 2, (double[]){1, 0}, (double[]){0, 1},
                                       (double[]){0, 3, 3, 0}, regs[k]),
                        3, 1e-4);
        assert_all_give(test_ot_matrix(3, 1, (double[]){third, third, third}, NULL,
                                       (double[]){1, 1, 1}, regs[k]),
                        1, 1e-4);
    }
}

TEST(huge_and_forbidden_costs_stay_unused) {
    const double huge[] = {1e30, INFINITY};
    for (size_t k = 0; k < OTB_COUNT(huge); k++) {
        const double cost[] = {1, 2, huge[k], 2, 4, huge[k], huge[k], huge[k], 0};
        /* The 2 x 2 block puts a share 1 / (1 + e^(1 / 2 reg)) on its dearer diagonal. */
        assert_all_give(test_ot_matrix(3, 3, NULL, NULL, cost, 0.1), (4 + 1 / (1 + exp(5))) / 3,
                        1e-8);
        assert_all_give(test_ot_matrix(3, 3, NULL, NULL, cost, 0), 4.0 / 3, 0.01);
    }
}

TEST(approximations_stay_feasible_when_every_cost_dwarfs_eps) {
    const double a[] = {0.3, 0.7}, b[] = {0.6, 0.4}, far = 1e7;
    const double cost[] = {far, far + 1, far + 1, far};
    assert_all_give(test_ot_matrix(2, 2, a, b, cost, 0), far + 0.3, 0.05);
}

TEST(a_huge_cost_that_every_plan_needs_is_not_called_infeasible) {
    const otb_instance *instance =
        test_ot_matrix(2, 2, NULL, NULL, (double[]){1, 1e30, 2, 1e30}, 0);
    otb_solution *solution = NULL;
    for (size_t s = 0; s < OTB_COUNT(solvers); s++)
        assert_fails(otb_solve(instance, solvers[s], NULL, &solution, &test_error), OTB_UNSUPPORTED,
                     "exact solver");
}

/* Uniform masses on a square often leave pairs that are allowed but that no plan can use. */
TEST(approximations_round_past_forbidden_pairs) {
    enum { SIDE = 6, TRIALS = 60 };
    gsl_rng *rng = otb_rng_new(&test_pool, 11);
    size_t infeasible = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        double cost[SIDE * SIDE];
        for (size_t at = 0; at < OTB_COUNT(cost); at++)
            cost[at] = gsl_rng_uniform(rng) < 0.5 ? (double)INFINITY : 3 * gsl_rng_uniform(rng) - 1;
        const otb_instance *instance = test_ot_matrix(SIDE - trial % 2, SIDE, NULL, NULL, cost, 0);
        const otb_report *exact = &test_solve(instance, NULL, 0, NULL)->report;
        infeasible += exact->outcome == OTB_INFEASIBLE;
        for (size_t s = 0; s < OTB_COUNT(solvers); s++) {
            const otb_options one_step = {.eps = 0.1, .max_iterations = 1};
            assert_true(solved_with(instance, solvers[s], one_step)->report.verified);
            if (exact->outcome == OTB_INFEASIBLE)
                assert_int_equal(test_solve(instance, solvers[s], 0.1, NULL)->report.outcome,
                                 OTB_INFEASIBLE);
            else
                assert_near(solved(instance, solvers[s], 0.1)->value, exact->value, 0.1);
        }
    }
    assert_in_range(infeasible, 5, TRIALS - 20);
}

TEST(infeasibility_is_proved) {
    const double no = INFINITY;
    const otb_instance *instances[] = {
        test_ot_matrix(2, 2, NULL, NULL, (double[]){no, no, no, no}, 0),
        test_ot_matrix(2, 2, NULL, NULL, (double[]){1, no, 2, no}, 1),
        test_ot_matrix(3, 3, NULL, NULL, (double[]){9, no, no, 5, no, no, 0, 1, 2}, 0.01),
    };
    for (size_t k = 0; k < OTB_COUNT(instances); k++)
        for (size_t s = 0; s < OTB_COUNT(solvers); s++)
            assert_int_equal(test_solve(instances[k], solvers[s], 0, NULL)->report.outcome,
                             OTB_INFEASIBLE);
}

static void assert_duals_feasible(const otb_instance *instance, const otb_ot_answer *answer) {
    const otb_ot_data *data = instance->data;
    for (size_t i = 0; i < data->source.count; i++)
        for (size_t j = 0; j < data->target.count; j++)
            assert_at_most(answer->u[i] + answer->v[j], otb_ot_cost(data, i, j) + 1e-12);
}

TEST(approximations_bracket_glpk_with_duals_feasible_on_empty_bins) {
    gsl_rng *rng = otb_rng_new(&test_pool, 5);
    for (size_t trial = 0; trial < 40; trial++) {
        const otb_instance *instance =
            trial ? test_ot_random(rng, 0)
                  : test_ot_matrix(2, 2, (double[]){1, 0}, (double[]){1, 0}, (double[]){1, 0, 0, 0},
                                   0);
        const double optimum = solved(instance, "glpk", 0)->value, eps = trial % 2 ? 0.3 : 0.02;
        for (size_t s = 0; s < OTB_COUNT(solvers); s++) {
            const otb_solution *solution = test_solve(instance, solvers[s], eps, NULL);
            assert_at_most(solution->report.lower_bound, optimum + 1e-12);
            assert_at_most(optimum, solution->report.value + 1e-9);
            assert_at_most(solution->report.value - solution->report.lower_bound, eps);
            assert_duals_feasible(instance, otb_ot_get_answer(solution));
        }
    }
}

TEST(mnist_costs_are_within_eps_of_the_published_ones) {
    const char *const pairs[] = {"mnist first=0 second=1", "mnist first=2 second=3",
                                 "mnist first=4 second=5"};
    const double exact[] = {4.730946375964035, 3.431262003238311, 4.077763498998248};
    const double eps[] = {0.01, 0.01, 0.1};
    for (size_t k = 0; k < OTB_COUNT(pairs); k++) {
        const otb_instance *instance = test_generate(pairs[k], 1);
        /* Plain Sinkhorn takes too long for a test on the last pair. */
        for (size_t s = 0; s < OTB_COUNT(eps) - (k == 2); s++) {
            const otb_report *report = solved(instance, solvers[s], eps[s]);
            assert_at_most(report->lower_bound, exact[k] + 1e-9);
            assert_near(report->value, exact[k] + eps[s] / 2, eps[s] / 2);
        }
    }
    /* Here a Sinkhorn that is not stabilised underflows, and returns less than the optimum. */
    const otb_instance *sharp = test_generate("mnist first=4 second=5 reg=0.01", 1);
    assert_near(solved(sharp, "sinkhorn-lbfgs", 0)->value, exact[2], 1e-6);
}

TEST(every_form_of_the_kernel_gives_the_same_plan) {
    const char *const lines[] = {"mnist shrink=4 reg=0.02",
                                 "mnist shrink=2 background=0 metric=sqeuclidean reg=0.3",
                                 "foreground side=7 metric=sqeuclidean reg=0.2",
                                 "clouds n=30 m=41 dimension=3 metric=euclidean reg=0.01"};
    for (size_t k = 0; k < OTB_COUNT(lines); k++) {
        const otb_instance *instance = test_generate(lines[k], 2),
                           *matrix = test_ot_spelled_out(instance);
        const double value = solved(matrix, "sinkhorn-lbfgs", 0)->value;
        assert_all_give(instance, value, 1e-6);
        const otb_report *uncached =
            &solved_with(instance, "greenkhorn", (otb_options){.memory_limit = 1})->report;
        assert_near(uncached->value, value, 1e-6);
        const otb_report *streamed =
            &solved_with(matrix, "sinkhorn-lbfgs", (otb_options){.memory_limit = 1})->report;
        assert_int_equal(streamed->outcome, OTB_CONVERGED);
        assert_near(streamed->value, value, 1e-6);
    }
}

TEST(a_kernel_cut_down_to_a_sparse_one_loses_nothing) {
    const otb_instance *instance = test_generate("clouds n=150 m=170 masses=random reg=5e-5", 1);
    const double optimum =
        solved(test_generate("clouds n=150 m=170 masses=random", 1), "lemon", 0)->value;
    assert_near(solved(instance, "sinkhorn-lbfgs", 0)->value, optimum + 2.5e-5, 2.5e-5);
}

TEST(masses_may_span_the_range_of_doubles) {
    enum { N = 60 };
    double a[N], b[N], cost[N * N];
    for (size_t i = 0; i < N; i++) {
        a[i] = exp(-pow((double)i - 10, 2) / 3);
        b[i] = exp(-pow((double)i - 45, 2) / 3);
        for (size_t j = 0; j < N; j++)
            cost[i * N + j] = pow((double)i - (double)j, 2);
    }
    /* A translation by 35, blurred by about reg / 2. */
    assert_all_give(test_ot_matrix(N, N, a, b, cost, 1), 35 * 35 + 0.5, 0.1);
}

TEST(threads_do_not_change_the_answer) {
    const char *const lines[] = {"clouds n=800 reg=0.02 tol=1e-4",
                                 "foreground side=90 reg=20 tol=1e-2"};
    for (size_t k = 0; k < OTB_COUNT(lines); k++) {
        const otb_instance *instance = test_generate(lines[k], 1);
        const otb_solution *one = solved_with(instance, NULL, (otb_options){.threads = 1});
        const otb_solution *three = solved_with(instance, NULL, (otb_options){.threads = 3});
        assert_int_equal(one->report.outcome, OTB_CONVERGED);
        assert_memory_equal(otb_ot_get_answer(one)->g, otb_ot_get_answer(three)->g,
                            otb_ot_get_input(instance)->target_count * sizeof(double));
    }
}

TEST(a_solve_cut_short_says_so_and_stays_valid) {
    const otb_instance *exact = test_generate("mnist shrink=2", 1),
                       *entropic = test_generate("mnist shrink=2 reg=0.001", 1);
    for (size_t s = 0; s < OTB_COUNT(solvers); s++) {
        const otb_report *rounded =
            &solved_with(exact, solvers[s], (otb_options){.max_iterations = 3})->report;
        const otb_report *gibbs =
            &solved_with(entropic, solvers[s], (otb_options){.max_iterations = 3})->report;
        assert_true(rounded->verified && rounded->outcome == OTB_ITERATION_LIMIT &&
                    rounded->lower_bound < rounded->upper_bound);
        assert_true(gibbs->verified && gibbs->outcome == OTB_ITERATION_LIMIT &&
                    gibbs->iterations == 3);
    }
}

TEST(a_tolerance_beyond_doubles_ends_as_failed) {
    const otb_instance *instance = test_generate("clouds n=9 shift=1000 reg=0.1 tol=1e-15", 1);
    for (size_t s = 0; s < OTB_COUNT(solvers); s++) {
        const otb_report *report = &test_solve(instance, solvers[s], 0, NULL)->report;
        assert_int_equal(report->outcome, OTB_FAILED);
        assert_at_most(report->error, 1e-7);
    }
}

TEST_SUITE(cmocka_unit_test(known_pitfalls_are_avoided),
           cmocka_unit_test(huge_and_forbidden_costs_stay_unused),
           cmocka_unit_test(approximations_stay_feasible_when_every_cost_dwarfs_eps),
           cmocka_unit_test(a_huge_cost_that_every_plan_needs_is_not_called_infeasible),
           cmocka_unit_test(approximations_round_past_forbidden_pairs),
           cmocka_unit_test(infeasibility_is_proved),
           cmocka_unit_test(approximations_bracket_glpk_with_duals_feasible_on_empty_bins),
           cmocka_unit_test(mnist_costs_are_within_eps_of_the_published_ones),
           cmocka_unit_test(every_form_of_the_kernel_gives_the_same_plan),
           cmocka_unit_test(a_kernel_cut_down_to_a_sparse_one_loses_nothing),
           cmocka_unit_test(masses_may_span_the_range_of_doubles),
           cmocka_unit_test(threads_do_not_change_the_answer),
           cmocka_unit_test(a_solve_cut_short_says_so_and_stays_valid),
           cmocka_unit_test(a_tolerance_beyond_doubles_ends_as_failed))
