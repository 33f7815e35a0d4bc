/* Power diagrams, and their intersection (section 7.4.1), in one to three dimensions. */
#ifndef OTB_SOLVERS_BARYCENTER_POWER_DIAGRAM_H
#define OTB_SOLVERS_BARYCENTER_POWER_DIAGRAM_H

#include "core/base/matrix.h"

enum { OTB_POWER_AXES = 3 };

/* Site j's cell (7.10) is where |x_j - y|^2 - weights[j] is least. Points may repeat or be
 * degenerate in any way. A weight of -inf leaves its site out; at least one must be finite. */
typedef struct otb_power_sites {
    size_t count;
    const double *points, *weights;
} otb_power_sites;

/* The box that cells are cut to. It must have volume, and lie near the origin for its size. */
typedef struct otb_power_window {
    size_t dimension;
    double low[OTB_POWER_AXES], high[OTB_POWER_AXES];
} otb_power_window;

/* Cell c has the site tuples[c * k + i] in diagram i, and the corners start[c] to start[c + 1] - 1,
 * of `dimension` coordinates each. In the plane they run anticlockwise, and none is repeated. */
typedef struct otb_power_cells {
    size_t count;
    uint32_t *tuples;
    size_t *start;
    double *corners;
} otb_power_cells;

/* The cells (7.11) of the intersection of k diagrams that have volume inside the window. With k = 1
 * these are the cells of one diagram. */
otb_status otb_power_overlay(otb_pool *pool, const otb_power_sites *diagrams, size_t k,
                             const otb_power_window *window, otb_power_cells *cells,
                             otb_error *error);

/* The same cells, one by one, by their tuples alone, until `visit` returns false. */
typedef bool (*otb_power_visitor)(const uint32_t *tuple, void *context);
otb_status otb_power_visit(const otb_power_sites *diagrams, size_t k,
                           const otb_power_window *window, otb_power_visitor visit, void *context,
                           otb_error *error);

/* One diagram, by qhull. Row j lists the sites whose cells may touch that of j, and j itself. It is
 * empty if j has no cell in the window, and of repeated sites only one has a cell. */
otb_status otb_power_neighbours(otb_pool *pool, const otb_power_sites *sites,
                                const otb_power_window *window, otb_sparse *neighbours,
                                otb_error *error);

#endif
