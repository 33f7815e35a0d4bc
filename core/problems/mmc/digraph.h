/* The arcs at each vertex, whether the graph is stored or given by oracles. */
#ifndef OTB_CORE_PROBLEMS_MMC_DIGRAPH_H
#define OTB_CORE_PROBLEMS_MMC_DIGRAPH_H

#include "core/base/components.h"
#include "core/base/matrix.h"
#include "core/problems/mmc/mmc.h"

typedef enum otb_mmc_direction { OTB_MMC_OUT, OTB_MMC_IN } otb_mmc_direction;

typedef struct otb_mmc_row {
    size_t count;
    const uint32_t *end; /* the far ends */
    const double *cost;
} otb_mmc_row;

/* The graph of an instance, or a part of it. */
typedef struct otb_mmc_digraph {
    const otb_mmc *mmc;
    size_t vertex_count, arc_count;
    double least, greatest; /* of the costs */
    otb_sparse stored[2];   /* by direction; in no order within a row */
    uint32_t *ends;         /* with oracles: room for one row */
    double *costs;
} otb_mmc_digraph;

/* The whole graph, with the arcs out of each vertex but not those into it, unless it has oracles.
 * Arcs that are in the order of their tails are not copied. */
otb_status otb_mmc_digraph_new(otb_pool *pool, const otb_mmc *mmc, otb_mmc_digraph *graph,
                               otb_error *error);

/* A graph given by oracles is one component. */
otb_status otb_mmc_components(otb_pool *pool, const otb_mmc_digraph *graph,
                              otb_components *components, otb_error *error);

/* The arcs as the rows of a matrix, keeping their order and repeats. It may point into `arcs`. */
otb_status otb_mmc_group_by_tail(otb_pool *pool, const otb_mmc_arcs *arcs, otb_sparse *rows,
                                 otb_error *error);

otb_mmc_row otb_mmc_query_row(const otb_mmc_digraph *graph, otb_mmc_direction direction, size_t v);

/* With oracles, the row lasts until the next call. */
static inline otb_mmc_row otb_mmc_row_at(const otb_mmc_digraph *graph, otb_mmc_direction direction,
                                         size_t v) {
    if (graph->ends)
        return otb_mmc_query_row(graph, direction, v);
    const otb_sparse *rows = &graph->stored[direction];
    const size_t first = rows->start[v];
    return (otb_mmc_row){rows->start[v + 1] - first, rows->col + first, rows->values + first};
}

/* The k-th arc out of v, in O(1); false if there is none. */
bool otb_mmc_arc_at(const otb_mmc_digraph *graph, size_t v, size_t k, uint32_t *head, double *cost);

/* A tree of paths with fewest arcs from vertex 0 (out) or to it (in). */
typedef struct otb_mmc_tree {
    uint32_t *parent;
    uint32_t *order; /* the vertices reached, nearest first */
    uint32_t *level; /* the distance plus 1; 0: not reached */
    size_t reached, height;
} otb_mmc_tree;

/* Breadth-first search, in O(m) time and O(n) memory. */
otb_status otb_mmc_search(otb_pool *pool, const otb_mmc_digraph *graph, otb_mmc_direction direction,
                          otb_mmc_tree *tree, otb_error *error);

#endif
