/* Sums that never exceed the exact ones, for bounds whose terms cancel. Terms must be finite. */
#ifndef OTB_CORE_PROBLEMS_MOT_CHECKS_DOWNWARD_H
#define OTB_CORE_PROBLEMS_MOT_CHECKS_DOWNWARD_H

#include "core/base/numeric.h"

static inline double otb_add_down(double a, double b) {
    otb_sum sum = {a, 0};
    otb_sum_add(&sum, b);
    return sum.low < 0 ? nextafter(sum.high, -INFINITY) : sum.high;
}

static inline void otb_sum_add_down(otb_sum *sum, double term) {
    otb_sum step = {sum->high, 0};
    otb_sum_add(&step, term);
    *sum = (otb_sum){step.high, otb_add_down(sum->low, step.low)};
}

static inline double otb_sum_total_down(otb_sum sum) {
    return otb_add_down(sum.high, sum.low);
}

#endif
