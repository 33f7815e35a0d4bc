/* Linear systems in the Laplacian of one connected graph, whose weights change between solves. */
#ifndef OTB_SOLVERS_BALANCE_LAPLACIAN_H
#define OTB_SOLVERS_BALANCE_LAPLACIAN_H

#include "core/base/run.h"
#include "core/kernels/vector.h"
#include "solvers/balance/approximate_cholesky.h"

typedef struct otb_laplacian {
    otb_sparse graph; /* each entry is an undirected edge; the caller sets graph.values, all > 0 */
    uint64_t work;    /* entries read so far */

    otb_pool *factor_pool;
    otb_approximate_cholesky
        factor; /* n = 0 until the diagonal has proved too weak a preconditioner */
    double *factored_weights;
    double *diagonal, *residual, *preconditioned, *direction, *product;
    const otb_vector_kernels *vector;
    uint64_t seed;
} otb_laplacian;

/* Borrows the pattern. The factors will live in `factor_pool`, which is cleared between them. */
otb_status otb_laplacian_new(otb_pool *pool, otb_pool *factor_pool, const otb_sparse *pattern,
                             uint64_t seed, otb_laplacian *system, otb_error *error);

/* Solves L solution = load, for a load that sums to zero, until the residual is `tolerance` times
 * the load in the l1 norm. Out of time or of iterations, it returns what it has: that still has a
 * positive inner product with the load. */
otb_status otb_laplacian_solve(otb_laplacian *system, const double *load, double tolerance,
                               otb_run *run, double *solution, otb_error *error);

#endif
