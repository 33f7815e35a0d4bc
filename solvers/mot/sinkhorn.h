/* The options of SINKHORN, which its brute-force baseline shares. */
#ifndef OTB_SOLVERS_MOT_SINKHORN_H
#define OTB_SOLVERS_MOT_SINKHORN_H

#include "solvers/mot/loops.h"

extern const otb_param otb_mot_sinkhorn_params[];

/* The optional fields of a job, from a run with those params. */
otb_mot_job otb_mot_sinkhorn_choices(const otb_run *run);

#endif
