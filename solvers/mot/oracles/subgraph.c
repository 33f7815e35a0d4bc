/* The set oracles of Corollary 6.6.11. Keeping the edges that prefer to be present and dropping the
 * others is free. Connecting what is left costs a minimum spanning tree, O(m log m); disconnecting
 * it costs a minimum cut, O(nm log n). */
#include "core/problems/mot/costs/subgraph.h"

#include "core/backends/lemon_cut.h"
#include "solvers/mot/oracles/set.h"
#include "solvers/mot/oracles/sources.h"

#include <math.h>

typedef struct subgraphs {
    const otb_graph *graph;
    double *price; /* of forcing each edge; 1 and more are all the same to Algorithm 6.6 */
    bool *marks;   /* on edges or on vertices */
} subgraphs;

static otb_status heaviest_connected(void *state, const double *weights, uint32_t *tuple,
                                     bool *found, otb_error *error) {
    const subgraphs *set = state;
    const otb_graph *graph = set->graph;
    for (size_t e = 0; e < graph->arc_count; e++)
        set->price[e] = fmin(fmax(weights[2 * e] - weights[2 * e + 1], -1), 2);
    OTB_TRY(otb_lemon_spanning_forest(graph, set->price, set->marks, error));
    size_t tree_edges = 0;
    for (size_t e = 0; e < graph->arc_count; e++) {
        tree_edges += set->marks[e];
        tuple[e] = set->marks[e] || set->price[e] < 0;
    }
    *found = tree_edges + 1 == graph->vertex_count;
    return OTB_OK;
}

static otb_status heaviest_disconnected(void *state, const double *weights, uint32_t *tuple,
                                        bool *found, otb_error *error) {
    const subgraphs *set = state;
    const otb_graph *graph = set->graph;
    *found = graph->vertex_count > 1;
    if (!*found)
        return OTB_OK;
    for (size_t e = 0; e < graph->arc_count; e++)
        set->price[e] = fmin(fmax(weights[2 * e + 1] - weights[2 * e], 0), 2);
    OTB_TRY(otb_lemon_min_cut(graph, set->price, set->marks, error));
    for (size_t e = 0; e < graph->arc_count; e++)
        tuple[e] = set->marks[graph->tail[e]] == set->marks[graph->head[e]] &&
                   weights[2 * e + 1] >= weights[2 * e];
    return OTB_OK;
}

static unsigned offers(const otb_mot *mot) {
    (void)mot;
    return OTB_MOT_MIN | OTB_MOT_AMIN;
}

static otb_status open_subgraphs(otb_pool *pool, const otb_mot *mot, otb_run *run,
                                 otb_mot_oracle *oracle, otb_error *error) {
    (void)run;
    const otb_graph *graph = mot->cost;
    subgraphs *state = OTB_NEW(pool, 1, subgraphs);
    OTB_TRY(otb_pool_status(pool, error));
    *state = (subgraphs){.graph = graph,
                         .price = OTB_NEW(pool, graph->arc_count, double),
                         .marks = OTB_NEW(pool, graph->arc_count + graph->vertex_count, bool)};
    const otb_set_oracle set = {
        .state = state,
        .heaviest = mot->type == &otb_connected_cost ? heaviest_connected : heaviest_disconnected};
    return otb_set_oracle_open(pool, mot, &set, oracle, error);
}

const otb_mot_source otb_connected_source = {&otb_connected_cost, offers, open_subgraphs};
const otb_mot_source otb_disconnected_source = {&otb_disconnected_cost, offers, open_subgraphs};
