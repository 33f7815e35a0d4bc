/* The race between Sinkhorn and Greenkhorn that two of Chapter 2's figures show. */
#ifndef OTB_EXPERIMENTS_CHAPTER2_RACE_H
#define OTB_EXPERIMENTS_CHAPTER2_RACE_H

#include "experiments/experiment.h"

/* The generator line of the task's pair of images. Its settings are `images` (mnist or synthetic),
 * `pair`, and for synthetic ones `foreground`. */
const char *otb_image_pair(otb_task *task);

/* The task's solver, stopped after as many updates as `passes` Sinkhorn steps make. */
otb_status otb_solve_for_passes(otb_task *task, const otb_instance *instance, const char *solver,
                                const char *settings, size_t passes, const otb_report **report,
                                otb_error *error);

/* Emits a row for each number of passes from 0 to the task's `passes`: `updates`, each solver's
 * distance to the polytope under its name, and their `log_ratio`. */
otb_status otb_race_to_polytope(otb_task *task, otb_error *error);

#endif
