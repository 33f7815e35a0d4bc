/* A partition of a matrix's vertices into sets with no entry inside. */
#ifndef OTB_SOLVERS_BALANCE_COLOURING_H
#define OTB_SOLVERS_BALANCE_COLOURING_H

#include "solvers/balance/osborne.h"

/* Colour c is members[first[c]] to members[first[c + 1] - 1], by rising vertex. */
typedef struct otb_colouring {
    size_t count;
    uint32_t *first, *members;
} otb_colouring;

/* Gives each vertex of a sparse engine, in order, the first colour that no neighbour has. That
 * takes O(n + m) time, and at most one colour more than the largest degree. */
otb_status otb_colour_greedily(otb_pool *pool, const otb_osborne *engine, otb_colouring *colouring,
                               otb_error *error);

#endif
