#include "core/backends/lemon_cut.h"

#include <lemon/kruskal.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>

#include <cmath>
#include <cstdio>
#include <new>
#include <numeric>

namespace {

using Graph = lemon::SmartGraph;
using Capacities = Graph::EdgeMap<int64_t>;

Graph::Node node(size_t vertex) {
    return Graph::nodeFromId(static_cast<int>(vertex));
}

Graph::Edge edge(size_t index) {
    return Graph::edgeFromId(static_cast<int>(index));
}

void add_nodes(const otb_graph &graph, Graph &network) {
    network.reserveNode(static_cast<int>(graph.vertex_count));
    network.reserveEdge(static_cast<int>(graph.arc_count));
    for (size_t v = 0; v < graph.vertex_count; v++)
        network.addNode();
}

/* Loops are left out: they cross no cut. */
void fill_network(const otb_graph &graph, const double *capacity, Graph &network,
                  Capacities &whole) {
    int exponent = 0;
    std::frexp(std::accumulate(capacity, capacity + graph.arc_count, 0.0), &exponent);
    add_nodes(graph, network);
    for (size_t e = 0; e < graph.arc_count; e++)
        if (graph.tail[e] != graph.head[e])
            whole.set(network.addEdge(node(graph.tail[e]), node(graph.head[e])),
                      std::llround(std::ldexp(capacity[e], 60 - exponent)));
}

otb_status fail(otb_error *error, otb_status status, const char *message) {
    if (error)
        std::snprintf(error->message, sizeof error->message, "%s", message);
    return status;
}

template <typename Work> otb_status guarded(otb_error *error, Work work) {
    try {
        work();
        return OTB_OK;
    } catch (const std::bad_alloc &) {
        return fail(error, OTB_NO_MEMORY, "out of memory");
    } catch (...) {
        return fail(error, OTB_BACKEND_ERROR, "LEMON failed on a cut or a spanning tree");
    }
}

} // namespace

otb_status otb_lemon_spanning_forest(const otb_graph *graph, const double *weight, bool *chosen,
                                     otb_error *error) {
    return guarded(error, [&] {
        Graph network;
        add_nodes(*graph, network);
        for (size_t e = 0; e < graph->arc_count; e++)
            network.addEdge(node(graph->tail[e]), node(graph->head[e]));
        Graph::EdgeMap<double> length(network);
        for (size_t e = 0; e < graph->arc_count; e++)
            length[edge(e)] = weight[e];
        Graph::EdgeMap<bool> forest(network);
        lemon::kruskal(network, length, forest);
        for (size_t e = 0; e < graph->arc_count; e++)
            chosen[e] = forest[edge(e)];
    });
}

otb_status otb_lemon_min_cut(const otb_graph *graph, const double *capacity, bool *side,
                             otb_error *error) {
    return guarded(error, [&] {
        Graph network;
        Capacities whole(network);
        fill_network(*graph, capacity, network, whole);
        lemon::NagamochiIbaraki<Graph, Capacities> search(network, whole);
        search.run();
        Graph::NodeMap<bool> inside(network);
        search.minCutMap(inside);
        for (size_t v = 0; v < graph->vertex_count; v++)
            side[v] = inside[node(v)];
    });
}

otb_status otb_lemon_separating_cut(const otb_graph *graph, const double *capacity, size_t source,
                                    size_t sink, bool *side, otb_error *error) {
    return guarded(error, [&] {
        Graph network;
        Capacities whole(network);
        fill_network(*graph, capacity, network, whole);
        lemon::Preflow<Graph, Capacities> flow(network, whole, node(source), node(sink));
        flow.runMinCut();
        for (size_t v = 0; v < graph->vertex_count; v++)
            side[v] = flow.minCut(node(v));
    });
}
