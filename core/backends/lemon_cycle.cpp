/* LEMON fills its maps with copies of an uninitialised arc, which GCC reports once it is inlined.
 */
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include "core/backends/lemon_cycle.h"

extern "C" {
#include "core/base/status.h"
}

#include <lemon/adaptors.h>
#include <lemon/hartmann_orlin_mmc.h>
#include <lemon/howard_mmc.h>
#include <lemon/karp_mmc.h>
#include <lemon/static_graph.h>

#include <limits>
#include <new>

namespace {

/* A 64-bit integer whose infinity leaves room for a difference. Hartmann and Orlin's early stop
 * subtracts potentials from infinity, which overflows if that is the largest integer. */
struct RoomyCost {
    long long value;
    RoomyCost(long long cost = 0) : value(cost) {
    }
    void operator+=(long long cost) {
        value += cost;
    }
    operator long long() const {
        return value;
    }
};

} // namespace

template <> struct std::numeric_limits<RoomyCost> : std::numeric_limits<long long> {
    static constexpr long long max() {
        return 1LL << 62;
    }
};

namespace {

using Digraph = lemon::StaticDigraph;

struct Costs {
    using Key = Digraph::Arc;
    using Value = long long;
    const int64_t *values;
    Value operator[](Key arc) const {
        return values[Digraph::index(arc)];
    }
};

struct Stopped {};

/* LEMON has no callback, but it asks its tolerance before it improves a label. */
struct Watch {
    static constexpr int batch = 1 << 14;
    otb_run *run;
    bool abandon; /* leave by an exception, rather than by refusing every improvement */
    int left = batch;
    bool stopped = false;

    __attribute__((noinline)) bool next_batch() {
        stopped = stopped || !otb_run_step(run, batch);
        if (stopped && abandon)
            throw Stopped();
        left = stopped ? 0 : batch;
        return !stopped;
    }
};

struct WatchedLess {
    Watch *watch = nullptr;
    bool less(long long a, long long b) const {
        return a < b && (--watch->left > 0 || watch->next_batch());
    }
};

template <typename Graph, typename Sum> struct Traits {
    using Digraph = Graph;
    using CostMap = Costs;
    using Cost = long long;
    using LargeCost = Sum;
    using Tolerance = WatchedLess;
    using Path = lemon::Path<Graph>;
};

template <template <typename, typename, typename> class Algorithm, typename Sum = long long,
          typename Graph>
size_t find_cycle(const Graph &graph, const Costs &costs, Watch watch, uint32_t *cycle) {
    Algorithm<Graph, Costs, Traits<Graph, Sum>> algorithm(graph, costs);
    algorithm.tolerance(WatchedLess{&watch});
    if (!algorithm.run())
        return 0;
    /* The path may pass a vertex twice. Every cycle of an optimal walk is optimal: keep the first.
     */
    std::vector<size_t> place(static_cast<size_t>(graph.nodeNum()));
    size_t length = 0;
    for (int i = 0; i < algorithm.cycle().length(); i++) {
        const auto v =
            static_cast<uint32_t>(Digraph::index(graph.source(algorithm.cycle().nth(i))));
        if (place[v] > 0) {
            std::rotate(cycle, cycle + place[v] - 1, cycle + length);
            return length - (place[v] - 1);
        }
        cycle[length++] = v;
        place[v] = length;
    }
    return length;
}

void build(const otb_lemon_digraph &graph, Digraph &digraph) {
    std::vector<std::pair<int, int>> arcs;
    arcs.reserve(graph.start[graph.vertex_count]);
    for (size_t v = 0; v < graph.vertex_count; v++)
        for (size_t a = graph.start[v]; a < graph.start[v + 1]; a++)
            arcs.emplace_back(static_cast<int>(v), static_cast<int>(graph.end[a]));
    digraph.build(static_cast<int>(graph.vertex_count), arcs.begin(), arcs.end());
}

} // namespace

otb_status otb_lemon_mean_cycle(otb_lemon_cycle_method method, const otb_lemon_digraph *graph,
                                otb_run *run, uint32_t *cycle, size_t *length, otb_error *error) {
    *length = 0;
    try {
        Digraph digraph;
        build(*graph, digraph);
        const Costs costs{graph->cost};
        const Watch watch{run, method != OTB_LEMON_HOWARD};
        if (method == OTB_LEMON_KARP)
            *length = find_cycle<lemon::KarpMmc>(digraph, costs, watch, cycle);
        else if (method == OTB_LEMON_HARTMANN_ORLIN)
            *length = find_cycle<lemon::HartmannOrlinMmc, RoomyCost>(digraph, costs, watch, cycle);
        else
            *length =
                find_cycle<lemon::HowardMmc>(lemon::reverseDigraph(digraph), costs, watch, cycle);
        return OTB_OK;
    } catch (const Stopped &) {
        return OTB_OK;
    } catch (const std::bad_alloc &) {
        return OTB_FAIL(error, OTB_NO_MEMORY, "LEMON ran out of memory");
    } catch (const std::exception &failure) {
        return OTB_FAIL(error, OTB_BACKEND_ERROR, "LEMON failed: %s", failure.what());
    }
}
