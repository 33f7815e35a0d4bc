/* Each iteration leads every vertex to the policy's best cycle, values the paths against its mean,
 * and switches the arcs that lower a value. When none does, the values are optimal potentials.
 * Vertices are improved in breadth-first layers, each until it settles, so that on a long graph a
 * gain travels from end to end in one iteration, however the vertices are numbered. */
#include "solvers/mmc/howard.h"

#include <string.h>

/* Repeating a narrow layer is cheap, and saves whole iterations on rings; the suite speed-mmc has
 * those. */
enum { MAX_PASSES_PER_LAYER = 4, WIDEST_REPEATED_LAYER = 64 };

otb_status otb_howard_new(otb_pool *pool, const otb_mmc_digraph *part,
                          const otb_mmc_fixed_point *fixed_point, const double *potentials,
                          const otb_mmc_tree *layers, otb_howard *howard, otb_error *error) {
    const size_t n = part->vertex_count;
    *howard = (otb_howard){.part = part,
                           .fixed_point = *fixed_point,
                           .layers = layers,
                           .value = OTB_NEW(pool, n, __int128),
                           .queue = OTB_NEW(pool, n, uint32_t)};
    OTB_TRY(otb_mmc_policy_new(pool, n, &howard->policy, error));
    otb_mmc_policy_greedy(&howard->policy, part, potentials);
    /* A fixed-point cost has no more significant bits than the double that it came from. */
    for (size_t v = 0; v < n; v++)
        howard->policy.cost[v] =
            (double)otb_mmc_fixed_point_cost(fixed_point, howard->policy.cost[v]);
    return OTB_OK;
}

static inline __int128 value_through(const otb_howard *h, int64_t cost, uint32_t next) {
    return h->value[next] + (__int128)cost * h->length - h->sum;
}

/* Searches backwards from the vertices in the queue, over the policy's arcs or over all. */
static size_t spread_values(otb_howard *h, size_t count, bool any_arc) {
    otb_mmc_policy *policy = &h->policy;
    for (size_t at = 0; at < count && count < policy->vertex_count; at++) {
        const uint32_t v = h->queue[at];
        const otb_mmc_row row = otb_mmc_row_at(h->part, OTB_MMC_IN, v);
        h->work += row.count;
        for (size_t k = 0; k < row.count; k++) {
            const uint32_t u = row.end[k];
            if ((!any_arc && policy->next[u] != v) || policy->mark[u])
                continue;
            if (any_arc) {
                policy->next[u] = v;
                policy->cost[u] = (double)otb_mmc_fixed_point_cost(&h->fixed_point, row.cost[k]);
            }
            policy->mark[u] = 1;
            h->value[u] = value_through(h, (int64_t)policy->cost[u], v);
            h->queue[count++] = u;
        }
    }
    return count;
}

static void evaluate(otb_howard *h, uint32_t root) {
    otb_mmc_policy *policy = &h->policy;
    h->sum = (int64_t)policy->cost[root];
    h->length = 1;
    for (uint32_t v = policy->next[root]; v != root; v = policy->next[v]) {
        h->sum += (int64_t)policy->cost[v];
        h->length++;
    }
    memset(policy->mark, 0, policy->vertex_count * sizeof *policy->mark);
    policy->mark[root] = 1;
    h->value[root] = 0;
    h->queue[0] = root;
    spread_values(h, spread_values(h, 1, false), true);
}

static inline bool improve_vertex(otb_howard *h, uint32_t u) {
    const otb_mmc_row row = otb_mmc_row_at(h->part, OTB_MMC_OUT, u);
    size_t best = row.count;
    __int128 least = h->value[u];
    for (size_t k = 0; k < row.count; k++) {
        const __int128 value =
            value_through(h, otb_mmc_fixed_point_cost(&h->fixed_point, row.cost[k]), row.end[k]);
        best = value < least ? k : best;
        least = value < least ? value : least;
    }
    h->work += row.count;
    if (best == row.count)
        return false;
    h->value[u] = least;
    h->policy.next[u] = row.end[best];
    h->policy.cost[u] = (double)otb_mmc_fixed_point_cost(&h->fixed_point, row.cost[best]);
    return true;
}

/* A narrow layer is swept to and fro, since its own arcs lie on the way of a gain. */
static bool improve_layer(otb_howard *h, const uint32_t *layer, size_t width) {
    const size_t passes = width > 1 && width <= WIDEST_REPEATED_LAYER ? MAX_PASSES_PER_LAYER : 1;
    for (size_t pass = 0; pass < passes; pass++) {
        bool changed = false;
        for (size_t i = 0; i < width; i++)
            changed |= improve_vertex(h, layer[pass % 2 ? i : width - 1 - i]);
        if (!changed)
            return pass > 0;
    }
    return true;
}

static bool improve(otb_howard *h) {
    const uint32_t *order = h->layers->order, *level = h->layers->level;
    bool improved = false;
    for (size_t first = 0, end = 0; first < h->policy.vertex_count; first = end) {
        while (end < h->policy.vertex_count && level[order[end]] == level[order[first]])
            end++;
        improved |= improve_layer(h, order + first, end - first);
    }
    return improved;
}

/* False if paths through capped arcs have made the values too large for doubles to hold well. */
static bool store_potentials(const otb_howard *h, double *potentials) {
    const long double length = (long double)h->length;
    for (size_t v = 0; v < h->policy.vertex_count; v++)
        if (fabsl((long double)h->value[v]) > 4 * length * h->fixed_point.cap)
            return false;
    for (size_t v = 0; v < h->policy.vertex_count; v++)
        potentials[v] = (double)((long double)-h->value[v] / length / h->fixed_point.scale);
    return true;
}

bool otb_howard_iterate(otb_howard *h, otb_mmc_found *found) {
    long double mean;
    h->work = 0;
    const uint32_t root = otb_mmc_policy_best(&h->policy, &mean);
    evaluate(h, root);
    /* Only a cycle within the known one's mean is sure to be free of capped arcs. */
    if (mean / h->fixed_point.scale < found->mean - h->fixed_point.origin) {
        otb_mmc_policy_trace(&h->policy, root, found);
        otb_mmc_measure(h->part, found);
    }
    if (improve(h) || !store_potentials(h, found->potentials))
        return false;
    otb_mmc_policy_trace(&h->policy, root, found);
    return true;
}
