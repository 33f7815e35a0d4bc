/* Two more kinds of multimarginal cost. Tuples, flat vectors and masses are as in otbench/mot.h,
 * whose accessors apply. */
#ifndef OTBENCH_MOT_STRUCTURES_H
#define OTBENCH_MOT_STRUCTURES_H

#include "otbench/mot.h"

#ifdef __cplusplus
extern "C" {
#endif

/* C(t) = the sum over terms of prod_i u_i[t_i], plus a value at each of a few tuples. */
typedef struct otb_mot_lowrank {
    size_t size; /* sizeof(otb_mot_lowrank) */
    size_t rank;
    const double *factors; /* a flat vector for each term, end to end */
    size_t count;
    const uint32_t *tuples; /* `count` of them, end to end; the values of repeats are summed */
    const double *values;
} otb_mot_lowrank;

/* O(rank * (sum of sizes + rank * k) + k * count * log(count)). */
OTB_API otb_status otb_mot_new_lowrank(size_t k, const size_t *sizes, const double *mass,
                                       const otb_mot_lowrank *cost, otb_instance **instance,
                                       otb_error *error);

/* A set of tuples, given by its oracles. The weight of a tuple t is sum_i weights_i[t_i]. */
typedef struct otb_mot_set {
    size_t size; /* sizeof(otb_mot_set) */
    void *context;
    bool (*contains)(void *context, const uint32_t *tuple);
    /* Writes a heaviest tuple of the set, or returns false if it is empty. The weights are finite.
     */
    bool (*heaviest)(void *context, const double *weights, uint32_t *tuple);
    /* Optional, for Sinkhorn: log(sum over the set of exp(eta * weight)). Weights may be -inf. */
    double (*log_sum)(void *context, const double *weights, double eta);
} otb_mot_set;

/* The cost that is 0 on the set and 1 elsewhere, so that the optimum is 1 less the greatest
 * possible chance of the set. What otb_mot_new_oracle says of its callbacks holds here. O(sum of
 * sizes). */
OTB_API otb_status otb_mot_new_set(size_t k, const size_t *sizes, const double *mass,
                                   const otb_mot_set *set, otb_instance **instance,
                                   otb_error *error);

#ifdef __cplusplus
}
#endif
#endif
