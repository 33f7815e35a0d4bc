/* The oracle of each cost type. */
#ifndef OTB_SOLVERS_MOT_ORACLES_SOURCES_H
#define OTB_SOLVERS_MOT_ORACLES_SOURCES_H

#include "solvers/mot/oracle.h"

extern const otb_mot_source otb_mot_dense_source, otb_mot_graphical_source, otb_mot_callback_source,
    otb_lowrank_source, otb_connected_source, otb_disconnected_source, otb_knapsack_source,
    otb_ising_source, otb_pairwise_source, otb_coulomb_source, otb_buckingham_source,
    otb_determinant_source, otb_log_determinant_source, otb_two_sat_source, otb_shifted_source;

unsigned otb_mot_offers_everything(const otb_mot *mot);

/* Copies `oracle` to `inner`, the first member of a new state, and makes each call that it has pass
 * on to that copy. The caller then replaces the calls that it means to change. */
void otb_mot_oracle_wrap(otb_mot_oracle *oracle, otb_mot_oracle *inner);

#endif
