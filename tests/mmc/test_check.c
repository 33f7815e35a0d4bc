/* The checker against tampered answers, and the constructor against bad input. */
#include "core/solve/grade.h"
#include "tests/mmc/graphs.h"

/* The cycle 0 1 has mean 2, and the loop at 2, which it reaches, has 5. */
static const char *const arcs = "0 1 1\n1 0 3\n1 0 9\n0 0 4\n1 2 -50\n2 2 5";

static otb_check check_of(const otb_instance *instance, otb_mmc_answer answer) {
    otb_check check;
    assert_ok(otb_check_answer(instance, &answer, &check, &test_error));
    return check;
}

static void assert_rejected(const otb_instance *instance, otb_mmc_answer answer,
                            const char *words) {
    const otb_check check = check_of(instance, answer);
    assert_that(check.rejected && strstr(check.reason, words), "'%s' is not in '%s'", words,
                check.reason);
}

static otb_mmc_answer answer_with(const uint32_t *cycle, size_t length, const double *potentials) {
    return (otb_mmc_answer){.cycle = (uint32_t *)cycle,
                            .length = length,
                            .potentials = (double *)potentials,
                            .potential_count = 3};
}

TEST(bounds_come_from_the_cycle_and_the_potentials) {
    const otb_instance *graph = test_digraph(3, arcs, NULL);
    const uint32_t best[] = {1, 0}, loop[] = {0};
    const double tight[] = {1, 0, 0}, loose[] = {0, 0, 0};
    assert_near(check_of(graph, answer_with(best, 2, tight)).value, 2, 0);
    assert_near(check_of(graph, answer_with(best, 2, tight)).lower_bound, 2, 0);
    assert_near(check_of(graph, answer_with(best, 2, loose)).lower_bound, 1, 0);
    assert_near(check_of(graph, answer_with(loop, 1, tight)).error, 2, 0);
    assert_true(isnan(check_of(graph, answer_with(best, 2, NULL)).lower_bound));
    const double absorbing[] = {1e300, 1e300, -1e300};
    assert_near(check_of(graph, answer_with(loop, 1, absorbing)).lower_bound, 1, 0);
    const double overflowing[] = {1.7e308, -1.7e308, 0};
    assert_false(check_of(graph, answer_with(loop, 1, overflowing)).error < 1e300);
}

TEST(false_witnesses_are_rejected) {
    const otb_instance *graph = test_digraph(3, arcs, NULL);
    assert_rejected(graph, answer_with((const uint32_t[]){0, 1, 2}, 3, NULL), "does not close");
    assert_rejected(graph, answer_with((const uint32_t[]){1}, 1, NULL), "does not close");
    assert_rejected(graph, answer_with((const uint32_t[]){0, 3}, 2, NULL), "not below 3");
    assert_rejected(graph, answer_with((const uint32_t[]){0, 1, 0}, 3, NULL), "twice");
    assert_rejected(graph, answer_with(NULL, 0, NULL), "lies on one");
    otb_mmc_answer answer = answer_with((const uint32_t[]){0}, 1, (const double[]){0, NAN, 0});
    assert_rejected(graph, answer, "not finite");
    answer.potential_count = 2;
    assert_rejected(graph, answer, "2 potentials");
    assert_true(
        check_of(test_digraph(3, "2 1 1\n1 0 1", NULL), answer_with(NULL, 0, NULL)).infeasible);
}

TEST(huge_arcs_and_offsets_do_not_excuse_a_worse_cycle) {
    static const char *const graphs[] = {"0 0 2\n0 1 1\n1 0 1\n1 1 1e30\n1 2 -1e30",
                                         "0 0 1000000000002\n1 1 1000000000001"};
    for (size_t i = 0; i < OTB_COUNT(graphs); i++) {
        const otb_check check =
            check_of(test_digraph(3, graphs[i], NULL),
                     answer_with((const uint32_t[]){0}, 1, (const double[]){0, 0, 0}));
        assert_near(check.error, 1, 0);
        assert_true(check.error > OTB_OPTIMAL_GAP * check.scale);
    }
}

TEST(a_nearly_optimal_cycle_is_not_called_exact) {
    const otb_instance *graph =
        test_digraph(3, "0 1 0\n1 0 2000000000001\n2 2 1000000000000", NULL);
    otb_solution *solution = test_solve(graph, NULL, 0, NULL);
    assert_true(json_is_true(json_object_get(test_described(graph, solution), "exact")));
    assert_ok(otb_mmc_set_answer(graph, solution, (const uint32_t[]){0, 1}, 2,
                                 otb_mmc_get_potentials(solution), &test_error));
    assert_true(json_is_false(json_object_get(test_described(graph, solution), "exact")));
}

TEST(cycle_times_need_a_good_cycle_in_every_component) {
    const otb_instance *graph = test_digraph(3, "0 0 1\n1 2 4\n2 1 4\n1 1 7", "cycle-times");
    otb_mmc_answer answer = answer_with((const uint32_t[]){0}, 1, (const double[]){0, 0, 0});
    assert_rejected(graph, answer, "need a cycle");
    answer.component_cycles = (uint32_t[]){0, 1, 2};
    answer.component_length = 3;
    assert_near(check_of(graph, answer).error, 0, 0);
    answer.component_length = 2;
    assert_near(check_of(graph, answer).error, 3, 0);
    answer.component_cycles = (uint32_t[]){1, 0, 2};
    answer.component_length = 3;
    assert_rejected(graph, answer, "does not close");
}

TEST(bad_graphs_are_refused) {
    const uint32_t zero[] = {0}, two[] = {2};
    otb_instance *made = NULL;
    assert_fails(otb_mmc_new(2, 1, zero, two, (const double[]){1}, NULL, &made, &test_error),
                 OTB_BAD_INPUT, "below 2");
    assert_fails(otb_mmc_new(1, 1, zero, zero, (const double[]){NAN}, NULL, &made, &test_error),
                 OTB_BAD_INPUT, "nan");
    assert_fails(
        otb_mmc_new(1, 1, zero, zero, (const double[]){INFINITY}, "max", &made, &test_error),
        OTB_BAD_INPUT, "inf");
    assert_fails(
        otb_mmc_new(1, 1, zero, zero, (const double[]){-1}, "geometric", &made, &test_error),
        OTB_BAD_INPUT, "positive");
    assert_fails(otb_mmc_new(1, 1, zero, NULL, NULL, NULL, &made, &test_error), OTB_BAD_INPUT,
                 "null");
    assert_fails(otb_mmc_new(SIZE_MAX, 0, NULL, NULL, NULL, NULL, &made, &test_error),
                 OTB_BAD_INPUT, "too many");
    assert_null(made);
}

TEST(the_cycle_is_described_in_the_files_names) {
    const char *path =
        test_file("trains.csv", "from,to,weight\nOslo,Bergen,7\nBergen,Oslo,6\nOslo,Oslo,9\n");
    otb_instance *graph = NULL;
    assert_ok(otb_instance_read("mmc", &path, 1, NULL, &graph, &test_error));
    otb_pool_adopt_instance(&test_pool, graph);
    const json_t *cycle =
        json_object_get(test_described(graph, test_solve(graph, NULL, 0, NULL)), "cycle");
    assert_int_equal(json_array_size(cycle), 2);
    assert_non_null(strstr("Oslo Bergen", json_string_value(json_array_get(cycle, 0))));
}

TEST_SUITE(cmocka_unit_test(bounds_come_from_the_cycle_and_the_potentials),
           cmocka_unit_test(false_witnesses_are_rejected),
           cmocka_unit_test(huge_arcs_and_offsets_do_not_excuse_a_worse_cycle),
           cmocka_unit_test(a_nearly_optimal_cycle_is_not_called_exact),
           cmocka_unit_test(cycle_times_need_a_good_cycle_in_every_component),
           cmocka_unit_test(bad_graphs_are_refused),
           cmocka_unit_test(the_cycle_is_described_in_the_files_names))
