/* The parts of the checker. Points of mass 0, and their duals, play no part in its bounds. */
#ifndef OTB_CORE_PROBLEMS_BARYCENTER_CHECKS_CHECK_H
#define OTB_CORE_PROBLEMS_BARYCENTER_CHECKS_CHECK_H

#include "core/problems/barycenter/barycenter.h"

/* Squared. */
static inline double otb_barycenter_distance(const double *x, const double *y, size_t dimension) {
    double sum = 0;
    for (size_t a = 0; a < dimension; a++)
        sum += (x[a] - y[a]) * (x[a] - y[a]);
    return sum;
}

/* A bound below <duals, mass> + MIN(duals), or -inf if none can be afforded. It is within `slack`
 * of that number, and rounding, unless the search runs out of work. `origin` lies among the points.
 */
otb_status otb_barycenter_dual_bound(const otb_barycenter *problem, const double *duals,
                                     const double *origin, double slack, double *bound,
                                     otb_error *error);

/* An optimal plan from `atoms` to each input. */
otb_status otb_barycenter_transport(otb_pool *pool, const otb_barycenter *problem,
                                    const otb_measure *atoms, otb_sparse **plans, otb_error *error);

#endif
