/* Turning a plan whose marginals are nearly right into a feasible one, in the sense of accuracy.h.
 * Solvers may use this too: a checker trusts none of it, and adds up whatever comes out. */
#ifndef OTB_CORE_PROBLEMS_MOT_REPAIR_H
#define OTB_CORE_PROBLEMS_MOT_REPAIR_H

#include "core/problems/mot/accuracy.h"
#include "core/problems/mot/mot.h"

typedef struct otb_repair_job {
    const otb_mot_marginals *marginals;
    double (*cost)(void *context, const uint32_t *tuple); /* +inf forbids the tuple */
    void *context;
    double allowance; /* a rise in cost that is not worth avoiding, besides a negligible one */
    otb_run *run;     /* once it expires, the search for a better repair soon ends */
} otb_repair_job;

/* Drops dust, and ships what is missing as cheaply as it can within a bounded effort. That takes
 * linear time unless the missing mass meets costs that matter. The result has a forbidden tuple if
 * no way round it was found. The plan's indices must be in range, and its masses finite and 0 or
 * more; it may be empty. */
otb_status otb_repair_plan(otb_pool *pool, const otb_repair_job *job, const otb_mot_plan *plan,
                           otb_mot_plan *repaired, otb_error *error);

/* The two steps of the linear-time repair. The first changes the masses in place: it drops dust,
 * corrects the rest if there are two marginals, and leaves no entry with too much. The second
 * copies such a plan, and adds what it lacks by the north-west corner rule. */
otb_status otb_trim_plan(const otb_mot_marginals *marginals, const otb_mot_plan *plan,
                         otb_error *error);
otb_status otb_complete_plan(otb_pool *pool, const otb_mot_marginals *marginals,
                             const otb_mot_plan *plan, otb_mot_plan *completed, otb_error *error);

otb_payment otb_plan_payment(const otb_repair_job *job, const otb_mot_plan *plan);

#endif
