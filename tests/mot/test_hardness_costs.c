/* The hard costs against closed forms, and their oracles and checkers against enumeration. */
#include "core/solve/grade.h"
#include "solvers/mot/oracle.h"
#include "tests/mot/posed.h"

static otb_status read_cost(const char *marginals, const char *cost, otb_instance **instance) {
    const char *path =
        test_file("cost.json",
                  otb_format(&test_pool, "{\"marginals\": %s, \"cost\": {%s}}", marginals, cost));
    const otb_status status = otb_instance_read("mot", &path, 1, NULL, instance, &test_error);
    if (status == OTB_OK)
        otb_pool_adopt_instance(&test_pool, *instance);
    return status;
}

static const char two_by_three[] = "[[1,1,1],[1,1,1]]";

static double entry_of(const char *cost, uint32_t first, uint32_t second) {
    otb_instance *instance;
    assert_ok(read_cost(two_by_three, cost, &instance));
    const otb_mot *mot = instance->data;
    const uint32_t tuple[] = {first, second};
    return mot->type->value(mot, tuple, otb_pool_alloc(&test_pool, mot->workspace_bytes, 1));
}

#define PLANE "\"points\": [[0,2],[3,6],[0.25,0.5]]"
#define IONS "\"type\": \"coulomb-buckingham\", \"like\": [1,1,1], \"unlike\": [2,0.5,3], " PLANE

TEST(entries_follow_the_formulas) {
    assert_near(entry_of("\"type\": \"determinant\", " PLANE, 0, 1), -6, 1e-14);
    assert_near(entry_of("\"type\": \"determinant\", " PLANE, 1, 2), 0, 1e-14);
    assert_near(entry_of("\"type\": \"log-determinant\", " PLANE, 1, 0), -log(6), 1e-14);
    assert_near(entry_of("\"type\": \"log-determinant\", " PLANE, 0, 2), 0, 0);
    assert_near(entry_of("\"type\": \"coulomb\", " PLANE, 0, 1), 0.2, 1e-15);
    assert_true(isinf(entry_of("\"type\": \"coulomb\", " PLANE, 1, 1)));
    const char ions[] = IONS ", \"charges\": [1,-1,1], \"penalty\": 50";
    assert_near(entry_of(ions, 0, 1), 2 * exp(-2.5) - 3 / 15625.0 - 0.2, 1e-15);
    assert_near(entry_of(ions, 0, 2), 50, 0);
}

TEST(bad_costs_are_refused_with_the_reason) {
    static const char *const cases[][2] = {
        {"\"type\": \"determinant\", \"points\": [[1],[2],[3]]", "each of the 2 marginals"},
        {"\"type\": \"coulomb\", \"points\": [[1],[2]]", "each of the 2 points"},
        {"\"type\": \"coulomb\", \"points\": [[1],[2,3],[4]]", "point 1"},
        {"\"type\": \"coulomb\", \"penalty\": -1, " PLANE, "penalty"},
        {IONS ", \"charges\": [1,2,1]", "1 or -1"},
        {"\"type\": \"two-sat\", \"clauses\": [[1,3]]", "from 1 to 2"},
        {"\"type\": \"pairwise\", \"factors\": [{\"scope\": [0], \"values\": [1,2,3]}]", "needs 2"},
        {"\"type\": \"shifted\"", "type"},
    };
    otb_instance *instance;
    for (size_t c = 0; c < OTB_COUNT(cases); c++)
        assert_fails(read_cost(two_by_three, cases[c][0], &instance), OTB_BAD_INPUT, cases[c][1]);
}

TEST(an_infinite_potential_is_avoided_or_proved_unavoidable) {
    otb_instance *instance;
    const char line[] = "\"type\": \"coulomb\", \"points\": [[0],[1],[3]]";
    assert_ok(read_cost(two_by_three, line, &instance));
    const otb_report *report = &test_solve(instance, NULL, 0, NULL)->report;
    assert_int_equal(report->outcome, OTB_OPTIMAL);
    assert_near(report->value, (1 + 1 / 2.0 + 1 / 3.0) / 3, 1e-9); /* either cyclic shift */
    assert_ok(read_cost("[[4,1,1],[4,1,1]]", line, &instance));
    assert_int_equal(test_solve(instance, NULL, 0, NULL)->report.outcome, OTB_INFEASIBLE);
}

/* Weights of several sizes: none, with ties, and with excluded entries. */
static void draw_weights(gsl_rng *rng, const otb_mot *mot, size_t trial, double *weights) {
    const otb_mot_marginals *marginals = &mot->marginals;
    const double size = trial == 0 ? 0 : otb_mot_scale(mot) * pow(0.2, (double)(trial % 4));
    for (size_t r = 0; r < marginals->total; r++)
        weights[r] = size * (trial % 3 ? gsl_ran_flat(rng, -1, 1) : gsl_ran_bernoulli(rng, 0.5));
    for (size_t i = 0; trial % 5 == 4 && i < marginals->count; i++)
        if (gsl_ran_bernoulli(rng, 0.6))
            weights[marginals->start[i] + gsl_rng_uniform_int(rng, otb_mot_size(marginals, i))] =
                -INFINITY;
}

static void compare_with_enumeration(const otb_mot *mot, uint64_t seed) {
    gsl_rng *rng = otb_rng_new(&test_pool, seed);
    double *weights = OTB_NEW(&test_pool, mot->marginals.total, double);
    uint32_t *tuple = OTB_NEW(&test_pool, mot->marginals.count, uint32_t);
    const double tolerance = 1e-10 * otb_mot_scale(mot);
    otb_run run = otb_run_start(NULL);
    otb_mot_oracle oracle;
    assert_ok(otb_mot_oracle_open(&test_pool, mot, &run, &oracle, &test_error));
    for (size_t trial = 0; trial < 30; trial++) {
        draw_weights(rng, mot, trial, weights);
        const double least = test_least(mot, weights);
        double bound;
        assert_ok(oracle.argmin(oracle.state, weights, 0, tuple, &bound, &test_error));
        assert_near(bound, least, tolerance);
        assert_near(oracle.cost(oracle.state, tuple) -
                        otb_mot_weight(&mot->marginals, weights, tuple),
                    least, tolerance);
        /* A goal that cannot be reached must not lift the checker's bound. */
        assert_ok(mot->type->min_bound(
            mot, &(otb_mot_min_query){.weights = weights, .goal = least + (double)(trial % 2)},
            &bound, &test_error));
        assert_near(bound, least, tolerance);
    }
}

TEST(oracles_and_checkers_agree_with_enumeration) {
    static const char *const lines[] = {
        "clique n=6 k=4 form=thesis",      "clique n=4 k=3 answer=no",
        "determinant n=6 k=4 form=thesis", "determinant n=5 k=3 cost=log-determinant",
        "coulomb n=6 k=4 form=thesis",     "coulomb n=6 k=4 cost=coulomb-buckingham form=thesis",
        "two-sat k=10 form=thesis",        "two-sat k=8 answer=no"};
    for (size_t l = 0; l < OTB_COUNT(lines); l++)
        for (uint64_t seed = 0; seed < 3; seed++)
            compare_with_enumeration(test_generate(lines[l], seed)->data, seed);
    otb_instance *instance;
    assert_ok(read_cost("[[1,1],[1,1],[1,1]]",
                        "\"type\": \"two-sat\", \"clauses\": [[1],[-1,2],[-2,3],[-3,-1]]",
                        &instance));
    compare_with_enumeration(instance->data, 1);
}

/* Proposition 5.7.1: no search could visit 2^2000 assignments. */
TEST(min_at_zero_of_two_sat_needs_no_search) {
    const otb_mot *mot = test_generate("two-sat k=2000 density=1 form=thesis", 1)->data;
    double *zero = OTB_NEW(&test_pool, mot->marginals.total, double), bound;
    uint32_t *tuple = OTB_NEW(&test_pool, mot->marginals.count, uint32_t);
    otb_run run = otb_run_start(NULL);
    otb_mot_oracle oracle;
    assert_ok(otb_mot_oracle_open(&test_pool, mot, &run, &oracle, &test_error));
    assert_ok(oracle.argmin(oracle.state, zero, 0, tuple, &bound, &test_error));
    assert_near(oracle.cost(oracle.state, tuple), -1, 0);
}

TEST(the_checker_does_not_believe_tampered_duals) {
    static const char *const lines[] = {"clique n=5 k=3 answer=no", "coulomb n=5 k=3",
                                        "two-sat k=6"};
    for (size_t l = 0; l < OTB_COUNT(lines); l++) {
        const otb_instance *instance = test_generate(lines[l], 2);
        const otb_solution *solution = test_solve(instance, NULL, 0, NULL);
        const otb_mot_answer *answer = solution->answer;
        otb_check check;
        answer->duals[0] += 100;
        assert_ok(otb_check_answer(instance, answer, &check, &test_error));
        const otb_mot *mot = instance->data;
        assert_at_most(check.lower_bound, fmax(solution->report.value - 1, mot->lowest));
    }
}

TEST_SUITE(cmocka_unit_test(entries_follow_the_formulas),
           cmocka_unit_test(bad_costs_are_refused_with_the_reason),
           cmocka_unit_test(an_infinite_potential_is_avoided_or_proved_unavoidable),
           cmocka_unit_test(oracles_and_checkers_agree_with_enumeration),
           cmocka_unit_test(min_at_zero_of_two_sat_needs_no_search),
           cmocka_unit_test(the_checker_does_not_believe_tampered_duals))
