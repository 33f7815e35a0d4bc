/* The solvers of "scale". */
#ifndef OTB_SOLVERS_SCALE_SOLVERS_H
#define OTB_SOLVERS_SCALE_SOLVERS_H

#include "otbench/solver.h"

extern const otb_solver otb_scale_lbfgs, otb_scale_sinkhorn, otb_scale_greenkhorn;

/* The options of sinkhorn-lbfgs, here and for "ot". */
enum { OTB_LBFGS_MEMORY };
extern const otb_param otb_lbfgs_params[];

#endif
