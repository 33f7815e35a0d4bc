/* Exact transport from a candidate barycenter to the inputs, for methods that give only atoms. */
#ifndef OTB_SOLVERS_BARYCENTER_SCORE_H
#define OTB_SOLVERS_BARYCENTER_SCORE_H

#include "core/base/run.h"
#include "core/problems/barycenter/barycenter.h"
#include "otbench/ot.h"

/* Exact transport for the squared distance. If the run's time ends, the answer is still feasible.
 */
otb_status otb_squared_transport(otb_pool *pool, const otb_measure *source,
                                 const otb_measure *target, otb_run *run, otb_ot_answer *answer,
                                 otb_error *error);

/* The same plan, with a row for each atom. */
otb_status otb_barycenter_plan_to(otb_pool *pool, const otb_measure *atoms,
                                  const otb_measure *input, otb_run *run, otb_sparse *plan,
                                  otb_error *error);

/* A solver's `certify`: fills the answer's plans from its atoms, whose masses must sum to 1. */
otb_status otb_barycenter_score(const otb_instance *instance, otb_run *run, otb_solution *solution,
                                otb_error *error);

/* The answer's `pair_duals`, by exact transport between every two inputs, and the bound that they
 * prove. If the run expires, the pairs that remain add nothing to it. */
otb_status otb_barycenter_pair_duals(otb_pool *pool, const otb_barycenter *problem, otb_run *run,
                                     double **pair_duals, double *bound, otb_error *error);

#endif
