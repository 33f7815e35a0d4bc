/* The ground metrics. Whatever depends on the metric reads its traits, or switches on it with no
 * default, so a metric that some place has forgotten does not compile. */
#ifndef OTB_CORE_BASE_METRIC_H
#define OTB_CORE_BASE_METRIC_H

#include "otbench/ot.h"

/* The choices of the option "metric", in the order of otb_metric. */
#define OTB_METRIC_NAMES "sqeuclidean|euclidean|cityblock"

typedef struct otb_metric_traits {
    const char *name;    /* null if the value is no otb_metric */
    bool separable;      /* the cost is the sum of its costs along each axis */
    bool convex_on_line; /* in x - y, so that sorting solves a problem in one dimension */
    double curvature;    /* the greatest s for which c(x, y) - s |y|^2 is convex in y */
    bool unit_slopes;    /* every partial derivative is 1 or -1 */
} otb_metric_traits;

otb_metric_traits otb_metric_describe(otb_metric metric);

/* The cost between two points, for solvers. The checker has its own. */
double otb_metric_cost(otb_metric metric, const double *x, const double *y, size_t dimension);

#endif
