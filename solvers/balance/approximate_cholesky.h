/* A sparse, randomised factorisation L ~ U' D U of a graph Laplacian, for a preconditioner. */
#ifndef OTB_SOLVERS_BALANCE_APPROXIMATE_CHOLESKY_H
#define OTB_SOLVERS_BALANCE_APPROXIMATE_CHOLESKY_H

#include "core/base/matrix.h"
#include "core/base/run.h"

/* Everything but `rank` is indexed by the order of elimination. */
typedef struct otb_approximate_cholesky {
    size_t n;
    uint32_t *rank;
    size_t *start; /* pivot k hands share[e] of its load to later[e], for e in its range */
    uint32_t *later;
    double *share;
    double *inverse_pivot, *scratch;
} otb_approximate_cholesky;

/* Each entry (i, j) of `graph` is an undirected edge of positive weight, and the graph is
 * connected. `ground` is eliminated last. The factor has O(m log n) entries on average. It is
 * unfinished if the run has expired. */
otb_status otb_approximate_cholesky_factor(otb_pool *pool, const otb_sparse *graph, size_t ground,
                                           uint64_t seed, otb_run *run,
                                           otb_approximate_cholesky *factor, otb_error *error);

/* Solves the factored system, with solution[ground] = 0. */
void otb_approximate_cholesky_solve(const otb_approximate_cholesky *factor, const double *load,
                                    double *solution);

#endif
