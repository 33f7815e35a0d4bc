#include "solvers/mot/master/ordering.h"

#include <string.h>

typedef struct tile_graph {
    size_t count;
    bool *joined; /* count by count, with the fill so far */
    size_t *degree;
    uint32_t *members; /* of the clique in hand */
    size_t *stamp;
} tile_graph;

static void join_members(const tile_graph *graph, size_t count) {
    for (size_t a = 0; a < count; a++) {
        bool *row = graph->joined + graph->members[a] * graph->count;
        for (size_t b = 0; b < count; b++) {
            graph->degree[graph->members[a]] += !row[graph->members[b]];
            row[graph->members[b]] = true;
        }
    }
}

static void join_columns(const tile_graph *graph, const otb_columns *columns,
                         const uint32_t *position) {
    for (size_t t = 0; t < columns->count; t++) {
        size_t count = 0;
        for (size_t i = 0; i < columns->k; i++) {
            const uint32_t tile = position[columns->rows[t * columns->k + i]] / OTB_TILE;
            graph->members[count] = tile;
            count += graph->stamp[tile] != t + 1;
            graph->stamp[tile] = t + 1;
        }
        join_members(graph, count);
    }
}

/* Eliminates a tile of least degree, again and again. Tile v goes at step rank[v]. */
static void order_tiles(const tile_graph *graph, uint32_t *order, uint32_t *rank, otb_run *run) {
    memset(rank, 0xff, graph->count * sizeof *rank);
    for (uint32_t step = 0; step < graph->count; step++) {
        size_t least = SIZE_MAX;
        for (uint32_t v = 0; v < graph->count; v++) {
            if (rank[v] == UINT32_MAX && graph->degree[v] < least) {
                least = graph->degree[v];
                order[step] = v;
            }
        }
        rank[order[step]] = step;
        size_t count = 0;
        for (uint32_t v = 0; v < graph->count; v++) {
            if (rank[v] == UINT32_MAX && graph->joined[order[step] * graph->count + v]) {
                graph->members[count++] = v;
                graph->degree[v]--;
            }
        }
        if (!otb_run_expired(run))
            join_members(graph, count);
    }
}

otb_status otb_minimum_degree(otb_pool *pool, const otb_columns *columns, const uint32_t *by_place,
                              otb_run *run, otb_ordering *ordering, otb_error *error) {
    const size_t rows = columns->oracle->marginals.total, tiles = otb_tile_count(rows);
    const tile_graph graph = {tiles, OTB_NEW(pool, tiles * tiles, bool),
                              OTB_NEW(pool, tiles, size_t), OTB_NEW(pool, tiles + 1, uint32_t),
                              OTB_NEW(pool, tiles, size_t)};
    uint32_t *order = OTB_NEW(pool, tiles, uint32_t), *rank = OTB_NEW(pool, tiles, uint32_t);
    uint32_t *position = OTB_NEW(pool, rows, uint32_t);
    *ordering = (otb_ordering){tiles, position, OTB_NEW(pool, tiles * tiles, bool)};
    OTB_TRY(otb_pool_status(pool, error));
    for (uint32_t e = 0; e < rows; e++)
        position[by_place[e]] = e;
    join_columns(&graph, columns, position);
    order_tiles(&graph, order, rank, run);
    for (size_t r = 0; r < rows; r++)
        position[r] = rank[position[r] / OTB_TILE] * OTB_TILE + position[r] % OTB_TILE;
    for (size_t c = 0; c < tiles; c++)
        for (size_t r = c + 1; r < tiles; r++)
            ordering->pattern[c * tiles + r] = graph.joined[order[c] * tiles + order[r]];
    return OTB_OK;
}
