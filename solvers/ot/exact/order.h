/* Orders in which neighbours are alike. */
#ifndef OTB_SOLVERS_OT_EXACT_ORDER_H
#define OTB_SOLVERS_OT_EXACT_ORDER_H

#include "solvers/ot/exact/side.h"

/* Permutes `order`, a list of `count` indices of points, so that each aligned block of 2^k entries,
 * from `cell` entries up, is a cell of a kd-tree. O(count log count) for each dimension. */
void otb_kd_order(const double *points, size_t dimension, uint32_t *order, size_t count,
                  size_t cell);

/* The same for all rows, or all columns, of an explicit cost. Their costs to a few of the other
 * side, less the mean, stand in for coordinates: for squared distances these are linear in the
 * point. */
otb_status otb_cost_order(const otb_ot_data *data, otb_side side, uint32_t *order, size_t cell,
                          otb_error *error);

/* Whether, on a sample, neighbours in that order differ clearly less than any two lines do. */
bool otb_neighbours_resemble(const otb_ot_data *data, otb_side side, const uint32_t *order);

#endif
