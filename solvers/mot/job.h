/* What an outer loop keeps in its job: the best plan and the best bound so far. */
#ifndef OTB_SOLVERS_MOT_JOB_H
#define OTB_SOLVERS_MOT_JOB_H

#include "solvers/mot/loops.h"
#include "solvers/mot/master/columns.h"

/* Starts the job's answer and its progress, with no plan and no bound. */
void otb_mot_job_begin(const otb_mot_job *job);

/* Adds the job's first tuples, and those of a greedy plan with their masses. */
otb_status otb_mot_job_first_columns(const otb_mot_job *job, otb_columns *columns,
                                     otb_error *error);

/* Makes the columns' plan the job's answer, whatever it was. */
otb_status otb_mot_job_set_plan(const otb_mot_job *job, const otb_columns *columns,
                                otb_error *error);

/* Given least <= MIN(weights), keeps the weights, shifted to be feasible, as the answer's duals if
 * their bound is the best so far. */
otb_status otb_mot_job_offer_bound(const otb_mot_job *job, const double *weights, double least,
                                   otb_error *error);

/* <weights, mass> */
double otb_mot_dual_value(const otb_mot_marginals *marginals, const double *weights);

/* The gap at which to stop: a little inside eps, or well inside what counts as optimal. */
double otb_mot_job_target(const otb_mot_job *job);

#endif
