/* The guide for a cost of a few terms. The box of possible products is cut into a grid, and each
 * cell into Kuhn's simplices, so that a point is a mixture of rank + 1 corners. By concavity the
 * same mixture of their bounds is a bound at the point. */
#include "solvers/mot/oracles/lowrank_guide.h"

#include "core/base/numeric.h"

typedef struct mesh {
    size_t rank, side, points;
    double *ticks;  /* [(i * rank + l) * side + tick], rising */
    double *values; /* [i * points + point] */
} mesh;

/* Where a coordinate falls: its cell's offset among the points, and how far along the cell. */
typedef struct place {
    size_t offset, stride;
    double along;
} place;

static void set_ticks(double *ticks, size_t side, otb_interval range) {
    const bool geometric = range.low * range.high > 0;
    for (size_t t = 0; t < side; t++) {
        const double share = (double)t / (double)(side - 1);
        ticks[t] = geometric
                       ? range.low * exp(share * (log(fabs(range.high)) - log(fabs(range.low))))
                       : range.low + share * (range.high - range.low);
    }
}

static place place_of(const mesh *grid, size_t i, size_t l, size_t stride, double x) {
    const double *ticks = grid->ticks + (i * grid->rank + l) * grid->side, *at = ticks;
    for (size_t left = grid->side - 1; left > 1; left -= left / 2)
        at += at[left / 2] <= x ? left / 2 : 0;
    const double along = at[1] > at[0] ? (x - at[0]) / (at[1] - at[0]) : 0;
    return (place){(size_t)(at - ticks) * stride, stride, fmin(fmax(along, 0), 1)};
}

/* Walks from the cell's first corner to its last, along the axes by falling `along`. */
static double mix(const double *values, place *places, size_t rank) {
    for (size_t l = 0; l < rank; l++) {
        const place own = places[l];
        size_t at = l;
        for (; at > 0 && places[at - 1].along < own.along; at--)
            places[at] = places[at - 1];
        places[at] = own;
        values += own.offset;
    }
    double value = *values;
    for (size_t l = 0; l < rank; values += places[l++].stride)
        value += places[l].along * (values[places[l].stride] - *values);
    return value;
}

static double mesh_bound(const void *state, size_t i, const double *x) {
    const mesh *grid = state;
    place places[OTB_LOWRANK_MESH_RANK];
    for (size_t l = 0, stride = 1; l < grid->rank; l++, stride *= grid->side)
        places[l] = place_of(grid, i, l, stride, x[l]);
    return mix(grid->values + i * grid->points, places, grid->rank);
}

/* Lowers level i to what the choice of one entry achieves. The choice scales each axis by itself,
 * so the ticks' images are found once. After the last marginal the sum of the products is due. */
static void relax(const mesh *grid, const otb_mot *mot, size_t i, size_t entry, double weight,
                  place *images) {
    const double *factors = ((const otb_lowrank *)mot->cost)->factors + entry;
    const double *ticks = grid->ticks + i * grid->rank * grid->side;
    for (size_t l = 0, stride = 1; l < grid->rank; l++, stride *= grid->side)
        for (size_t t = l * grid->side; t < (l + 1) * grid->side; t++)
            images[t] =
                place_of(grid, i + 1, l, stride, ticks[t] * factors[l * mot->marginals.total]);
    double *values = grid->values + i * grid->points;
    size_t tick[OTB_LOWRANK_MESH_RANK] = {0};
    for (size_t point = 0; point < grid->points; point++) {
        place places[OTB_LOWRANK_MESH_RANK];
        for (size_t l = 0; l < grid->rank; l++)
            places[l] = images[l * grid->side + tick[l]];
        const double value = mix(values + grid->points, places, grid->rank) - weight;
        values[point] = value < values[point] ? value : values[point];
        for (size_t l = 0; l < grid->rank && ++tick[l] == grid->side; l++)
            tick[l] = 0;
    }
}

static void sum_products(const mesh *grid, size_t k) {
    for (size_t point = 0; point < grid->points; point++)
        for (size_t l = 0, rest = point; l < grid->rank; l++, rest /= grid->side)
            grid->values[k * grid->points + point] +=
                grid->ticks[(k * grid->rank + l) * grid->side + rest % grid->side];
}

otb_status otb_lowrank_mesh(otb_pool *pool, const otb_mot *mot, const double *weights,
                            double points, otb_lowrank_guide *guide, otb_error *error) {
    const otb_lowrank *cost = mot->cost;
    const size_t k = mot->marginals.count, rank = cost->rank;
    const size_t side = (size_t)fmax(pow(points, 1 / (double)rank), 2);
    const size_t corners = (size_t)lround(pow((double)side, (double)rank));
    mesh *grid = OTB_NEW(pool, 1, mesh);
    place *images = OTB_NEW(pool, rank * side, place);
    double *ticks = OTB_NEW(pool, (k + 1) * rank * side, double);
    double *values = OTB_NEW(pool, (k + 1) * corners, double);
    OTB_TRY(otb_pool_status(pool, error));
    *grid = (mesh){rank, side, corners, ticks, values};
    for (size_t axis = 0; axis < (k + 1) * rank; axis++)
        set_ticks(ticks + axis * side, side, cost->prefix[axis]);
    otb_fill(values, k * corners, INFINITY);
    sum_products(grid, k);
    for (size_t i = k; i-- > 1;)
        for (size_t e = mot->marginals.start[i]; e < mot->marginals.start[i + 1]; e++)
            if (isfinite(weights[e]))
                relax(grid, mot, i, e, weights[e], images);
    *guide = (otb_lowrank_guide){.state = grid, .bound = mesh_bound, .size = k * corners};
    return OTB_OK;
}
