/* The checker of a balancing. */
#ifndef OTB_CORE_PROBLEMS_BALANCE_CHECKS_CHECK_H
#define OTB_CORE_PROBLEMS_BALANCE_CHECKS_CHECK_H

#include "core/problems/balance/balance.h"

/* The matrix |D A D^-1|^p, whose entry e is exp(shift + level[e]). The largest level is 0. */
typedef struct otb_scaled_matrix {
    const otb_sparse *pattern;
    double *level;
    double shift;
    double total; /* the sum of exp(level) */
    double imbalance;
} otb_scaled_matrix;

otb_status otb_balance_apply(otb_pool *pool, const otb_balance_data *data,
                             const double *log_scaling, otb_scaled_matrix *scaled,
                             otb_error *error);

/* A number that no further scaling can bring `total` below; NaN if the clock ends first. */
otb_status otb_balance_lower_bound(const otb_scaled_matrix *scaled, otb_run *clock, double *bound,
                                   otb_error *error);

otb_status otb_balance_check(const void *data, const void *answer, otb_check *check,
                             otb_error *error);

#endif
