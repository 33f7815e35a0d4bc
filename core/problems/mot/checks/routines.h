/* The checker's routines for each cost type. mot.h says what they must do. */
#ifndef OTB_CORE_PROBLEMS_MOT_CHECKS_ROUTINES_H
#define OTB_CORE_PROBLEMS_MOT_CHECKS_ROUTINES_H

#include "core/problems/mot/mot.h"

otb_mot_min_bound_fn otb_mot_buckets_min, otb_lowrank_min_bound, otb_subgraph_min_bound,
    otb_knapsack_min_bound, otb_ising_min_bound, otb_pairwise_min_bound, otb_point_cost_min_bound,
    otb_two_sat_min_bound, otb_shifted_min_bound, otb_callback_min_bound;
otb_mot_moments_fn otb_mot_buckets_moments, otb_lowrank_moments, otb_knapsack_moments,
    otb_callback_moments;
otb_mot_product_cost_fn otb_mot_factors_product_cost, otb_lowrank_product_cost,
    otb_knapsack_product_cost, otb_callback_product_cost;

/* A cost also holds tables that were derived from its definition, and that solvers use too. A
 * routine tests them against the definition before it relies on them: OTB_INTERNAL_ERROR if not. */
otb_status otb_audit_lowrank(const otb_mot *mot, otb_error *error);
otb_status otb_audit_pairwise(const otb_mot *mot, otb_error *error);
otb_status otb_audit_elimination_order(const otb_mot *mot, otb_error *error);

#endif
