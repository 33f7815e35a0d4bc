/* What every problem shares: errors, options, instances, solutions and the solve call.
 *
 * The library never prints, exits or aborts and keeps no mutable global state, so separate solves
 * may run on separate threads. Structs that the caller fills start with their own size, and zero
 * means "the default" in every field, so later versions can append fields. Structs that the
 * library fills are reached through pointers and may grow at the end. */
#ifndef OTBENCH_BASE_H
#define OTBENCH_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define OTB_API __attribute__((visibility("default")))

typedef enum otb_status {
    OTB_OK = 0,
    OTB_BAD_INPUT,   /* a file, argument or option is wrong */
    OTB_UNSUPPORTED, /* this solver cannot take this instance */
    OTB_TOO_LARGE,   /* refused before allocating */
    OTB_NO_MEMORY,
    OTB_IO_ERROR,
    OTB_NUMERICAL_ERROR,
    OTB_BACKEND_ERROR, /* an outside library or program failed */
    OTB_INTERNAL_ERROR
} otb_status;

/* Filled whenever a call returns other than OTB_OK. A null pointer is allowed. */
typedef struct otb_error {
    char message[512];
} otb_error;

typedef enum otb_outcome {
    OTB_OPTIMAL,   /* the proved gap is within 1e-9 of the problem's scale */
    OTB_CONVERGED, /* the accuracy asked for is proved */
    OTB_INFEASIBLE,
    OTB_TIME_LIMIT, /* also a solve that the callback cancelled */
    OTB_ITERATION_LIMIT,
    OTB_FAILED
} otb_outcome;

/* A solver's own, unchecked view of its progress. Figures that it lacks are NaN. */
typedef struct otb_progress {
    double seconds;
    uint64_t iterations;
    uint64_t work;
    double value;
    double lower_bound;
    double upper_bound;
    double error;
} otb_progress;

/* Called off the clock, on the solving thread, after each iteration and during long ones. Return
 * false to stop with the best answer so far. */
typedef bool (*otb_progress_fn)(const otb_progress *progress, void *context);

typedef struct otb_options {
    size_t size;             /* sizeof(otb_options); OTB_OPTIONS_INIT sets it */
    double eps;              /* the accuracy; 0: the solver's default */
    double time_limit;       /* seconds; 0: none */
    uint64_t max_iterations; /* 0: the solver's default */
    size_t memory_limit;     /* bytes that a solver may plan to use; 0: all that the process may */
    size_t threads;          /* 0: as many as OpenMP offers */
    uint64_t seed;
    const char *settings; /* the solver's own options, as "key=value key=value" */
    otb_progress_fn progress;
    void *context;
} otb_options;

#define OTB_OPTIONS_INIT                                                                           \
    { .size = sizeof(otb_options) }

/* The checker's verdict on a solve. Figures that do not exist are NaN. */
typedef struct otb_report {
    otb_outcome outcome;
    bool verified; /* the checker accepted the answer and its certificate */
    double value;
    double lower_bound;
    double upper_bound;
    double error;   /* what eps bounds: the gap, a marginal error or an imbalance */
    double scale;   /* of the problem, against which a gap is optimal */
    double eps;     /* the accuracy that was asked for */
    double seconds; /* solving alone: no reading and no checking */
    double cpu_seconds;
    uint64_t iterations;
    uint64_t work; /* in the solver's own unit; exact, unlike a time */
    const char *solver;
    const char *message; /* why it failed, or a remark; may be empty */
} otb_report;

/* Instances come from the constructors in each problem's header, or from otb_instance_read. */
typedef struct otb_instance otb_instance;
typedef struct otb_solution otb_solution;

OTB_API const char *otb_version(void);
OTB_API const char *otb_outcome_name(otb_outcome outcome);

/* Reads the files that `otbench solve PROBLEM` takes. `settings` holds the problem's options
 * without their dashes, as in "metric=cityblock reg=0.1", or is null. */
OTB_API otb_status otb_instance_read(const char *problem, const char *const *paths, size_t count,
                                     const char *settings, otb_instance **instance,
                                     otb_error *error);
OTB_API void otb_instance_free(otb_instance *instance);

/* What each file was read as, such as "a.csv: 500 points in x, y", and the warnings about files
 * that may mean something else. Both count from 0, give null after the last, and live as long as
 * the instance. */
OTB_API const char *otb_instance_input(const otb_instance *instance, size_t index);
OTB_API const char *otb_instance_warning(const otb_instance *instance, size_t index);

/* Solves and checks. A null `solver` picks the default; null `options` are the defaults. OTB_OK
 * says that a report exists: its outcome says how good the answer is. */
OTB_API otb_status otb_solve(const otb_instance *instance, const char *solver,
                             const otb_options *options, otb_solution **solution, otb_error *error);
OTB_API const otb_report *otb_solution_report(const otb_solution *solution);

/* Writes the solution file that `otbench verify` reads. */
OTB_API otb_status otb_solution_write(const otb_instance *instance, const otb_solution *solution,
                                      const char *path, otb_error *error);
OTB_API void otb_solution_free(otb_solution *solution);

#ifdef __cplusplus
}
#endif
#endif
