/* Comparing the benchmarks of two folders, case by case. */
#ifndef OTB_EXPERIMENTS_BENCH_COMPARE_H
#define OTB_EXPERIMENTS_BENCH_COMPARE_H

#include "experiments/bench/interval.h"

#define OTB_USUAL_THRESHOLD 0.1
#define OTB_USUAL_DRIFT 0.15

typedef struct otb_compare_options {
    double threshold;  /* a change within this share does not count */
    double drift;      /* the share by which separate runs may differ for no reason */
    bool times;        /* false: values and work counts alone */
    const char *suite; /* null: all of the old folder's */
} otb_compare_options;

typedef struct otb_finding {
    const char *suite, *instance, *solver;
    double eps;
    otb_confidence_interval time; /* new over old; NaN if there is none */
    double work_ratio;
    const char *verdict; /* faster, slower, same or inconclusive */
    /* Null, or why the comparison fails: slowdown, lost_accuracy, changed_value, new_failure or
     * missing_case. */
    const char *regression;
    const char *detail;
} otb_finding;

typedef struct otb_comparison {
    otb_finding *findings;
    size_t count, capacity;
    size_t measured; /* cases that both sides ran and the old one got an answer to */
    size_t regressions;
    otb_words warnings;
} otb_comparison;

otb_status otb_compare(otb_pool *pool, const char *old_folder, const char *new_folder,
                       const otb_compare_options *options, otb_comparison *comparison,
                       otb_error *error);

#endif
