/* A least-cost flow on a grid of pixels whose edges cost 1 in both directions. */
#ifndef OTB_SOLVERS_OT_EXACT_GRID_FLOW_H
#define OTB_SOLVERS_OT_EXACT_GRID_FLOW_H

#include "core/base/run.h"

/* The edge from a pixel to its parent in a forest. */
typedef struct otb_grid_edge {
    uint32_t pixel, parent; /* a root's parent is the number of pixels */
    int64_t flow;           /* towards the parent; at a root, the supply that is not routed */
} otb_grid_edge;

typedef struct otb_grid {
    size_t height, width;
    int64_t *supply;       /* sums to 0 */
    double *potential;     /* neighbours differ by at most 1 */
    otb_grid_edge *forest; /* an edge for each pixel, parents first; null if it is not wanted */
} otb_grid;

/* Improves the potentials until they are optimal or the run stops, and fills the forest. */
otb_status otb_grid_flow(const otb_grid *grid, otb_run *run, otb_error *error);

#endif
