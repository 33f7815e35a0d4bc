/* The checker's bound on MIN of a shifted cost: the least of the inner bounds over the shifts. */
#include "core/problems/mot/checks/enumerate.h"
#include "core/problems/mot/checks/routines.h"
#include "core/problems/mot/costs/shifted.h"

#include <math.h>

otb_status otb_shifted_min_bound(const otb_mot *mot, const otb_mot_min_query *query, double *bound,
                                 otb_error *error) {
    const double *weights = query->weights;
    OTB_SCOPED_POOL(scratch);
    const otb_shifted *cost = mot->cost;
    const otb_mot *inner = &cost->inner;
    const size_t total = inner->marginals.total, n = otb_mot_size(&mot->marginals, 0);
    double *moved = OTB_NEW(&scratch, total, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    *bound = INFINITY;
    for (size_t s = 0; s < n; s++) {
        const double own = weights[total + s];
        if (isinf(own))
            continue;
        for (size_t r = 0; r < total; r++)
            moved[r] = cost->weights[r] + weights[r - r % n + (r + n - s) % n];
        const otb_mot_min_query shifted = {moved, query->goal + own, query->slack, query->clock};
        double least = NAN;
        OTB_TRY(inner->type->min_bound
                    ? inner->type->min_bound(inner, &shifted, &least, error)
                    : otb_mot_enumerate_min(inner, moved, query->clock, &least, error));
        *bound = least - own >= *bound || isnan(*bound) ? *bound : least - own;
    }
    return OTB_OK;
}
