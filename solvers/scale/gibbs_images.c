/* The Gibbs kernel between two images, as a separable convolution. */
#include "core/base/metric.h"
#include "core/kernels/convolution.h"
#include "solvers/scale/gibbs.h"

typedef struct image_gibbs {
    otb_gibbs base;
    otb_pool pool; /* holds the convolutions of the current eta */
    otb_convolution onto[2];
    double *x;
} image_gibbs;

otb_status otb_axis_costs(otb_pool *pool, const otb_system *system, size_t side, double eta,
                          otb_dense axes[2], otb_error *error) {
    const otb_system_side *own = &system->side[side], *other = &system->side[1 - side];
    OTB_TRY(otb_dense_new(pool, own->height, other->height, &axes[0], error));
    OTB_TRY(otb_dense_new(pool, own->width, other->width, &axes[1], error));
    for (const otb_dense *axis = axes; axis < axes + 2; axis++) {
        for (size_t a = 0; a < axis->rows; a++) {
            for (size_t b = 0; b < axis->cols; b++) {
                const double x = (double)a, y = (double)b;
                axis->values[a * axis->cols + b] = eta * otb_metric_cost(system->metric, &x, &y, 1);
            }
        }
    }
    return OTB_OK;
}

static otb_status set_eta(otb_gibbs *base, double eta, otb_error *error) {
    image_gibbs *gibbs = (image_gibbs *)base;
    const otb_system_side *sides = base->system->side;
    const bool alike = sides[0].height == sides[1].height && sides[0].width == sides[1].width;
    base->eta = eta;
    otb_pool_clear(&gibbs->pool);
    for (size_t side = 0; side < (alike ? 1U : 2U); side++) {
        OTB_SCOPED_POOL(scratch);
        otb_dense axes[2];
        OTB_TRY(otb_axis_costs(&scratch, base->system, side, eta, axes, error));
        OTB_TRY(otb_convolution_new(&gibbs->pool, base->system->level, &axes[0], &axes[1],
                                    &gibbs->onto[side], error));
    }
    if (alike)
        gibbs->onto[OTB_COLS] = gibbs->onto[OTB_ROWS];
    return OTB_OK;
}

static void sums(otb_gibbs *base, size_t side, const double *other, double *out) {
    if (!otb_deadline_check(base->system->deadline))
        otb_convolve_log(&((image_gibbs *)base)->onto[side], other, out);
}

static void sweep(otb_gibbs *base, const double *y, double *row_sums, double *col_sums) {
    double *x = ((image_gibbs *)base)->x;
    const otb_system_side *rows = &base->system->side[OTB_ROWS];
    sums(base, OTB_ROWS, y, row_sums);
    for (size_t i = 0; i < rows->count; i++)
        x[i] = rows->log_mass[i] - row_sums[i];
    sums(base, OTB_COLS, x, col_sums);
}

static void clear_pool(void *pool) {
    otb_pool_clear(pool);
}

otb_status otb_gibbs_of_images(otb_pool *pool, const otb_system *system, otb_gibbs **gibbs,
                               otb_error *error) {
    image_gibbs *made = OTB_NEW(pool, 1, image_gibbs);
    OTB_TRY(otb_pool_status(pool, error));
    made->base = (otb_gibbs){system, 0, set_eta, sums, sweep};
    made->x = OTB_NEW(pool, system->side[OTB_ROWS].count, double);
    otb_pool_adopt(pool, &made->pool, clear_pool);
    *gibbs = &made->base;
    return otb_pool_status(pool, error);
}
