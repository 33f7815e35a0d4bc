/* The ot checker on answers worked by hand, and on answers that were tampered with. */
#include "core/problems/ot/checks/audit.h"
#include "tests/ot/instances.h"

static const double swap[] = {0, 1, 1, 0};

static void assert_rejected(const otb_instance *instance, otb_ot_answer answer, const char *words) {
    const otb_check check = test_ot_check(instance, &answer);
    assert_that(check.rejected && strstr(check.reason, words), "wanted '%s', got '%s'", words,
                check.reason);
}

static otb_ot_answer sparse(otb_ot_entry *entries, size_t count) {
    return (otb_ot_answer){.entries = entries, .entry_count = count};
}

TEST(duals_bound_a_sparse_plan) {
    const otb_instance *instance = test_ot_matrix(2, 2, NULL, (double[]){1, 3}, swap, 0);
    otb_ot_answer answer = sparse((otb_ot_entry[]){{0, 0, 0.25}, {0, 1, 0.25}, {1, 1, 0.5}}, 3);
    otb_check check = test_ot_check(instance, &answer);
    assert_true(!check.rejected && check.upper_bound == 0.25 && isnan(check.lower_bound));
    answer.v = (double[]){0, 1};
    assert_near(test_ot_check(instance, &answer).lower_bound, 0.25, 1e-14);
    answer.v = (double[]){0, 0.5};
    assert_near(test_ot_check(instance, &answer).lower_bound, 0.125, 1e-14);
    answer.v = (double[]){1e17, 1e17 + 64};
    assert_at_most(test_ot_check(instance, &answer).lower_bound, 0.25);
    answer.v = (double[]){0, NAN};
    assert_rejected(instance, answer, "v[1]");
    answer.v = (double[]){0, 1};
    answer.u = (double[]){0.01, -1};
    assert_rejected(instance, answer, "duals are infeasible");
}

TEST(wrong_sparse_plans_are_rejected) {
    const otb_instance *instance =
        test_ot_matrix(2, 2, NULL, NULL, (double[]){0, 1, INFINITY, 0}, 0);
    const double d = 1e-9;
    assert_rejected(
        instance,
        sparse((otb_ot_entry[]){{0, 0, 0.5 + d}, {0, 1, -d}, {1, 0, -d}, {1, 1, 0.5 + d}}, 4),
        "negative");
    assert_rejected(instance, sparse((otb_ot_entry[]){{0, 0, 0.5 - d}, {1, 1, 0.5}}, 2),
                    "marginals");
    assert_rejected(instance, sparse((otb_ot_entry[]){{0, 0, NAN}, {1, 1, 0.5}}, 2), "nan");
    assert_rejected(instance, sparse((otb_ot_entry[]){{0, 0, INFINITY}, {1, 1, 0.5}}, 2),
                    "marginals");
    assert_rejected(instance, sparse((otb_ot_entry[]){{0, 0, 0.5}, {1, 2, 0.5}}, 2), "range");
    assert_rejected(instance, sparse((otb_ot_entry[]){{0, 1, 0.5}, {1, 0, 0.5}}, 2), "forbidden");
    assert_rejected(instance, (otb_ot_answer){0}, "marginals");
}

TEST(huge_unused_costs_do_not_excuse_a_gap) {
    const double huge = 1e30, third = 1.0 / 3;
    const otb_instance *instance =
        test_ot_matrix(3, 3, NULL, NULL, (double[]){1, 2, huge, 2, 4, huge, huge, huge, 0}, 0);
    otb_ot_answer answer = sparse((otb_ot_entry[]){{0, 0, third}, {1, 1, third}, {2, 2, third}}, 3);
    answer.v = (double[]){0, 2, 0};
    const otb_check check = test_ot_check(instance, &answer);
    assert_near(check.upper_bound, 5.0 / 3, 1e-14);
    assert_near(check.lower_bound, 4.0 / 3, 1e-14);
    assert_at_most(check.scale, 4);
}

TEST(the_entropic_plan_must_have_gibbs_form) {
    const otb_instance *instance = test_ot_matrix(2, 2, NULL, NULL, swap, 1);
    const double f = -log(2 + 2 * exp(-1));
    otb_ot_answer answer = {.reg = 1, .f = (double[]){f, f}, .g = (double[]){0, 0}};
    const otb_check check = test_ot_check(instance, &answer);
    assert_near(check.value, 1 / (1 + M_E), 1e-15);
    assert_at_most(check.error, 1e-15);
    answer.g[0] = log(2);
    assert_near(test_ot_check(instance, &answer).error, 1, 1e-15);
    answer.g[0] = NAN;
    assert_rejected(instance, answer, "g[0]");
    answer.g[0] = 1e4;
    assert_rejected(instance, answer, "marginals");
    answer.g[0] = 0;
    answer.reg = 0.5;
    assert_rejected(instance, answer, "f and g alone");
    assert_rejected(instance, sparse((otb_ot_entry[]){{0, 0, 0.5}, {1, 1, 0.5}}, 2),
                    "f and g alone");
}

TEST(a_tampered_rounded_plan_is_rejected) {
    const otb_instance *instance = test_generate("mnist shrink=4", 1);
    const otb_ot_answer answer = *otb_ot_get_answer(test_solve(instance, "sinkhorn", 1, NULL));
    assert_false(test_ot_check(instance, &answer).rejected);
    answer.f[24] += 1e-4;
    assert_rejected(instance, answer, "marginals");
    answer.p[3] = -1e-12;
    assert_rejected(instance, answer, "p[3]");
}

TEST(a_hall_set_must_outweigh_its_neighbours) {
    const double cost[] = {1, INFINITY, 1, 1};
    const otb_instance *blocked = test_ot_matrix(2, 2, (double[]){2, 1}, NULL, cost, 0);
    const otb_instance *tight = test_ot_matrix(2, 2, NULL, NULL, cost, 0);
    const otb_ot_answer first = {.hall_set = (uint32_t[]){0}, .hall_count = 1};
    assert_true(test_ot_check(blocked, &first).infeasible);
    assert_rejected(tight, first, "proves nothing");
    assert_rejected(tight, (otb_ot_answer){.hall_set = (uint32_t[]){0, 0}, .hall_count = 2},
                    "repeated");
    assert_rejected(tight, (otb_ot_answer){.hall_set = (uint32_t[]){2}, .hall_count = 1}, "range");
}

/* Two images of different shapes, a third of whose pixels are empty. */
static otb_instance *uneven_images(otb_metric metric, double reg) {
    enum { N = 9 * 12, M = 11 * 8 };
    static const size_t widths[] = {12, 8};
    double points[2][2 * N], mass[2][N];
    gsl_rng *rng = otb_rng_new(&test_pool, 3);
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < N; i++) {
            const size_t row = i / widths[side];
            points[side][2 * i] = (double)row;
            points[side][2 * i + 1] = (double)(i % widths[side]);
            mass[side][i] = fmax(gsl_ran_flat(rng, -0.5, 1), 0);
        }
    }
    const otb_ot_input input = {sizeof input, N,         M,      mass[0], mass[1], NULL, 2,
                                points[0],    points[1], metric, reg,     0};
    otb_instance *instance = NULL;
    assert_ok(otb_ot_new(&input, &instance, &test_error));
    assert_true(otb_ot_image_audit_applies(instance->data));
    return otb_pool_adopt_instance(&test_pool, instance);
}

TEST(images_are_checked_as_their_cost_matrix_is) {
    for (size_t k = 0; k < 4; k++) {
        const otb_instance *images =
            uneven_images(k % 2 ? OTB_METRIC_CITYBLOCK : OTB_METRIC_SQEUCLIDEAN, k / 2 ? 0.3 : 0);
        const otb_solution *solution = test_solve(images, "sinkhorn-lbfgs", 0.05, NULL);
        const otb_report *report = otb_solution_report(solution);
        const otb_check plain =
            test_ot_check(test_ot_spelled_out(images), otb_ot_get_answer(solution));
        assert_true(report->outcome == OTB_CONVERGED && !plain.rejected);
        assert_near(report->value, plain.value, 1e-11);
        assert_near(report->error, plain.error, 1e-11);
    }
}

TEST(potentials_that_swamp_the_costs_are_rejected) {
    const otb_instance *images = test_generate("foreground side=2 reg=1", 1);
    const otb_ot_answer answer = {.reg = 1,
                                  .f = (double[]){1e17, 1e17, 1e17, 1e17},
                                  .g = (double[]){-1e17, -1e17, -1e17, -1e17}};
    assert_rejected(images, answer, "cannot resolve");
}

static otb_status answer_by_independence(const otb_instance *instance, otb_run *run,
                                         otb_solution *solution, otb_error *error) {
    (void)run;
    const otb_ot_input *input = otb_ot_get_input(instance);
    const otb_ot_answer answer = {.size = sizeof answer,
                                  .p = (double *)input->source_mass,
                                  .q = (double *)input->target_mass};
    return otb_ot_set_answer(instance, solution, &answer, error);
}

TEST(a_plugin_can_answer_through_the_public_interface) {
    const otb_instance *instance = test_ot_matrix(2, 2, (double[]){1, 3}, NULL, swap, 0);
    const otb_solver solver = {.size = sizeof solver,
                               .name = "independent",
                               .problem = "ot",
                               .default_eps = INFINITY,
                               .solve = answer_by_independence};
    otb_solution *solution = NULL;
    assert_ok(otb_solve_with(instance, &solver, NULL, &solution, &test_error));
    otb_pool_adopt_solution(&test_pool, solution);
    assert_near(otb_solution_report(solution)->upper_bound, 0.5, 1e-15);
    double row[2];
    assert_ok(otb_ot_plan_row(instance, solution, 1, row, &test_error));
    assert_true(row[0] == 0.375 && row[1] == 0.375);
    assert_fails(otb_ot_plan_row(instance, solution, 2, row, &test_error), OTB_BAD_INPUT,
                 "sources");
}

TEST(bad_input_is_refused) {
    otb_instance *instance = NULL;
    otb_ot_input input = {.size = sizeof input, .source_count = 1, .target_count = 2};
    assert_fails(otb_ot_new(&input, &instance, &test_error), OTB_BAD_INPUT, "no coordinates");
    input.cost = (double[]){1, NAN};
    assert_fails(otb_ot_new(&input, &instance, &test_error), OTB_BAD_INPUT, "row 1, column 2");
    input.cost = (double[]){-INFINITY, 1};
    assert_fails(otb_ot_new(&input, &instance, &test_error), OTB_BAD_INPUT, "row 1, column 1");
    input.cost = (double[]){1, 1};
    input.reg = -1;
    assert_fails(otb_ot_new(&input, &instance, &test_error), OTB_BAD_INPUT, "reg");
    input.source_count = (size_t)1 << 32;
    assert_fails(otb_ot_new(&input, &instance, &test_error), OTB_TOO_LARGE, "2^31");
    assert_null(instance);
}

TEST_SUITE(cmocka_unit_test(duals_bound_a_sparse_plan),
           cmocka_unit_test(wrong_sparse_plans_are_rejected),
           cmocka_unit_test(huge_unused_costs_do_not_excuse_a_gap),
           cmocka_unit_test(the_entropic_plan_must_have_gibbs_form),
           cmocka_unit_test(a_tampered_rounded_plan_is_rejected),
           cmocka_unit_test(a_hall_set_must_outweigh_its_neighbours),
           cmocka_unit_test(images_are_checked_as_their_cost_matrix_is),
           cmocka_unit_test(a_plugin_can_answer_through_the_public_interface),
           cmocka_unit_test(potentials_that_swamp_the_costs_are_rejected),
           cmocka_unit_test(bad_input_is_refused))
