#include "tests/support/testing.h"

#include "core/formats/output.h"

#include <ftw.h>
#include <unistd.h>

otb_error test_error;
otb_pool test_pool;
static char folder[256];

void test_fail(const char *file, int line, const char *format, ...) {
    test_fail_allocation(0);
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
    print_error("\n");
    _fail(file, line);
    abort();
}

void test_near(const char *file, int line, const char *what, double actual, double expected,
               double tolerance) {
    if (!(actual == expected || fabs(actual - expected) <= tolerance))
        test_fail(file, line, "%s is %.17g; expected %.17g within %g", what, actual, expected,
                  tolerance);
}

void test_at_most(const char *file, int line, const char *what, double actual, double limit) {
    if (!(actual <= limit))
        test_fail(file, line, "%s is %.17g; expected at most %.17g", what, actual, limit);
}

const char *test_path(const char *name) {
    if (!*folder) {
        const char *parent = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/otbench-test-XXXXXX", parent ? parent : "/tmp");
        assert_that(mkdtemp(folder), "cannot make %s", folder);
    }
    return otb_format(&test_pool, "%s/%s", folder, name);
}

const char *test_file(const char *name, const char *contents) {
    const char *path = test_path(name);
    FILE *file = fopen(path, "wb");
    assert_that(file && fputs(contents, file) >= 0 && fclose(file) == 0, "cannot write %s", path);
    return path;
}

const char *test_outside_file(const char *name) {
    const char *root = getenv("OTBENCH_OUTSIDE_DATA");
    const char *path = otb_format(&test_pool, "%s/%s", root ? root : "", name);
    if (!root || access(path, R_OK) != 0) {
        print_message("skipped: %s is not under $OTBENCH_OUTSIDE_DATA\n", name);
        skip();
    }
    return path;
}

otb_instance *test_generate(const char *line, uint64_t seed) {
    otb_instance *instance;
    assert_ok(otb_generate(line, seed, &instance, &test_error));
    return otb_pool_adopt_instance(&test_pool, instance);
}

otb_solution *test_solve(const otb_instance *instance, const char *solver, double eps,
                         const char *settings) {
    const otb_options options = {.size = sizeof options, .eps = eps, .settings = settings};
    otb_solution *solution;
    assert_ok(otb_solve(instance, solver, &options, &solution, &test_error));
    return otb_pool_adopt_solution(&test_pool, solution);
}

static int remove_entry(const char *path, const struct stat *info __attribute__((unused)),
                        int kind __attribute__((unused)),
                        struct FTW *walk __attribute__((unused))) {
    return remove(path);
}

void test_clean_up(void) {
    otb_pool_clear(&test_pool);
    if (*folder)
        nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const otb_report *test_solve_line(const char *line, const char *solver, double eps,
                                  const char *settings) {
    const otb_report *report = &test_solve(test_generate(line, 1), solver, eps, settings)->report;
    assert_that(report->verified && report->outcome <= OTB_CONVERGED, "%s on %s: %s; %s",
                report->solver, line, otb_outcome_name(report->outcome), report->message);
    return report;
}

double test_optimum(const char *line, double optimum, double tolerance) {
    const otb_report *report = test_solve_line(line, NULL, 0, NULL);
    assert_int_equal(report->outcome, OTB_OPTIMAL);
    assert_near(report->value, optimum, tolerance);
    return report->value;
}
