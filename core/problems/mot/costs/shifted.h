/* A cost whose MOT value at uniform marginals is MIN(p) of another.
 *
 * The inner cost C has k marginals of n entries. One more marginal holds a shift s, and the tuple
 * (t, s) costs the reduced cost of t + s, with indices added modulo n. No plan costs less than
 * MIN(p). For a best tuple u, the n tuples (u - s, s) have uniform marginals and each costs MIN(p).
 */
#ifndef OTB_CORE_PROBLEMS_MOT_COSTS_SHIFTED_H
#define OTB_CORE_PROBLEMS_MOT_COSTS_SHIFTED_H

#include "core/problems/mot/mot.h"

typedef struct otb_shifted {
    otb_mot inner;
    const double *weights; /* p, a finite flat vector of the inner marginals */
} otb_shifted;

extern const otb_mot_cost_type otb_shifted_cost;

/* Gives `mot`, whose marginals are set, this cost. Null weights are 0. What `inner` points to, and
 * the weights, must outlive it. */
otb_status otb_shifted_attach(otb_pool *pool, const otb_mot *inner, const double *weights,
                              otb_mot *mot, otb_error *error);

/* The inner tuple that a tuple of `mot` stands for. */
void otb_shifted_inner_tuple(const otb_mot *mot, const uint32_t *tuple, uint32_t *inner);

#endif
