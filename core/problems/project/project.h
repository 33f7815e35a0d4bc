/* Projection onto the transportation polytope (section 6.7.4): minimise f(P) = |P - Q|^2 over the
 * tensors P with given marginals. The data is an otb_mot whose low-rank plus sparse cost is Q, and
 * the answer is an otb_mot_answer with a sparse plan.
 *
 * By convexity, min f >= f(P) - 2 (<P, P - Q> - MOT of the cost P - Q). That cost is again low-rank
 * plus sparse, and the answer's duals are for it. */
#ifndef OTB_CORE_PROBLEMS_PROJECT_PROJECT_H
#define OTB_CORE_PROBLEMS_PROJECT_PROJECT_H

#include "core/problems/mot/costs/lowrank.h"

extern const otb_problem otb_project_problem;

typedef struct otb_residual {
    /* The cost P - Q. Its scale is f(P) with the rounding of |Q|^2 on top, which is as far as a
     * search in doubles resolves. */
    otb_mot mot;
    double distance;    /* f(P) */
    double optimal_gap; /* 1e-9 of that, and what the rounding of Q's entries does to it */
} otb_residual;

/* Q(tuple) with extra digits. *size is the sum of the sizes of its terms. */
long double otb_project_entry(const otb_mot *target, const uint32_t *tuple, double *size);

/* Refuses, as OTB_BAD_INPUT, a plan with an index out of range or a mass that is not finite. */
otb_status otb_residual_new(otb_pool *pool, const otb_mot *target, const otb_mot_plan *plan,
                            otb_residual *residual, otb_error *error);

otb_status otb_project_check(const void *data, const void *answer, otb_check *check,
                             otb_error *error);

#endif
