/* Reading one case of a suite. */
#ifndef OTB_EXPERIMENTS_BENCH_CASE_H
#define OTB_EXPERIMENTS_BENCH_CASE_H

#include "experiments/bench/suite.h"

#define OTB_LIMIT_FIELDS "repeats threads time_limit memory_gb max_iterations warm_up"

/* Overrides `limits` by the OTB_LIMIT_FIELDS that the object has. */
otb_status otb_limits_read(const json_t *object, otb_limits *limits, otb_error *error);

/* Appends the case's instances and targets. Relative paths start at `folder`. */
otb_status otb_case_read(otb_pool *pool, json_t *object, const char *folder, otb_limits limits,
                         otb_suite *suite, otb_error *error);

#endif
