/* The solvers of matrix balancing. */
#ifndef OTB_SOLVERS_BALANCE_SOLVERS_H
#define OTB_SOLVERS_BALANCE_SOLVERS_H

#include "otbench/solver.h"

extern const otb_solver otb_balance_newton;

/* Table 3.1. */
extern const otb_solver otb_osborne_round_robin;
extern const otb_solver otb_osborne_reshuffle;
extern const otb_solver otb_osborne_weighted;
extern const otb_solver otb_osborne_greedy;
extern const otb_solver otb_osborne_random;

/* Table 3.2. */
extern const otb_solver otb_osborne_block_cyclic;
extern const otb_solver otb_osborne_block_greedy;
extern const otb_solver otb_osborne_block_random;

#endif
