/* The best case of reliability, where the probability is too small to show in one less it. */
#ifndef OTB_SOLVERS_MOT_MAGNIFY_H
#define OTB_SOLVERS_MOT_MAGNIFY_H

#include "core/problems/reliability/reliability.h"
#include "solvers/mot/loops.h"

/* After `loop` has run the job: if the probability is that small, solves a magnified copy of the
 * network and replaces the answer. */
otb_status otb_magnify_reliability(otb_mot_loop loop, const otb_mot_job *job,
                                   const otb_reliability *network, otb_error *error);

#endif
