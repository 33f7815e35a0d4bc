#include "core/base/run.h"
#include "tests/support/testing.h"

static bool count_and_cancel(const otb_progress *progress __attribute__((unused)), void *calls) {
    ++*(int *)calls;
    return false;
}

TEST(a_cancellation_reaches_a_long_inner_solve) {
    int calls = 0;
    const otb_options options = {
        .size = sizeof options, .progress = count_and_cancel, .context = &calls};
    otb_run outer = otb_run_start(&options);
    outer.started -= 1; /* as if the callback had heard nothing for a second */
    otb_run middle = otb_run_nested(&outer);
    otb_run inner = otb_run_nested(&middle);
    assert_false(otb_run_step(&inner, 1));
    assert_int_equal(outer.stop, OTB_STOP_TIME);
    assert_true(otb_run_expired(&middle));

    /* A later inner solve stops at once, even under a distant limit. The check has its grace. */
    outer.options.time_limit = 1e6;
    otb_run later = otb_run_nested(&outer);
    assert_true(otb_run_expired(&later));
    outer.started -= 1e5;
    otb_run check = otb_run_for_check(&outer);
    assert_false(otb_run_expired(&check));
    assert_true(check.options.time_limit < outer.options.time_limit);
    assert_int_equal(calls, 1);
}

TEST(options_of_a_later_version_are_cut_to_those_known) {
    struct {
        otb_options known;
        double later;
    } options = {{.size = sizeof options, .seed = 7}, 1};
    const otb_run run = otb_run_start(&options.known);
    assert_int_equal(run.options.seed, 7);
    assert_int_equal(run.options.size, sizeof(otb_options));
    assert_null(run.settings);
}

TEST_SUITE(cmocka_unit_test(a_cancellation_reaches_a_long_inner_solve),
           cmocka_unit_test(options_of_a_later_version_are_cut_to_those_known))
