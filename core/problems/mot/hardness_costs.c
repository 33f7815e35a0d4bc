#include "core/problems/mot/pairwise.h"
#include "core/problems/mot/points.h"
#include "core/problems/mot/shifted.h"
#include "core/problems/mot/two_sat.h"

const otb_mot_cost_type *const otb_mot_hardness_costs[] = {
    &otb_pairwise_cost,   &otb_determinant_cost, &otb_log_determinant_cost, &otb_coulomb_cost,
    &otb_buckingham_cost, &otb_two_sat_cost,     &otb_shifted_cost,         NULL};
