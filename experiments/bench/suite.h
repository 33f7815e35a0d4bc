/* Benchmark suites: small JSON files that name instances, solvers, accuracies and limits. */
#ifndef OTB_EXPERIMENTS_BENCH_SUITE_H
#define OTB_EXPERIMENTS_BENCH_SUITE_H

#include "experiments/bench/probe.h"
#include "experiments/results/rows.h"

typedef struct otb_limits {
    size_t repeats, threads;
    uint64_t max_iterations;
    double time_limit, memory_gb;
    bool warm_up;
} otb_limits;

/* A solver with its options, such as "mine omega=1.5". */
typedef struct otb_solver_line {
    const char *text;
    /* If a sweep of numbers made it: the line with that key left open, as in "mine omega={w}", the
     * key and its value. Else null. */
    const char *pattern, *key, *value;
    bool swept;
} otb_solver_line;

typedef struct otb_sweep_number {
    const char *key; /* "" if there is none */
    double value;    /* then NaN */
} otb_sweep_number;

/* One instance of a suite's case: a case with a sweep gives several. */
typedef struct otb_case {
    const char *name;
    const char *instance; /* the name with the sweep's values, such as "clouds n=100 seed=2" */
    /* The same without what only draws another sample: seeds, images' indices and pairs of files.
     */
    const char *configuration;
    otb_sweep_number size;
    /* What a task's line calls the size. Older builds must know the line, for --against. */
    otb_sweep_number first_number;
    /* It is a probe, or has a problem and either a generator's line or input files. */
    const otb_probe *probe;
    const otb_problem *problem;
    const char *generate;
    otb_words inputs;
    const char *options;
    const char *absent;   /* an input that does not exist, for which the case is skipped */
    uint64_t fingerprint; /* of the instance's description and of the files that it names */
    uint64_t seed;
    otb_solver_line *solvers;
    size_t solver_count;
    double tolerance; /* the accuracy that the instance itself asks for, in place of eps; or 0 */
    otb_vector eps;   /* at least one; 0 stands for each solver's default */
    otb_limits limits;
} otb_case;

typedef struct otb_suite {
    const char *name, *summary;
    const char *source;   /* its absolute path, or its name if it ships with otbench */
    uint64_t fingerprint; /* of its file and those that it includes */
    otb_notes notes;
    otb_case *cases;
    size_t count, capacity;
    json_t *targets; /* every case's targets, each with its "case" */
} otb_suite;

/* `name` is a file, or a suite that ships with otbench. */
otb_status otb_suite_read(otb_pool *pool, const char *name, otb_suite *suite, otb_error *error);

/* The names of the suites that ship with otbench. */
otb_words otb_suite_names(otb_pool *pool);

#endif
