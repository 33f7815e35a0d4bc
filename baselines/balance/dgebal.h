#ifndef OTB_BASELINES_BALANCE_DGEBAL_H
#define OTB_BASELINES_BALANCE_DGEBAL_H

#include "otbench/solver.h"

extern const otb_solver otb_balance_dgebal;

#endif
