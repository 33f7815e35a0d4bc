/* Numbers with a 95% interval, as the evidence for claims. NaN values are left out of a sample, an
 * estimate from nothing has the value NaN, and an end that the sample cannot give is infinite. */
#ifndef OTB_EXPERIMENTS_RESULTS_ESTIMATES_H
#define OTB_EXPERIMENTS_RESULTS_ESTIMATES_H

#include "experiments/results/statistics.h"

typedef struct otb_estimate {
    double value, low, high;
} otb_estimate;

/* Student's interval. */
otb_estimate otb_estimate_mean(otb_pool *pool, otb_vector sample);

/* The mean, with the interval in which one more draw from a normal population falls. */
otb_estimate otb_estimate_next(otb_pool *pool, otb_vector sample);

/* The geometric mean of the column's ratio between rows that have the same `key`. */
otb_estimate otb_estimate_ratio(otb_rows above, otb_rows below, const char *key,
                                const char *column);

/* The point below which this share of the population lies. The ends are order statistics, so they
 * hold for any distribution. A median needs 6 values to have both. */
otb_estimate otb_estimate_quantile(otb_pool *pool, otb_vector sample, double share);

/* The exponent of a power law. The interval comes from the points' scatter about the fit, so it
 * also widens when the curve bends. */
otb_estimate otb_estimate_exponent(otb_pool *pool, otb_curve curve);

/* A time, or a ratio of times, that was measured once. It is trusted to a factor 2. */
otb_estimate otb_estimate_timing(double measured);

/* Of independent estimates: their margins add in squares. */
otb_estimate otb_estimate_difference(otb_estimate first, otb_estimate second);

/* From the estimate of a logarithm. */
otb_estimate otb_estimate_exp(otb_estimate logarithm);

/* "1.28 [1.21, 1.35]" */
const char *otb_estimate_text(otb_pool *pool, otb_estimate estimate);

#endif
