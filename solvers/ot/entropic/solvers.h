/* The entropic solvers of "ot". Each gives the entropic plan if the instance has a regulariser,
 * and otherwise a feasible plan within eps of the optimum. */
#ifndef OTB_SOLVERS_OT_ENTROPIC_SOLVERS_H
#define OTB_SOLVERS_OT_ENTROPIC_SOLVERS_H

#include "otbench/solver.h"

extern const otb_solver otb_ot_lbfgs, otb_ot_sinkhorn_scaling, otb_ot_sinkhorn, otb_ot_greenkhorn;

#endif
