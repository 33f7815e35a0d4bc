/* Hochbaum's pseudoflow, as the maximum flow step of a primal-dual method with integer costs.
 *
 * Flow may only use arcs without reduced cost. It lives on a forest whose roots hold the supply
 * that is not routed yet. A tree with a surplus hangs itself on a node that is nearer to a
 * shortage, sends the surplus to the new root, and breaks where an arc runs empty. Such a pivot
 * costs the length of one path: unlike the simplex method's, it changes no potential. Potentials
 * change only in a global update of the whole network, which lowers each by its node's distance to
 * a shortage. They stay feasible, and are optimal once no surplus is left.
 *
 * Labels estimate the number of arcs to a shortage. They fall by at most 1 along an arc that can
 * take flow, and never from a parent to its child. Until a node is lowered its label only grows,
 * and nodes that are short are never lowered, so the method ends. */
#ifndef OTB_SOLVERS_OT_EXACT_FOREST_H
#define OTB_SOLVERS_OT_EXACT_FOREST_H

#include "solvers/ot/exact/units.h"

/* Labels: of a node that the global update has not met, and of one that is no part of the network.
 */
#define OTB_UNMET (UINT32_MAX - 1)
#define OTB_ABSENT (UINT32_MAX - 2)

typedef struct otb_forest_node {
    int64_t flow; /* towards the parent, and never 0; at a root, its surplus */
    int64_t potential;
    uint32_t parent, label; /* a root's parent is OTB_NO_NODE */
} otb_forest_node;

typedef struct otb_forest {
    uint32_t count;
    otb_forest_node *nodes;
    uint32_t *active; /* a ring of the roots with a surplus */
    uint32_t first_active, active_count;
    uint32_t *order; /* the nodes, as the global update met them */
    uint32_t met;
    uint32_t *first_child, *next_sibling; /* as the global update or otb_forest_sort found them */
    uint64_t pivots;
} otb_forest;

/* All nodes start as absent roots. */
otb_status otb_forest_new(otb_pool *pool, size_t count, otb_forest *forest, otb_error *error);

static inline void otb_forest_activate(otb_forest *forest, uint32_t root) {
    const size_t at = (size_t)forest->first_active + forest->active_count++;
    forest->active[at < forest->count ? at : at - forest->count] = root;
}

static inline uint32_t otb_forest_take_active(otb_forest *forest) {
    const uint32_t root = forest->active[forest->first_active++];
    forest->first_active = forest->first_active < forest->count ? forest->first_active : 0;
    forest->active_count--;
    return root;
}

/* Labels a node and those of its ancestors that are not met yet, and lowers them. */
static inline void otb_forest_meet(otb_forest *forest, uint32_t v, uint32_t label, int64_t drop) {
    otb_forest_node *nodes = forest->nodes;
    for (; v != OTB_NO_NODE && nodes[v].label == OTB_UNMET; v = nodes[v].parent) {
        nodes[v].label = label;
        nodes[v].potential -= drop;
        forest->order[forest->met++] = v;
    }
}

/* Forgets the labels, and meets the roots that are short. */
void otb_forest_begin_global_update(otb_forest *forest);

/* Activates the roots with a surplus. */
void otb_forest_end_global_update(otb_forest *forest);

/* Hangs the tree of `root` on `outer` by its node `inner`, and sends the surplus on. */
void otb_forest_pivot(otb_forest *forest, uint32_t root, uint32_t inner, uint32_t outer);

void otb_forest_list_children(otb_forest *forest);

/* Puts the nodes in `order`, parents first, and returns their number. */
uint32_t otb_forest_sort(otb_forest *forest);

#endif
