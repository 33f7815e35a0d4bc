/* Every solver on a tiny instance of every family of its problem. */
#ifndef OTB_TESTS_CONFORMANCE_CASES_H
#define OTB_TESTS_CONFORMANCE_CASES_H

#include "tests/support/testing.h"

typedef struct conformance_case {
    const char *line; /* that generated the instance, with CONFORMANCE_SEED */
    const otb_instance *instance;
    const otb_solver *solver;
    const char *name; /* for messages */
    otb_options options;
    const otb_solution *solution; /* with those options */
    bool first_for_solver, first_for_instance;
} conformance_case;

enum { CONFORMANCE_SEED = 3 };

/* Solved once, on first use. The list ends with a null instance. */
const conformance_case *conformance_cases(void);

/* Fails the test on an error. */
const otb_report *conformance_solve(const conformance_case *entry, const otb_instance *instance,
                                    const otb_options *options);

#endif
