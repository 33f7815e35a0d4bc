/* Reliability under independent failures, which is #P-hard. It is exact, by conditioning on one
 * edge after another, if that ends within a fixed number of steps; otherwise it is sampled with a
 * fixed seed, and comes with Wilson's interval. */
#include "core/base/numeric.h"
#include "core/base/random.h"
#include "core/problems/reliability/reliability.h"

enum { MAX_EXACT_EDGES = 256, MAX_STEPS = 8000000, MAX_DRAWS = 10000000 };

typedef struct conditioning {
    const otb_graph *graph;
    uint32_t *parent; /* the pieces that the working edges form; a root is its own parent */
    uint32_t *size;   /* at a root; hanging the smaller piece on the larger keeps each step short */
    size_t steps;
} conditioning;

static uint32_t piece_of(const conditioning *state, uint32_t v) {
    while (state->parent[v] != v)
        v = state->parent[v];
    return v;
}

/* The chance that the edges from `first` on join the pieces. */
static double chance_to_join(conditioning *state, size_t first, size_t pieces) {
    const otb_graph *graph = state->graph;
    if (pieces == 1)
        return 1;
    double sum = 0, all_failed = 1;
    for (size_t e = first; e + pieces <= graph->arc_count + 1 && state->steps++ < MAX_STEPS; e++) {
        const uint32_t u = piece_of(state, graph->tail[e]), v = piece_of(state, graph->head[e]);
        if (u == v)
            continue;
        const uint32_t a = state->size[u] >= state->size[v] ? u : v, b = u + v - a;
        state->parent[b] = a;
        state->size[a] += state->size[b];
        sum += all_failed * graph->weight[e] * chance_to_join(state, e + 1, pieces - 1);
        state->size[a] -= state->size[b];
        state->parent[b] = b;
        all_failed *= 1 - graph->weight[e];
    }
    return sum;
}

static otb_status sample(const otb_graph *graph, uint32_t *parent, otb_independent *result,
                         otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    gsl_rng *rng = otb_rng_new(&scratch, 0);
    uint32_t *works = OTB_NEW(&scratch, graph->arc_count, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    const size_t samples = otb_max_size(1000, otb_min_size(200000, MAX_DRAWS / graph->arc_count));
    double connected = 0;
    for (size_t s = 0; s < samples; s++) {
        for (size_t e = 0; e < graph->arc_count; e++)
            works[e] = gsl_rng_uniform(rng) < graph->weight[e];
        connected += otb_subgraph_is_connected(graph, works, parent);
    }
    const double z = 1.959963984540054, n = (double)samples, share = connected / n;
    const double centre = (connected + z * z / 2) / (n + z * z);
    const double radius = z * sqrt(connected * (1 - share) + z * z / 4) / (n + z * z);
    *result = (otb_independent){share, connected > 0 ? centre - radius : 0,
                                connected < n ? centre + radius : 1, samples};
    return OTB_OK;
}

otb_status otb_independent_reliability(const otb_graph *graph, otb_independent *result,
                                       otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    conditioning state = {.graph = graph,
                          .parent = OTB_NEW(&scratch, graph->vertex_count, uint32_t),
                          .size = OTB_NEW(&scratch, graph->vertex_count, uint32_t)};
    OTB_TRY(otb_pool_status(&scratch, error));
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        state.parent[v] = v;
        state.size[v] = 1;
    }
    if (graph->arc_count <= MAX_EXACT_EDGES) {
        const double value = chance_to_join(&state, 0, graph->vertex_count);
        *result = (otb_independent){value, value, value, 0};
        if (state.steps < MAX_STEPS)
            return OTB_OK;
    }
    return sample(graph, state.parent, result, error);
}
