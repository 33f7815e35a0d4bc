/* Costs as integers, so that exact solvers compare without rounding. They are measured from the
 * least cost and multiplied by a power of two, which keeps whole costs exact.
 *
 * If a cycle has a mean of `span` above the least cost, an arc more than n * span above it lies on
 * no better cycle. So costs are capped at twice that, and huge ones take no precision. */
#ifndef OTB_SOLVERS_MMC_FIXED_POINT_H
#define OTB_SOLVERS_MMC_FIXED_POINT_H

#include "solvers/mmc/parts.h"

typedef struct otb_mmc_fixed_point {
    double origin, scale, cap;
} otb_mmc_fixed_point;

/* The finest fixed-point scale whose costs need capping only beyond `cap`. */
static inline otb_mmc_fixed_point otb_mmc_fixed_point_for(const otb_mmc_digraph *part,
                                                          const otb_mmc_found *found, double cap) {
    const double reach = 2 * (double)part->vertex_count * (double)(found->mean - part->least);
    const double finest = fmin(cap / reach, 0x1p1000);
    return (otb_mmc_fixed_point){part->least, ldexp(1, ilogb(finest)), cap};
}

static inline int64_t otb_mmc_fixed_point_cost(const otb_mmc_fixed_point *fixed_point,
                                               double cost) {
    const double scaled = (cost - fixed_point->origin) * fixed_point->scale;
    return (int64_t)(scaled < fixed_point->cap ? scaled : fixed_point->cap);
}

#endif
