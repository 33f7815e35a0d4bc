#include "drawing/measures.h"

#include "core/base/numeric.h"

#include <cblas.h>

enum { POWER_STEPS = 100 };

void otb_draw_discs(otb_pool *pool, otb_panel *panel, otb_curve points, const double *mass,
                    double unit, const char *colour) {
    double *x = OTB_NEW(pool, points.count, double);
    double *y = OTB_NEW(pool, points.count, double);
    double *radii = OTB_NEW(pool, points.count, double);
    if (!x || !y || !radii)
        return;
    size_t count = 0;
    for (size_t j = 0; j < points.count; j++) {
        x[count] = points.x[j];
        y[count] = points.y[j];
        radii[count] = unit * sqrt(mass[j]);
        count += mass[j] * (double)points.count > 1e-3;
    }
    otb_panel_series(panel, &(otb_series){.colour = colour,
                                          .mark = OTB_MARK_DISCS,
                                          .curve = {x, y, count},
                                          .sizes = radii,
                                          .opacity = 0.8});
}

/* A point p is drawn at (<p - origin, axes[0]>, <p - origin, axes[1]>). */
typedef struct view {
    size_t dimension;
    double *origin, *axes[2];
    otb_panel_style style;
} view;

static double along(const view *v, const double *axis, const double *point) {
    double sum = 0;
    for (size_t a = 0; a < v->dimension; a++)
        sum += (point[a] - v->origin[a]) * axis[a];
    return sum;
}

/* Power iteration on the inputs' covariance, at right angles to the axes before this one. */
static void find_principal_axis(const otb_barycenter *problem, const view *v, size_t which,
                                double *next) {
    const size_t d = v->dimension;
    double *axis = v->axes[which];
    for (size_t a = 0; a < d; a++)
        next[a] = cos((double)((a + 1) * (which + 1)));
    for (size_t step = 0; step < POWER_STEPS; step++) {
        for (size_t pass = 0; pass < 2 * which; pass++)
            cblas_daxpy((blasint)d, -cblas_ddot((blasint)d, next, 1, v->axes[0], 1), v->axes[0], 1,
                        next, 1);
        const double length = cblas_dnrm2((blasint)d, next, 1);
        if (!(length > 0))
            return;
        for (size_t a = 0; a < d; a++)
            axis[a] = next[a] / length;
        otb_fill(next, d, 0);
        for (size_t j = 0; j < problem->marginals.total; j++) {
            const double *point = problem->flat.points + j * d;
            const double pull = problem->flat.masses[j] * along(v, axis, point);
            for (size_t a = 0; a < d; a++)
                next[a] += pull * (point[a] - v->origin[a]);
        }
    }
}

static otb_status choose_view(otb_pool *pool, const otb_barycenter *problem, view *v,
                              otb_error *error) {
    const size_t d = problem->dimension;
    *v = (view){d,
                OTB_NEW(pool, d, double),
                {OTB_NEW(pool, d, double), OTB_NEW(pool, d, double)},
                {.x = {.label = "x"}, .y = {.label = d == 1 ? "mass" : "y"}, .equal_units = d > 1}};
    double *next = OTB_NEW(pool, d, double);
    OTB_TRY(otb_pool_status(pool, error));
    if (d <= 2) {
        const bool image = d == 2 && problem->inputs[0].width > 0;
        v->axes[0][image] = 1;
        v->axes[1][d - 1 - image] = 1;
        if (image) {
            v->style.x.label = "column";
            v->style.y.label = "row";
        }
        return OTB_OK;
    }
    for (size_t j = 0; j < problem->marginals.total; j++)
        cblas_daxpy((blasint)d, problem->flat.masses[j] / (double)problem->count,
                    problem->flat.points + j * d, 1, v->origin, 1);
    find_principal_axis(problem, v, 0, next);
    find_principal_axis(problem, v, 1, next);
    v->style.x.label = "first principal axis";
    v->style.y.label = "second principal axis";
    return OTB_OK;
}

static otb_curve project(otb_pool *pool, const view *v, const otb_measure *measure) {
    double *x = OTB_NEW(pool, measure->count, double);
    double *y = OTB_NEW(pool, measure->count, double);
    if (!x || !y)
        return (otb_curve){0};
    for (size_t j = 0; j < measure->count; j++) {
        x[j] = along(v, v->axes[0], measure->points + j * v->dimension);
        y[j] = along(v, v->axes[1], measure->points + j * v->dimension);
    }
    return (otb_curve){x, y, measure->count};
}

static void widen(otb_axis *axis, const double *values, size_t count) {
    for (size_t j = 0; j < count; j++) {
        axis->min = fmin(axis->min, values[j]);
        axis->max = fmax(axis->max, values[j]);
    }
}

static void centre(otb_axis *axis, double width) {
    const double middle = (axis->min + axis->max) / 2;
    axis->min = middle - width / 2;
    axis->max = middle + width / 2;
}

/* One frame for both panels, which holds the inputs and the atoms. Returns its width. */
static double frame(otb_pool *pool, const otb_barycenter *problem, const otb_measure *atoms,
                    view *v) {
    otb_axis *x = &v->style.x, *y = &v->style.y;
    x->min = x->max = y->min = y->max = NAN;
    for (size_t i = 0; i <= problem->count; i++) {
        const otb_curve points = project(pool, v, i < problem->count ? &problem->inputs[i] : atoms);
        widen(x, points.x, points.count);
        widen(y, points.y, points.count);
    }
    const double span = fmax(x->max - x->min, y->max - y->min);
    const double width = span > 0 ? 1.15 * span : fmax(fmax(fabs(x->max), fabs(y->max)), 1);
    centre(x, width);
    centre(y, problem->inputs[0].width > 0 ? -width : width);
    if (v->dimension == 1)
        *y = (otb_axis){y->label, 0, 0, NAN};
    return width;
}

static void draw_stems(otb_pool *pool, otb_panel *panel, otb_curve tops, const char *colour) {
    double *x = OTB_NEW(pool, 2 * tops.count, double);
    double *y = OTB_NEW(pool, 2 * tops.count, double);
    if (!x || !y)
        return;
    for (size_t j = 0; j < tops.count; j++) {
        x[2 * j] = x[2 * j + 1] = tops.x[j];
        y[2 * j + 1] = tops.y[j];
    }
    otb_panel_series(panel, &(otb_series){.colour = colour,
                                          .mark = OTB_MARK_SEGMENTS,
                                          .curve = {x, y, 2 * tops.count}});
    otb_panel_series(panel,
                     &(otb_series){.colour = colour, .mark = OTB_MARK_POINTS, .curve = tops});
}

static void draw_measure(otb_pool *pool, otb_panel *panel, const view *v,
                         const otb_measure *measure, double unit, const char *colour) {
    const otb_curve points = project(pool, v, measure);
    if (v->dimension == 1)
        draw_stems(pool, panel, (otb_curve){points.x, measure->mass, points.count}, colour);
    else
        otb_draw_discs(pool, panel, points, measure->mass, unit, colour);
}

otb_status otb_draw_barycenter(otb_pool *pool, otb_figure *figure, const otb_barycenter *problem,
                               const otb_measure *atoms, const char *title, otb_error *error) {
    view v;
    OTB_TRY(choose_view(pool, problem, &v, error));
    const double width = frame(pool, problem, atoms, &v);
    double heaviest = 0;
    for (size_t j = 0; j < problem->marginals.total; j++)
        heaviest = fmax(heaviest, problem->flat.masses[j]);
    /* Discs cover a fixed share of the frame, unless the heaviest would then be too large. */
    const double unit = width * fmin(0.09, 0.025 / sqrt(heaviest));
    otb_figure_layout(figure, 2, 560, v.dimension == 1 ? 400 : 560);
    v.style.title = "Inputs";
    otb_panel *panel = otb_figure_panel(figure, &v.style);
    for (size_t i = 0; i < problem->count; i++)
        draw_measure(pool, panel, &v, &problem->inputs[i], unit, otb_palette(i));
    v.style.title = title;
    draw_measure(pool, otb_figure_panel(figure, &v.style), &v, atoms, unit, "#222222");
    return otb_pool_status(pool, error);
}
