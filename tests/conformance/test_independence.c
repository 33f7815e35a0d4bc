/* Faults planted in what a checker takes from the solvers' side must not pass as proofs. */
#include "core/problems/mmc/checks/check.h"
#include "core/problems/mot/costs/lowrank.h"
#include "core/problems/mot/costs/pairwise.h"
#include "core/solve/grade.h"
#include "tests/support/testing.h"

static otb_instance *read_instance(const char *problem, const char *name, const char *text,
                                   const char *settings) {
    const char *path = test_file(name, text);
    otb_instance *instance = NULL;
    assert_ok(otb_instance_read(problem, &path, 1, settings, &instance, &test_error));
    return otb_pool_adopt_instance(&test_pool, instance);
}

static void assert_noticed(const otb_instance *instance, const void *answer, const char *words) {
    otb_check check;
    assert_fails(otb_check_answer(instance, answer, &check, &test_error), OTB_INTERNAL_ERROR,
                 words);
}

static const void *cost_of(const otb_instance *instance) {
    return ((const otb_mot *)instance->data)->cost;
}

TEST(a_term_that_varies_outside_its_part) {
    const otb_instance *instance = test_generate("portfolio n=3 k=2 stocks=2 noise=0.2", 1);
    const void *answer = test_solve(instance, NULL, 0, NULL)->answer;
    const otb_lowrank *cost = cost_of(instance);
    assert_int_equal(cost->part_count, 2);
    /* The last entry of the first term, which belongs to the other stock. */
    double *last = (double *)cost->factors + ((const otb_mot *)instance->data)->marginals.total - 1;
    ((otb_interval *)cost->prefix)[4 * cost->rank].low = 0;
    ((otb_lowrank *)cost)->range.low = 0;
    *last /= 2;
    assert_noticed(instance, answer, "do not sum");
}

TEST(a_range_that_is_too_narrow) {
    const otb_instance *instance = test_generate("lowrank n=3 k=3 rank=2", 1);
    const void *answer = test_solve(instance, NULL, 0, NULL)->answer;
    const otb_lowrank *cost = cost_of(instance);
    otb_interval *second = (otb_interval *)cost->prefix + 2 * cost->rank;
    second->high = (second->low + second->high) / 2;
    assert_noticed(instance, answer, "leaves its range");
}

TEST(a_wrong_pair_term_or_order) {
    const char *form =
        "{\"marginals\": [[1, 1], [1, 1]], \"cost\": {\"type\": \"%s\", \"factors\": "
        "[{\"scope\": [1, 0], \"values\": [[1, 2], [3, 5]]}]}}";
    const otb_instance *instance =
        read_instance("mot", "a.json", otb_format(&test_pool, form, "pairwise"), NULL);
    const void *answer = test_solve(instance, NULL, 0, NULL)->answer;
    ((double *)((const otb_pairwise *)cost_of(instance))->matrix)[3] += 1;
    assert_noticed(instance, answer, "pair terms");
    instance = read_instance("mot", "b.json", otb_format(&test_pool, form, "graphical"), NULL);
    uint32_t *order = (uint32_t *)((const otb_mot_factors *)cost_of(instance))->order;
    order[0] = order[1];
    assert_noticed(instance, answer, "no permutation");
}

TEST(rows_and_components_that_do_not_fit_the_arcs) {
    const otb_instance *instance =
        read_instance("mmc", "g.csv", "u,v,w\n1,1,5\n0,1,2\n0,0,1\n", "cycle-times");
    otb_mmc_digraph graph;
    otb_components components;
    assert_ok(otb_mmc_digraph_new(&test_pool, instance->data, &graph, &test_error));
    assert_ok(otb_mmc_components(&test_pool, &graph, &components, &test_error));
    assert_ok(otb_mmc_audit_graph(&graph, &components, &test_error));
    const otb_components merged = {.count = 1,
                                   .of = (uint32_t[]){0, 0},
                                   .first = (uint32_t[]){0, 2},
                                   .members = (uint32_t[]){0, 1}};
    assert_fails(otb_mmc_audit_graph(&graph, &merged, &test_error), OTB_INTERNAL_ERROR, "fit");
    graph.stored[OTB_MMC_OUT].values[1] += 1;
    assert_fails(otb_mmc_audit_graph(&graph, &components, &test_error), OTB_INTERNAL_ERROR, "fit");
}

TEST_SUITE(cmocka_unit_test(a_term_that_varies_outside_its_part),
           cmocka_unit_test(a_range_that_is_too_narrow),
           cmocka_unit_test(a_wrong_pair_term_or_order),
           cmocka_unit_test(rows_and_components_that_do_not_fit_the_arcs))
