/* Crossover: from a nearly feasible plan to a vertex of the transportation polytope. */
#ifndef OTB_SOLVERS_BARYCENTER_VERTEX_H
#define OTB_SOLVERS_BARYCENTER_VERTEX_H

#include "solvers/barycenter/normal.h"

/* Moves the masses, never uphill, until the tuples left are independent, so at most rows - k + 1,
 * and solves for the marginals on those. `defect` is the l1 error that remains, which is large if
 * the tuples cannot carry a plan or the run expired. `normal` lends its order of the rows. */
otb_status otb_find_vertex(otb_normal *normal, otb_run *run, const otb_tuple_list *plan,
                           otb_tuple_list *vertex, double *defect, otb_error *error);

#endif
