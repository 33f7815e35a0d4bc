/* The primal network simplex method for flows without capacities, over a list of candidate arcs
 * that the caller may change between solves. Flows are integers, so degeneracy is exact. */
#ifndef OTB_SOLVERS_OT_EXACT_SIMPLEX_H
#define OTB_SOLVERS_OT_EXACT_SIMPLEX_H

#include "core/base/run.h"

/* Its reduced cost is cost + potential[tail] - potential[head]. */
typedef struct otb_arc {
    uint32_t tail, head;
    double cost;
} otb_arc;

/* A node of the basis tree, with the arc that joins it to its parent. */
typedef struct otb_tree_node {
    int64_t flow;
    uint32_t parent;
    uint32_t size, last; /* of its subtree: the number of nodes, and the last one in preorder */
    bool up;             /* the arc points to the parent */
    double cost;
} otb_tree_node;

/* Node `count` is an artificial root. Supply that no arc carries yet flows up to it and down again.
 * A child of the root has its guessed potential, plus `penalty` if it draws flow from the root. So
 * a good guess keeps the work local, and potentials grow no larger than the caller lets them. */
typedef struct otb_simplex {
    uint32_t count;
    otb_tree_node *nodes;
    uint32_t *next, *previous; /* the preorder, as a ring */
    double *potential;
    const double *guess;
    double penalty;
    double magnitude; /* the largest absolute potential */
    double tolerance; /* reduced costs above its negative are rounding error */
} otb_simplex;

/* Starts with no flow on any arc. The supplies sum to 0. `guess` must outlive the simplex, and
 * where arcs can follow each other it must leave no reduced cost negative. */
otb_status otb_simplex_new(otb_pool *pool, size_t count, const int64_t *supply, const double *guess,
                           otb_simplex *simplex, otb_error *error);

/* Pivots until no candidate has a negative reduced cost or the run expires. Returns the pivots. */
uint64_t otb_simplex_solve(otb_simplex *simplex, const otb_arc *arcs, size_t count, otb_run *run);

/* The flow that still passes through the root. */
int64_t otb_simplex_unrouted(const otb_simplex *simplex);

/* Marks the nodes whose potential includes the penalty. No flow joins them to the others. */
void otb_simplex_mark_short(const otb_simplex *simplex, bool *is_short);

#endif
