#include "core/problems/mot/ising.h"
#include "core/problems/mot/knapsack.h"
#include "core/problems/mot/lowrank.h"
#include "core/problems/mot/subgraph.h"

const otb_mot_cost_type *const otb_mot_application_costs[] = {
    &otb_lowrank_cost,  &otb_connected_cost, &otb_disconnected_cost,
    &otb_knapsack_cost, &otb_ising_cost,     NULL};
