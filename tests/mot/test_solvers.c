/* Every algorithm against the full linear program and known optima, and the usual pitfalls. */
#include "tests/mot/reference.h"

static const char *const exact_solvers[] = {"colgen-stabilised", "colgen", "ellipsoid", "full-lp"};

static size_t vertex_size(const otb_instance *instance) {
    const otb_mot_marginals *marginals = &((const otb_mot *)instance->data)->marginals;
    return marginals->total - marginals->count + 1;
}

static void assert_optimum(const otb_instance *instance, const char *solver, double optimum,
                           double tolerance) {
    const otb_solution *solution = test_solve(instance, solver, 0, NULL);
    assert_that(solution->report.outcome == OTB_OPTIMAL, "%s: %s", solver,
                solution->report.message);
    assert_near(solution->report.value, optimum, tolerance);
    assert_at_most((double)otb_mot_atoms(solution, NULL, NULL), (double)vertex_size(instance));
}

static void assert_all_exact(const char *json, double optimum, double tolerance) {
    for (size_t s = 0; s < OTB_COUNT(exact_solvers); s++)
        assert_optimum(mot_instance(json), exact_solvers[s], optimum, tolerance);
}

static void assert_within(const otb_instance *instance, const char *solver, const char *settings,
                          double eps, double optimum) {
    const otb_report *report = &test_solve(instance, solver, eps, settings)->report;
    assert_that(report->outcome <= OTB_CONVERGED, "%s: %s", solver, report->message);
    assert_near(report->value, optimum + eps / 2, eps / 2 + 1e-9);
    assert_at_most(report->lower_bound, optimum + 1e-12);
}

TEST(every_algorithm_agrees_with_the_full_program) {
    for (size_t trial = 0; trial < 2 * MOT_SMALL_COUNT; trial++) {
        const otb_instance *instance = mot_small_instance(trial % MOT_SMALL_COUNT, trial);
        const double optimum = test_solve(instance, "full-lp", 0, NULL)->report.value;
        for (size_t s = 0; s < OTB_COUNT(exact_solvers); s++)
            assert_optimum(instance, exact_solvers[s], optimum, 1e-9);

        assert_optimum(instance, NULL, optimum, 1e-9);
        assert_within(instance, "colgen-stabilised", NULL, 0.01, optimum);
        assert_within(instance, "mwu", NULL, 0.06, optimum);
        assert_within(instance, "mwu", "plain", 0.2, optimum);
        assert_within(instance, "sinkhorn", NULL, 0.05, optimum);
        assert_within(instance, "sinkhorn", "order=greedy", 0.1, optimum);
        assert_within(instance, "sinkhorn", "order=random", 0.1, optimum);
        assert_within(instance, "sinkhorn-brute", NULL, 0.1, optimum);
    }
}

TEST(euler_flows_have_the_published_optima) {
    assert_optimum(test_generate("euler map=shift", 0), NULL, 0.0642588446374, 1e-9);
    assert_optimum(test_generate("euler map=flip", 0), NULL, 0.1339870527104, 1e-9);
    assert_optimum(test_generate("euler map=tent", 0), NULL, 0.0479945352908, 1e-9);
}

/* The cost and the map act on each coordinate, so a grid is two independent lines. */
TEST(a_grid_flow_costs_twice_the_line) {
    const double line =
        test_solve(test_generate("euler n=5 k=4", 0), "full-lp", 0, NULL)->report.value;
    assert_optimum(test_generate("euler n=5 k=4 d=2", 0), NULL, 2 * line, 1e-9);
}

TEST(long_thin_trees_go_to_the_compact_program) {
    static const char *const lines[] = {
        "mot-graphical n=3 k=40 graph=path", "mot-graphical n=3 k=30 graph=star marginals=ragged",
        "mot-graphical n=2 k=40 graph=band marginals=uniform", "mot-graphical n=3 k=12 graph=cycle",
        "mot-graphical n=2 k=20 graph=random"};
    for (size_t l = 0; l < OTB_COUNT(lines); l++) {
        const otb_instance *instance = test_generate(lines[l], l);
        assert_string_equal(test_solve(instance, NULL, 0, NULL)->report.solver, "junction-lp");
        assert_optimum(instance, "junction-lp",
                       test_solve(instance, "colgen-stabilised", 0, NULL)->report.value, 1e-9);
    }
    assert_string_equal(test_solve(test_generate("euler n=12", 0), NULL, 0, NULL)->report.solver,
                        "colgen-stabilised");
}

static double awkward_mass(size_t kind, double u) {
    return kind == 0 ? 1 : kind == 1 ? pow(10, -12 * u) : 1 + 1e-8 * u;
}

static double awkward_cost(size_t kind, double u, double v) {
    const double costs[] = {floor(3 * u), pow(10, -8 * u), floor(2 * u) + 1e-8 * v,
                            v < 0.4 ? INFINITY : u, v < 0.3 ? 1e9 : u};
    return costs[kind];
}

/* Ties, near ties, masses over twelve orders of magnitude, and forbidden tuples. */
TEST(the_default_proves_awkward_instances) {
    gsl_rng *rng = otb_rng_new(&test_pool, 6);
    for (size_t trial = 0; trial < 900; trial++) {
        size_t sizes[4];
        double mass[4 * 5], costs[5 * 5 * 5 * 5];
        for (size_t i = 0; i < OTB_COUNT(sizes); i++)
            sizes[i] = 1 + gsl_rng_uniform_int(rng, 5);
        for (size_t r = 0; r < OTB_COUNT(mass); r++)
            mass[r] = awkward_mass(trial % 3, gsl_rng_uniform(rng));
        for (size_t e = 0; e < OTB_COUNT(costs); e++) {
            const double u = gsl_rng_uniform(rng);
            costs[e] = awkward_cost(trial % 5, u, gsl_rng_uniform(rng));
        }
        otb_instance *instance;
        assert_ok(otb_mot_new_dense(4, sizes, mass, costs, &instance, &test_error));
        const otb_solution *solution =
            test_solve(otb_pool_adopt_instance(&test_pool, instance), NULL, 0, NULL);
        const otb_outcome outcome = solution->report.outcome;
        /* A plan that must pay a penalty on a sliver of mass has duals of 1e9, and their rounding.
         */
        const bool at_rounding = trial % 5 == 4 && solution->report.error <= 1e9 * 1e-14;
        assert_that(outcome == OTB_OPTIMAL || outcome == OTB_INFEASIBLE || at_rounding,
                    "trial %zu: %s", trial, solution->report.message);
        assert_at_most((double)otb_mot_atoms(solution, NULL, NULL), (double)vertex_size(instance));
    }
}

TEST(a_stopped_solver_keeps_a_plan_and_a_bound) {
    static const char *const solvers[] = {
        "colgen-stabilised", "colgen", "ellipsoid", "full-lp", "mwu", "sinkhorn", "junction-lp"};
    const otb_instance *instance = test_generate("mot-graphical n=6 k=4 graph=path", 5);
    const double optimum = test_solve(instance, NULL, 0, NULL)->report.value;
    for (size_t trial = 0; trial < 2 * OTB_COUNT(solvers); trial++) {
        otb_options options = OTB_OPTIONS_INIT;
        options.max_iterations = trial % 2 ? 2 : 0;
        options.time_limit = trial % 2 ? 0 : 1e-9;
        otb_solution *solution;
        assert_ok(otb_solve(instance, solvers[trial / 2], &options, &solution, &test_error));
        const otb_report *report = &otb_pool_adopt_solution(&test_pool, solution)->report;
        assert_int_equal(report->outcome, trial % 2 ? OTB_ITERATION_LIMIT : OTB_TIME_LIMIT);
        assert_at_most(report->lower_bound, optimum + 1e-12);
        assert_at_most(optimum, report->upper_bound + 1e-9);
    }
}

#define DENSE(marginals, values)                                                                   \
    "{\"marginals\": " marginals ", \"cost\": {\"type\": \"dense\", \"values\": " values "}}"
#define HALVES "[[0.5, 0.5], [0.5, 0.5]]"
#define THIRDS "[[1, 1, 1], [1, 1, 1]]"
#define INF "\"inf\""

TEST(edge_cases_of_the_marginals) {
    assert_all_exact(DENSE("[[1, 0], [0, 1]]", "[[0, 3], [3, 0]]"), 3, 1e-12);
    assert_all_exact(DENSE("[[0.25, 0.75]]", "[4, 8]"), 7, 1e-12);
    assert_all_exact(DENSE("[[0.33333334, 0.33333334, 0.33333334], [1]]", "[[1], [1], [1]]"), 1,
                     1e-12);
    assert_all_exact(DENSE("[[1e-9, 0.999999999], [0.5, 0.5]]", "[[7, 1], [0, 0]]"), 1e-9, 1e-8);
}

TEST(duals_are_feasible_on_empty_entries) {
    const otb_instance *instance = mot_instance(DENSE("[[1, 0], [1, 0]]", "[[1, 0], [0, 0]]"));
    for (size_t s = 0; s < OTB_COUNT(exact_solvers); s++) {
        const double *duals = otb_mot_duals(test_solve(instance, exact_solvers[s], 0, NULL));
        assert_near(mot_soft_min(instance->data, duals, INFINITY, SIZE_MAX, 0), 0, 1e-12);
    }
}

TEST(costs_of_any_size) {
    assert_all_exact(DENSE(HALVES, "[[0, 0], [0, 0]]"), 0, 0);
    assert_all_exact(DENSE(HALVES, "[[3e-12, 1e-12], [2e-12, 5e-12]]"), 1.5e-12, 1e-21);
    assert_all_exact(DENSE(HALVES, "[[3e12, 1e12], [2e12, 5e12]]"), 1.5e12, 1e3);
    assert_all_exact(DENSE(HALVES, "[[-1000, -1001], [-1001, -1000]]"), -1001, 1e-6);
    assert_all_exact(DENSE(THIRDS, "[[1, 2, 1e30], [2, 4, 1e30], [1e30, 1e30, 0]]"), 4.0 / 3, 1e-9);
    assert_all_exact(DENSE(THIRDS, "[[" INF ", 1, 2], [" INF ", 2, 4], [0, " INF ", " INF "]]"),
                     4.0 / 3, 1e-9);
    assert_all_exact(DENSE(HALVES, "[[1e30, 1e30], [1, 2]]"), 5e29, 1e21);
}

TEST(infeasibility_is_proved) {
    static const char *const files[] = {
        DENSE(HALVES, "[[" INF ", " INF "], [" INF ", " INF "]]"),
        DENSE("[[0.5, 0.5], [0.499, 0.501]]", "[[1, " INF "], [" INF ", 2]]")};
    otb_solution *solution;
    for (size_t f = 0; f < OTB_COUNT(files); f++) {
        const otb_instance *instance = mot_instance(files[f]);
        for (size_t s = 0; s < OTB_COUNT(exact_solvers); s++) {
            const otb_report *report = &test_solve(instance, exact_solvers[s], 0, NULL)->report;
            assert_that(report->outcome == OTB_INFEASIBLE, "%s: %s", exact_solvers[s],
                        report->message);
        }
        assert_fails(otb_solve(instance, "mwu", NULL, &solution, &test_error), OTB_UNSUPPORTED,
                     "infinite");
    }
}

TEST(sinkhorn_does_not_underflow_or_stall) {
    const otb_instance *shifted = mot_instance(DENSE(HALVES, "[[1000, 1001], [1001, 1000]]"));
    assert_near(test_solve(shifted, "sinkhorn", INFINITY, "eta=1 tol=1e-10")->report.value,
                1000.268941, 1e-6);
    const otb_instance *uneven =
        mot_instance(DENSE("[[0.5, 0.5], [0.25, 0.75]]", "[[0, 1], [1, 0]]"));
    assert_near(test_solve(uneven, "sinkhorn", INFINITY, "eta=1000 tol=1e-9")->report.value, 0.25,
                1e-8);
}

/* A pairwise cost is the sum of its tables against the pairwise marginals. */
TEST(pair_marginals_give_the_cost) {
    enum { N = 5, K = 4 };
    const otb_instance *instance = test_generate("euler n=5 k=4 map=flip", 0);
    const otb_solution *solutions[] = {
        test_solve(instance, NULL, 0, NULL),
        test_solve(instance, "sinkhorn", INFINITY, "eta=300 tol=0.3")};
    for (size_t s = 0; s < OTB_COUNT(solutions); s++) {
        double joint[N * N], cost = 0;
        for (size_t t = 0; t < K; t++) {
            assert_ok(
                otb_mot_pair_marginal(instance, solutions[s], t, (t + 1) % K, joint, &test_error));
            for (int from = 0; from < N; from++)
                for (int to = 0; to < N; to++)
                    cost +=
                        joint[from * N + to] * pow((from - (t + 1 < K ? to : N - 1 - to)) / 5.0, 2);
        }
        assert_near(cost, solutions[s]->report.value, 1e-12);
    }
}

TEST(sizes_that_cannot_fit_are_refused) {
    const otb_instance *instance = test_generate("euler n=51 k=9", 0);
    otb_solution *solution;
    assert_fails(otb_solve(instance, "full-lp", NULL, &solution, &test_error), OTB_TOO_LARGE, "GB");
    assert_fails(otb_solve(instance, "sinkhorn-brute", NULL, &solution, &test_error), OTB_TOO_LARGE,
                 "GB");
    assert_fails(otb_solve(instance, "ellipsoid", NULL, &solution, &test_error), OTB_TOO_LARGE,
                 "451");
}

TEST_SUITE(cmocka_unit_test(every_algorithm_agrees_with_the_full_program),
           cmocka_unit_test(euler_flows_have_the_published_optima),
           cmocka_unit_test(a_grid_flow_costs_twice_the_line),
           cmocka_unit_test(a_stopped_solver_keeps_a_plan_and_a_bound),
           cmocka_unit_test(long_thin_trees_go_to_the_compact_program),
           cmocka_unit_test(the_default_proves_awkward_instances),
           cmocka_unit_test(edge_cases_of_the_marginals),
           cmocka_unit_test(duals_are_feasible_on_empty_entries),
           cmocka_unit_test(costs_of_any_size), cmocka_unit_test(infeasibility_is_proved),
           cmocka_unit_test(sinkhorn_does_not_underflow_or_stall),
           cmocka_unit_test(pair_marginals_give_the_cost),
           cmocka_unit_test(sizes_that_cannot_fit_are_refused))
