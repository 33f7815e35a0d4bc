#include "baselines/barycenter/grid.h"

#include "core/base/numeric.h"

/* A default grid has this many nodes for each point of the largest input, or up to the second
 * number if the inputs' own lattice then fits. */
enum { NODES_PER_POINT = 16, LATTICE_NODES_PER_POINT = 64 };

typedef struct box {
    double low[OTB_GRID_AXES], span[OTB_GRID_AXES];
    double widest;
    size_t axes; /* that have a span */
} box;

static box bounding_box(const otb_barycenter *problem) {
    const size_t d = problem->dimension;
    box bounds = {0};
    for (size_t a = 0; a < d; a++) {
        double low = INFINITY, high = -INFINITY;
        for (size_t j = 0; j < problem->marginals.total; j++) {
            low = fmin(low, problem->flat.points[j * d + a]);
            high = fmax(high, problem->flat.points[j * d + a]);
        }
        bounds.low[a] = low;
        bounds.span[a] = high - low;
        bounds.widest = fmax(bounds.widest, high - low);
        bounds.axes += high > low;
    }
    return bounds;
}

static bool is_whole(double steps) {
    return fabs(steps - rint(steps)) <= 1e-7;
}

/* Whether every point is a node of the lattice that cuts the widest axis into `cells`. */
static bool on_lattice(const otb_barycenter *problem, const box *bounds, size_t cells) {
    const size_t d = problem->dimension;
    const double step = bounds->widest / (double)cells;
    for (size_t e = 0; e < problem->marginals.total * d; e++)
        if (!is_whole((problem->flat.points[e] - bounds->low[e % d]) / step))
            return false;
    return true;
}

static size_t default_side(const otb_barycenter *problem, const box *bounds) {
    double largest = 0;
    bool images = true;
    for (size_t i = 0; i < problem->count; i++) {
        largest = fmax(largest, (double)problem->inputs[i].count);
        images = images && problem->inputs[i].width > 0;
    }
    const double root = 1 / (double)bounds->axes;
    const size_t usual = images ? 2 : (size_t)ceil(pow(NODES_PER_POINT * largest, root));
    const size_t most = (size_t)pow(LATTICE_NODES_PER_POINT * largest, root);
    for (size_t cells = 1; cells < most; cells++)
        if (on_lattice(problem, bounds, cells))
            return otb_max_size(cells + 1, usual);
    return usual;
}

/* The first of `side` nodes that are `step` apart and hold the points of axis a. */
static double lattice_start(const box *bounds, size_t a, size_t side, double step) {
    const double spare = (double)(side - 1) - rint(bounds->span[a] / step);
    const double before = bounds->low[a] / step;
    if (is_whole(before) && before >= 0 && rint(before) <= spare)
        return 0;
    return bounds->low[a] - floor(spare / 2) * step;
}

static void place_axes(const otb_barycenter *problem, const box *bounds, size_t side, double margin,
                       otb_support_grid *grid) {
    size_t cells = margin == 0 && bounds->axes > 0 ? side - 1 : 0;
    while (cells > 0 && !on_lattice(problem, bounds, cells))
        cells--;
    for (size_t a = 0; a < grid->dimension; a++) {
        grid->side[a] = bounds->span[a] > 0 ? side : 1;
        grid->low[a] = bounds->low[a] - margin * bounds->span[a];
        if (grid->side[a] == 1)
            continue;
        grid->step[a] = cells ? bounds->widest / (double)cells
                              : (1 + 2 * margin) * bounds->span[a] / (double)(side - 1);
        if (cells)
            grid->low[a] = lattice_start(bounds, a, side, grid->step[a]);
        grid->spacing = fmax(grid->spacing, grid->step[a]);
    }
    grid->spacing = grid->spacing > 0 ? grid->spacing : 1;
    grid->width = grid->spacing * (double)side;
}

otb_status otb_support_grid_accepts(const otb_instance *instance, otb_error *error) {
    const otb_barycenter *problem = instance->data;
    if (problem->dimension <= OTB_GRID_AXES)
        return OTB_OK;
    return OTB_FAIL(error, OTB_UNSUPPORTED, "a grid takes up to %d dimensions, not %zu",
                    OTB_GRID_AXES, problem->dimension);
}

otb_status otb_support_grid_new(otb_pool *pool, const otb_barycenter *problem, size_t side,
                                double margin, const otb_run *run, otb_support_grid *grid,
                                otb_error *error) {
    const size_t d = problem->dimension;
    const box bounds = bounding_box(problem);
    if (side == 0)
        side = bounds.axes ? default_side(problem, &bounds) : 1;
    const double nodes = pow((double)side, (double)bounds.axes);
    OTB_TRY(otb_run_afford(run, 8 * nodes * (double)(d + 1), "the grid", error));
    *grid = (otb_support_grid){.dimension = d};
    place_axes(problem, &bounds, side, margin, grid);
    const size_t count = (size_t)rint(nodes);
    grid->nodes = (otb_measure){.count = count,
                                .dimension = d,
                                .points = OTB_NEW(pool, count * d, double),
                                .mass = OTB_NEW(pool, count, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t node = 0; node < count; node++) {
        size_t rest = node;
        for (size_t a = d; a-- > 0; rest /= grid->side[a])
            grid->nodes.points[node * d + a] =
                grid->low[a] + (double)(rest % grid->side[a]) * grid->step[a];
    }
    return OTB_OK;
}

size_t otb_support_grid_nearest(const otb_support_grid *grid, const double *point) {
    size_t node = 0;
    for (size_t a = 0; a < grid->dimension; a++) {
        if (grid->side[a] == 1)
            continue;
        const double steps = fmax(rint((point[a] - grid->low[a]) / grid->step[a]), 0);
        node = node * grid->side[a] + otb_min_size((size_t)steps, grid->side[a] - 1);
    }
    return node;
}

otb_status otb_support_grid_regulariser(const otb_support_grid *grid, const otb_setting *given,
                                        double *reg, otb_error *error) {
    const double area = grid->width * grid->width, least = 1e-12 * area;
    *reg = given->present ? given->real : fmax(0.002 * area, grid->spacing * grid->spacing);
    if (*reg >= least)
        return OTB_OK;
    return OTB_FAIL(error, OTB_BAD_INPUT, "reg=%g is lost in rounding; use at least %.3g", *reg,
                    least);
}
