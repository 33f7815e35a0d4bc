/* The parts of the checker. Points of mass 0, and their duals, play no part in its bounds. */
#ifndef OTB_CORE_PROBLEMS_BARYCENTER_CHECKS_CHECK_H
#define OTB_CORE_PROBLEMS_BARYCENTER_CHECKS_CHECK_H

#include "core/problems/barycenter/barycenter.h"
#include "core/problems/checks/duals.h"

/* Squared. */
static inline double otb_barycenter_distance(const double *x, const double *y, size_t dimension) {
    double sum = 0;
    for (size_t a = 0; a < dimension; a++)
        sum += (x[a] - y[a]) * (x[a] - y[a]);
    return sum;
}

/* Sets the lower bound, and the scale that makes a gap of `wanted` optimal, for an answer whose
 * plans have been checked. */
otb_status otb_barycenter_check_certificates(const otb_barycenter *problem,
                                             const otb_barycenter_answer *answer,
                                             const otb_payment *paid, double wanted,
                                             otb_check *check, otb_error *error);

/* A bound below <duals, mass> + MIN(duals), or -inf if none can be afforded. It is within a small
 * share of `wanted` of that number, and rounding, unless the search runs out of work or time. The
 * clock may be null. */
otb_status otb_barycenter_dual_bound(const otb_barycenter *problem, const double *duals,
                                     double wanted, otb_run *clock, otb_lower_bound *bound,
                                     otb_error *error);

/* An optimal plan from `atoms` to each input; once `clock`, which may be null, expires, any plan.
 */
otb_status otb_barycenter_transport(otb_pool *pool, const otb_barycenter *problem,
                                    const otb_measure *atoms, otb_run *clock, otb_sparse **plans,
                                    otb_error *error);

#endif
