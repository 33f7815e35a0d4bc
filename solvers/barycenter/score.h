/* Exact transport from a candidate barycenter to the inputs, for methods that give only atoms. */
#ifndef OTB_SOLVERS_BARYCENTER_SCORE_H
#define OTB_SOLVERS_BARYCENTER_SCORE_H

#include "core/problems/barycenter/barycenter.h"
#include "core/solve/run.h"

/* An optimal plan for the squared distance, with a row for each atom. `duals`, if not null,
 * receives the potentials of the input's points. If the run expires, both are still feasible. */
otb_status otb_barycenter_plan_to(otb_pool *pool, const otb_measure *atoms,
                                  const otb_measure *input, const otb_run *run, otb_sparse *plan,
                                  double *duals, otb_error *error);

/* A solver's `certify`: fills the answer's plans from its atoms, whose masses must sum to 1. */
otb_status otb_barycenter_score(const otb_instance *instance, otb_run *run, otb_solution *solution,
                                otb_error *error);

/* The answer's `pair_duals`, by exact transport between every two inputs, and the bound that they
 * prove. If the run expires, the pairs that remain add nothing to it. */
otb_status otb_barycenter_pair_duals(otb_pool *pool, const otb_barycenter *problem, otb_run *run,
                                     double **pair_duals, double *bound, otb_error *error);

#endif
