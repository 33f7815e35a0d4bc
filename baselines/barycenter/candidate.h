/* What the approximate methods start from, and how they hand in their atoms. */
#ifndef OTB_BASELINES_BARYCENTER_CANDIDATE_H
#define OTB_BASELINES_BARYCENTER_CANDIDATE_H

#include "core/base/run.h"
#include "core/problems/barycenter/barycenter.h"

/* The inputs of positive weight, each with only its points of positive mass. */
typedef struct otb_active_inputs {
    size_t count, dimension;
    otb_measure *inputs;
    double *weights;
    size_t total, largest; /* numbers of points */
} otb_active_inputs;

otb_status otb_find_active_inputs(otb_pool *pool, const otb_barycenter *problem,
                                  otb_active_inputs *active, otb_error *error);

/* Copies the atoms into the answer with their masses scaled to sum to 1, leaving out those whose
 * share is lost in rounding. */
otb_status otb_set_candidate(const otb_measure *atoms, otb_solution *solution, otb_error *error);

/* A `certify`: exact plans to the inputs, and the lower bound from pairs of inputs unless there are
 * so many that it would dwarf the scoring. */
otb_status otb_certify_candidate(const otb_instance *instance, otb_run *run, otb_solution *solution,
                                 otb_error *error);

#endif
