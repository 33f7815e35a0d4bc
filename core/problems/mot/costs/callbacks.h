/* A cost given by a caller's own functions. Its `cost` is an otb_mot_callbacks. */
#ifndef OTB_CORE_PROBLEMS_MOT_COSTS_CALLBACKS_H
#define OTB_CORE_PROBLEMS_MOT_COSTS_CALLBACKS_H

#include "core/problems/mot/mot.h"
#include "otbench/mot.h"

extern const otb_mot_cost_type otb_mot_callback_cost;

/* Observation 6.4.5: replaces each -inf by a weight so low that no near-minimum uses its entry. */
void otb_mot_finite_weights(const otb_mot *mot, const double *weights, double accuracy,
                            double *finite);

/* Calls `argmin`, and refuses a tuple that is out of range or has no finite cost. */
otb_status otb_mot_call_argmin(const otb_mot *mot, const double *finite, double accuracy,
                               uint32_t *tuple, double *reduced, otb_error *error);

#endif
