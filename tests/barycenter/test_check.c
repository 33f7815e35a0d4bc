#include "core/problems/barycenter/checks/check.h"
#include "core/solve/grade.h"
#include "tests/barycenter/cases.h"

static otb_check checked(const otb_instance *instance, const otb_barycenter_answer *answer) {
    otb_check check;
    assert_ok(otb_check_answer(instance, answer, &check, &test_error));
    return check;
}

static void assert_rejected(const otb_instance *instance, const otb_barycenter_answer *answer,
                            const char *words) {
    const otb_check check = checked(instance, answer);
    assert_that(check.rejected && strstr(check.reason, words), "expected '%s', got '%s'", words,
                check.reason);
}

/* Sets one number of a right answer, expects a rejection, and puts the number back. */
static void tamper(const otb_instance *instance, const otb_barycenter_answer *answer,
                   double *number, double value, const char *words) {
    const double before = *number;
    *number = value;
    assert_rejected(instance, answer, words);
    *number = before;
}

TEST(tampered_answers_are_rejected) {
    const otb_instance *instance = test_generate("square n=5 k=3 masses=random", 1);
    otb_barycenter_answer *answer = test_solve(instance, NULL, 0, NULL)->answer;
    otb_sparse *plan = &answer->plans[1];
    assert_false(checked(instance, answer).rejected);
    tamper(instance, answer, answer->atoms.points, NAN, "coordinate");
    tamper(instance, answer, answer->atoms.mass, -1e-12, "mass");
    tamper(instance, answer, answer->atoms.mass, answer->atoms.mass[0] + 1e-6, "sum to");
    tamper(instance, answer, plan->values, -1e-12, "0 or more");
    tamper(instance, answer, plan->values, NAN, "0 or more");
    tamper(instance, answer, plan->values, INFINITY, "off by");
    tamper(instance, answer, plan->values, plan->values[0] + 1e-8, "off by");
    tamper(instance, answer, answer->duals, NAN, "dual");
    tamper(instance, answer, answer->duals, INFINITY, "dual");
    plan->col[0] = (plan->col[0] + 1) % 5;
    assert_rejected(instance, answer, "off by");
    plan->col[0] = 5;
    assert_rejected(instance, answer, "matrix");
    answer->atoms.count = 0;
    assert_rejected(instance, answer, "no atoms");
}

TEST(worse_answers_get_wider_bounds) {
    const otb_instance *instance = test_generate("square n=6 k=4", 2);
    otb_barycenter_answer *answer = test_solve(instance, NULL, 0, NULL)->answer;
    const double optimum = checked(instance, answer).value;
    answer->atoms.points[0] += 0.1;
    assert_near(checked(instance, answer).value, optimum + 0.01 * answer->atoms.mass[0], 1e-14);
    answer->duals[3] += 0.01;
    assert_near(checked(instance, answer).lower_bound, optimum + 0.01 / 6 - 0.01, 1e-12);
    answer->duals = NULL;
    assert_true(isnan(checked(instance, answer).lower_bound));
}

TEST(mass_left_out_is_paid_for) {
    const otb_instance *instance =
        barycenter_of(2, (size_t[]){2, 1}, 1, (double[]){0, 1e6, 0}, (double[]){1, 1e-10, 1}, NULL);
    const otb_sparse plan = {1, 2, (size_t[]){0, 1}, (uint32_t[]){0}, (double[]){1}};
    otb_sparse plans[] = {plan, plan};
    plans[1].cols = 1;
    const otb_barycenter_answer answer = {.atoms = {1, 1, (double[]){0}, (double[]){1}, 0, 0},
                                          .plans = plans};
    const otb_check check = checked(instance, &answer);
    assert_near(check.value, 0.5 * 1e-10 / (1 + 1e-10) * 1e12, 1e-13);
    assert_near(check.upper_bound, check.value, 0);
}

/* Two clusters, in each of which the inputs are a step apart. The optimum is 1/4. */
TEST(distant_clusters_are_proved_to_every_digit) {
    const double far = 1e9;
    const otb_instance *instance =
        barycenter_of(2, (size_t[]){2, 2}, 1, (double[]){0, far, 1, far + 1}, NULL, NULL);
    /* Duals this large have no digits left for the value, so the checker fits its own. */
    otb_barycenter_answer answer = {
        .atoms = {2, 1, (double[]){0.5, far + 0.5}, (double[]){0.5, 0.5}, 0, 0},
        .duals = (double[]){1e17, -1e17, -1e17, 1e17}};
    otb_check check = checked(instance, &answer);
    assert_near(check.value, 0.25, 0);
    assert_near(check.lower_bound, 0.25, 1e-13);
    answer.atoms.points[1] += 1e-3;
    check = checked(instance, &answer);
    assert_at_most(check.lower_bound, 0.25);
    assert_at_most(OTB_OPTIMAL_GAP * check.scale, check.error / 10);
}

/* A sliver of mass crosses, and its tuple costs a million times the value. */
TEST(near_copies_are_proved_to_their_rounding) {
    const double moved = 0x1p-24, masses[] = {0.5, 0.5, 0.5 - moved, 0.5 + moved};
    const otb_instance *instance =
        barycenter_of(2, (size_t[]){2, 2}, 1, (double[]){0, 2, 0, 2}, masses, NULL);
    const otb_barycenter_answer answer = {
        .atoms = {3, 1, (double[]){0, 1, 2}, (double[]){0.5 - moved, moved, 0.5}, 0, 0},
        .duals = (double[]){0, -1, 0, 1}};
    const otb_check check = checked(instance, &answer);
    assert_near(check.value, moved, 0);
    assert_at_most(check.error, OTB_OPTIMAL_GAP * check.scale);
    assert_at_most(OTB_OPTIMAL_GAP * check.scale, 1e-13);
}

TEST(a_check_that_is_out_of_time_still_encloses_the_optimum) {
    const otb_instance *instance = test_generate("square n=150 k=4 masses=random", 3);
    otb_solution *solution = test_solve(instance, NULL, 0, NULL);
    const double optimum = solution->report.value;
    ((otb_barycenter_answer *)solution->answer)->plans = NULL;
    otb_run clock = otb_run_start(NULL);
    clock.stop = OTB_STOP_TIME;
    otb_check check;
    assert_ok(otb_grade(instance, solution, OTB_STOP_NONE, &clock, &check, &test_error));
    assert_true(solution->report.verified && solution->report.outcome == OTB_TIME_LIMIT);
    assert_at_most(check.lower_bound, optimum);
    assert_at_most(2 * optimum, check.upper_bound);
}

TEST(atoms_alone_are_scored_by_exact_transport) {
    const otb_instance *instance = test_generate("square n=9 k=4 masses=random weights=random", 3);
    const otb_solution *solved = test_solve(instance, NULL, 0, NULL);
    const double *points;
    const double *masses;
    const size_t count = otb_barycenter_get_atoms(solved, &points, &masses);
    otb_solution *copy;
    assert_ok(otb_solution_new(instance->problem, &copy, &test_error));
    otb_pool_adopt_solution(&test_pool, copy);
    assert_ok(otb_barycenter_set_answer(instance, copy, count, points, masses,
                                        otb_barycenter_get_duals(solved), &test_error));
    assert_null(otb_barycenter_get_plan(instance, copy, 0).start);
    const otb_check check = checked(instance, copy->answer);
    assert_near(check.value, solved->report.value, 1e-13);
    assert_near(check.upper_bound, check.lower_bound, 1e-11);
}

TEST(the_dual_bound_equals_enumeration) {
    gsl_rng *rng = otb_rng_new(&test_pool, 4);
    for (size_t trial = 0; trial < 300; trial++) {
        const otb_barycenter *problem =
            awkward_barycenter(rng, (shape)(trial % SHAPES), 1 + trial % 4, true)->data;
        double *duals = OTB_NEW(&test_pool, problem->marginals.total, double);
        double expected = 0;
        for (size_t e = 0; e < problem->marginals.total; e++) {
            duals[e] = trial % 3 ? gsl_ran_gaussian(rng, 0.2) : 0;
            expected += duals[e] * problem->marginals.mass[e];
        }
        otb_lower_bound bound;
        assert_ok(otb_barycenter_dual_bound(problem, duals, 1e-13, NULL, &bound, &test_error));
        assert_near(bound.value, expected + min_by_enumeration(problem, duals), 1e-12);
    }
}

TEST(pair_duals_are_not_trusted) {
    const otb_instance *instance = test_generate("square n=4 k=3 d=7", 5);
    const double optimum = test_solve(instance, "full-lp", 0, NULL)->report.value;
    otb_barycenter_answer *answer = test_solve(instance, "local-search", 0, NULL)->answer;
    answer->duals = NULL;
    const double bound = checked(instance, answer).lower_bound;
    assert_at_most(optimum / 2, bound);
    assert_at_most(bound, optimum);
    answer->pair_duals[5] += 100;
    assert_at_most(checked(instance, answer).lower_bound, bound);
    tamper(instance, answer, &answer->pair_duals[5], NAN, "dual");
}

static otb_status load(const otb_instance *instance, const char *text) {
    json_t *object = json_loads(text, 0, NULL);
    otb_solution *solution;
    assert_ok(otb_solution_new(instance->problem, &solution, &test_error));
    const otb_status status =
        instance->problem->load_answer(instance->data, object, solution, &test_error);
    otb_solution_free(solution);
    json_decref(object);
    return status;
}

TEST(malformed_files_name_the_field) {
    const otb_instance *instance = test_generate("square n=1 k=1", 1);
    assert_ok(load(instance, "{\"atoms\": [[0, 0]], \"masses\": [1], \"duals\": null}"));
    assert_fails(load(instance, "{\"atoms\": [[0, 0]]}"), OTB_BAD_INPUT, "masses");
    assert_fails(load(instance, "{\"atoms\": [[0]], \"masses\": [1]}"), OTB_BAD_INPUT,
                 "2 coordinates");
    assert_fails(load(instance, "{\"atoms\": [[0, 0]], \"masses\": [1], \"plans\": [[[0, 1, 1]]]}"),
                 OTB_BAD_INPUT, "point below 1");
    assert_fails(load(instance, "{\"atoms\": [[0, 0]], \"masses\": [1], \"duals\": [[0], [0]]}"),
                 OTB_BAD_INPUT, "each of the 1 inputs");
}

TEST(bad_instances_are_refused) {
    otb_instance *instance;
    const size_t sizes[] = {1, 0};
    const double one[] = {1};
    assert_fails(otb_barycenter_new(2, sizes, 1, one, NULL, NULL, &instance, &test_error),
                 OTB_BAD_INPUT, "input 1");
    assert_fails(
        otb_barycenter_new(1, sizes, 1, (double[]){NAN}, NULL, NULL, &instance, &test_error),
        OTB_BAD_INPUT, "coordinate");
    assert_fails(otb_barycenter_new(1, sizes, 1, one, NULL, (double[]){0}, &instance, &test_error),
                 OTB_BAD_INPUT, "weights");
    assert_fails(
        otb_barycenter_new(1, (size_t[]){1U << 30}, 4, one, NULL, NULL, &instance, &test_error),
        OTB_TOO_LARGE, "2^31");
    assert_null(instance);
}

TEST_SUITE(cmocka_unit_test(tampered_answers_are_rejected),
           cmocka_unit_test(worse_answers_get_wider_bounds),
           cmocka_unit_test(mass_left_out_is_paid_for),
           cmocka_unit_test(near_copies_are_proved_to_their_rounding),
           cmocka_unit_test(distant_clusters_are_proved_to_every_digit),
           cmocka_unit_test(a_check_that_is_out_of_time_still_encloses_the_optimum),
           cmocka_unit_test(atoms_alone_are_scored_by_exact_transport),
           cmocka_unit_test(the_dual_bound_equals_enumeration),
           cmocka_unit_test(pair_duals_are_not_trusted),
           cmocka_unit_test(malformed_files_name_the_field),
           cmocka_unit_test(bad_instances_are_refused))
