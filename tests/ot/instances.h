/* Small ot instances for tests. They live in test_pool. */
#ifndef OTB_TESTS_OT_INSTANCES_H
#define OTB_TESTS_OT_INSTANCES_H

#include "core/problems/ot/ot.h"
#include "core/solve/grade.h"
#include "tests/support/testing.h"

/* Null masses are uniform. */
otb_instance *test_ot_matrix(size_t n, size_t m, const double *a, const double *b,
                             const double *cost, double reg);

/* The same problem with its costs written out. */
otb_instance *test_ot_spelled_out(const otb_instance *instance);

/* Random masses, a fifth of them 0, and costs from -1 to 2. */
otb_instance *test_ot_random(gsl_rng *rng, double reg);

otb_check test_ot_check(const otb_instance *instance, const otb_ot_answer *answer);

#endif
