#include "solvers/mot/oracles/tree_search.h"

const otb_mot_source *const otb_mot_hardness_sources[] = {
    &otb_pairwise_source,        &otb_coulomb_source,
    &otb_buckingham_source,      &otb_determinant_source,
    &otb_log_determinant_source, &otb_two_sat_source,
    &otb_shifted_source,         NULL};
