/* Convex hulls through reentrant qhull. Nothing here prints or aborts. */
#ifndef OTB_CORE_BACKENDS_QHULL_H
#define OTB_CORE_BACKENDS_QHULL_H

#include "core/base/matrix.h"

/* The facets of the hull of `count` points that span all of their `dimension` >= 2 axes, as a
 * matrix with a row for each facet and a 1 for each of its vertices. Facets that are coplanar to
 * rounding are merged, and points that are no vertex appear in none. Keep the coordinates near 1 in
 * size. */
otb_status otb_convex_hull(otb_pool *pool, const double *points, size_t count, size_t dimension,
                           otb_sparse *facets, otb_error *error);

#endif
