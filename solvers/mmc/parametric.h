/* Young, Tarjan and Orlin's parametric shortest paths, in slices of bounded work. */
#ifndef OTB_SOLVERS_MMC_PARAMETRIC_H
#define OTB_SOLVERS_MMC_PARAMETRIC_H

#include "solvers/mmc/fixed_point.h"

typedef struct otb_parametric otb_parametric;

/* The fixed-point scale must come from `found`, with a cap of at most 2^61. */
otb_status otb_parametric_new(otb_pool *pool, const otb_mmc_digraph *part,
                              const otb_mmc_fixed_point *fixed_point, const otb_mmc_found *found,
                              otb_parametric **search, otb_error *error);

/* Reads about `passes` times the graph, or until the run expires, counts that as its work, and
 * stores potentials that prove the bound. Returns true, and stores the vertices of the optimal
 * cycle, once it has one. */
bool otb_parametric_advance(otb_parametric *search, uint64_t passes, otb_run *run,
                            otb_mmc_found *found);

/* The lower bound reached so far. */
double otb_parametric_bound(const otb_parametric *search);

#endif
