/* What "feasible" and "optimal" mean for a transport plan with any number of marginals. */
#ifndef OTB_CORE_PROBLEMS_MOT_ACCURACY_H
#define OTB_CORE_PROBLEMS_MOT_ACCURACY_H

#include "core/solve/grade.h"

#include <float.h>
#include <math.h>

/* A feasible plan meets each mass to this share of that mass. Reading leaves a total that is within
 * 4 ulps of 1 alone, and the plan's own entries are rounded too. */
#define OTB_MASS_ROUNDING (8 * DBL_EPSILON)

/* The share of the optimal gap that a step which is only there for safety may use up. */
#define OTB_NEGLIGIBLE_SHARE 0.01

/* A gap this small is always optimal. `size` is the mean of |C| under the plan; it matters only
 * where costs of both signs cancel in the value. */
static inline double otb_optimal_gap(double value, double size) {
    return OTB_OPTIMAL_GAP * fabs(value) + 64 * DBL_EPSILON * size;
}

#endif
