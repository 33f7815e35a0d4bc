/* Many columns from an oracle that gives only one. */
#ifndef OTB_SOLVERS_MOT_EXPLORE_H
#define OTB_SOLVERS_MOT_EXPLORE_H

#include "solvers/mot/oracle.h"

/* The `columns` call, from `argmin` and `cost` alone. The result depends only on the arguments. */
otb_status otb_mot_explore(const otb_mot_oracle *oracle, const otb_mot_pricing *pricing,
                           uint64_t seed, otb_mot_tuples *found, double *bound, otb_error *error);

#endif
