/* Turning a suite and a choice of solvers into tasks, and their records into a scored table. */
#ifndef OTB_EXPERIMENTS_BENCH_BENCH_H
#define OTB_EXPERIMENTS_BENCH_BENCH_H

#include "experiments/bench/trial.h"
#include "experiments/runner/manifest.h"

/* The label of the default solver where it runs only to give the others a proved bound. */
#define OTB_REFERENCE_LABEL "(reference)"

typedef struct otb_bench {
    otb_suite suite;
    const char *group, *trace_group; /* the names of the results: bench-SUITE and trace-SUITE */
    bool suite_solvers;              /* whether the suite's own lists run */
    bool trace;
    otb_words solvers;       /* lines that run in each case whose problem has them */
    otb_words plugins;       /* paths, likewise */
    size_t repeats, threads; /* 0: as the suite says */
    const char *pairing;     /* shared by the two sides of an interleaved run, else "" */
    /* Set by otb_bench_recall. */
    otb_stored earlier;   /* its manifest is null if the folder has no results of this name */
    otb_words remembered; /* the solver lines and plug-ins that only those results ask for */
    const char *gone;     /* one of their plug-ins that is no longer there, or null */
    /* Set by otb_bench_choose. */
    otb_trial *trials;
    size_t count, capacity;
    json_t *versions; /* of the plug-ins that tell theirs */
} otb_bench;

/* Adds the solvers and plug-ins of the results that the folder holds for this suite. */
otb_status otb_bench_recall(otb_pool *pool, const char *folder, otb_bench *bench, otb_error *error);

/* Lists the trials: each instance with each of its solvers and accuracies. */
otb_status otb_bench_choose(otb_pool *pool, otb_bench *bench, uint64_t seed, otb_error *error);

/* Each repeat is one pass over the trials, so that drift meets them all alike. Traces come last. */
otb_status otb_bench_plan(const otb_bench *bench, otb_plan *plan, otb_error *error);

/* Refuses trials that would replace another suite's results, or leave out stored rows. If the suite
 * was edited, or with `drop`, it copies the stored results to DIR/earlier instead, and says so. */
otb_status otb_bench_guard(const otb_bench *bench, const char *folder, bool drop, otb_error *error);

/* Copies stored results into a new folder under DIR/earlier, and gives its path. */
otb_status otb_bench_set_aside(otb_pool *pool, const char *folder, const otb_stored *stored,
                               const char **path, otb_error *error);

/* Removes the records of the named solvers' jobs; "" names all. The jobs must have their ids. */
otb_status otb_bench_redo(const otb_runner *runner, const otb_plan *plan, otb_words solvers,
                          otb_error *error);

/* Print what a plug-in's author needs to know: before the jobs run, that stored results will stand
 * for a plug-in; and after, where one that failed has left its request. */
void otb_bench_tell_reuse(const otb_bench *bench, const otb_runner *runner, const otb_plan *plan);
void otb_bench_tell_failures(const otb_runner *runner, const otb_plan *plan);

/* Stores what otb_bench_store needs, before the jobs run. They must have their ids. */
otb_status otb_bench_begin(const otb_bench *bench, const otb_runner *runner, const otb_plan *plan,
                           otb_error *error);

/* Collects, scores and stores the results of a benchmark that was begun, as far as it has come.
 * The caller holds the folder's lock OTB_RESULTS_LOCK. */
otb_status otb_bench_store(const char *folder, const char *group, otb_error *error);

#define OTB_RESULTS_LOCK "results"

/* The names of the folder's benchmarks that were begun and not finished. */
otb_words otb_bench_unfinished(otb_pool *pool, const char *folder);

/* Adds to each row `gap`, the checked error against the best bounds that any row proves for its
 * instance, and `solved`: whether it has the accuracy asked for, in time. */
void otb_bench_score(otb_results *table);

/* Adds `gap` to the rows of traces, with the bounds of the benchmark's rows too. */
void otb_trace_score(otb_results *traces, otb_rows results);

#endif
