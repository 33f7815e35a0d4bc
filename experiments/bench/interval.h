/* A confidence interval for the ratio of two sets of times. It works on logarithms, with Yuen's
 * t statistic: 20% trimmed means, so that a repeat that the machine disturbed changes little. */
#ifndef OTB_EXPERIMENTS_BENCH_INTERVAL_H
#define OTB_EXPERIMENTS_BENCH_INTERVAL_H

#include "experiments/results/rows.h"

typedef struct otb_confidence_interval {
    double ratio, low, high; /* the ends are 0 and infinity with a single repeat */
} otb_confidence_interval;

/* `after` over `before`, wrong with probability `alpha`. Paired times go together by position. */
otb_confidence_interval otb_ratio_interval(otb_pool *pool, otb_vector before, otb_vector after,
                                           bool paired, double alpha);

#endif
