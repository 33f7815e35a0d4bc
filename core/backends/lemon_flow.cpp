#include "core/backends/lemon_flow.h"

#include <climits>
#include <new>

#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

namespace {

using Graph = lemon::StaticDigraph;
using Simplex = lemon::NetworkSimplex<Graph, int64_t, int64_t>;

/* An array as a LEMON map from nodes or arcs. */
template <typename Item> struct ArrayMap {
    const int64_t *values;

    int64_t operator[](const Item &item) const {
        return values[Graph::index(item)];
    }
};

/* Arc i m + j leads from node i to node n + j. */
void build_complete(Graph &graph, int n, int m) {
    std::vector<std::pair<int, int>> arcs;
    arcs.reserve(static_cast<size_t>(n) * static_cast<size_t>(m));
    for (int i = 0; i < n; i++)
        for (int j = 0; j < m; j++)
            arcs.emplace_back(i, n + j);
    graph.build(n + m, arcs.begin(), arcs.end());
}

bool solve(int n, int m, const int64_t *supply, int64_t *table, int64_t *potential) {
    Graph graph;
    build_complete(graph, n, m);
    Simplex simplex(graph);
    simplex.costMap(ArrayMap<Graph::Arc>{table}).supplyMap(ArrayMap<Graph::Node>{supply});
    if (simplex.run(Simplex::BLOCK_SEARCH) != Simplex::OPTIMAL)
        return false;
    for (int arc = 0; arc < n * m; arc++)
        table[arc] = simplex.flow(Graph::arc(arc));
    for (int node = 0; node < n + m; node++)
        potential[node] = simplex.potential(Graph::node(node));
    return true;
}

} // namespace

otb_status otb_lemon_transport(size_t n, size_t m, const int64_t *supply, int64_t *table,
                               int64_t *potential, otb_error *error) {
    if (n == 0 || m == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "transport needs a source and a target");
    if (static_cast<double>(n + 2) * static_cast<double>(m + 2) > INT_MAX)
        return OTB_FAIL(error, OTB_TOO_LARGE, "LEMON cannot number %zu x %zu arcs", n, m);
    try {
        if (solve(static_cast<int>(n), static_cast<int>(m), supply, table, potential))
            return OTB_OK;
    } catch (const std::bad_alloc &) {
        return OTB_FAIL(error, OTB_NO_MEMORY, "LEMON ran out of memory");
    } catch (...) {
        return OTB_FAIL(error, OTB_BACKEND_ERROR, "LEMON threw an exception");
    }
    return OTB_FAIL(error, OTB_BACKEND_ERROR, "LEMON found no optimal flow");
}
