/* Network reliability with correlated failures (Definition 6.6.10): the least or greatest
 * probability that a graph is connected, given only the probability that each edge works. It is a
 * multimarginal problem with one marginal for each edge. */
#ifndef OTB_CORE_PROBLEMS_RELIABILITY_RELIABILITY_H
#define OTB_CORE_PROBLEMS_RELIABILITY_RELIABILITY_H

#include "core/problems/mot/costs/subgraph.h"

typedef struct otb_reliability {
    /* The worst case minimises the chance of connection, the best case that of disconnection. */
    otb_mot mot;
    otb_graph graph; /* weight[e] is the probability that edge e works */
    bool best;
} otb_reliability;

extern const otb_problem otb_reliability_problem;

/* Fills `mot` from the other two fields. */
otb_status otb_reliability_finish(otb_pool *pool, otb_reliability *network, otb_error *error);

otb_status otb_reliability_check(const void *data, const void *answer, otb_check *check,
                                 otb_error *error);

/* The probability of connection when edges fail independently. */
typedef struct otb_independent {
    double value;
    double low, high; /* a 95% interval; the value itself if it is exact */
    size_t samples;   /* 0: exact */
} otb_independent;

otb_status otb_independent_reliability(const otb_graph *graph, otb_independent *result,
                                       otb_error *error);

#endif
