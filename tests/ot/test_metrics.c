/* Every metric, through each of the paths that compute it, against the closed form. */
#include "core/problems/ot/ot.h"
#include "tests/support/testing.h"

/* The cost between (0, 0) and (3, 4). */
static const struct {
    const char *name;
    double cost;
} known[] = {{"sqeuclidean", 25}, {"euclidean", 5}, {"cityblock", 7}};

TEST(the_option_and_this_test_list_every_metric) {
    otb_text names = {.pool = &test_pool};
    size_t count = 0;
    for (const char *name; (name = otb_metric_describe((otb_metric)count).name); count++)
        otb_text_add(&names, "%s%s", count ? "|" : "", name);
    assert_string_equal(otb_text_string(&names), OTB_METRIC_NAMES);
    assert_int_equal(count, OTB_COUNT(known));
}

static void assert_cost(const char *source, const char *target, size_t m) {
    const char *paths[] = {source, target};
    for (size_t entropic = 0; entropic < 2; entropic++) {
        const char *settings =
            otb_format(&test_pool, "metric=%s%s", known[m].name, entropic ? " reg=1e-2" : "");
        otb_instance *instance = NULL;
        assert_ok(otb_instance_read("ot", paths, 2, settings, &instance, &test_error));
        otb_pool_adopt_instance(&test_pool, instance);
        const otb_report *report = &test_solve(instance, NULL, 0, NULL)->report;
        assert_int_equal(report->outcome, entropic ? OTB_CONVERGED : OTB_OPTIMAL);
        assert_near(report->value, known[m].cost, 1e-7);
    }
}

TEST(points_and_images_pay_the_closed_form) {
    const char *origin = test_file("a.csv", "x,y\n0,0\n"),
               *corner = test_file("b.csv", "x,y\n3,4\n");
    const char *first = test_file("a.pgm", "P2 5 4 1\n1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0\n");
    const char *last = test_file("b.pgm", "P2 5 4 1\n0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1\n");
    for (size_t m = 0; m < OTB_COUNT(known); m++) {
        assert_cost(origin, corner, m);
        assert_cost(first, last, m);
    }
}

TEST_SUITE(cmocka_unit_test(the_option_and_this_test_list_every_metric),
           cmocka_unit_test(points_and_images_pay_the_closed_form))
