#include "experiments/bench/interval.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

typedef struct estimate {
    double mean, variance, freedom; /* the variance is the mean's */
} estimate;

/* Of log(times), or of log(times / divisors). */
static estimate trimmed_log_mean(otb_pool *pool, otb_vector times, const double *divisors) {
    const size_t count = times.count;
    double *logs = OTB_NEW(pool, count, double);
    if (!logs || count == 0)
        return (estimate){NAN, NAN, 0};
    for (size_t i = 0; i < count; i++)
        logs[i] = log(times.values[i] / (divisors ? divisors[i] : 1));
    gsl_sort(logs, 1, count);
    const size_t cut = count / 5;
    const size_t kept = count - 2 * cut;
    const double mean = gsl_stats_mean(logs + cut, 1, kept);
    for (size_t i = 0; i < cut; i++) {
        logs[i] = logs[cut];
        logs[count - 1 - i] = logs[count - 1 - cut];
    }
    const double freedom = (double)kept - 1;
    return (estimate){mean, gsl_stats_tss(logs, 1, count) / ((double)kept * freedom), freedom};
}

/* With Welch's degrees of freedom. */
static estimate difference(estimate a, estimate b) {
    const double variance = a.variance + b.variance;
    const double freedom =
        variance * variance /
        (a.variance * a.variance / a.freedom + b.variance * b.variance / b.freedom);
    return (estimate){a.mean - b.mean, variance,
                      variance > 0 ? freedom : fmin(a.freedom, b.freedom)};
}

otb_confidence_interval otb_ratio_interval(otb_pool *pool, otb_vector before, otb_vector after,
                                           bool paired, double alpha) {
    const estimate found =
        paired && before.count == after.count
            ? trimmed_log_mean(pool, after, before.values)
            : difference(trimmed_log_mean(pool, after, NULL), trimmed_log_mean(pool, before, NULL));
    const double reach = found.freedom >= 1 && isfinite(found.variance)
                             ? gsl_cdf_tdist_Qinv(alpha / 2, found.freedom) * sqrt(found.variance)
                             : (double)INFINITY;
    return (otb_confidence_interval){exp(found.mean), exp(found.mean - reach),
                                     exp(found.mean + reach)};
}
