/* What every solver in the table owes its callers. Each check reports all that fail it. */
#include "core/solve/solution_file.h"
#include "tests/conformance/cases.h"

#include <pthread.h>

static size_t complaints;

static void require(bool condition, const conformance_case *entry, const char *what,
                    const otb_report *report) {
    if (condition)
        return;
    complaints++;
    print_error("%s: %s (%s, value %.12g; %s)\n", entry->name, what,
                otb_outcome_name(report->outcome), report->value, report->message);
}

static void settle(void) {
    const size_t count = complaints;
    complaints = 0;
    assert_int_equal(count, 0);
}

static bool same_result(const otb_report *a, const otb_report *b) {
    return a->outcome == b->outcome && a->work == b->work &&
           (a->value == b->value || (isnan(a->value) && isnan(b->value)));
}

TEST(descriptors_are_whole_and_all_are_exercised) {
    const otb_solver *solver;
    for (size_t s = 0; (solver = otb_solver_at(s)); s++) {
        const otb_problem *problem;
        const otb_solver *found;
        assert_ok(otb_find_problem(solver->problem, &problem, &test_error));
        assert_ok(otb_find_solver(problem, solver->name, &found, &test_error));
        assert_that(found == solver, "two solvers are called %s", solver->name);
        assert_that(solver->summary && solver->work_unit && solver->kind != OTB_SOLVER_PLUGIN,
                    "%s lacks a summary, a work unit or a kind", solver->name);
        bool exercised = false;
        for (const conformance_case *entry = conformance_cases(); entry->instance; entry++)
            exercised = exercised || entry->solver == solver;
        assert_that(exercised, "no family's tiny instance suits %s of %s", solver->name,
                    solver->problem);
    }
}

TEST(answers_are_proved_and_agree) {
    const otb_report *first = NULL;
    for (const conformance_case *entry = conformance_cases(); entry->instance; entry++) {
        const otb_report *report = &entry->solution->report;
        first = entry->first_for_instance || !first ? report : first;
        const bool promises = isfinite(entry->solver->default_eps);
        require(report->verified, entry, "not verified", report);
        require(report->outcome <= OTB_INFEASIBLE ||
                    (!promises && report->outcome == OTB_ITERATION_LIMIT),
                entry, "not solved", report);
        const double slack = 2e-9 * report->scale;
        require(!(report->lower_bound > first->upper_bound + slack) &&
                    !(report->upper_bound < first->lower_bound - slack),
                entry, "its bounds exclude the default solver's", report);
    }
    settle();
}

static bool cancel(const otb_progress *progress __attribute__((unused)), void *called) {
    *(bool *)called = true;
    return false;
}

TEST(a_solve_cut_short_says_so_and_returns_a_valid_answer) {
    for (const conformance_case *entry = conformance_cases(); entry->instance; entry++) {
        bool called = false;
        otb_options limits[] = {entry->options, entry->options, entry->options};
        limits[0].max_iterations = 1;
        limits[1].time_limit = 1e-9;
        limits[2].progress = cancel;
        limits[2].context = &called;
        const otb_outcome expected[] = {OTB_ITERATION_LIMIT, OTB_TIME_LIMIT, OTB_TIME_LIMIT};
        for (size_t i = 0; i < OTB_COUNT(limits); i++) {
            const otb_report *report = conformance_solve(entry, entry->instance, &limits[i]);
            require(report->outcome == expected[i] || report->outcome <= OTB_INFEASIBLE, entry,
                    "the wrong status at a limit", report);
            require(report->verified, entry, "no valid answer at a limit", report);
            if (i == 2 && called)
                require(report->outcome == OTB_TIME_LIMIT || report->outcome == OTB_INFEASIBLE,
                        entry, "ignored the callback", report);
        }
    }
    settle();
}

TEST(solution_files_read_back_and_verify) {
    const char *path = test_path("solution.json");
    for (const conformance_case *entry = conformance_cases(); entry->instance; entry++) {
        const otb_report *report = &entry->solution->report;
        otb_solution *read;
        assert_ok(otb_solution_write(entry->instance, entry->solution, path, &test_error));
        assert_ok(otb_solution_verify(&test_pool, entry->instance, path, &read, &test_error));
        require(read->report.verified && same_result(&read->report, report), entry,
                "changed in its file", &read->report);
    }
    settle();
}

/* Reads what `generate` printed as `solve` would. */
static otb_instance *read_arguments(const otb_problem *problem, otb_words arguments) {
    otb_words paths = {0};
    otb_text settings = {.pool = &test_pool};
    for (size_t i = 0; i < arguments.count; i++) {
        const char *word = arguments.items[i];
        const otb_param *param =
            *word == '-' ? otb_param_find(problem->params, word + 2, strlen(word + 2)) : NULL;
        if (*word != '-')
            otb_words_add(&test_pool, &paths, word);
        else if (param && param->kind != OTB_PARAM_FLAG)
            otb_text_add(&settings, " %s=%s", word + 2, arguments.items[++i]);
        else
            otb_text_add(&settings, " %s", word + 2);
    }
    otb_instance *instance;
    assert_ok(otb_instance_read(problem->name, paths.items, paths.count, otb_text_string(&settings),
                                &instance, &test_error));
    return otb_pool_adopt_instance(&test_pool, instance);
}

TEST(generated_files_hold_the_same_instance) {
    for (const conformance_case *entry = conformance_cases(); entry->instance; entry++) {
        if (!entry->first_for_instance)
            continue;
        const otb_report *report = &entry->solution->report;
        const char *path =
            test_path(otb_format(&test_pool, "instance%td", entry - conformance_cases()));
        otb_words arguments = {0};
        assert_ok(otb_write_generated(&test_pool, entry->line, CONFORMANCE_SEED, entry->instance,
                                      path, &arguments, &test_error));
        const otb_report *again = conformance_solve(
            entry, read_arguments(entry->instance->problem, arguments), &entry->options);
        require(again->outcome == report->outcome &&
                    !(fabs(again->value - report->value) > 1e-9 * fmax(1, report->scale)),
                entry, "changed in its files", again);
    }
    settle();
}

static void *solve_alongside(void *argument) {
    const conformance_case *entry = argument;
    otb_solution *solution = NULL;
    otb_solve_with(entry->instance, entry->solver, &entry->options, &solution, NULL);
    return solution;
}

TEST(two_threads_at_once_repeat_the_seeded_result) {
    for (const conformance_case *entry = conformance_cases(); entry->instance; entry++) {
        if (!entry->first_for_solver && !entry->first_for_instance)
            continue;
        pthread_t threads[2];
        for (size_t t = 0; t < OTB_COUNT(threads); t++)
            assert_int_equal(pthread_create(&threads[t], NULL, solve_alongside, (void *)entry), 0);
        for (size_t t = 0; t < OTB_COUNT(threads); t++) {
            void *result;
            assert_int_equal(pthread_join(threads[t], &result), 0);
            const otb_solution *solution = otb_pool_adopt_solution(&test_pool, result);
            assert_that(solution, "%s failed on a thread", entry->name);
            require(same_result(&solution->report, &entry->solution->report), entry,
                    "another result", &solution->report);
        }
    }
    settle();
}

/* Every early allocation, then ever sparser ones, since long solves repeat theirs. */
static size_t next_allocation(size_t nth) {
    return nth + 1 + nth / 12;
}

TEST(a_failed_allocation_is_an_error_and_no_crash) {
    for (const conformance_case *entry = conformance_cases(); entry->instance; entry++) {
        bool failed = entry->first_for_solver || entry->first_for_instance;
        for (size_t nth = 1; failed; nth = next_allocation(nth)) {
            otb_instance *instance;
            otb_solution *solution = NULL;
            test_fail_allocation(nth);
            otb_status status = otb_generate(entry->line, CONFORMANCE_SEED, &instance, &test_error);
            if (status == OTB_OK)
                status = otb_solve_with(instance, entry->solver, &entry->options, &solution,
                                        &test_error);
            failed = test_fail_allocation(0);
            assert_that(status == OTB_OK || (failed && status == OTB_NO_MEMORY),
                        "%s, allocation %zu: %s", entry->name, nth, test_error.message);
            if (solution)
                require(solution->report.outcome == entry->solution->report.outcome, entry,
                        "a failed allocation changed the outcome", &solution->report);
            otb_solution_free(solution);
            otb_instance_free(instance);
        }
    }
    settle();
}

TEST_SUITE(cmocka_unit_test(descriptors_are_whole_and_all_are_exercised),
           cmocka_unit_test(answers_are_proved_and_agree),
           cmocka_unit_test(a_solve_cut_short_says_so_and_returns_a_valid_answer),
           cmocka_unit_test(solution_files_read_back_and_verify),
           cmocka_unit_test(generated_files_hold_the_same_instance),
           cmocka_unit_test(two_threads_at_once_repeat_the_seeded_result),
           cmocka_unit_test(a_failed_allocation_is_an_error_and_no_crash))
