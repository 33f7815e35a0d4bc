/* The reduction of any balancing instance to strongly connected matrices in the 1-norm. */
#ifndef OTB_SOLVERS_BALANCE_REDUCE_H
#define OTB_SOLVERS_BALANCE_REDUCE_H

#include "core/base/run.h"
#include "core/problems/balance/balance.h"
#include "solvers/balance/osborne.h"

/* A strongly connected K with at least two rows, to be balanced to an imbalance of eps. */
typedef struct otb_irreducible {
    otb_sparse logs; /* ln K = factor * logs */
    double factor, eps;
    uint64_t seed;
    int variant; /* which of a file's methods is meant */
    double *x;   /* out: the potentials, zero at first */
    /* Out: they meet eps, or rounding keeps them from it. If neither, the method has set run->stop.
     */
    bool balanced, stalled;
} otb_irreducible;

/* The imbalance that rounding can cause in logarithms of this size. */
double otb_balance_noise(double size);

typedef otb_status (*otb_balance_method)(otb_irreducible *part, otb_run *run, otb_error *error);

/* Runs the method on each component, then scales the components apart. O(n + m) of its own. */
otb_status otb_balance_by_components(const otb_instance *instance, otb_balance_method method,
                                     int variant, otb_run *run, otb_solution *solution,
                                     otb_error *error);

/* An engine on the component: a dense one if most entries are nonzero. */
otb_status otb_irreducible_engine(otb_pool *pool, const otb_irreducible *part, otb_osborne *engine,
                                  otb_error *error);

#endif
