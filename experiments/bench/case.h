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

/* A case while its sweep is unfolded into instances. */
typedef struct otb_case_draft {
    otb_pool *pool;
    otb_suite *suite;
    const char *folder;
    json_t *object;
    bool pairs; /* its inputs are a set of files, of which every two make an instance */
    otb_words solvers;
} otb_case_draft;

/* Appends an instance for each point of the case's sweep. */
otb_status otb_case_sweep(const otb_case_draft *draft, const otb_case *base, otb_error *error);

/* Appends an instance for each choice of the files that one point of the sweep names. */
otb_status otb_case_add_instances(const otb_case_draft *draft, const otb_case *point,
                                  otb_error *error);

/* Reads the list "eps" of the object, or gives one 0. */
otb_status otb_case_read_eps(otb_pool *pool, const json_t *object, otb_vector *eps,
                             otb_error *error);

enum { OTB_MAX_INSTANCES = 10000 };

#endif
