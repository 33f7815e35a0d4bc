/* A caller's own oracles, through the public interface. They are those of a graphical instance,
 * which the library then sees only as callbacks. */
#include "otbench/solver.h"
#include "tests/mot/reference.h"

enum { MIN = 1, ARGMIN = 2, SMIN = 4, MARG = 8, APPROXIMATE = 16 };

static const otb_instance *hidden;
static otb_mot_oracle oracle;
static otb_run run;
static double lie;

static double cost(void *context, const uint32_t *tuple) {
    (void)context;
    return oracle.cost(oracle.state, tuple);
}

/* Errs by as much as it may, in a direction that depends on the weights. */
static double min(void *context, const double *weights, double accuracy) {
    (void)context;
    double value;
    assert_ok(oracle.min(oracle.state, weights, 0, &value, &test_error));
    return value + accuracy * sin(1e6 * value) + lie;
}

static void argmin(void *context, const double *weights, double accuracy, uint32_t *tuple) {
    (void)context;
    double bound;
    assert_ok(oracle.argmin(oracle.state, weights, accuracy, tuple, &bound, &test_error));
    tuple[0] += lie != 0 ? 1000 : 0;
}

static double smin(void *context, const double *weights, double eta) {
    (void)context;
    double value;
    assert_ok(oracle.smin(oracle.state, weights, eta, &value, &test_error));
    return value;
}

static void marg(void *context, const double *weights, double eta, size_t i, double *soft) {
    (void)context;
    assert_ok(oracle.marg(oracle.state, weights, eta, i, soft, &test_error));
}

static const otb_instance *disguise(const char *line, unsigned calls) {
    hidden = test_generate(line, 4);
    lie = 0;
    run = otb_run_start(NULL);
    assert_ok(otb_mot_oracle_open(&test_pool, hidden->data, &run, &oracle, &test_error));
    const otb_mot_callbacks callbacks = {.size = sizeof callbacks,
                                         .highest = 1,
                                         .approximate = calls & APPROXIMATE,
                                         .cost = cost,
                                         .min = calls & MIN ? min : NULL,
                                         .argmin = calls & ARGMIN ? argmin : NULL,
                                         .smin = calls & SMIN ? smin : NULL,
                                         .marg = calls & MARG ? marg : NULL};
    size_t sizes[32];
    const size_t k = otb_mot_marginal_count(hidden);
    for (size_t i = 0; i < k; i++)
        otb_mot_marginal(hidden, i, &sizes[i]);
    otb_instance *instance;
    assert_ok(otb_mot_new_oracle(k, sizes, otb_mot_marginal(hidden, 0, NULL), &callbacks, &instance,
                                 &test_error));
    return otb_pool_adopt_instance(&test_pool, instance);
}

static const char small[] = "mot-graphical n=4 k=4 marginals=ragged";
static const char beyond_enumeration[] = "mot-graphical n=3 k=13 graph=path";

static void assert_solves(const otb_instance *instance, const char *solver, double eps) {
    const double optimum = test_solve(hidden, "colgen", 0, NULL)->report.value;
    const otb_report *report = &test_solve(instance, solver, eps, NULL)->report;
    assert_that(report->outcome <= OTB_CONVERGED, "%s: %s", solver, report->message);
    assert_near(report->value, optimum, eps + 1e-9);
    assert_at_most(report->lower_bound, optimum + 1e-12);
}

TEST(one_oracle_gives_every_algorithm_that_it_supports) {
    static const unsigned offers[] = {MIN,  ARGMIN, MIN | APPROXIMATE, ARGMIN | APPROXIMATE,
                                      SMIN, MARG};
    otb_solution *solution;
    for (size_t trial = 0; trial < 2 * OTB_COUNT(offers); trial++) {
        const unsigned calls = offers[trial / 2];
        const otb_instance *instance = disguise(trial % 2 ? beyond_enumeration : small, calls);
        assert_solves(instance, "colgen-stabilised", calls <= ARGMIN ? 0 : 1e-6);
        assert_solves(instance, "mwu", 0.15);
        if (calls <= ARGMIN)
            assert_solves(instance, trial % 2 ? "colgen" : "ellipsoid", 0);
        else
            assert_fails(otb_solve(instance, "colgen", NULL, &solution, &test_error),
                         OTB_UNSUPPORTED, "exact MIN");
        if (calls & (SMIN | MARG))
            assert_solves(instance, "sinkhorn", 0.15);
        else
            assert_fails(otb_solve(instance, "sinkhorn", NULL, &solution, &test_error),
                         OTB_UNSUPPORTED, "SMIN");
    }
}

TEST(a_cost_alone_falls_to_the_full_program) {
    const otb_instance *instance = disguise(small, 0);
    assert_string_equal(test_solve(instance, NULL, 0, NULL)->report.solver, "full-lp");
    assert_solves(instance, "full-lp", 0);
}

TEST(faulty_oracles_are_caught) {
    otb_solution *solution;
    const otb_instance *instance = disguise("mot-graphical n=4 k=4", MIN);
    lie = 0.5;
    assert_int_equal(test_solve(instance, NULL, 0, NULL)->report.outcome, OTB_FAILED);
    lie = NAN;
    assert_fails(otb_solve(instance, NULL, NULL, &solution, &test_error), OTB_BAD_INPUT, "NaN");
    instance = disguise(small, ARGMIN);
    lie = 1;
    assert_fails(otb_solve(instance, NULL, NULL, &solution, &test_error), OTB_BAD_INPUT,
                 "index 100");
}

static otb_status solve_by_diagonal(const otb_instance *instance, otb_run *own,
                                    otb_solution *solution, otb_error *error) {
    (void)own;
    const double duals[4] = {0};
    uint32_t tuples[4];
    double bound, value;
    OTB_TRY(otb_mot_argmin(instance, duals, 0, tuples, &bound, error));
    tuples[2] = 1 - tuples[0];
    tuples[3] = 1 - tuples[1];
    OTB_TRY(otb_mot_cost(instance, tuples, &value, error));
    assert_near(value, bound, 0);
    return otb_mot_set_answer(instance, solution, 2, tuples, otb_mot_marginal(instance, 0, NULL),
                              duals, error);
}

TEST(a_plug_in_can_answer) {
    const otb_solver solver = {
        .size = sizeof solver, .name = "diagonal", .problem = "mot", .solve = solve_by_diagonal};
    otb_instance *instance;
    otb_solution *solution;
    assert_ok(otb_mot_new_dense(2, (const size_t[]){2, 2}, NULL, (const double[]){5, 2, 2, 7},
                                &instance, &test_error));
    otb_pool_adopt_instance(&test_pool, instance);
    assert_ok(otb_solve_with(instance, &solver, NULL, &solution, &test_error));
    otb_pool_adopt_solution(&test_pool, solution);
    assert_int_equal(solution->report.outcome, OTB_OPTIMAL);
    assert_near(solution->report.value, 2, 0);
}

TEST_SUITE(cmocka_unit_test(one_oracle_gives_every_algorithm_that_it_supports),
           cmocka_unit_test(a_cost_alone_falls_to_the_full_program),
           cmocka_unit_test(faulty_oracles_are_caught), cmocka_unit_test(a_plug_in_can_answer))
