/* The checker on tampered answers, and the reader on bad files. */
#include "core/formats/json.h"
#include "core/solve/grade.h"
#include "tests/mot/reference.h"

static const char swap_cost[] =
    "{\"marginals\": [[0.5, 0.5], [0.5, 0.5]], \"cost\": {\"type\": \"graphical\", \"factors\": "
    "[{\"scope\": [1, 0], \"values\": [[0, 1], [1, 0]]}]}}";

static otb_check check_of(const otb_instance *instance, const otb_mot_answer *answer) {
    otb_check check;
    assert_ok(otb_check_answer(instance, answer, &check, &test_error));
    return check;
}

static void assert_rejected(const otb_instance *instance, const otb_mot_answer *answer,
                            const char *words) {
    const otb_check check = check_of(instance, answer);
    assert_that(check.rejected && strstr(check.reason, words), "not '%s': %s", words, check.reason);
}

TEST(wrong_plans_are_rejected) {
    const otb_instance *instance = mot_instance(swap_cost);
    uint32_t tuples[] = {0, 0, 1, 1, 0, 1, 1, 0};
    double mass[] = {0.5 + 1e-9, 0.5 + 1e-9, -1e-9, -1e-9};
    otb_mot_answer answer = {.plan = {4, tuples, mass}};
    assert_rejected(instance, &answer, "negative");
    answer.plan.count = 2;
    assert_rejected(instance, &answer, "off by");
    mass[0] = NAN;
    assert_rejected(instance, &answer, "undefined");
    mass[0] = mass[1] = 0.5;
    const otb_check check = check_of(instance, &answer);
    assert_true(!check.rejected && check.value == 0 && isnan(check.lower_bound));
    tuples[3] = 2;
    assert_rejected(instance, &answer, "out of range");
    answer.plan.count = 0;
    assert_rejected(instance, &answer, "no atoms");
}

TEST(duals_cannot_claim_more_than_they_prove) {
    const otb_instance *instance = mot_instance(swap_cost);
    uint32_t tuples[] = {0, 1, 1, 0};
    double mass[] = {0.5, 0.5}, duals[] = {1, 1, 0, 0};
    otb_mot_answer answer = {.plan = {2, tuples, mass}, .duals = duals};
    assert_near(check_of(instance, &answer).error, 1, 1e-15);
    duals[0] = duals[1] = 1e18;
    assert_near(check_of(instance, &answer).error, 1, 1e-15);
    answer.plan.count = 0;
    assert_rejected(instance, &answer, "no proof");
    duals[2] = NAN;
    assert_rejected(instance, &answer, "not finite");
}

TEST(a_penalty_does_not_make_every_plan_optimal) {
    const otb_instance *instance = mot_instance(
        "{\"marginals\": [[1, 1], [1, 1, 0]], \"cost\": {\"type\": \"dense\", \"values\": "
        "[[0, 1, 1e30], [1, 0, \"inf\"]]}}");
    uint32_t tuples[] = {0, 1, 1, 0, 1, 2};
    double mass[] = {0.5, 0.5, 1e-20};
    otb_mot_answer answer = {.plan = {2, tuples, mass}};
    assert_near(check_of(instance, &answer).scale, 1, 1e-4);
    answer.plan.count = 3;
    assert_rejected(instance, &answer, "forbidden");
}

TEST(implicit_plans_are_recomputed) {
    const otb_instance *instance = test_generate("mot-graphical n=4 k=5", 3);
    otb_mot_answer *answer = test_solve(instance, "sinkhorn", 0.1, NULL)->answer;
    assert_false(check_of(instance, answer).rejected);
    answer->implicit.weights[2] += 1e-6;
    assert_rejected(instance, answer, "off by");
    answer->implicit.weights[2] -= 1e-6;
    answer->implicit.rank_one[1] = -1e-12;
    assert_rejected(instance, answer, "negative");
    answer->implicit.weights[0] = NAN;
    assert_rejected(instance, answer, "finite weights");
}

TEST(instances_and_answers_survive_a_file) {
    for (size_t index = 0; index < MOT_SMALL_COUNT; index++) {
        const otb_instance *instance = mot_small_instance(index, 7);
        const otb_solution *solution =
            test_solve(instance, index % 2 ? "sinkhorn" : NULL, 0.2, NULL);
        otb_words arguments = {0};
        otb_instance *copy;
        otb_solution *loaded;
        json_t *saved = otb_json_adopt(&test_pool, json_object());
        assert_ok(otb_mot_problem.write(instance->data, test_path("copy.json"), &arguments,
                                        &test_pool, &test_error));
        assert_ok(otb_instance_read("mot", arguments.items, 1, NULL, &copy, &test_error));
        otb_pool_adopt_instance(&test_pool, copy);
        assert_ok(otb_solution_new(&otb_mot_problem, &loaded, &test_error));
        otb_pool_adopt_solution(&test_pool, loaded);
        assert_ok(otb_mot_save_answer(instance->data, solution->answer, saved, &test_error));
        assert_ok(otb_mot_load_answer(copy->data, saved, loaded, &test_error));
        const otb_check check = check_of(copy, loaded->answer);
        assert_near(check.value, solution->report.value, 0);
        assert_near(check.lower_bound, solution->report.lower_bound, 0);
    }
}

static otb_status read_with(const char *marginals, const char *cost) {
    otb_instance *instance;
    return mot_read(otb_format(&test_pool, "{\"marginals\": %s, \"cost\": {%s}}", marginals, cost),
                    &instance);
}

static otb_status read_factor(const char *factor) {
    return read_with(
        "[[1, 1], [1]]",
        otb_format(&test_pool, "\"type\": \"graphical\", \"factors\": [{%s}]", factor));
}

TEST(bad_files_say_what_is_wrong) {
    assert_fails(read_with("[]", ""), OTB_BAD_INPUT, "list of lists");
    assert_fails(read_with("[[1], []]", ""), OTB_BAD_INPUT, "marginal 1 is empty");
    assert_fails(read_with("[[1, -1]]", ""), OTB_BAD_INPUT, "mass 1 of marginal 0");
    assert_fails(read_with("[[0, 0]]", ""), OTB_BAD_INPUT, "sums to 0");
    assert_fails(read_with("[[1]]", "\"type\": \"round\""), OTB_BAD_INPUT, "dense, graphical");
    assert_fails(read_with("[[1]]", "\"type\": \"dense\", \"values\": [null]"), OTB_BAD_INPUT,
                 "nan");
    assert_fails(read_factor("\"scope\": [0], \"values\": [1]"), OTB_BAD_INPUT, "lists of 2");
    assert_fails(read_factor("\"scope\": [1], \"values\": [[1]]"), OTB_BAD_INPUT, "nest");
    assert_fails(read_factor("\"scope\": [1], \"values\": [\"-inf\"]"), OTB_BAD_INPUT, "factor 0");
    assert_fails(read_factor("\"scope\": [2]"), OTB_BAD_INPUT, "from 0 to 1");
    assert_fails(read_factor("\"scope\": [1, 1]"), OTB_BAD_INPUT, "twice");
    otb_instance *instance;
    const size_t sizes[] = {46341, 46341, 46341};
    const double one = 1;
    assert_fails(otb_mot_new_dense(3, sizes, NULL, &one, &instance, &test_error), OTB_TOO_LARGE,
                 "memory");
}

TEST_SUITE(cmocka_unit_test(wrong_plans_are_rejected),
           cmocka_unit_test(duals_cannot_claim_more_than_they_prove),
           cmocka_unit_test(a_penalty_does_not_make_every_plan_optimal),
           cmocka_unit_test(implicit_plans_are_recomputed),
           cmocka_unit_test(instances_and_answers_survive_a_file),
           cmocka_unit_test(bad_files_say_what_is_wrong))
