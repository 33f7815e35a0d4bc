/* One drawn instance: its files, the command line that reads them, and what is true of it. */
#ifndef OTB_TESTS_DIFFERENTIAL_TRIAL_H
#define OTB_TESTS_DIFFERENTIAL_TRIAL_H

#include "tests/differential/truth.h"
#include "tests/support/testing.h"

/* The reference's own figures for an answer, each with its rounding. Null is too large to hold. */
typedef struct measured {
    exact error, error_rounding;
    exact value, value_rounding;
} measured;

typedef struct trial {
    otb_pool *pool;
    gsl_rng *rng;
    const char *folder;
    const char *problem;
    otb_words inputs;
    otb_words options; /* the problem's own: names and values in turn */
    truth truth;
    bool unbounded; /* the problem has no bounds, so the truth says only if it is feasible */
    /* The default accuracy may be finer than doubles resolve, so naming another one solves it. */
    bool beyond_doubles;
    bool hopeless; /* they resolve under two digits, so asking for another --reg solves it */
    /* For a problem whose eps bounds something other than the gap. */
    measured (*measure)(const struct trial *t, const json_t *answer);
    /* Optional: why the further fields of a report are wrong, or null. */
    const char *(*inspect)(const struct trial *t, const json_t *report);
    const void *data; /* for those two */
} trial;

/* Writes a file into the trial's folder, and returns its path. */
const char *trial_file(const trial *t, const char *name, const char *contents);
void trial_input(trial *t, const char *name, const char *contents);
void trial_option(trial *t, const char *name, const char *value); /* a null value: a flag */

/* Rows of comma-separated numbers, under `header` unless that is null. */
const char *trial_table(const trial *t, const char *header, const double *values, size_t rows,
                        size_t cols);

/* One call of the product. Zero is the default in every field. */
typedef struct request {
    const char *solver;
    double eps, time_limit;
    uint64_t max_iterations;
    const char *solution; /* the file to write, or to verify */
    bool verify;
} request;

/* The report as `--json` prints it, or {"status": "refused", "message": ...}. The library answers,
 * unless $OTBENCH_DIFFERENTIAL_COMMAND names a build of the command. */
json_t *trial_ask(const trial *t, const request *asked);

/* The same call, as a line for the shell. */
const char *trial_command(const trial *t, const request *asked);

const char *report_text(const json_t *report, const char *key);            /* "" if absent */
double report_number(const json_t *report, const char *key);               /* NaN if absent */
double answer_number(const json_t *answer, const char *key, size_t index); /* may be infinite */
bool report_says(const json_t *report, const char *status);
bool report_is_verified(const json_t *report);

#endif
