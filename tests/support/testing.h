/* What every unit test includes. A test file ends with TEST_SUITE(cmocka_unit_test(...), ...). */
#ifndef OTB_TESTS_SUPPORT_TESTING_H
#define OTB_TESTS_SUPPORT_TESTING_H

#include "catalog/catalog.h"
#include "core/base/random.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define TEST_SUITE(...)                                                                            \
    int TEST_ENTRY(int argc, char *argv[]) {                                                       \
        if (argc > 1)                                                                              \
            cmocka_set_test_filter(argv[1]);                                                       \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        const int failures = cmocka_run_group_tests(tests, NULL, NULL);                            \
        test_clean_up();                                                                           \
        return failures;                                                                           \
    }

/* Defines a test function. */
#define TEST(name) static void name(void **state __attribute__((unused)))

/* Pass &test_error to a call inside assert_ok or assert_fails, which print or search it. */
extern otb_error test_error;
/* Freed when the suite ends. */
extern otb_pool test_pool;

void test_fail(const char *file, int line, const char *format, ...) OTB_PRINTF(3)
    __attribute__((noreturn));

#define assert_that(condition, ...)                                                                \
    ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, __VA_ARGS__))
#define assert_ok(call) assert_that((call) == OTB_OK, "%s: %s", #call, test_error.message)
#define assert_fails(call, status, words)                                                          \
    assert_that((call) == (status) && strstr(test_error.message, (words)),                         \
                "%s should fail as %s with '%s'; it said: %s", #call, #status, (words),            \
                test_error.message)
/* Both fail on NaN. */
#define assert_near(actual, expected, tolerance)                                                   \
    test_near(__FILE__, __LINE__, #actual, (actual), (expected), (tolerance))
#define assert_at_most(actual, limit) test_at_most(__FILE__, __LINE__, #actual, (actual), (limit))

void test_near(const char *file, int line, const char *what, double actual, double expected,
               double tolerance);
void test_at_most(const char *file, int line, const char *what, double actual, double limit);

/* A path in the suite's temporary folder; test_file also writes it. */
const char *test_path(const char *name);
const char *test_file(const char *name, const char *contents);

/* A file under $OTBENCH_OUTSIDE_DATA. Skips the test, and says so, if it is absent. */
const char *test_outside_file(const char *name);

/* These fail the test on an error. What they return lives in test_pool. */
otb_instance *test_generate(const char *line, uint64_t seed);
otb_solution *test_solve(const otb_instance *instance, const char *solver, double eps,
                         const char *settings);

/* Solves the instance of a generator line. These fail the test unless the answer is proved. */
const otb_report *test_solve_line(const char *line, const char *solver, double eps,
                                  const char *settings);
double test_optimum(const char *line, double optimum, double tolerance);

/* Makes the project's n-th allocation from now on this thread fail; 0 turns that off. Returns
 * whether the failure that was set before has happened. */
bool test_fail_allocation(size_t nth);

void test_clean_up(void);

#endif
