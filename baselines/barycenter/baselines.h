/* The approximate barycenter methods. None promises an accuracy; all are scored off the clock. */
#ifndef OTB_BASELINES_BARYCENTER_BASELINES_H
#define OTB_BASELINES_BARYCENTER_BASELINES_H

#include "otbench/solver.h"

extern const otb_solver otb_barycenter_full_lp_solver;
extern const otb_solver otb_barycenter_ibp_solver;         /* "ibp" */
extern const otb_solver otb_barycenter_debiased_solver;    /* "debiased" */
extern const otb_solver otb_barycenter_maaipm_solver;      /* "maaipm" */
extern const otb_solver otb_barycenter_union_solver;       /* "union" */
extern const otb_solver otb_barycenter_frank_wolfe_solver; /* "frank-wolfe" */
extern const otb_solver otb_barycenter_reference_solver;   /* "lindheim-reference" */
extern const otb_solver otb_barycenter_pairwise_solver;    /* "lindheim-pairwise" */

#endif
