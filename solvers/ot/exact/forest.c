#include "solvers/ot/exact/forest.h"

otb_status otb_forest_new(otb_pool *pool, size_t count, otb_forest *forest, otb_error *error) {
    if (count > INT32_MAX / 2)
        return OTB_FAIL(error, OTB_TOO_LARGE, "%zu nodes are more than 30 bits can number", count);
    *forest = (otb_forest){.count = (uint32_t)count,
                           .nodes = OTB_NEW(pool, count, otb_forest_node),
                           .active = OTB_NEW(pool, count, uint32_t),
                           .order = OTB_NEW(pool, count, uint32_t),
                           .first_child = OTB_NEW(pool, count, uint32_t),
                           .next_sibling = OTB_NEW(pool, count, uint32_t)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t v = 0; v < count; v++)
        forest->nodes[v] = (otb_forest_node){.parent = OTB_NO_NODE, .label = OTB_ABSENT};
    return OTB_OK;
}

void otb_forest_begin_global_update(otb_forest *forest) {
    forest->met = 0;
    for (uint32_t v = 0; v < forest->count; v++) {
        otb_forest_node *node = &forest->nodes[v];
        node->label = node->label == OTB_ABSENT ? OTB_ABSENT : OTB_UNMET;
        if (node->parent == OTB_NO_NODE && node->flow < 0)
            otb_forest_meet(forest, v, 0, 0);
    }
}

/* The farthest go first, and collect the others on their way. */
void otb_forest_end_global_update(otb_forest *forest) {
    forest->first_active = forest->active_count = 0;
    for (uint32_t at = forest->met; at-- > 0;) {
        const otb_forest_node *node = &forest->nodes[forest->order[at]];
        if (node->parent == OTB_NO_NODE && node->flow > 0)
            otb_forest_activate(forest, forest->order[at]);
    }
}

void otb_forest_pivot(otb_forest *forest, uint32_t root, uint32_t inner, uint32_t outer) {
    otb_forest_node *nodes = forest->nodes;
    int64_t amount = nodes[root].flow;
    for (int64_t flow = 0; inner != OTB_NO_NODE;) {
        const otb_forest_node old = nodes[inner];
        nodes[inner].parent = outer;
        nodes[inner].flow = flow;
        flow = -old.flow;
        outer = inner;
        inner = old.parent;
    }
    uint32_t v = root;
    for (uint32_t parent = nodes[v].parent; parent != OTB_NO_NODE; parent = nodes[v].parent) {
        const int64_t flow = nodes[v].flow;
        nodes[v].flow = flow + amount;
        if (flow < 0 && flow + amount >= 0) {
            nodes[v].parent = OTB_NO_NODE;
            if (flow + amount > 0)
                otb_forest_activate(forest, v);
            amount = -flow;
        }
        v = parent;
    }
    if (nodes[v].flow <= 0 && nodes[v].flow + amount > 0)
        otb_forest_activate(forest, v);
    nodes[v].flow += amount;
    forest->pivots++;
}

void otb_forest_list_children(otb_forest *forest) {
    for (uint32_t v = 0; v < forest->count; v++)
        forest->first_child[v] = OTB_NO_NODE;
    for (uint32_t v = 0; v < forest->count; v++) {
        const uint32_t parent = forest->nodes[v].parent;
        if (parent == OTB_NO_NODE)
            continue;
        forest->next_sibling[v] = forest->first_child[parent];
        forest->first_child[parent] = v;
    }
}

uint32_t otb_forest_sort(otb_forest *forest) {
    otb_forest_list_children(forest);
    uint32_t count = 0;
    for (uint32_t v = 0; v < forest->count; v++)
        if (forest->nodes[v].label != OTB_ABSENT && forest->nodes[v].parent == OTB_NO_NODE)
            forest->order[count++] = v;
    for (uint32_t at = 0; at < count; at++)
        for (uint32_t child = forest->first_child[forest->order[at]]; child != OTB_NO_NODE;
             child = forest->next_sibling[child])
            forest->order[count++] = child;
    return count;
}
