/* The upper bound that a transport plan proves, for any number of marginals. It is the cost of a
 * plan that is feasible in the sense of mot/accuracy.h: the given one, or else its repair. */
#ifndef OTB_CORE_PROBLEMS_CHECKS_PLAN_H
#define OTB_CORE_PROBLEMS_CHECKS_PLAN_H

#include "core/problems/mot/repair.h"

typedef struct otb_plan_audit {
    otb_payment paid;
    bool feasible;      /* in its marginals; it may still pay +inf */
    double error;       /* in l1, over all the marginals */
    double worst_error; /* of one marginal */
    size_t worst_marginal;
    double moved; /* once charged: a bound on the l1 distance from the plan to its repair */
} otb_plan_audit;

/* Adds up the plan. Rejects an index out of range, and a mass that is negative or not finite. */
otb_status otb_audit_plan(const otb_repair_job *job, const otb_mot_plan *plan,
                          otb_plan_audit *audit, otb_check *check, otb_error *error);

/* Charges an audited plan that is not feasible for its repair, or rejects it. A repair that is
 * cheaper earns nothing. If time runs out before any is found, the check is abandoned. */
otb_status otb_charge_plan(const otb_repair_job *job, const otb_mot_plan *plan,
                           otb_plan_audit *audit, otb_check *check, otb_error *error);

/* The same for a dense plan, known only by its payment, its l1 error and the largest size of a cost
 * (+inf if one is forbidden). If that bounds the charge too loosely, `list` is asked for the atoms
 * to repair; it may give none. */
typedef struct otb_dense_plan {
    double error, largest_cost;
    otb_status (*list)(otb_pool *pool, const void *context, otb_mot_plan *plan, otb_error *error);
    const void *context;
} otb_dense_plan;

otb_status otb_charge_dense_plan(const otb_repair_job *job, const otb_dense_plan *plan,
                                 otb_payment *paid, otb_check *check, otb_error *error);

#endif
