/* Crossover: from a nearly feasible plan to a vertex of the transportation polytope. */
#ifndef OTB_SOLVERS_MOT_MASTER_CROSSOVER_H
#define OTB_SOLVERS_MOT_MASTER_CROSSOVER_H

#include "solvers/mot/master/columns.h"

/* A list by place is thinned in aligned blocks of this many columns, then twice as many, and so on.
 */
enum { OTB_CROSSOVER_CELL = 256 };

/* Moves mass, never uphill, until the columns that keep any are independent, so at most nk - k + 1,
 * and solves for their masses afresh. The result is rounded, so it is a plan even if those columns
 * cannot carry one or the run expires; it may then have more atoms.
 *
 * `by_place` is null, or as for otb_minimum_degree; then neighbours should be close together among
 * the columns too. At worst O((nk)^2) for each column. */
otb_status otb_crossover(otb_columns *plan, const uint32_t *by_place, otb_run *run,
                         otb_error *error);

/* Rounds what is nearly a vertex, and crosses over only if that leaves too many atoms. */
otb_status otb_round_vertex(otb_columns *plan, otb_run *run, otb_error *error);

#endif
