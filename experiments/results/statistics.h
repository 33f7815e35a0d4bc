/* Summaries and fits of results. NaN values are left out, and a summary of nothing is NaN. */
#ifndef OTB_EXPERIMENTS_RESULTS_STATISTICS_H
#define OTB_EXPERIMENTS_RESULTS_STATISTICS_H

#include "drawing/figure.h"
#include "experiments/results/rows.h"

typedef enum otb_statistic {
    OTB_MEAN,
    OTB_DEVIATION, /* of the sample; 0 for one value */
    OTB_MEDIAN,
    OTB_MINIMUM,
    OTB_MAXIMUM
} otb_statistic;

double otb_summarise(otb_pool *pool, otb_vector sample, otb_statistic statistic);
double otb_rows_summary(otb_rows rows, const char *column, otb_statistic statistic);

/* One point a row, in the rows' order. */
otb_curve otb_rows_points(otb_rows rows, const char *x, const char *y);

/* One point for each different x that has a y, rising: the statistic of y there. */
otb_curve otb_rows_curve(otb_rows rows, const char *x, const char *y, otb_statistic statistic);

/* y = factor * x^exponent, by least squares on the logarithms of the positive points. */
typedef struct otb_power_law {
    double exponent, factor;
    double standard_error; /* of the exponent; NaN with under three points */
    size_t points;
} otb_power_law;

otb_power_law otb_fit_power_law(otb_pool *pool, otb_curve curve);

#endif
