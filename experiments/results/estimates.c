#include "experiments/results/estimates.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>

/* The chance that the truth lies beyond one given end. */
static const double tail = 0.025;

/* A convention: processors of one age, and a busy and an idle one, differ by about this much. */
static const double timing_factor = 2;

static otb_vector without_nan(otb_pool *pool, otb_vector sample) {
    otb_vector kept = {OTB_NEW(pool, sample.count, double), 0};
    for (size_t i = 0; kept.values && i < sample.count; i++)
        if (!isnan(sample.values[i]))
            kept.values[kept.count++] = sample.values[i];
    return kept;
}

static otb_estimate student(double value, double standard_error, double freedom) {
    if (freedom < 1)
        return (otb_estimate){value, -INFINITY, INFINITY};
    const double margin = gsl_cdf_tdist_Qinv(tail, freedom) * standard_error;
    return (otb_estimate){value, value - margin, value + margin};
}

otb_estimate otb_estimate_mean(otb_pool *pool, otb_vector sample) {
    const double count = (double)without_nan(pool, sample).count;
    return student(otb_summarise(pool, sample, OTB_MEAN),
                   otb_summarise(pool, sample, OTB_DEVIATION) / sqrt(count), count - 1);
}

otb_estimate otb_estimate_next(otb_pool *pool, otb_vector sample) {
    const double count = (double)without_nan(pool, sample).count;
    return student(otb_summarise(pool, sample, OTB_MEAN),
                   otb_summarise(pool, sample, OTB_DEVIATION) * sqrt(1 + 1 / count), count - 1);
}

otb_estimate otb_estimate_ratio(otb_rows above, otb_rows below, const char *key,
                                const char *column) {
    const otb_vector logs = otb_rows_column(above, column);
    for (size_t row = 0; row < logs.count; row++) {
        const otb_rows same = otb_rows_with_text(below, key, otb_rows_text(above, row, key));
        logs.values[row] = log(logs.values[row] / otb_rows_real(same, 0, column));
    }
    return otb_estimate_exp(otb_estimate_mean(above.pool, logs));
}

/* How many of `count` values can be counted on to fall in a part that has this share. */
static size_t surely_within(size_t count, double share) {
    size_t sure = 0;
    while (sure < count && gsl_cdf_binomial_P((unsigned)sure, share, (unsigned)count) <= tail)
        sure++;
    return sure;
}

otb_estimate otb_estimate_quantile(otb_pool *pool, otb_vector sample, double share) {
    const otb_vector sorted = without_nan(pool, sample);
    const size_t count = sorted.count;
    if (count == 0)
        return (otb_estimate){NAN, -INFINITY, INFINITY};
    gsl_sort(sorted.values, 1, count);
    const double rank = share * (double)(count - 1), part = rank - floor(rank);
    const double *nearest = sorted.values + (size_t)rank;
    const size_t below = surely_within(count, share), above = surely_within(count, 1 - share);
    return (otb_estimate){part > 0 ? (1 - part) * nearest[0] + part * nearest[1] : nearest[0],
                          below ? sorted.values[below - 1] : -(double)INFINITY,
                          above ? sorted.values[count - above] : (double)INFINITY};
}

otb_estimate otb_estimate_exponent(otb_pool *pool, otb_curve curve) {
    const otb_power_law fit = otb_fit_power_law(pool, curve);
    return student(fit.exponent, fit.standard_error, (double)fit.points - 2);
}

otb_estimate otb_estimate_timing(double measured) {
    return (otb_estimate){measured, measured / timing_factor, measured * timing_factor};
}

otb_estimate otb_estimate_difference(otb_estimate first, otb_estimate second) {
    const double value = first.value - second.value;
    return (otb_estimate){value, value - hypot(first.value - first.low, second.high - second.value),
                          value + hypot(first.high - first.value, second.value - second.low)};
}

otb_estimate otb_estimate_exp(otb_estimate logarithm) {
    return (otb_estimate){exp(logarithm.value), exp(logarithm.low), exp(logarithm.high)};
}

const char *otb_estimate_text(otb_pool *pool, otb_estimate estimate) {
    if (isnan(estimate.value))
        return "unknown";
    return otb_format(pool, "%.3g [%.3g, %.3g]", estimate.value, estimate.low, estimate.high);
}
