/* Libraries return an entropic plan as a matrix, but the checker needs its potentials. */
#ifndef OTB_EXPERIMENTS_BENCH_POTENTIALS_H
#define OTB_EXPERIMENTS_BENCH_POTENTIALS_H

#include "core/problems/ot/ot.h"

/* If the answer to an entropic instance is entries alone: finds the f and g that give those
 * entries, and grades them in their place. If there are none, the answer stays rejected. */
otb_status otb_grade_by_potentials(const otb_instance *instance, otb_solution *solution,
                                   otb_stop stop, otb_error *error);

#endif
