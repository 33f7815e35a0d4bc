/* The oracles of the set-optimisation, low-rank and Ising costs. */
#ifndef OTB_SOLVERS_MOT_ORACLES_APPLICATIONS_H
#define OTB_SOLVERS_MOT_ORACLES_APPLICATIONS_H

#include "solvers/mot/oracle.h"

extern const otb_mot_source otb_connected_source, otb_disconnected_source, otb_knapsack_source;
extern const otb_mot_source otb_lowrank_source, otb_ising_source;

#endif
