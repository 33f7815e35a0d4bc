/* A junction tree (Definition 6.5.3) of a graphical cost, from its elimination order. Marginal v
 * has one node, whose bag is v and the separator that it shares with its parent. */
#ifndef OTB_SOLVERS_MOT_ORACLES_JUNCTION_TREE_H
#define OTB_SOLVERS_MOT_ORACLES_JUNCTION_TREE_H

#include "core/problems/mot/costs/factors.h"

typedef struct otb_junction_node {
    uint32_t *bag; /* the separator, then v */
    size_t bag_size;
    size_t parent; /* SIZE_MAX for a root, of which each component has one */
} otb_junction_node;

typedef struct otb_junction_tree {
    otb_junction_node *nodes; /* by marginal */
    const uint32_t *order;    /* children before parents */
    size_t *home;             /* the node of each factor; SIZE_MAX for a constant */
    size_t width;
    double entries; /* in all the bags together: the work of one pass */
} otb_junction_tree;

otb_status otb_junction_tree_build(otb_pool *pool, const otb_mot *mot, otb_junction_tree *tree,
                                   otb_error *error);

#endif
