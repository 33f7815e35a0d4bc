/* The two halves of the checker, for the problems that build on it. */
#ifndef OTB_CORE_PROBLEMS_MOT_CHECKS_CHECK_H
#define OTB_CORE_PROBLEMS_MOT_CHECKS_CHECK_H

#include "core/problems/mot/repair.h"

/* What the plan was found to be. */
typedef struct otb_mot_findings {
    otb_payment paid; /* after any repair */
    double own_cost;  /* before it */
    double moved;     /* a bound on the l1 distance of a sparse plan from its repair */
    double cancelled; /* the mean size of the terms that cancel within one cost */
} otb_mot_findings;

/* Sets the value and the upper bound, unless it rejects the answer or finds it a proof that there
 * is no plan. */
otb_status otb_mot_check_plan(const otb_mot *mot, const otb_mot_answer *answer,
                              otb_mot_findings *found, otb_check *check, otb_error *error);

/* Then sets the lower bound, taking the trouble that a gap of `wanted` deserves. The scale is set
 * to what makes that gap optimal, plus the rounding of the masses. */
otb_status otb_mot_check_duals(const otb_mot *mot, const otb_mot_answer *answer,
                               const otb_mot_findings *found, double wanted, otb_check *check,
                               otb_error *error);

/* The instance as the shared parts of the checkers see it. */
otb_status otb_mot_describe_costs(otb_pool *pool, const otb_mot *mot, otb_run *clock,
                                  otb_repair_job *job, otb_error *error);

static inline bool otb_mot_unavailable(otb_status status) {
    return status == OTB_UNSUPPORTED || status == OTB_TOO_LARGE;
}

/* Whether the duals, at some scale, prove that every plan has a forbidden tuple. */
otb_status otb_mot_refute(const otb_mot *mot, const double *duals, otb_check *check,
                          otb_error *error);

#endif
