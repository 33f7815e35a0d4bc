/* Most published methods give a plan whose marginals are nearly right. The checker accepts no such
 * plan, so a plug-in's is rounded, and the rounded plan is what is checked. */
#ifndef OTB_EXPERIMENTS_BENCH_ROUNDING_H
#define OTB_EXPERIMENTS_BENCH_ROUNDING_H

#include "core/problems/mot/mot.h"

/* Both are 0 if nothing was rounded. */
typedef struct otb_rounding {
    double violation; /* the l1 error of the marginals before, plus the negative mass */
    double seconds;
} otb_rounding;

/* If the checker rejected a plan of unregularised `ot`, or a list of tuples of `mot`, whose
 * marginals are off or which has a little negative mass: rounds it, and grades it again. The
 * entries of an entropic plan are graded again by their potentials. */
otb_status otb_round_rejected(const otb_instance *instance, otb_solution *solution, otb_stop stop,
                              otb_rounding *rounding, otb_error *error);

/* Makes the pairs of `plan` the entries of an `ot` answer. */
otb_status otb_set_ot_entries(otb_solution *solution, const otb_mot_plan *plan, otb_error *error);

#endif
