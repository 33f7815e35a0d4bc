/* A set with a soft oracle (Definition 6.6.4): each entry has a whole size, and the cost is 0 if
 * the sizes of a tuple sum to at most the capacity, else 1. */
#ifndef OTB_CORE_PROBLEMS_MOT_COSTS_KNAPSACK_H
#define OTB_CORE_PROBLEMS_MOT_COSTS_KNAPSACK_H

#include "core/problems/mot/mot.h"

typedef struct otb_knapsack {
    const uint32_t *sizes; /* a flat vector */
    size_t capacity;
} otb_knapsack;

extern const otb_mot_cost_type otb_knapsack_cost;

/* Gives `mot`, whose marginals are set, this cost. The knapsack must outlive it. */
otb_status otb_knapsack_attach(const otb_knapsack *knapsack, otb_mot *mot, otb_error *error);

#endif
