/* The ferromagnetic Ising cost of Lemma 6.3.7: C(s) = -sum A_uv s_u s_v - sum b_u s_u with A >= 0,
 * where index 0 is the spin -1 and index 1 is the spin +1. */
#ifndef OTB_CORE_PROBLEMS_MOT_COSTS_ISING_H
#define OTB_CORE_PROBLEMS_MOT_COSTS_ISING_H

#include "core/problems/mot/costs/edge_list.h"

typedef struct otb_ising {
    otb_graph couplings; /* one term for each arc */
    double *field;
} otb_ising;

extern const otb_mot_cost_type otb_ising_cost;

/* Gives `mot`, whose marginals are set, this cost. The model must outlive it. */
otb_status otb_ising_attach(const otb_ising *model, otb_mot *mot, otb_error *error);

#endif
