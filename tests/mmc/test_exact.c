/* The exact solvers, against enumeration, closed forms and published graphs. */
#include "solvers/mmc/howard.h"
#include "tests/mmc/graphs.h"

#include <stdio.h>

static const char *const exact_solvers[] = {"yto-howard", "lemon-howard", "lemon-karp",
                                            "lemon-hartmann-orlin", "lp"};

static void all_find(const otb_instance *instance, double expected, double tolerance) {
    for (size_t s = 0; s < OTB_COUNT(exact_solvers); s++) {
        const otb_report *report = &test_solve(instance, exact_solvers[s], 0, NULL)->report;
        assert_that(report->outcome == (isnan(expected) ? OTB_INFEASIBLE : OTB_OPTIMAL),
                    "%s: %s %s", exact_solvers[s], otb_outcome_name(report->outcome),
                    report->message);
        if (!isnan(expected))
            assert_near(report->value, expected, tolerance);
    }
}

static void assert_fraction(const otb_instance *instance, const char *expected) {
    const json_t *fields = test_described(instance, test_solve(instance, NULL, 0, NULL));
    assert_string_equal(json_string_value(json_object_get(fields, "fraction")), expected);
    assert_true(json_is_true(json_object_get(fields, "exact")));
}

TEST(every_solver_agrees_with_enumeration) {
    for (uint64_t seed = 0; seed < 600; seed++) {
        const test_weights kind = (test_weights)(seed / 2 % 4);
        const char *settings = otb_format(&test_pool, "%s %s", seed % 3 ? "" : "max",
                                          kind == TEST_POSITIVE ? "geometric" : "");
        const otb_instance *instance = test_random_digraph(seed, kind, settings);
        all_find(instance, test_enumerated_mean(instance, SIZE_MAX),
                 kind == TEST_LARGE_WHOLE ? 0.25 : 1e-14);
    }
}

TEST(cycle_times_agree_with_enumeration) {
    for (uint64_t seed = 0; seed < 300; seed++) {
        const otb_instance *instance =
            test_random_digraph(seed, seed % 3 ? TEST_SMALL_WHOLE : TEST_REAL,
                                seed % 5 ? "max cycle-times" : "cycle-times");
        const otb_solution *solution = test_solve(instance, exact_solvers[seed / 5 % 5], 0, NULL);
        double times[8];
        assert_true(solution->report.outcome == OTB_OPTIMAL ||
                    solution->report.outcome == OTB_INFEASIBLE);
        assert_ok(otb_mmc_get_cycle_times(instance, solution, times, &test_error));
        for (size_t v = 0; v < otb_mmc_get_arcs(instance)->vertex_count; v++) {
            const double expected = test_enumerated_mean(instance, v);
            assert_true(isnan(expected) ? isnan(times[v]) : fabs(times[v] - expected) < 1e-14);
        }
    }
}

/* Small graphs end before the default solver gives policy iteration a turn. */
static otb_status only_howard(const otb_mmc_digraph *part, otb_run *run, otb_mmc_found *found,
                              const void *context, otb_error *error) {
    (void)context;
    otb_mmc_tree layers;
    otb_howard howard;
    const otb_mmc_fixed_point fixed_point = otb_mmc_fixed_point_for(part, found, 0x1p61);
    OTB_TRY(otb_mmc_search(&test_pool, part, OTB_MMC_IN, &layers, error));
    OTB_TRY(
        otb_howard_new(&test_pool, part, &fixed_point, found->potentials, &layers, &howard, error));
    while (!otb_howard_iterate(&howard, found))
        assert_at_most((double)++run->progress.iterations, 100);
    otb_mmc_measure(part, found);
    return OTB_OK;
}

TEST(policy_iteration_alone_is_exact) {
    for (uint64_t seed = 0; seed < 400; seed++) {
        const otb_instance *instance =
            test_random_digraph(seed, (test_weights)(seed / 2 % 3), NULL);
        otb_run run = otb_run_start(NULL);
        otb_mmc_answer answer;
        otb_check check = {0};
        assert_ok(otb_mmc_solve_parts(instance->data, &(otb_mmc_method){.solve = only_howard}, &run,
                                      &test_pool, &answer, &test_error));
        assert_ok(otb_mmc_problem.check(instance->data, &answer, &check, &test_error));
        assert_false(check.rejected);
        assert_at_most(check.upper_bound - check.lower_bound, 1e-12 * check.scale);
    }
}

TEST(known_pitfalls) {
    const otb_instance *ring = test_digraph(3, "0 1 1\n1 2 1\n2 0 1", NULL);
    all_find(ring, 1, 0);
    size_t length = 0;
    assert_non_null(otb_mmc_get_cycle(test_solve(ring, NULL, 0, NULL), &length));
    assert_int_equal(length, 3);
    all_find(test_digraph(2, "0 0 2e-12\n1 1 5e-12\n0 1 3e-12\n1 0 0", NULL), 1.5e-12, 1e-27);
    all_find(test_digraph(2, "0 0 2e-280\n0 1 3e-280\n1 0 0", NULL), 1.5e-280, 1e-295);
    all_find(test_digraph(3, "0 1 0.1\n1 2 0.1\n2 0 0.1\n1 0 0.1", NULL), 0.1, 1e-17);
    all_find(test_digraph(0, "", NULL), NAN, 0);
    all_find(test_digraph(2, "0 1 1\n1 0 inf", NULL), NAN, 0);
}

TEST(huge_costs_on_unused_arcs_cost_no_precision) {
    /* The greedy cycle takes the huge arc; the optimum beats the loop by 1e-8. */
    all_find(test_digraph(3, "0 1 0\n1 0 1e30\n0 2 0.5\n2 0 0.25\n0 0 0.37500001", NULL), 0.375, 0);
    all_find(test_digraph(3, "0 1 -1e30\n1 2 0.5\n2 1 0.25\n1 1 0.37500001", NULL), 0.375, 0);
    all_find(test_digraph(3, "0 1 0\n1 0 1e30\n0 2 1\n2 2 0\n2 0 1", NULL), 0, 0);
}

TEST(whole_weights_give_proved_fractions) {
    assert_fraction(test_digraph(2, "0 1 -3\n1 0 -1\n0 0 5", NULL), "-2/1");
    assert_fraction(test_digraph(2, "0 1 0\n1 0 0", "max"), "0/1");
    assert_fraction(test_digraph(2, "0 1 3\n1 0 4\n0 0 1", "max"), "7/2");
    assert_fraction(test_digraph(3, "0 1 7e15\n1 2 -2e15\n2 0 2\n0 0 1666666666666668", NULL),
                    "5000000000000002/3");
    assert_fraction(test_generate("planted-sparse n=3000", 1), "-1/3000");
    assert_fraction(test_generate("planted-dense n=200", 2), "-1/200");
}

TEST(every_family_agrees_with_lemon) {
    static const char *const lines[] = {"planted-sparse n=500 normalise",
                                        "planted-dense n=60 normalise",
                                        "random-graph n=2000",
                                        "grid-graph side=70",
                                        "grid-graph side=20 normalise",
                                        "ring-graph n=2000",
                                        "ring-graph n=200 wave=5000",
                                        "ring-graph n=3000 reach=3 wave=1000 normalise"};
    for (size_t i = 0; i < OTB_COUNT(lines); i++) {
        const otb_instance *instance = test_generate(lines[i], i);
        const otb_report *ours = &test_solve(instance, NULL, 0, NULL)->report;
        assert_int_equal(ours->outcome, OTB_OPTIMAL);
        assert_near(ours->value, test_solve(instance, "lemon-howard", 0, NULL)->report.value,
                    1e-13);
        assert_at_most((double)ours->work, 300 * (double)otb_mmc_get_arcs(instance)->arc_count);
    }
}

static bool cancel_at_once(const otb_progress *progress, void *context) {
    (void)progress;
    (void)context;
    return false;
}

TEST(a_stopped_solver_still_brackets_the_optimum) {
    static const char *const solvers[] = {"yto-howard", "ammc", "ammc-scaled", "lemon-howard",
                                          "lemon-karp"};
    const otb_instance *instance = test_generate("ring-graph n=250 wave=100000", 1);
    const otb_instance *larger = test_generate("planted-sparse n=2000", 1);
    for (size_t s = 0; s < OTB_COUNT(solvers); s++) {
        const otb_instance *graph = s == 0 ? instance : larger;
        const double optimum = test_solve(graph, NULL, 0, NULL)->report.value;
        otb_options options = {.size = sizeof options, .eps = 1e-3, .progress = cancel_at_once};
        otb_solution *solution = NULL;
        assert_ok(otb_solve(graph, solvers[s], &options, &solution, &test_error));
        const otb_report *report = &otb_pool_adopt_solution(&test_pool, solution)->report;
        assert_that(report->verified && report->outcome == OTB_TIME_LIMIT, "%s", solvers[s]);
        assert_at_most(report->lower_bound, optimum + 1e-9);
        assert_at_most(optimum, report->value);
    }
}

TEST(quadratic_memory_is_refused_beforehand) {
    const otb_instance *instance = test_generate("random-graph n=2000", 1);
    const otb_options options = {.size = sizeof options, .memory_limit = 1000000};
    static const char *const hungry[] = {"lemon-karp", "lemon-hartmann-orlin", "lp"};
    otb_solution *solution = NULL;
    for (size_t s = 0; s < OTB_COUNT(hungry); s++)
        assert_fails(otb_solve(instance, hungry[s], &options, &solution, &test_error),
                     OTB_TOO_LARGE, "GB");
}

static const otb_instance *read_outside(const char *name, const char *settings) {
    const char *path = test_outside_file(otb_format(&test_pool, "mmc/%s", name));
    otb_instance *instance = NULL;
    assert_ok(otb_instance_read("mmc", &path, 1, settings, &instance, &test_error));
    return otb_pool_adopt_instance(&test_pool, instance);
}

/* The columns are file, n, m, components, the minimum's numerator and denominator, the maximum. */
static void check_published(char *line) {
    char *cells[7];
    for (size_t i = 0; i < OTB_COUNT(cells); i++)
        cells[i] = strsep(&line, ",\r\n");
    const otb_instance *graph = read_outside(cells[0], NULL);
    const otb_report *approximate = &test_solve(graph, "ammc", 0, NULL)->report;
    if (!*cells[4]) {
        all_find(graph, NAN, 0);
        assert_int_equal(approximate->outcome, OTB_INFEASIBLE);
        return;
    }
    assert_fraction(graph, otb_format(&test_pool, "%s/%s", cells[4], cells[5]));
    assert_fraction(read_outside(cells[0], "max"),
                    otb_format(&test_pool, "%s%s", cells[6], strchr(cells[6], '/') ? "" : "/1"));
    const otb_mmc *mmc = graph->data;
    const double optimum = strtod(cells[4], NULL) / strtod(cells[5], NULL);
    assert_near(test_solve(graph, "lemon-howard", 0, NULL)->report.value, optimum, 1e-12);
    assert_true(approximate->outcome == OTB_CONVERGED || approximate->outcome == OTB_OPTIMAL);
    assert_near(approximate->value, optimum, (mmc->greatest - mmc->least) / 10);
}

TEST(published_graphs_give_their_means) {
    FILE *table = fopen(test_outside_file("mmc/expected.csv"), "r");
    char line[256];
    size_t rows = 0;
    assert_non_null(table);
    while (fgets(line, sizeof line, table))
        if (rows++ > 0)
            check_published(line);
    fclose(table);
    assert_true(rows > 1);
}

TEST_SUITE(cmocka_unit_test(every_solver_agrees_with_enumeration),
           cmocka_unit_test(cycle_times_agree_with_enumeration),
           cmocka_unit_test(policy_iteration_alone_is_exact), cmocka_unit_test(known_pitfalls),
           cmocka_unit_test(huge_costs_on_unused_arcs_cost_no_precision),
           cmocka_unit_test(whole_weights_give_proved_fractions),
           cmocka_unit_test(every_family_agrees_with_lemon),
           cmocka_unit_test(a_stopped_solver_still_brackets_the_optimum),
           cmocka_unit_test(quadratic_memory_is_refused_beforehand),
           cmocka_unit_test(published_graphs_give_their_means))
