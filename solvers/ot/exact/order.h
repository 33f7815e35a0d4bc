/* Orders in which neighbours are alike, and the instances that they give. */
#ifndef OTB_SOLVERS_OT_EXACT_ORDER_H
#define OTB_SOLVERS_OT_EXACT_ORDER_H

#include "core/problems/ot/ot.h"

/* Permutes `order`, a list of `count` indices of points, so that each aligned block of 2^k entries,
 * from `cell` entries up, is a cell of a kd-tree. O(count log count) for each dimension. */
void otb_kd_order(const double *points, size_t dimension, uint32_t *order, size_t count,
                  size_t cell);

/* The same for some rows, or columns, of an explicit cost. Their costs to a few of the other side,
 * less the mean, stand in for coordinates: for squared distances these are linear in the point. */
otb_status otb_cost_order(const otb_ot_data *data, bool columns, uint32_t *order, size_t count,
                          size_t cell, otb_error *error);

#endif
