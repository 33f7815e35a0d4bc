/* Turning a suite and a choice of solvers into tasks, and their records into a scored table. */
#ifndef OTB_EXPERIMENTS_BENCH_BENCH_H
#define OTB_EXPERIMENTS_BENCH_BENCH_H

#include "experiments/bench/plugin.h"
#include "experiments/bench/suite.h"

/* The label of the default solver where it runs only to give the others a proved bound. */
#define OTB_REFERENCE_LABEL "(reference)"

typedef struct otb_bench {
    otb_suite suite;
    const char *group;       /* the name of the results: bench-SUITE */
    bool suite_solvers;      /* whether the suite's own lists run */
    otb_words solvers;       /* lines that run in each case whose problem has them */
    otb_words plugins;       /* paths, likewise */
    size_t repeats, threads; /* 0: as the suite says */
    const char *pairing;     /* shared by the two sides of an interleaved run, else "" */
} otb_bench;

/* Adds the solvers and plug-ins of the results that the folder holds for this suite. */
otb_status otb_bench_recall(otb_pool *pool, const char *folder, otb_bench *bench, otb_error *error);

/* Each repeat is one pass over every instance and solver, so that drift meets them all alike. */
otb_status otb_bench_plan(const otb_bench *bench, const otb_runner *runner, otb_plan *plan,
                          otb_error *error);

/* Collects, scores and stores the results. */
otb_status otb_bench_store(const otb_bench *bench, const otb_runner *runner, const otb_plan *plan,
                           otb_error *error);

/* Adds to each row `gap`, the checked error against the best bounds that any row proves for its
 * instance, and `solved`: whether it has the accuracy asked for, in time. */
void otb_bench_score(otb_results *table);

#endif
