/* A tree over points y_j with potentials v_j that finds the least c(x, y_j) - v_j for any x.
 *
 * Each box bounds its potentials by a plane, v_j <= height + <slope, y_j - centre>. The cost is
 * convex in y, so its tangent at the centre bounds it from below, and the difference of two planes
 * is least at a corner. Near an optimum the planes are almost parallel, so the bound stays tight
 * however far the mass moves. For squared distances the quadratic term joins the potentials. */
#ifndef OTB_SOLVERS_OT_EXACT_KD_TREE_H
#define OTB_SOLVERS_OT_EXACT_KD_TREE_H

#include "core/problems/ot/ot.h"

/* A leaf has OTB_KD_LEAF points and any other box OTB_KD_FAN boxes: whole vectors of either. */
enum { OTB_KD_LEAF = 16, OTB_KD_FAN = 8, OTB_KD_DEPTH = 12 };

/* The boxes at one height. Axis a of box b is at [a * padded + b]. Padding has height -inf. */
typedef struct otb_kd_layer {
    size_t count, padded;
    size_t span; /* the points in a box */
    double *centre, *radius, *slope;
    double *height;
    double *peak; /* the largest potential */
} otb_kd_layer;

typedef struct otb_kd_tree {
    size_t count, padded, dimension;
    otb_metric metric;
    uint32_t *order;     /* the measure's index of each point */
    double *coordinates; /* axis a of point k is at [a * padded + k] */
    double *potential;   /* -inf hides a point */
    double *residual;    /* room for fitting */
    size_t depth;
    otb_kd_layer layers[OTB_KD_DEPTH]; /* from the leaves up; the last has at most one fan */
} otb_kd_tree;

/* If `ordered`, the points keep their order, which should be that of otb_kd_order. */
otb_status otb_kd_tree_new(otb_pool *pool, const otb_measure *measure, otb_metric metric,
                           bool ordered, otb_kd_tree *tree, otb_error *error);

/* Takes the potentials, in the measure's order, and fits the planes. O(n log n) for each axis. */
void otb_kd_tree_fit(otb_kd_tree *tree, const double *potential);

#endif
