#ifndef OTB_BASELINES_BARYCENTER_FULL_LP_H
#define OTB_BASELINES_BARYCENTER_FULL_LP_H

#include "otbench/solver.h"

extern const otb_solver otb_barycenter_full_lp_solver; /* "full-lp" */

#endif
