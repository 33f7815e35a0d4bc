/* The methods that ignore the structure of a cost, and so take n^k time and memory. */
#ifndef OTB_BASELINES_MOT_BASELINES_H
#define OTB_BASELINES_MOT_BASELINES_H

#include "solvers/mot/loops.h"

extern const otb_solver otb_mot_full_lp_solver;        /* "full-lp" */
extern const otb_solver otb_mot_brute_sinkhorn_solver; /* "sinkhorn-brute" */

/* Writes the cost out as a tensor and runs the loop on that, like otb_mot_solve. It first refuses a
 * tensor that does not fit, with `bytes_each` more for each tuple. */
otb_status otb_mot_solve_written_out(otb_mot_loop loop, const otb_mot_job *choices,
                                     double bytes_each, const otb_instance *instance, otb_run *run,
                                     otb_solution *solution, otb_error *error);

#endif
