/* What guides the search through a low-rank cost: lower bounds on the best way to finish a tuple
 * from marginal i on, given the products x of the terms so far. That is a concave function of x. */
#ifndef OTB_SOLVERS_MOT_ORACLES_LOWRANK_GUIDE_H
#define OTB_SOLVERS_MOT_ORACLES_LOWRANK_GUIDE_H

#include "core/problems/mot/costs/lowrank.h"

typedef struct otb_lowrank_guide {
    const void *state;
    double (*bound)(const void *state, size_t i, const double *x); /* for 1 <= i < k */
    size_t size; /* lines or grid points, over all marginals */
    bool finest; /* a higher resolution would change nothing */
} otb_lowrank_guide;

/* For each term alone, with an equal share of the weights: the lower envelope of one line for each
 * way to finish, without the lines that lower it by less than `slack`. For rank one the bound is
 * within k * slack of the truth, with O(1 / sqrt(slack)) lines to a marginal. */
otb_status otb_lowrank_envelopes(otb_pool *pool, const otb_mot *mot, const double *weights,
                                 double slack, otb_lowrank_guide *guide, otb_error *error);

enum { OTB_LOWRANK_MESH_RANK = 5 };

/* For all terms together, up to that rank: a mesh of simplices with about `points` corners. */
otb_status otb_lowrank_mesh(otb_pool *pool, const otb_mot *mot, const double *weights,
                            double points, otb_lowrank_guide *guide, otb_error *error);

#endif
