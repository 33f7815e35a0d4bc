#ifndef OTB_SOLVERS_MMC_SOLVERS_H
#define OTB_SOLVERS_MMC_SOLVERS_H

#include "solvers/mmc/parts.h"

extern const otb_solver otb_yto_howard_solver;
extern const otb_solver otb_ammc_solver;
extern const otb_solver otb_ammc_scaled_solver;

/* The method of yto-howard. */
extern const otb_mmc_method otb_mmc_exact_method;

#endif
