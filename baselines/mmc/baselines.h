#ifndef OTB_BASELINES_MMC_BASELINES_H
#define OTB_BASELINES_MMC_BASELINES_H

#include "otbench/solver.h"

extern const otb_solver otb_lemon_karp_solver;
extern const otb_solver otb_lemon_hartmann_orlin_solver;
extern const otb_solver otb_lemon_howard_solver;
extern const otb_solver otb_mmc_lp_solver;

#endif
