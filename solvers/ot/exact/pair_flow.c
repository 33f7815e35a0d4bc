/* The method of forest.h on a bipartite graph. Its global update is Dijkstra's search, by distance
 * and then by label; most nodes tie with a neighbour, and never enter the heap. */
#include "solvers/ot/exact/pair_flow.h"

#include "solvers/ot/exact/tuning.h"

#include <limits.h>
#include <string.h>

/* A pair, as one of its ends sees it. */
typedef struct otb_link {
    uint32_t other;
    int32_t cost;
} otb_link;

/* A way from a source to a shortage: its length in the key's high half, its label in the low. */
typedef struct otb_offer {
    uint64_t key;
    uint32_t source;
} otb_offer;

enum { HALF_BITS = 32, LOOK_AHEAD = 4, LINKS_PER_LINE = 8 };

/* Distances that are cut off here still give feasible potentials. */
static const uint64_t farthest = INT32_MAX;

otb_status otb_pair_flow_new(otb_pool *pool, size_t sources, size_t targets, const int64_t *supply,
                             otb_pair_flow *flow, otb_error *error) {
    const size_t count = sources + targets;
    *flow = (otb_pair_flow){.pool = pool,
                            .sources = (uint32_t)sources,
                            .supply = supply,
                            .start = OTB_NEW(pool, count + 1, size_t),
                            .tight_start = OTB_NEW(pool, count + 1, size_t),
                            .cursor = OTB_NEW(pool, count, size_t),
                            .best = OTB_NEW(pool, sources, uint64_t)};
    OTB_TRY(otb_forest_new(pool, count, &flow->forest, error));
    for (size_t v = 0; v < count; v++)
        flow->forest.nodes[v].label = 0;
    return OTB_OK;
}

static void link_pairs(otb_pair_flow *flow) {
    size_t *start = flow->start;
    memset(start, 0, (flow->forest.count + 1) * sizeof *start);
    for (size_t k = 0; k < flow->pair_count; k++) {
        start[flow->pairs[k].source]++;
        start[flow->pairs[k].target]++;
    }
    for (size_t v = 0; v < flow->forest.count; v++)
        start[v + 1] += start[v];
    for (size_t k = flow->pair_count; k-- > 0;) {
        const otb_pair pair = flow->pairs[k];
        flow->links[--start[pair.source]] = (otb_link){pair.target, pair.cost};
        flow->links[--start[pair.target]] = (otb_link){pair.source, pair.cost};
    }
}

/* Finds the flows from the supplies, leaves first, and cuts the arcs that would run backwards. */
static void recompute_flows(otb_pair_flow *flow) {
    otb_forest *forest = &flow->forest;
    for (uint32_t v = 0; v < forest->count; v++)
        forest->nodes[v].flow = flow->supply[v];
    for (uint32_t at = otb_forest_sort(forest); at-- > 0;) {
        const uint32_t v = forest->order[at];
        otb_forest_node *node = &forest->nodes[v];
        if (v < flow->sources ? node->flow <= 0 : node->flow >= 0)
            node->parent = OTB_NO_NODE;
        if (node->parent != OTB_NO_NODE)
            forest->nodes[node->parent].flow += node->flow;
    }
}

otb_status otb_pair_flow_admit(otb_pair_flow *flow, otb_error *error) {
    OTB_RESERVE(flow->pool, flow->links, flow->link_capacity, 2 * flow->pair_count + LINKS_PER_LINE,
                otb_link);
    OTB_RESERVE(flow->pool, flow->tight, flow->tight_capacity, 2 * flow->pair_count, uint32_t);
    OTB_RESERVE(flow->pool, flow->waiting, flow->waiting_capacity, flow->pair_count, otb_offer);
    OTB_RESERVE(flow->pool, flow->heap.items, flow->heap_capacity, flow->pair_count, otb_offer);
    OTB_TRY(otb_pool_status(flow->pool, error));
    link_pairs(flow);
    otb_forest *forest = &flow->forest;
    otb_forest_node *nodes = forest->nodes;
    otb_forest_list_children(forest);
    for (size_t k = 0; k < flow->pair_count; k++) {
        const otb_pair pair = flow->pairs[k];
        const int64_t least = nodes[pair.target].potential - pair.cost;
        if (nodes[pair.source].potential >= least)
            continue;
        nodes[pair.source].potential = least;
        nodes[pair.source].parent = OTB_NO_NODE;
        for (uint32_t child = forest->first_child[pair.source]; child != OTB_NO_NODE;
             child = forest->next_sibling[child])
            nodes[child].parent = OTB_NO_NODE;
    }
    recompute_flows(flow);
    return OTB_OK;
}

static inline bool shorter(const void *a, const void *b) {
    return ((const otb_offer *)a)->key < ((const otb_offer *)b)->key;
}

static const otb_heap_order by_key = {2, sizeof(otb_offer), shorter, NULL};

static inline otb_offer best_offer(const otb_pair_flow *flow) {
    return *(const otb_offer *)flow->heap.items;
}

/* Meets the sources that can send flow to a target at no cost. Other offers wait. */
static void meet_sources(otb_pair_flow *flow, uint32_t target, int64_t distance) {
    const otb_forest_node *nodes = flow->forest.nodes;
    const int64_t potential = nodes[target].potential;
    const uint32_t label = nodes[target].label + 1;
    uint64_t *best = flow->best;
    otb_offer *const first = flow->waiting + flow->waiting_count;
    otb_offer *better = first;
    const otb_link *end = flow->links + flow->start[target + 1];
    /* Without branches, which could not be predicted. */
    for (const otb_link *link = flow->links + flow->start[target]; link < end; link++) {
        const uint32_t source = link->other;
        const uint64_t length = (uint64_t)(link->cost + nodes[source].potential - potential);
        const uint64_t key = (length < farthest ? length : farthest) << HALF_BITS | label;
        const uint64_t known = best[source];
        *better = (otb_offer){key, source};
        better += (key < known) & (nodes[source].label == OTB_UNMET);
        best[source] = key < known ? key : known;
    }
    for (const otb_offer *offer = first; offer < better; offer++) {
        if (offer->key >> HALF_BITS == (uint64_t)distance)
            otb_forest_meet(&flow->forest, offer->source, label, distance);
        else
            flow->waiting[flow->waiting_count++] = *offer;
    }
}

/* Meets the senders of the node at one place in the order. */
static void expand(otb_pair_flow *flow, uint32_t at, int64_t distance) {
    otb_forest *forest = &flow->forest;
    const uint32_t v = forest->order[at];
    if (at + 2 * LOOK_AHEAD < forest->met) {
        const uint32_t soon = forest->order[at + LOOK_AHEAD];
        const uint32_t later = forest->order[at + 2 * LOOK_AHEAD];
        const otb_link *links = flow->links + flow->start[soon < flow->sources ? 0 : soon];
        __builtin_prefetch(flow->start + later);
        __builtin_prefetch(forest->first_child + later);
        __builtin_prefetch(links);
        __builtin_prefetch(links + LINKS_PER_LINE);
    }
    if (v >= flow->sources) {
        meet_sources(flow, v, distance);
        return;
    }
    for (uint32_t child = forest->first_child[v]; child != OTB_NO_NODE;
         child = forest->next_sibling[child])
        otb_forest_meet(forest, child, forest->nodes[v].label + 1, distance);
}

/* Moves the offers that still matter to the heap. */
static void queue_offers(otb_pair_flow *flow) {
    for (size_t k = 0; k < flow->waiting_count; k++) {
        const otb_offer offer = flow->waiting[k];
        if (flow->forest.nodes[offer.source].label == OTB_UNMET &&
            flow->best[offer.source] == offer.key)
            otb_heap_push(by_key, &flow->heap, &offer);
    }
    flow->waiting_count = 0;
}

/* Meets all nodes at one distance, by label. */
static void search_level(otb_pair_flow *flow, uint32_t at, int64_t distance) {
    otb_forest *forest = &flow->forest;
    for (;;) {
        const uint32_t label =
            at < forest->met ? forest->nodes[forest->order[at]].label : OTB_UNMET;
        if (flow->heap.count > 0 &&
            best_offer(flow).key <= ((uint64_t)distance << HALF_BITS | label)) {
            const otb_offer offer = best_offer(flow);
            otb_heap_pop(by_key, &flow->heap);
            otb_forest_meet(forest, offer.source, (uint32_t)offer.key, distance);
        } else if (at < forest->met) {
            expand(flow, at++, distance);
        } else {
            return;
        }
    }
}

static void global_update(otb_pair_flow *flow) {
    otb_forest *forest = &flow->forest;
    otb_forest_list_children(forest);
    otb_forest_begin_global_update(forest);
    memset(flow->best, UCHAR_MAX, flow->sources * sizeof *flow->best);
    flow->heap.count = 0;
    int64_t distance = 0;
    search_level(flow, 0, distance);
    for (queue_offers(flow); flow->heap.count > 0 && forest->met < forest->count;
         queue_offers(flow)) {
        distance = (int64_t)(best_offer(flow).key >> HALF_BITS);
        search_level(flow, forest->met, distance);
    }
    /* What has no way to a shortage has no surplus either. */
    for (uint32_t v = 0; forest->met < forest->count && v < forest->count; v++)
        forest->nodes[v].potential -= forest->nodes[v].label == OTB_UNMET ? distance : 0;
    otb_forest_end_global_update(forest);
}

/* Most links have a reduced cost, and pivots do not change that. */
static void list_tight(otb_pair_flow *flow) {
    const otb_forest_node *nodes = flow->forest.nodes;
    const otb_link *link = flow->links;
    uint32_t *tight = flow->tight;
    size_t count = 0;
    for (uint32_t v = 0; v < flow->forest.count; v++) {
        const int64_t sign = v < flow->sources ? 1 : -1;
        const int64_t potential = nodes[v].potential;
        for (const otb_link *end = flow->links + flow->start[v + 1]; link < end; link++) {
            tight[count] = link->other;
            count += potential + sign * link->cost == nodes[link->other].potential;
        }
        flow->tight_start[v + 1] = count;
    }
}

/* Searches the nodes of a tree that share its root's label for an arc to a lower label, and raises
 * those that have none, children first. Returns how many it raised. */
static size_t discharge(otb_pair_flow *flow, uint32_t root) {
    otb_forest_node *nodes = flow->forest.nodes;
    const uint32_t label = nodes[root].label;
    size_t raised = 0;
    size_t k = flow->tight_start[root];
    for (uint32_t v = root;;) {
        if (k == flow->tight_start[v + 1]) {
            nodes[v].label++;
            raised++;
            if (v == root)
                break;
            v = nodes[v].parent;
            k = flow->cursor[v];
            continue;
        }
        const uint32_t w = flow->tight[k++];
        const otb_forest_node *other = &nodes[w];
        if (other->parent == v && other->label == label) {
            flow->cursor[v] = k;
            v = w;
            k = flow->tight_start[v];
        } else if (v < flow->sources && other->label + 1 == label) {
            otb_forest_pivot(&flow->forest, root, v, w);
            return raised;
        }
    }
    otb_forest_activate(&flow->forest, root);
    return raised;
}

void otb_pair_flow_advance(otb_pair_flow *flow) {
    global_update(flow);
    list_tight(flow);
    const size_t budget = OTB_RAISES_PER_NODE * (size_t)flow->forest.count;
    for (size_t raised = 0; flow->forest.active_count > 0 && raised < budget;)
        raised += discharge(flow, otb_forest_take_active(&flow->forest));
}
