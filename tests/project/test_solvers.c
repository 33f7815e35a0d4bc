#include "core/problems/project/project.h"
#include "tests/support/testing.h"

enum { MAX_K = 8, MAX_ENTRIES = 256 };

/* Subtracts from each slice of marginal i what it holds too much, in equal shares. */
static void fit_marginal(const otb_mot_marginals *marginals, size_t i, size_t entries, double *x) {
    const size_t n = otb_mot_size(marginals, i);
    size_t stride = 1;
    for (size_t later = i + 1; later < marginals->count; later++)
        stride *= otb_mot_size(marginals, later);
    double sums[MAX_ENTRIES] = {0};
    for (size_t at = 0; at < entries; at++)
        sums[at / stride % n] += x[at];
    for (size_t at = 0; at < entries; at++) {
        const size_t j = at / stride % n;
        x[at] -= (sums[j] - marginals->mass[marginals->start[i] + j]) * (double)n / (double)entries;
    }
}

/* Dykstra's alternating projections on the dense tensor. */
static double dense_distance(const otb_mot *mot) {
    double q[MAX_ENTRIES], x[MAX_ENTRIES], clipped[MAX_ENTRIES] = {0}, distance = 0;
    uint32_t tuple[MAX_K] = {0};
    size_t entries = 0;
    do {
        x[entries] = q[entries] = mot->type->value(mot, tuple, NULL);
        entries++;
    } while (otb_mot_next_tuple(&mot->marginals, tuple));
    for (size_t sweep = 0; sweep < 3000; sweep++) {
        for (size_t i = 0; i < mot->marginals.count; i++)
            fit_marginal(&mot->marginals, i, entries, x);
        for (size_t at = 0; at < entries; at++) {
            const double level = x[at] + clipped[at];
            x[at] = fmax(level, 0);
            clipped[at] = level - x[at];
        }
    }
    for (size_t at = 0; at < entries; at++)
        distance += (x[at] - q[at]) * (x[at] - q[at]);
    return distance;
}

TEST(both_solvers_agree_with_a_dense_projection) {
    static const char *const lines[] = {"mixture n=5 k=3", "mixture n=3 k=4 rank=1 sparse=0",
                                        "mixture n=8 k=2 rank=7 width=0.05"};
    for (size_t l = 0; l < OTB_COUNT(lines); l++) {
        const otb_instance *instance = test_generate(lines[l], l);
        const double distance = dense_distance(instance->data);
        const otb_report *exact = &test_solve(instance, NULL, 0, NULL)->report;
        assert_int_equal(exact->outcome, OTB_OPTIMAL);
        assert_near(exact->value, distance, 1e-11);
        const otb_report *rough = &test_solve(instance, "frank-wolfe", 3e-3, NULL)->report;
        assert_at_most(rough->outcome, OTB_CONVERGED);
        assert_near(rough->value, distance, 3e-3);
        assert_at_most(rough->lower_bound, distance + 1e-12);
    }
}

static const otb_report *project_file(const char *contents, const char *solver, double eps) {
    const char *path = test_file("q.json", contents);
    otb_instance *instance = NULL;
    assert_ok(otb_instance_read("project", &path, 1, NULL, &instance, &test_error));
    otb_pool_adopt_instance(&test_pool, instance);
    const otb_report *report = &test_solve(instance, solver, eps, NULL)->report;
    assert_that(report->outcome <= OTB_CONVERGED, "%s", report->message);
    return report;
}

TEST(a_plan_is_its_own_projection) {
    const char *product = "{\"marginals\": [[0.25, 0.75], [0.5, 0.3, 0.2]], \"cost\": {\"type\": "
                          "\"lowrank\", \"terms\": [[[0.25, 0.75], [0.5, 0.3, 0.2]]]}}";
    assert_near(project_file(product, NULL, 0)->value, 0, 1e-15);
}

TEST(so_is_a_sparse_plan_among_too_many_tuples_to_visit) {
    enum { MARGINALS = 30, ATOMS = 3 };
    static const char *const masses[ATOMS] = {"0.1", "0.2", "0.7"};
    otb_text text = {.pool = &test_pool};
    otb_text_add(&text, "{\"marginals\": [");
    for (size_t i = 0; i < MARGINALS; i++)
        otb_text_add(&text, "%s[%s, %s, %s]", i ? "," : "", masses[i % ATOMS],
                     masses[(i + 1) % ATOMS], masses[(i + 2) % ATOMS]);
    otb_text_add(&text, "], \"cost\": {\"type\": \"lowrank\", \"terms\": [], \"sparse\": [");
    for (size_t a = 0; a < ATOMS; a++) {
        otb_text_add(&text, "%s{\"value\": %s, \"index\": [", a ? "," : "", masses[a]);
        for (size_t i = 0; i < MARGINALS; i++)
            otb_text_add(&text, "%s%zu", i ? "," : "", (a + ATOMS - i % ATOMS) % ATOMS);
        otb_text_add(&text, "]}");
    }
    otb_text_add(&text, "]}}");
    const otb_report *report = project_file(otb_text_string(&text), NULL, 0);
    assert_int_equal(report->outcome, OTB_OPTIMAL);
    assert_near(report->value, 0, 0);
}

/* Q is the uniform plan with 2^-40 more on each entry, and that plan is its projection. */
TEST(a_tiny_distance_keeps_its_digits) {
    const char *near =
        "{\"marginals\": [[0.5, 0.5], [0.5, 0.5]], \"cost\": {\"type\": \"lowrank\", "
        "\"terms\": [[[0.5, 0.5], [0.5, 0.5]], "
        "[[1, 1], [9.094947017729282e-13, 9.094947017729282e-13]]]}}";
    const otb_report *report = project_file(near, NULL, 0);
    assert_int_equal(report->outcome, OTB_OPTIMAL);
    assert_near(report->value / 0x1p-78, 1, 1e-6);
    assert_near(report->lower_bound / 0x1p-78, 1, 1e-3);
}

/* The only plan is [0 0; .5 .5]. */
TEST(a_dense_tensor_and_empty_bins_are_taken) {
    const char *dense = "{\"marginals\": [[0, 1], [0.5, 0.5]], \"cost\": {\"type\": \"dense\", "
                        "\"values\": [[1, 0], [0, 0]]}}";
    assert_near(project_file(dense, NULL, 0)->value, 1.5, 1e-12);
    assert_near(project_file(dense, "frank-wolfe", 1e-3)->value, 1.5, 1e-12);
}

TEST(a_tensor_too_large_to_list_gets_a_sparse_answer) {
    const otb_solution *solution =
        test_solve(test_generate("mixture n=6 k=12", 1), NULL, 1e-3, NULL);
    assert_int_equal(solution->report.outcome, OTB_CONVERGED);
    assert_at_most((double)((const otb_mot_answer *)solution->answer)->plan.count, 2e4);
}

TEST_SUITE(cmocka_unit_test(both_solvers_agree_with_a_dense_projection),
           cmocka_unit_test(a_plan_is_its_own_projection),
           cmocka_unit_test(so_is_a_sparse_plan_among_too_many_tuples_to_visit),
           cmocka_unit_test(a_tiny_distance_keeps_its_digits),
           cmocka_unit_test(a_dense_tensor_and_empty_bins_are_taken),
           cmocka_unit_test(a_tensor_too_large_to_list_gets_a_sparse_answer))
