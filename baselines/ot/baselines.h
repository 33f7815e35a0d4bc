#ifndef OTB_BASELINES_OT_BASELINES_H
#define OTB_BASELINES_OT_BASELINES_H

#include "otbench/solver.h"

extern const otb_solver otb_ot_glpk_solver;
extern const otb_solver otb_ot_lemon_solver;

#endif
