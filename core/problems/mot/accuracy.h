/* What "feasible" and "optimal" mean for a transport plan with any number of marginals. */
#ifndef OTB_CORE_PROBLEMS_MOT_ACCURACY_H
#define OTB_CORE_PROBLEMS_MOT_ACCURACY_H

#include "core/base/numeric.h"
#include "core/solve/grade.h"

#include <float.h>

/* A feasible plan meets each mass to this share of that mass. Reading leaves a total that is within
 * 4 ulps of 1 alone, and the plan's own entries are rounded too. */
#define OTB_MASS_ROUNDING (8 * DBL_EPSILON)

/* What a method that builds a plan may use of that, before it rounds the entries. */
#define OTB_MASS_SLACK (4 * DBL_EPSILON)

/* The share of the optimal gap that a step which is only there for safety may use up. */
#define OTB_NEGLIGIBLE_SHARE 0.05

/* A gap this small is always optimal. `size` is the mean of |C| under the plan; it matters only
 * where costs of both signs cancel in the value. */
static inline double otb_optimal_gap(double value, double size) {
    return OTB_OPTIMAL_GAP * fabs(value) + 64 * DBL_EPSILON * size;
}

/* What a plan pays. Costs that it does not use play no part. */
typedef struct otb_payment {
    otb_sum cost;
    double size;     /* the mean of |C| */
    double exposure; /* the most of it that can be blamed on the rounding of the masses */
    double cheapest; /* the least size of a cost other than 0, or 0 if it pays none */
} otb_payment;

/* Rounding moves at most a few thousand ulps of the whole mass through one atom. */
#define OTB_MOST_MOVED 0x1p-40

/* Rounding is never blamed for more than half of an atom, so a needless one shows in the gap. */
static inline void otb_pay(otb_payment *paid, double mass, double cost) {
    const double size = fabs(cost);
    if (mass > 0 && size != 0) {
        otb_sum_add(&paid->cost, mass * cost);
        paid->size += mass * size;
        paid->exposure += (mass < 2 * OTB_MOST_MOVED ? mass / 2 : OTB_MOST_MOVED) * size;
        paid->cheapest = paid->cheapest > 0 && paid->cheapest < size ? paid->cheapest : size;
    }
}

/* What is added to the optimal gap if the duals put `excuse` down to rounding. Duals are the
 * optimum's derivatives in the masses, so large ones show that the masses' last digits matter. They
 * count only as far as the plan bears them out, or inflating them would loosen the test. A plan
 * that pays next to nothing bears out its cheapest cost, or the instance's `unit` if that is less.
 */
static inline double otb_excused_gap(const otb_payment *paid, double excuse, double unit) {
    const double cheapest = paid->cheapest > 0 ? fmin(paid->cheapest, unit) : unit;
    return fmin(excuse, paid->exposure + (isinf(cheapest) ? 0 : OTB_MOST_MOVED * cheapest));
}

#endif
