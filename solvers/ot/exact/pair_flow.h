/* A least-cost flow from sources to targets on a growing list of arcs with integer costs. */
#ifndef OTB_SOLVERS_OT_EXACT_PAIR_FLOW_H
#define OTB_SOLVERS_OT_EXACT_PAIR_FLOW_H

#include "core/base/heap.h"
#include "solvers/ot/exact/forest.h"

/* Its reduced cost is cost + potential[source] - potential[target]. Both ends are nodes. */
typedef struct otb_pair {
    uint32_t source, target;
    int32_t cost;
} otb_pair;

typedef struct otb_pair_flow {
    otb_pool *pool;
    uint32_t sources; /* they are the first nodes */
    const int64_t *supply;
    otb_forest forest;
    otb_pair *pairs; /* the caller adds to these, and then calls otb_pair_flow_admit */
    size_t pair_count, pair_capacity;
    size_t *start; /* of each node's links */
    struct otb_link *links;
    size_t link_capacity;
    size_t *tight_start, *cursor;
    uint32_t *tight; /* the other ends of the links without reduced cost */
    size_t tight_capacity;
    uint64_t *best; /* the key of each source's best offer in a global update */
    otb_heap heap;  /* of offers */
    struct otb_offer *waiting;
    size_t heap_capacity, waiting_count, waiting_capacity;
} otb_pair_flow;

/* Starts with no arcs and potentials of 0, which the caller may replace. */
otb_status otb_pair_flow_new(otb_pool *pool, size_t sources, size_t targets, const int64_t *supply,
                             otb_pair_flow *flow, otb_error *error);

/* Takes in the new pairs. A source with a negative reduced cost is raised, and loses its flow. */
otb_status otb_pair_flow_admit(otb_pair_flow *flow, otb_error *error);

/* One global update, and pivots for about as long. The pairs must be able to carry all the supply.
 * The flow is optimal on them if no root is active afterwards. */
void otb_pair_flow_advance(otb_pair_flow *flow);

#endif
