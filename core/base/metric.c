#include "core/base/metric.h"

#include <math.h>

otb_metric_traits otb_metric_describe(otb_metric metric) {
    switch (metric) {
    case OTB_METRIC_SQEUCLIDEAN:
        return (otb_metric_traits){
            .name = "sqeuclidean", .separable = true, .convex_on_line = true, .curvature = 1};
    case OTB_METRIC_EUCLIDEAN:
        return (otb_metric_traits){.name = "euclidean", .convex_on_line = true};
    case OTB_METRIC_CITYBLOCK:
        return (otb_metric_traits){
            .name = "cityblock", .separable = true, .convex_on_line = true, .unit_slopes = true};
    }
    return (otb_metric_traits){0};
}

double otb_metric_cost(otb_metric metric, const double *x, const double *y, size_t dimension) {
    double sum = 0;
    switch (metric) {
    case OTB_METRIC_SQEUCLIDEAN:
        for (size_t k = 0; k < dimension; k++)
            sum += (x[k] - y[k]) * (x[k] - y[k]);
        return sum;
    case OTB_METRIC_EUCLIDEAN:
        return sqrt(otb_metric_cost(OTB_METRIC_SQEUCLIDEAN, x, y, dimension));
    case OTB_METRIC_CITYBLOCK:
        for (size_t k = 0; k < dimension; k++)
            sum += fabs(x[k] - y[k]);
        return sum;
    }
    return NAN;
}
