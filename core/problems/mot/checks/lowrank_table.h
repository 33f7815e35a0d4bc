/* The checker's lower bounds on finishing a tuple of a low-rank cost.
 *
 * Once the marginals below i are chosen, with the terms' products at x, the best finish is
 * W_i(x) = min over the rest of <x, their products> - their weights. A minimum of linear functions
 * is concave, so interpolating lower bounds at the corners of a box gives a lower bound inside it.
 * The tables hold the recursion W_i(x) = min_j W_{i+1}(x * u_ij) - p_ij on a grid. They are valid
 * at any size, and their error falls with the square of the spacing. */
#ifndef OTB_CORE_PROBLEMS_MOT_CHECKS_LOWRANK_TABLE_H
#define OTB_CORE_PROBLEMS_MOT_CHECKS_LOWRANK_TABLE_H

#include "core/problems/mot/costs/lowrank.h"

enum { OTB_LOWRANK_TABLE_TERMS = 5 };

typedef struct otb_lowrank_table {
    size_t first, terms; /* the terms that it covers: at most OTB_LOWRANK_TABLE_TERMS */
    size_t side, points; /* points = side^terms */
    double *nodes;       /* [(i * terms + term) * side + node] */
    double *values;      /* [i * points + point] */
    bool filled;         /* false if time ran out first */
} otb_lowrank_table;

/* Fills a table, whose first three fields are set, for `share` times the query's weights. */
otb_status otb_lowrank_table_fill(otb_pool *pool, const otb_mot *mot,
                                  const otb_mot_min_query *query, double share,
                                  otb_lowrank_table *table, otb_error *error);

/* A lower bound on W_i(x) for i >= 1, where x has a product for every term of the cost. */
double otb_lowrank_table_at(const otb_lowrank_table *table, size_t i, const double *x);

#endif
