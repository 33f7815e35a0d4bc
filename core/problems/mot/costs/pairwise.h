/* Full pairwise interactions (5.4): a graphical cost whose factors all join two marginals, and
 * whose treewidth may be k - 1. */
#ifndef OTB_CORE_PROBLEMS_MOT_COSTS_PAIRWISE_H
#define OTB_CORE_PROBLEMS_MOT_COSTS_PAIRWISE_H

#include "core/problems/mot/costs/factors.h"

/* The most entries that the marginals of a cost with pair terms may hold in all. */
enum { OTB_PAIRWISE_MAX_ENTRIES = 4096 };

typedef struct otb_pairwise {
    otb_mot_factors factors; /* first, so that the graphical cost's routines apply */
    const double *matrix;    /* symmetric: the term of each two places in a flat vector */
} otb_pairwise;

extern const otb_mot_cost_type otb_pairwise_cost;

/* Refuses marginals with more than OTB_PAIRWISE_MAX_ENTRIES entries. */
otb_status otb_pairwise_afford(size_t entries, otb_error *error);

/* Turns the graphical cost of `mot` into a pairwise one. */
otb_status otb_pairwise_from_graphical(otb_pool *pool, otb_mot *mot, otb_error *error);

#endif
