/* From any plan to a vertex of the transportation polytope. */
#ifndef OTB_SOLVERS_MOT_VERTEX_H
#define OTB_SOLVERS_MOT_VERTEX_H

#include "solvers/mot/columns.h"

/* Moves mass, never raising the cost, until the tuples that have any are linearly independent, so
 * at most m = nk - k + 1; then solves for their masses afresh. That also repairs masses that were
 * only nearly a plan, if their tuples can carry one; otherwise rounding does, with further atoms.
 * O(m^2) for each tuple with mass, and O(m^2) memory. */
otb_status otb_mot_move_to_vertex(otb_mot_columns *columns, otb_error *error);

#endif
