/* The intersection of power diagrams (Lemma 7.4.3), by cutting the window with the cells of one
 * diagram after another. Only cells that exist are met, so the work is polynomial.
 *
 * A piece is a convex polytope, kept as corners that each lie on exactly d numbered faces. Two
 * corners with d - 1 faces in common span an edge. That serves every dimension alike. */
#include "solvers/barycenter/power_diagram.h"

#include "core/base/numeric.h"

#include <stdlib.h>
#include <string.h>

enum { AXES = OTB_POWER_AXES };

typedef struct corner {
    double at[AXES];
    double side; /* its distance beyond the cut in hand */
    size_t faces[AXES];
} corner;

typedef struct extent {
    double low[AXES], high[AXES];
} extent;

typedef struct diagram {
    const otb_power_sites *sites;
    otb_sparse neighbours;
    extent *extents; /* of the cells */
} diagram;

typedef struct overlay {
    otb_pool *pool;
    size_t d, k;
    double tolerance; /* pieces thinner than this have no volume */
    diagram *diagrams;
    corner *corners;              /* the pieces in hand, end to end */
    size_t first, used, capacity; /* the last piece runs from `first` to `used` */
    size_t face_count;
    uint32_t *tuple;
    otb_power_visitor visit;
    void *context;
} overlay;

static bool make_room(overlay *o, size_t more) {
    return o->used + more <= o->capacity ||
           OTB_RESERVE(o->pool, o->corners, o->capacity, o->used + more, corner);
}

/* Adds the corner where the cut crosses the edge between two corners, if they span one. */
static void cross_edge(overlay *o, corner inside, corner outside) {
    corner crossing = {0};
    size_t shared = 0;
    for (size_t a = 0; a < o->d; a++)
        for (size_t b = 0; b < o->d; b++)
            if (inside.faces[a] == outside.faces[b])
                crossing.faces[shared++] = inside.faces[a];
    if (shared + 1 != o->d || !make_room(o, 1))
        return;
    crossing.faces[shared] = o->face_count;
    const double along = fmax(inside.side / (inside.side - outside.side), 0);
    for (size_t a = 0; a < o->d; a++)
        crossing.at[a] = inside.at[a] + along * (outside.at[a] - inside.at[a]);
    o->corners[o->used++] = crossing;
}

/* Cuts the last piece to <normal, y> <= offset, for a unit normal. False if nothing is left. */
static bool cut(overlay *o, const double *normal, double offset) {
    const size_t end = o->used;
    bool any_inside = false;
    bool any_outside = false;
    for (corner *c = o->corners + o->first; c < o->corners + end; c++) {
        c->side = -offset;
        for (size_t a = 0; a < o->d; a++)
            c->side += normal[a] * c->at[a];
        any_inside = any_inside || c->side < -o->tolerance;
        any_outside = any_outside || c->side > o->tolerance;
    }
    if (!any_outside || !any_inside)
        return !any_outside;
    for (size_t v = o->first; v < end; v++)
        for (size_t u = o->first; u < end && o->corners[v].side > o->tolerance; u++)
            if (o->corners[u].side <= o->tolerance)
                cross_edge(o, o->corners[u], o->corners[v]);
    o->face_count++;
    size_t kept = o->first;
    for (size_t v = o->first; v < o->used; v++)
        if (o->corners[v].side <= o->tolerance)
            o->corners[kept++] = o->corners[v];
    o->used = kept;
    return true;
}

/* Makes the last piece the part of corners first to end - 1 that lies in cell j, if there is any.
 */
static bool restrict_to_cell(overlay *o, size_t first, size_t end, const diagram *map, size_t j) {
    const otb_sparse *neighbours = &map->neighbours;
    o->first = o->used = end;
    if (neighbours->start[j] == neighbours->start[j + 1] || !make_room(o, end - first))
        return false;
    memcpy(o->corners + end, o->corners + first, (end - first) * sizeof *o->corners);
    o->used += end - first;
    const double *own = map->sites->points + j * o->d;
    for (size_t e = neighbours->start[j]; e < neighbours->start[j + 1]; e++) {
        const double *other = map->sites->points + neighbours->col[e] * o->d;
        double normal[AXES] = {0};
        double offset = map->sites->weights[j] - map->sites->weights[neighbours->col[e]];
        double length = 0;
        for (size_t a = 0; a < o->d; a++) {
            normal[a] = 2 * (other[a] - own[a]);
            offset += (other[a] - own[a]) * (other[a] + own[a]);
            length += normal[a] * normal[a];
        }
        length = sqrt(length);
        for (size_t a = 0; a < o->d && length > 0; a++)
            normal[a] /= length;
        if (length > 0 && !cut(o, normal, offset / length))
            return false;
    }
    return true;
}

/* Of the last piece. */
static extent extent_of(const overlay *o) {
    extent span = {{0}, {0}};
    for (size_t a = 0; a < o->d; a++) {
        span.low[a] = INFINITY;
        span.high[a] = -INFINITY;
        for (size_t v = o->first; v < o->used; v++) {
            const double y = o->corners[v].at[a];
            span.low[a] = y < span.low[a] ? y : span.low[a];
            span.high[a] = y > span.high[a] ? y : span.high[a];
        }
    }
    return span;
}

static bool overlap(const extent *first, const extent *second) {
    bool meet = true;
    for (size_t a = 0; a < AXES; a++)
        meet &= (first->low[a] <= second->high[a]) & (second->low[a] <= first->high[a]);
    return meet;
}

/* Divides the last piece among the cells of diagram i and those after it. False to stop. */
static bool divide(overlay *o, size_t i) {
    if (i == o->k)
        return o->visit(o->tuple, o->context);
    const diagram *map = &o->diagrams[i];
    const extent span = extent_of(o);
    const size_t first = o->first;
    const size_t end = o->used;
    for (size_t j = 0; j < map->sites->count; j++) {
        if (!overlap(&span, &map->extents[j]) || !restrict_to_cell(o, first, end, map, j))
            continue;
        o->tuple[i] = (uint32_t)j;
        if (!divide(o, i + 1))
            return false;
    }
    return !o->pool->failed;
}

static otb_status walk(overlay *o, const otb_power_sites *diagrams, const otb_power_window *window,
                       otb_error *error) {
    const size_t corners = (size_t)1 << o->d;
    o->diagrams = OTB_NEW(o->pool, o->k, diagram);
    o->tuple = OTB_NEW(o->pool, o->k, uint32_t);
    make_room(o, corners);
    OTB_TRY(otb_pool_status(o->pool, error));
    o->face_count = 2 * o->d;
    for (size_t v = 0; v < corners; v++) {
        o->corners[v] = (corner){0};
        for (size_t a = 0; a < o->d; a++) {
            o->corners[v].at[a] = v >> a & 1 ? window->high[a] : window->low[a];
            o->corners[v].faces[a] = 2 * a + (v >> a & 1);
            o->tolerance = fmax(o->tolerance, 1e-13 * fabs(o->corners[v].at[a]));
        }
    }
    for (size_t i = 0; i < o->k; i++) {
        diagram *map = &o->diagrams[i];
        map->sites = &diagrams[i];
        map->extents = OTB_NEW(o->pool, diagrams[i].count, extent);
        OTB_TRY(otb_pool_status(o->pool, error));
        OTB_TRY(otb_power_neighbours(o->pool, map->sites, window, &map->neighbours, error));
        for (size_t j = 0; j < diagrams[i].count; j++) {
            if (!restrict_to_cell(o, 0, corners, map, j))
                o->used = o->first;
            map->extents[j] = extent_of(o);
        }
    }
    o->first = 0;
    o->used = corners;
    divide(o, 0);
    return otb_pool_status(o->pool, error);
}

otb_status otb_power_visit(const otb_power_sites *diagrams, size_t k,
                           const otb_power_window *window, otb_power_visitor visit, void *context,
                           otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    overlay o = {
        .pool = &scratch, .d = window->dimension, .k = k, .visit = visit, .context = context};
    return walk(&o, diagrams, window, error);
}

typedef struct collector {
    overlay overlay;
    otb_pool *pool;
    otb_power_cells *cells;
    size_t tuple_capacity, start_capacity, corner_capacity;
} collector;

static int compare_sides(const void *left, const void *right) {
    const double a = ((const corner *)left)->side;
    const double b = ((const corner *)right)->side;
    return (a > b) - (a < b);
}

/* Sorts the last piece's corners by their angle about its centre, in the first two axes. */
static void sort_corners(const overlay *o) {
    const size_t count = o->used - o->first;
    corner *corners = o->corners + o->first;
    double centre[2] = {0};
    for (size_t v = 0; v < count; v++)
        for (size_t a = 0; a < 2; a++)
            centre[a] += corners[v].at[a] / (double)count;
    for (size_t v = 0; v < count; v++)
        corners[v].side = atan2(corners[v].at[1] - centre[1], corners[v].at[0] - centre[0]);
    qsort(corners, count, sizeof *corners, compare_sides);
}

static bool repeats_earlier(const overlay *o, size_t v) {
    for (size_t u = o->first; u < v; u++) {
        double distance = 0;
        for (size_t a = 0; a < o->d; a++)
            distance += fabs(o->corners[u].at[a] - o->corners[v].at[a]);
        if (distance <= o->tolerance)
            return true;
    }
    return false;
}

static bool collect(const uint32_t *tuple, void *context) {
    collector *c = context;
    const overlay *o = &c->overlay;
    otb_power_cells *cells = c->cells;
    size_t corners = cells->count ? cells->start[cells->count] : 0;
    OTB_RESERVE(c->pool, cells->tuples, c->tuple_capacity, (cells->count + 1) * o->k, uint32_t);
    OTB_RESERVE(c->pool, cells->start, c->start_capacity, cells->count + 2, size_t);
    OTB_RESERVE(c->pool, cells->corners, c->corner_capacity, (corners + o->used - o->first) * o->d,
                double);
    if (c->pool->failed)
        return false;
    memcpy(cells->tuples + cells->count * o->k, tuple, o->k * sizeof *tuple);
    cells->start[cells->count] = corners;
    sort_corners(o);
    for (size_t v = o->first; v < o->used; v++)
        if (!repeats_earlier(o, v))
            memcpy(cells->corners + corners++ * o->d, o->corners[v].at, o->d * sizeof(double));
    cells->start[++cells->count] = corners;
    return true;
}

otb_status otb_power_overlay(otb_pool *pool, const otb_power_sites *diagrams, size_t k,
                             const otb_power_window *window, otb_power_cells *cells,
                             otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    *cells = (otb_power_cells){0};
    collector c = {.overlay = {.pool = &scratch, .d = window->dimension, .k = k, .visit = collect},
                   .pool = pool,
                   .cells = cells};
    c.overlay.context = &c;
    OTB_TRY(walk(&c.overlay, diagrams, window, error));
    return otb_pool_status(pool, error);
}
