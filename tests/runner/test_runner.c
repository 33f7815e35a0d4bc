#include "core/formats/files.h"
#include "experiments/runner/internal.h"
#include "tests/support/testing.h"

#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *log_path;

static void hog_memory(otb_task *task) {
    const size_t bytes = 600000000;
    char *block = OTB_NEW(otb_task_pool(task), bytes, char);
    memset(block, 1, bytes);
    pause();
}

static void leave_a_daemon(otb_task *task) {
    const pid_t child = fork();
    if (child == 0) {
        setsid();
        pause();
        _exit(0);
    }
    otb_task_put_real(task, "daemon", child);
}

static otb_status behave(otb_task *task, otb_error *error) {
    const bool waits = otb_task_is(task, "do", "wait") && !otb_file_exists(test_path("go"));
    FILE *log = fopen(log_path, "a");
    fputc('x', log);
    fclose(log);
    otb_task_put_real(task, "drawn", (double)(otb_task_seed(task, 1) >> 12) / 3);
    if (otb_task_is(task, "do", "daemon"))
        leave_a_daemon(task);
    otb_task_row(task);
    if (otb_task_is(task, "do", "crash"))
        raise(SIGKILL);
    if (otb_task_is(task, "do", "exit"))
        _exit(0);
    if (otb_task_is(task, "do", "hang") || waits)
        pause();
    if (otb_task_is(task, "do", "hog"))
        hog_memory(task);
    return otb_task_is(task, "do", "fail") ? OTB_FAIL(error, OTB_NUMERICAL_ERROR, "on purpose")
                                           : OTB_OK;
}

static size_t tasks_started(void) {
    otb_text log = {.pool = &test_pool};
    otb_read_whole(&log, log_path, NULL);
    return log.length;
}

/* A task is killed 10 seconds after twice its limit, so a negative limit brings that forward. */
static otb_plan plan_of(const char *deeds) {
    otb_words words = {0};
    assert_ok(otb_split_words(&test_pool, deeds, &words, &test_error));
    otb_plan plan = {.pool = &test_pool};
    otb_plan_group(&plan, "trial", behave);
    for (size_t i = 0; i < words.count; i++) {
        otb_plan_limits(&plan, strcmp(words.items[i], "hang") == 0 ? -4.5 : 60, 0.4);
        otb_plan_add(&plan, "do=%s number=%zu", words.items[i], i);
    }
    return plan;
}

static otb_runner runner_in(const char *name) {
    log_path = test_file("log", "");
    return (otb_runner){.folder = test_path(name), .threads = 1, .quiet = true};
}

static otb_rows run(otb_runner runner, const char *deeds) {
    otb_plan plan = plan_of(deeds);
    otb_results *table = OTB_NEW(&test_pool, 1, otb_results);
    table->pool = &test_pool;
    assert_ok(otb_runner_execute(&runner, &plan, &test_error));
    assert_ok(otb_runner_collect(&runner, &plan, "trial", false, table, &test_error));
    return otb_results_rows(table);
}

TEST(every_ending_is_a_row_and_the_run_goes_on) {
    otb_runner runner = runner_in("endings");
    runner.jobs = 2;
    const otb_rows rows = run(runner, "crash hang hog fail exit work");
    const char *expected[] = {"crashed", "time_limit", "memory_limit", "failed", "crashed", "ok"};
    assert_int_equal(rows.count, OTB_COUNT(expected));
    for (size_t i = 0; i < OTB_COUNT(expected); i++) {
        assert_string_equal(otb_rows_text(rows, i, "task_status"), expected[i]);
        assert_near(otb_rows_real(rows, i, "drawn"), (double)(otb_seed_mix(0, 1) >> 12) / 3, 0);
    }
    assert_string_equal(otb_rows_text(rows, 3, "task_message"), "on purpose");
}

TEST(no_process_outlives_its_task) {
    const otb_rows rows = run(runner_in("daemon"), "daemon");
    const pid_t daemon = (pid_t)otb_rows_real(rows, 0, "daemon");
    assert_true(daemon > 1);
    assert_int_equal(kill(daemon, 0), -1);
}

TEST(only_new_tasks_run_and_other_settings_share_nothing) {
    otb_runner runner = runner_in("resume");
    const double drawn = otb_rows_real(run(runner, "work work"), 0, "drawn");
    assert_int_equal(run(runner, "work work work").count, 3);
    assert_int_equal(tasks_started(), 3);
    runner.seed = 1;
    assert_true(otb_rows_real(run(runner, "work"), 0, "drawn") != drawn);
    runner.threads = 2;
    run(runner, "work");
    assert_int_equal(tasks_started(), 5);
}

TEST(a_kill_loses_only_the_running_task) {
    const otb_runner runner = runner_in("killed");
    const pid_t child = fork();
    if (child == 0) {
        run(runner, "work work wait work");
        _exit(0);
    }
    while (tasks_started() < 3)
        usleep(10000);
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    test_file("go", "");
    const otb_rows rows = run(runner, "work work wait work");
    assert_int_equal(otb_rows_where(rows, "task_status=ok").count, 4);
    assert_int_equal(tasks_started(), 5);
}

TEST(a_task_listed_twice_is_refused) {
    otb_runner runner = runner_in("twice");
    otb_plan plan = plan_of("work");
    otb_plan_add(&plan, "do=work number=0");
    assert_fails(otb_runner_execute(&runner, &plan, &test_error), OTB_BAD_INPUT, "twice");
}

TEST_SUITE(cmocka_unit_test(every_ending_is_a_row_and_the_run_goes_on),
           cmocka_unit_test(no_process_outlives_its_task),
           cmocka_unit_test(only_new_tasks_run_and_other_settings_share_nothing),
           cmocka_unit_test(a_kill_loses_only_the_running_task),
           cmocka_unit_test(a_task_listed_twice_is_refused))
