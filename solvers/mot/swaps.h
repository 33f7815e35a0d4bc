/* A plan without forbidden tuples, in a hurry, for a solve that was cut short before it had one. */
#ifndef OTB_SOLVERS_MOT_SWAPS_H
#define OTB_SOLVERS_MOT_SWAPS_H

#include "solvers/mot/loops.h"

/* Replaces the job's plan by one of finite cost, if a bounded local search finds one. */
otb_status otb_mot_avoid_forbidden(const otb_mot_job *job, otb_error *error);

#endif
