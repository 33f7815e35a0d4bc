/* Algorithm 6.8: the soft oracle of a low-rank plus sparse cost. */
#ifndef OTB_SOLVERS_MOT_ORACLES_LOWRANK_KERNEL_H
#define OTB_SOLVERS_MOT_ORACLES_LOWRANK_KERNEL_H

#include "core/base/run.h"
#include "core/problems/mot/costs/lowrank.h"

typedef struct otb_lowrank_kernel otb_lowrank_kernel;

/* The approximation of exp(-eta R) that Lemmas 6.7.7 and 6.7.9 call for. */
typedef struct otb_lowrank_series {
    double degree, rank, bits;
} otb_lowrank_series;

otb_lowrank_series otb_lowrank_series_of(const otb_mot *mot, double eta);

/* Factors the approximation, or refuses as OTB_TOO_LARGE with what it would take. */
otb_status otb_lowrank_kernel_new(otb_pool *pool, const otb_mot *mot, double eta,
                                  const otb_run *run, otb_lowrank_kernel **made, otb_error *error);

/* MARG, as otb_mot_oracle defines it. */
void otb_lowrank_kernel_marg(otb_lowrank_kernel *kernel, const double *weights, size_t i,
                             double *soft);

#endif
