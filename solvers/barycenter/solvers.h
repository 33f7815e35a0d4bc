/* The barycenter solvers. */
#ifndef OTB_SOLVERS_BARYCENTER_SOLVERS_H
#define OTB_SOLVERS_BARYCENTER_SOLVERS_H

#include "otbench/solver.h"

extern const otb_solver otb_barycenter_exact_solver;        /* "exact", the default */
extern const otb_solver otb_barycenter_local_search_solver; /* "local-search" */
extern const otb_solver otb_barycenter_colgen_solver;       /* "colgen" */
extern const otb_solver otb_barycenter_ellipsoid_solver;    /* "ellipsoid" */
extern const otb_solver otb_barycenter_mwu_solver;          /* "mwu" */

#endif
