/* Tuples of low reduced cost for a low-rank plus sparse cost. */
#ifndef OTB_SOLVERS_MOT_ORACLES_LOWRANK_SEARCH_H
#define OTB_SOLVERS_MOT_ORACLES_LOWRANK_SEARCH_H

#include "core/problems/mot/costs/lowrank.h"
#include "solvers/mot/oracle.h"

/* Appends an answer of ARGAMIN, then up to pricing->wanted more tuples below the threshold: the
 * very best if `ranked`, else good ones that are unlike each other. The bound is valid even if the
 * search is cut short, and then weaker than the accuracy asks. */
otb_status otb_lowrank_search(const otb_mot *mot, const otb_mot_pricing *pricing, bool ranked,
                              otb_run *run, otb_mot_tuples *found, double *bound, otb_error *error);

#endif
