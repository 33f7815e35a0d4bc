/* Costs that are 0 on a set S of tuples and 1 elsewhere, through oracles for S alone (section 6.6).
 */
#ifndef OTB_SOLVERS_MOT_ORACLES_SET_H
#define OTB_SOLVERS_MOT_ORACLES_SET_H

#include "solvers/mot/oracle.h"

typedef struct otb_set_oracle {
    void *state;
    /* Definition 6.6.2: a tuple of S with the greatest weight. It may set *found to false, or give
     * any tuple of S, if all of them weigh at least 1 less than the heaviest tuple of all. */
    otb_status (*heaviest)(void *state, const double *weights, uint32_t *tuple, bool *found,
                           otb_error *error);
    /* Optional. Definition 6.6.4: the logarithm of the sum over S of exp(eta * weight). */
    double (*log_sum)(void *state, const double *weights, double eta);
} otb_set_oracle;

typedef struct otb_set_cost {
    const otb_mot_marginals *marginals;
    otb_set_oracle set;
} otb_set_cost;

/* Algorithm 6.6, as the `argmin` of an oracle whose state is an otb_set_cost; and Algorithm 6.7. */
otb_status otb_set_argmin(void *state, const double *weights, double accuracy, uint32_t *tuple,
                          double *bound, otb_error *error);
double otb_set_smin(const otb_set_cost *cost, const double *weights, double eta);

/* Sets the state and calls of `oracle` to those two. */
otb_status otb_set_oracle_open(otb_pool *pool, const otb_mot *mot, const otb_set_oracle *set,
                               otb_mot_oracle *oracle, otb_error *error);

#endif
