#include "solvers/mot/oracles/applications.h"

const otb_mot_source *const otb_mot_application_sources[] = {
    &otb_lowrank_source,  &otb_connected_source, &otb_disconnected_source,
    &otb_knapsack_source, &otb_ising_source,     NULL};
