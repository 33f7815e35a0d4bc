/* Successive shortest paths with masses in floating point, so that no mass is too small. */
#ifndef OTB_SOLVERS_OT_EXACT_AUGMENT_H
#define OTB_SOLVERS_OT_EXACT_AUGMENT_H

#include "core/problems/mot/mot.h"
#include "core/problems/ot/ot.h"

typedef struct otb_augmented {
    otb_mot_plan plan;
    double *dual;   /* u, then v */
    bool *stranded; /* null unless there is no plan; then it marks the sources of a Hall set */
} otb_augmented;

/* Ships what `flow` lacks, at the least cost, until each mass is met to its rounding. The plan must
 * give no point too much, and use only pairs that are tight under the duals, which must be
 * feasible. With null duals it starts from nothing, and keeps the duals as small as it can. If the
 * run expires, or paths between points take too long, the plan is partial. Each path takes O(m) for
 * every point that it has to look at. */
otb_status otb_augment(otb_pool *pool, const otb_ot_data *data, const otb_mot_marginals *marginals,
                       otb_run *run, otb_augmented *flow, otb_error *error);

#endif
