/* Eliminating a vertex joins its neighbours to each other. Take next the vertex that adds the
 * fewest edges, then the one whose table is smallest. */
#include "core/problems/mot/costs/factors.h"

#include <math.h>

/* With more neighbours than this no table could be stored, so fill-in is not worth counting. */
enum { HOPELESS_DEGREE = 64 };

typedef struct interaction_graph {
    const otb_mot_marginals *marginals;
    size_t words; /* in a row of the adjacency matrix */
    uint64_t *adjacent;
    double *fill, *log_size;
    bool *current, *gone; /* whether the two scores are up to date; whether eliminated */
    uint32_t *neighbours;
} interaction_graph;

static uint64_t *word_of(const interaction_graph *graph, size_t u, size_t v) {
    return &graph->adjacent[u * graph->words + v / 64];
}

static uint64_t bit_of(size_t v) {
    return UINT64_C(1) << (v % 64);
}

static size_t list_neighbours(const interaction_graph *graph, size_t v) {
    size_t count = 0;
    for (size_t w = 0; w < graph->words; w++)
        for (uint64_t bits = *word_of(graph, v, 64 * w); bits; bits &= bits - 1)
            graph->neighbours[count++] = (uint32_t)(64 * w) + (uint32_t)__builtin_ctzll(bits);
    return count;
}

static void join_all(interaction_graph *graph, const uint32_t *vertices, size_t count) {
    for (size_t a = 0; a < count; a++) {
        graph->current[vertices[a]] = false;
        for (size_t b = 0; b < count; b++)
            if (a != b)
                *word_of(graph, vertices[a], vertices[b]) |= bit_of(vertices[b]);
    }
}

static void score(interaction_graph *graph, size_t v) {
    const size_t degree = list_neighbours(graph, v);
    const uint32_t *around = graph->neighbours;
    graph->current[v] = true;
    graph->fill[v] = degree > HOPELESS_DEGREE ? (double)(degree * degree) : 0;
    graph->log_size[v] = log((double)otb_mot_size(graph->marginals, v));
    for (size_t a = 0; degree <= HOPELESS_DEGREE && a < degree; a++) {
        graph->log_size[v] += log((double)otb_mot_size(graph->marginals, around[a]));
        for (size_t b = 0; b < a; b++)
            graph->fill[v] += !(*word_of(graph, around[a], around[b]) & bit_of(around[b]));
    }
}

static size_t cheapest_vertex(interaction_graph *graph) {
    size_t best = SIZE_MAX;
    for (size_t v = 0; v < graph->marginals->count; v++) {
        if (graph->gone[v])
            continue;
        if (!graph->current[v])
            score(graph, v);
        if (best == SIZE_MAX || graph->fill[v] < graph->fill[best] ||
            (graph->fill[v] == graph->fill[best] && graph->log_size[v] < graph->log_size[best]))
            best = v;
    }
    return best;
}

otb_status otb_mot_elimination_order(const otb_mot_marginals *marginals,
                                     const otb_mot_factors *factors, uint32_t *order,
                                     otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t k = marginals->count, words = (k + 63) / 64;
    interaction_graph graph = {.marginals = marginals,
                               .words = words,
                               .adjacent = OTB_NEW(&scratch, words * k, uint64_t),
                               .fill = OTB_NEW(&scratch, k, double),
                               .log_size = OTB_NEW(&scratch, k, double),
                               .current = OTB_NEW(&scratch, k, bool),
                               .gone = OTB_NEW(&scratch, k, bool),
                               .neighbours = OTB_NEW(&scratch, k, uint32_t)};
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t f = 0; f < factors->count; f++)
        join_all(&graph, factors->items[f].scope, factors->items[f].arity);
    for (size_t step = 0; step < k; step++) {
        const size_t v = cheapest_vertex(&graph);
        const size_t degree = list_neighbours(&graph, v);
        order[step] = (uint32_t)v;
        graph.gone[v] = true;
        for (size_t a = 0; a < degree; a++)
            *word_of(&graph, graph.neighbours[a], v) &= ~bit_of(v);
        if (degree <= HOPELESS_DEGREE)
            join_all(&graph, graph.neighbours, degree);
    }
    return OTB_OK;
}
