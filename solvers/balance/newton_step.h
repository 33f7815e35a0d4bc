/* Newton's steps on f(x) = sum A_ij, where A_ij = exp(factor * logs_ij + x_i - x_j). The gradient
 * is A's row sums less its column sums, and the Hessian is the Laplacian of A + A'. */
#ifndef OTB_SOLVERS_BALANCE_NEWTON_STEP_H
#define OTB_SOLVERS_BALANCE_NEWTON_STEP_H

#include "solvers/balance/laplacian.h"

typedef struct otb_newton {
    const otb_sparse *logs;
    double factor;
    double *x;

    /* As of otb_newton_evaluate: A = exp(shift) * entries, and entries = exp(levels). */
    double *levels, *entries, *descent; /* descent = -gradient */
    double shift, total, imbalance;

    double damping;
    double *step, *changes; /* of x, and of the levels */
    otb_laplacian system;
} otb_newton;

/* Borrows `logs` and `x`. `factor_pool` is that of otb_laplacian_new. */
otb_status otb_newton_new(otb_pool *pool, otb_pool *factor_pool, const otb_sparse *logs, double *x,
                          uint64_t seed, otb_newton *newton, otb_error *error);

void otb_newton_evaluate(otb_newton *newton);

/* Moves an evaluated x by one damped step, with a view to reaching imbalance eps. `length` is the
 * multiple of the step that the line search took: 1 where the quadratic model is good. */
otb_status otb_newton_step(otb_newton *newton, double eps, otb_run *run, double *length,
                           otb_error *error);

/* Moves an evaluated x to where the levels are closest to their mean in least squares. That undoes
 * any diagonal similarity, and balances rings and trees exactly. */
otb_status otb_newton_level(otb_newton *newton, otb_run *run, otb_error *error);

#endif
