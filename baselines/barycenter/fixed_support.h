/* The best masses for given atoms. */
#ifndef OTB_BASELINES_BARYCENTER_FIXED_SUPPORT_H
#define OTB_BASELINES_BARYCENTER_FIXED_SUPPORT_H

#include "baselines/barycenter/normal_equations.h"

typedef struct otb_fixed_support {
    const otb_active_inputs *active;
    const otb_measure *nodes; /* its masses receive the answer */
    double unit;              /* the length that counts as 1 in the costs */
    double tolerance;         /* on gap / (1 + |primal| + |dual|) */
    otb_elimination method;
} otb_fixed_support;

/* If rounding ends the progress first, the run gets a remark that says so. */
otb_status otb_solve_fixed_support(const otb_fixed_support *job, otb_run *run, otb_error *error);

#endif
