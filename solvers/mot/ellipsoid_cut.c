#include "solvers/mot/ellipsoid_cut.h"

#include "core/base/numeric.h"

otb_status otb_ellipsoid_new(otb_pool *pool, size_t dimension, size_t axes, otb_ellipsoid *body,
                             otb_error *error) {
    *body = (otb_ellipsoid){.kernels = otb_vector_kernels_at(otb_simd_active()),
                            .dimension = dimension,
                            .axes = axes,
                            .centre = OTB_NEW(pool, dimension, double),
                            .shape = OTB_NEW(pool, otb_size_product(dimension, axes), double),
                            .normal = OTB_NEW(pool, dimension, double),
                            .image = OTB_NEW(pool, axes, double)};
    return otb_pool_status(pool, error);
}

double otb_ellipsoid_reach(const otb_ellipsoid *body) {
    otb_fill(body->image, body->axes, 0);
    for (size_t r = 0; r < body->dimension; r++)
        if (body->normal[r] != 0)
            body->kernels->axpy(body->image, body->normal[r], body->shape + r * body->axes,
                                body->axes);
    return sqrt(body->kernels->dot(body->image, body->image, body->axes));
}

bool otb_ellipsoid_cut(const otb_ellipsoid *body, double excess) {
    const double length = otb_ellipsoid_reach(body), depth = excess / length,
                 d = (double)body->axes;
    if (!(depth < 1))
        return false;
    const double shift = (1 + d * depth) / (d + 1);
    const double along = d * (1 - depth) / (d + 1);
    const double across = d > 1 ? d * sqrt((1 - depth * depth) / (d * d - 1)) : along;
    for (size_t r = 0; r < body->dimension; r++) {
        double *row = body->shape + r * body->axes;
        const double axis = body->kernels->dot(row, body->image, body->axes) / length;
        const double correction = (along - across) * axis / length;
        body->centre[r] -= shift * axis;
        for (size_t c = 0; c < body->axes; c++)
            row[c] = across * row[c] + correction * body->image[c];
    }
    return true;
}
