#include "core/problems/mot/costs/subgraph.h"

#include "core/formats/json.h"
#include "core/problems/mot/checks/routines.h"

enum { MAX_VERTICES = 1 << 20 };

static uint32_t find_root(uint32_t *parent, uint32_t v) {
    while (parent[v] != v) {
        parent[v] = parent[parent[v]];
        v = parent[v];
    }
    return v;
}

bool otb_subgraph_is_connected(const otb_graph *graph, const uint32_t *present, uint32_t *parent) {
    size_t pieces = graph->vertex_count;
    for (uint32_t v = 0; v < pieces; v++)
        parent[v] = v;
    for (size_t e = 0; e < graph->arc_count && pieces > 1; e++) {
        if (!present[e])
            continue;
        const uint32_t a = find_root(parent, graph->tail[e]), b = find_root(parent, graph->head[e]);
        parent[b] = a;
        pieces -= a != b;
    }
    return pieces == 1;
}

static double subgraph_value(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    const bool connected = otb_subgraph_is_connected(mot->cost, tuple, workspace);
    return connected == (mot->type == &otb_connected_cost) ? 0 : 1;
}

otb_status otb_subgraph_attach(const otb_mot_cost_type *type, const otb_graph *graph, otb_mot *mot,
                               otb_error *error) {
    if (graph->vertex_count > MAX_VERTICES)
        return OTB_FAIL(error, OTB_TOO_LARGE, "the graph has %zu vertices; the most is %d",
                        graph->vertex_count, MAX_VERTICES);
    if (graph->arc_count != mot->marginals.count)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "there are %zu edges and %zu marginals; give one marginal for each edge",
                        graph->arc_count, mot->marginals.count);
    OTB_TRY(otb_require_binary(&mot->marginals, "the edge is absent, or present", error));
    *mot = (otb_mot){.marginals = mot->marginals,
                     .type = type,
                     .cost = graph,
                     .highest = 1,
                     .scale = 1,
                     .workspace_bytes = graph->vertex_count * sizeof(uint32_t)};
    return OTB_OK;
}

static otb_status subgraph_read(otb_pool *pool, const json_t *object, otb_mot *mot,
                                otb_error *error) {
    const json_int_t vertices = json_integer_value(json_object_get(object, "vertices"));
    if (vertices < 1 || vertices > MAX_VERTICES)
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"vertices\" must be a whole number from 1 to %d",
                        MAX_VERTICES);
    otb_graph *graph = OTB_NEW(pool, 1, otb_graph);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_edge_list_from_json(pool, json_object_get(object, "edges"), "edges",
                                    (size_t)vertices, false, graph, error));
    return otb_subgraph_attach(mot->type, graph, mot, error);
}

static otb_status subgraph_write(const otb_mot *mot, json_t *object, otb_error *error) {
    const otb_graph *graph = mot->cost;
    OTB_TRY(otb_json_set(object, "vertices", json_integer((json_int_t)graph->vertex_count), error));
    return otb_json_set(object, "edges", otb_edge_list_to_json(graph, false), error);
}

const otb_mot_cost_type otb_connected_cost = {.name = "connected",
                                              .read = subgraph_read,
                                              .write = subgraph_write,
                                              .value = subgraph_value,
                                              .min_bound = otb_subgraph_min_bound};

const otb_mot_cost_type otb_disconnected_cost = {.name = "disconnected",
                                                 .read = subgraph_read,
                                                 .write = subgraph_write,
                                                 .value = subgraph_value,
                                                 .min_bound = otb_subgraph_min_bound};
