/* An ellipsoid centre + B * (unit ball), and its deep cuts. In this form it stays positive definite
 * in doubles. It may be flat: B has a row for each coordinate and a column for each axis. */
#ifndef OTB_SOLVERS_MOT_ELLIPSOID_CUT_H
#define OTB_SOLVERS_MOT_ELLIPSOID_CUT_H

#include "core/base/pool.h"
#include "core/kernels/vector.h"

typedef struct otb_ellipsoid {
    const otb_vector_kernels *kernels;
    size_t dimension, axes;
    double *centre, *shape; /* B, by rows */
    double *normal, *image; /* a cut's normal a, and B^T a */
} otb_ellipsoid;

/* All zero. The caller may lower `axes` before it sets the shape. */
otb_status otb_ellipsoid_new(otb_pool *pool, size_t dimension, size_t axes, otb_ellipsoid *body,
                             otb_error *error);

/* How far the ellipsoid reaches along its normal. */
double otb_ellipsoid_reach(const otb_ellipsoid *body);

/* Shrinks to the least ellipsoid around the part with <normal, p - centre> <= -excess. False if
 * nothing is left. O(dimension * axes). */
bool otb_ellipsoid_cut(const otb_ellipsoid *body, double excess);

#endif
