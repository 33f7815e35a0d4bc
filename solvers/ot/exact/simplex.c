/* The network simplex method with block pricing on a strongly feasible tree: arcs without flow
 * point towards the root, which rules out cycling. Only tree arcs carry flow, so flows and costs
 * are kept at the nodes. A pivot costs the length of its cycle plus the smaller side of its cut. */
#include "solvers/ot/exact/simplex.h"

#include "core/base/numeric.h"
#include "solvers/ot/exact/tuning.h"

enum { PIVOTS_PER_CLOCK = 1024, REFRESHES_PER_DOUBLING = 64 };

/* 64 ulps of the largest potential. */
static const double relative_tolerance = 0x1p-46;

static void link_nodes(otb_simplex *simplex, uint32_t first, uint32_t second) {
    simplex->next[first] = second;
    simplex->previous[second] = first;
}

otb_status otb_simplex_new(otb_pool *pool, size_t count, const int64_t *supply, const double *guess,
                           otb_simplex *simplex, otb_error *error) {
    if (count >= UINT32_MAX)
        return OTB_FAIL(error, OTB_TOO_LARGE, "%zu nodes are more than 32 bits can number", count);
    const uint32_t root = (uint32_t)count;
    *simplex = (otb_simplex){.count = root,
                             .nodes = OTB_NEW_ALIGNED(pool, count + 1, otb_tree_node),
                             .next = OTB_NEW(pool, count + 1, uint32_t),
                             .previous = OTB_NEW(pool, count + 1, uint32_t),
                             .potential = OTB_NEW(pool, count + 1, double),
                             .guess = guess};
    OTB_TRY(otb_pool_status(pool, error));
    for (uint32_t v = 0; v < root; v++) {
        const bool up = supply[v] >= 0;
        simplex->nodes[v] = (otb_tree_node){
            .flow = up ? supply[v] : -supply[v], .parent = root, .size = 1, .last = v, .up = up};
        link_nodes(simplex, v, v + 1);
    }
    simplex->nodes[root] = (otb_tree_node){.parent = root, .size = root + 1, .last = root - 1};
    link_nodes(simplex, root, 0);
    return OTB_OK;
}

/* Recomputes the potentials from the tree, which clears the rounding errors of the updates. */
static void refresh(otb_simplex *simplex) {
    double *potential = simplex->potential;
    const uint32_t root = simplex->count;
    double magnitude = 0;
    for (uint32_t v = simplex->next[root]; v != root; v = simplex->next[v]) {
        const otb_tree_node *node = &simplex->nodes[v];
        if (node->parent == root)
            potential[v] = simplex->guess[v] + (node->up ? 0 : simplex->penalty);
        else
            potential[v] = potential[node->parent] + (node->up ? -node->cost : node->cost);
        magnitude = fabs(potential[v]) > magnitude ? fabs(potential[v]) : magnitude;
    }
    simplex->magnitude = magnitude;
    simplex->tolerance = relative_tolerance * magnitude;
}

/* The cycle that an arc closes in the tree. */
typedef struct cycle {
    uint32_t apex;
    uint32_t top; /* the arc above this node leaves */
    bool on_tail_side;
    int64_t flow;
} cycle;

/* Of the arcs that empty first, the last one met on the way round from the apex leaves. */
static cycle find_cycle(const otb_tree_node *nodes, uint32_t tail, uint32_t head) {
    cycle down = {.on_tail_side = true, .flow = INT64_MAX};
    cycle up = {.flow = INT64_MAX};
    while (tail != head) {
        if (nodes[tail].size < nodes[head].size) {
            const int64_t room = nodes[tail].up ? nodes[tail].flow : INT64_MAX;
            down.top = room < down.flow ? tail : down.top;
            down.flow = room < down.flow ? room : down.flow;
            tail = nodes[tail].parent;
        } else {
            const int64_t room = nodes[head].up ? INT64_MAX : nodes[head].flow;
            up.top = room <= up.flow ? head : up.top;
            up.flow = room <= up.flow ? room : up.flow;
            head = nodes[head].parent;
        }
    }
    down.apex = up.apex = tail;
    return up.flow <= down.flow ? up : down;
}

/* Sends `flow` upwards, and adds `growth` (modulo 2^32) to the sizes, from v to just below `end`.
 */
static void climb(otb_tree_node *nodes, uint32_t v, uint32_t end, int64_t flow, uint32_t growth) {
    for (; v != end; v = nodes[v].parent) {
        nodes[v].flow += nodes[v].up ? flow : -flow;
        nodes[v].size += growth;
    }
}

/* For v and its ancestors: a subtree that ended at `old_last` now ends at `new_last`. */
static void replace_last(otb_tree_node *nodes, uint32_t v, uint32_t old_last, uint32_t new_last) {
    for (; nodes[v].last == old_last && old_last != new_last; v = nodes[v].parent)
        nodes[v].last = new_last;
}

/* Makes `inner` the first node of the detached subtree under `top`, by reversing the stem, the
 * path between them, while `flow` goes up it. `above` is inner's new arc. Returns the new last
 * node. */
static uint32_t reverse_stem(otb_simplex *simplex, uint32_t inner, uint32_t top, int64_t flow,
                             otb_tree_node above) {
    otb_tree_node *nodes = simplex->nodes;
    const uint32_t total = above.size;
    uint32_t end = nodes[inner].last;
    uint32_t before = simplex->previous[inner];
    uint32_t after = simplex->next[end];
    for (uint32_t v = inner; v != top;) {
        const otb_tree_node old = nodes[v];
        nodes[v] = above;
        above = (otb_tree_node){.flow = old.flow + (old.up ? flow : -flow),
                                .parent = v,
                                .size = total - old.size,
                                .up = !old.up,
                                .cost = old.cost};
        /* The parent follows, with what preceded v under it and then what came after v. */
        v = old.parent;
        const uint32_t before_parent = simplex->previous[v];
        link_nodes(simplex, end, v);
        end = before;
        before = before_parent;
        if (nodes[v].last != old.last) {
            link_nodes(simplex, end, after);
            end = nodes[v].last;
            after = simplex->next[end];
        }
    }
    nodes[top] = above;
    for (uint32_t v = top; v != inner; v = nodes[v].parent)
        nodes[v].last = end;
    nodes[inner].last = end;
    return end;
}

/* Walks from both ends, so that two chains of dependent loads overlap. */
static void shift_range(otb_simplex *simplex, uint32_t first, uint32_t last, uint32_t size,
                        double shift) {
    double *potential = simplex->potential;
    const uint32_t *next = simplex->next;
    const uint32_t *previous = simplex->previous;
    for (; size >= 2; size -= 2) {
        potential[first] += shift;
        potential[last] += shift;
        first = next[first];
        last = previous[last];
    }
    if (size)
        potential[first] += shift;
}

static void pivot(otb_simplex *simplex, otb_arc arc, double reduced_cost) {
    otb_tree_node *nodes = simplex->nodes;
    const cycle found = find_cycle(nodes, arc.tail, arc.head);
    const uint32_t inner = found.on_tail_side ? arc.tail : arc.head;
    const uint32_t outer = found.on_tail_side ? arc.head : arc.tail;
    const int64_t inner_flow = found.on_tail_side ? -found.flow : found.flow;
    const otb_tree_node cut = nodes[found.top];
    climb(nodes, cut.parent, found.apex, inner_flow, 0 - cut.size);
    climb(nodes, outer, found.apex, -inner_flow, cut.size);

    const uint32_t before = simplex->previous[found.top];
    link_nodes(simplex, before, simplex->next[cut.last]);
    replace_last(nodes, cut.parent, cut.last, before);
    const otb_tree_node entering = {.flow = found.flow,
                                    .parent = outer,
                                    .size = cut.size,
                                    .up = found.on_tail_side,
                                    .cost = arc.cost};
    const uint32_t last = reverse_stem(simplex, inner, found.top, inner_flow, entering);
    const uint32_t after = simplex->next[outer];
    link_nodes(simplex, outer, inner);
    link_nodes(simplex, last, after);
    replace_last(nodes, outer, outer, last);

    const double shift = found.on_tail_side ? -reduced_cost : reduced_cost;
    const uint32_t others = simplex->count + 1 - cut.size;
    if (cut.size <= others)
        shift_range(simplex, inner, last, cut.size, shift);
    else
        shift_range(simplex, after, outer, others, -shift);
}

/* The arc of least reduced cost, if that is below *least, which it then becomes. */
static const otb_arc *best_in_block(const double *potential, const otb_arc *arcs, size_t count,
                                    double *least) {
    const otb_arc *best = NULL;
    double bar = *least;
    for (const otb_arc *arc = arcs; arc < arcs + count; arc++) {
        const double reduced_cost = arc->cost + potential[arc->tail] - potential[arc->head];
        best = reduced_cost < bar ? arc : best;
        bar = reduced_cost < bar ? reduced_cost : bar;
    }
    *least = bar;
    return best;
}

uint64_t otb_simplex_solve(otb_simplex *simplex, const otb_arc *arcs, size_t count, otb_run *run) {
    const size_t block =
        otb_max_size(OTB_MIN_BLOCK, (size_t)(sqrt((double)count) / OTB_BLOCK_DIVISOR));
    uint64_t pivots = 0;
    uint64_t stale = 0; /* pivots since the last refresh */
    uint64_t refreshes = 0;
    size_t at = 0;
    size_t clean = 0; /* arcs seen since the last pivot */
    refresh(simplex);
    while (clean < count) {
        const size_t length = otb_min_size(block, count - at);
        double least = -simplex->tolerance;
        const otb_arc *best = best_in_block(simplex->potential, arcs + at, length, &least);
        at = at + length == count ? 0 : at + length;
        clean += length;
        if (best) {
            pivot(simplex, *best, least);
            clean = 0;
            stale++;
            if (++pivots % PIVOTS_PER_CLOCK == 0 && otb_run_expired(run))
                break;
        }
        if (stale > simplex->count || (stale > 0 && clean >= count)) {
            /* Should rounding ever keep the pivots going, a growing tolerance ends them. */
            refresh(simplex);
            simplex->tolerance =
                ldexp(simplex->tolerance, (int)(++refreshes / REFRESHES_PER_DOUBLING));
            stale = clean = 0;
        }
    }
    if (stale > 0)
        refresh(simplex);
    return pivots;
}

int64_t otb_simplex_unrouted(const otb_simplex *simplex) {
    const otb_tree_node *nodes = simplex->nodes;
    const uint32_t root = simplex->count;
    int64_t flow = 0;
    for (uint32_t v = simplex->next[root]; v != root; v = simplex->next[nodes[v].last])
        flow += nodes[v].up ? nodes[v].flow : 0;
    return flow;
}

void otb_simplex_mark_short(const otb_simplex *simplex, bool *is_short) {
    const uint32_t root = simplex->count;
    for (uint32_t v = simplex->next[root]; v != root; v = simplex->next[v]) {
        const otb_tree_node *node = &simplex->nodes[v];
        is_short[v] = node->parent == root ? !node->up : is_short[node->parent];
    }
}
