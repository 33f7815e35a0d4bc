/* Howard's policy iteration, one iteration at a time. */
#ifndef OTB_SOLVERS_MMC_HOWARD_H
#define OTB_SOLVERS_MMC_HOWARD_H

#include "solvers/mmc/fixed_point.h"

typedef struct otb_howard {
    const otb_mmc_digraph *part;
    otb_mmc_fixed_point fixed_point;
    otb_mmc_policy policy; /* with costs in fixed point */
    __int128 sum;          /* the mean of the policy's best cycle is sum / length */
    int64_t length;
    __int128 *value; /* length times the cost to that cycle, less the mean for each arc */
    uint32_t *queue;
    const otb_mmc_tree *layers;
    uint64_t work; /* the arcs that the last iteration read */
} otb_howard;

/* Starts from the arcs of least reduced cost under `potentials`. `layers` is the search into
 * vertex 0, and must outlive the iteration. */
otb_status otb_howard_new(otb_pool *pool, const otb_mmc_digraph *part,
                          const otb_mmc_fixed_point *fixed_point, const double *potentials,
                          const otb_mmc_tree *layers, otb_howard *howard, otb_error *error);

/* One iteration, in O(n + m); it may improve the cycle found. Returns true once that is optimal,
 * and then stores the potentials too. */
bool otb_howard_iterate(otb_howard *howard, otb_mmc_found *found);

#endif
