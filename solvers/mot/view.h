/* The problem as an outer loop sees it: without the entries of zero mass, and with every cost cut
 * off at a cap, so that a first plan may use forbidden tuples. Bounds are those of the true cost.
 */
#ifndef OTB_SOLVERS_MOT_VIEW_H
#define OTB_SOLVERS_MOT_VIEW_H

#include "solvers/mot/loops.h"

typedef struct otb_mot_view {
    otb_mot_oracle full;
    otb_mot_oracle oracle; /* for the loop */
    double cap;
    bool hides;     /* some entry has no mass */
    size_t *place;  /* of each visible entry in a full flat vector */
    uint32_t *rank; /* of each full entry within its visible marginal; UINT32_MAX if hidden */
    double *weights, *soft;
    uint32_t *tuple;
    otb_mot_tuples support;
} otb_mot_view;

/* The view must stay where it is while its oracle is in use. */
otb_status otb_mot_view_open(otb_pool *pool, const otb_mot_oracle *oracle, otb_mot_view *view,
                             otb_error *error);
void otb_mot_view_set_cap(otb_mot_view *view, double cap);

/* Restates the job's warm starts for the view, and an answer of the view for the full problem. */
otb_status otb_mot_view_start(otb_pool *pool, const otb_mot_view *view, otb_mot_job *job,
                              otb_error *error);
otb_status otb_mot_view_expand(otb_pool *pool, const otb_mot_view *view, otb_mot_answer *answer,
                               otb_error *error);

#endif
