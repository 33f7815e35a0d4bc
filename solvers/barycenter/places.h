/* Orders in which neighbours lie close together. Two rows meet in a tuple only if their parts of
 * the barycenter are close, so such orders keep factorisations sparse. */
#ifndef OTB_SOLVERS_BARYCENTER_PLACES_H
#define OTB_SOLVERS_BARYCENTER_PLACES_H

#include "solvers/barycenter/reduced.h"

/* Lists the rows, each placed at the mean of its tuples. */
otb_status otb_rows_by_place(const otb_reduced *reduced, const otb_columns *columns,
                             uint32_t *by_place, otb_error *error);

/* Replaces `sorted` by the tuples of the plan, each placed at its mean. */
otb_status otb_tuples_by_place(const otb_reduced *reduced, const otb_columns *plan,
                               otb_columns *sorted, otb_error *error);

#endif
