#include "experiments/results/statistics.h"

#include <gsl/gsl_fit.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

double otb_summarise(otb_pool *pool, otb_vector sample, otb_statistic statistic) {
    double *values = OTB_NEW(pool, sample.count, double);
    size_t count = 0;
    for (size_t i = 0; values && i < sample.count; i++)
        if (!isnan(sample.values[i]))
            values[count++] = sample.values[i];
    if (count == 0)
        return NAN;
    switch (statistic) {
    case OTB_MEAN:
        return gsl_stats_mean(values, 1, count);
    case OTB_DEVIATION:
        return count > 1 ? gsl_stats_sd(values, 1, count) : 0;
    case OTB_MEDIAN:
        return gsl_stats_median(values, 1, count);
    case OTB_MINIMUM:
        return gsl_stats_min(values, 1, count);
    case OTB_MAXIMUM:
        return gsl_stats_max(values, 1, count);
    }
    return NAN;
}

double otb_rows_summary(otb_rows rows, const char *column, otb_statistic statistic) {
    return otb_summarise(rows.pool, otb_rows_column(rows, column), statistic);
}

otb_curve otb_rows_points(otb_rows rows, const char *x, const char *y) {
    const otb_curve curve = {otb_rows_column(rows, x).values, otb_rows_column(rows, y).values,
                             rows.count};
    return rows.pool->failed ? (otb_curve){0} : curve;
}

otb_curve otb_rows_curve(otb_rows rows, const char *x, const char *y, otb_statistic statistic) {
    const otb_curve points = otb_rows_points(rows, x, y);
    const otb_vector levels = otb_rows_levels(rows, x);
    double *summaries = OTB_NEW(rows.pool, levels.count, double);
    otb_vector sample = {OTB_NEW(rows.pool, points.count, double), 0};
    size_t count = 0;
    for (size_t level = 0; !rows.pool->failed && level < levels.count; level++) {
        sample.count = 0;
        for (size_t i = 0; i < points.count; i++)
            if (points.x[i] == levels.values[level] && !isnan(points.y[i]))
                sample.values[sample.count++] = points.y[i];
        if (sample.count > 0) {
            levels.values[count] = levels.values[level];
            summaries[count++] = otb_summarise(rows.pool, sample, statistic);
        }
    }
    return (otb_curve){levels.values, summaries, count};
}

otb_power_law otb_fit_power_law(otb_pool *pool, otb_curve curve) {
    double *log_x = OTB_NEW(pool, curve.count, double);
    double *log_y = OTB_NEW(pool, curve.count, double);
    size_t count = 0;
    for (size_t i = 0; !pool->failed && i < curve.count; i++) {
        log_x[count] = log(curve.x[i]);
        log_y[count] = log(curve.y[i]);
        count += isfinite(log_x[count]) && isfinite(log_y[count]);
    }
    if (count < 2)
        return (otb_power_law){NAN, NAN, NAN, count};
    double intercept;
    double slope;
    double covariance[3];
    double residual;
    gsl_fit_linear(log_x, 1, log_y, 1, count, &intercept, &slope, &covariance[0], &covariance[1],
                   &covariance[2], &residual);
    return (otb_power_law){slope, exp(intercept), count > 2 ? sqrt(covariance[2]) : (double)NAN,
                           count};
}
