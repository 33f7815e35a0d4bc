/* What an outer loop keeps in its job: the best plan and the best bound so far. */
#ifndef OTB_SOLVERS_MOT_JOB_H
#define OTB_SOLVERS_MOT_JOB_H

#include "solvers/mot/loops.h"
#include "solvers/mot/master/columns.h"

/* Starts the job's answer and its progress, with no plan, and the lowest cost as its bound. */
otb_status otb_mot_job_begin(const otb_mot_job *job, otb_error *error);

/* Adds the job's first tuples, and those of a greedy plan with their masses. */
otb_status otb_mot_job_first_columns(const otb_mot_job *job, otb_columns *columns,
                                     otb_error *error);

/* Makes the columns' plan the job's answer, whatever it was. */
otb_status otb_mot_job_set_plan(const otb_mot_job *job, const otb_columns *columns,
                                otb_error *error);

/* Given least <= MIN(weights), keeps the weights, shifted to be feasible, as the answer's duals if
 * their bound, less its rounding, is the best so far. */
otb_status otb_mot_job_offer_bound(const otb_mot_job *job, const double *weights, double least,
                                   otb_error *error);

/* <weights, mass> */
double otb_mot_dual_value(const otb_mot_marginals *marginals, const double *weights);

/* Whether the answer is a little inside eps, or well inside what counts as optimal. */
bool otb_mot_job_is_solved(const otb_mot_job *job);

/* Whether the bound is above what any plan on allowed tuples costs. */
bool otb_mot_job_is_infeasible(const otb_mot_job *job);

/* The gap at which a loop stops: about the same, but no finer than doubles resolve at the scale. It
 * follows the best plan and duals. */
double otb_mot_job_target(const otb_mot_job *job);

#endif
