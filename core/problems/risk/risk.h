/* Worst-case expected worth of a portfolio (Corollary 6.7.10): one unit of each stock, given only
 * the law of each stock's return in each period. It is a multimarginal problem with one marginal
 * for each such pair, and a cost with one term for each stock. */
#ifndef OTB_CORE_PROBLEMS_RISK_RISK_H
#define OTB_CORE_PROBLEMS_RISK_RISK_H

#include "core/problems/mot/costs/lowrank.h"

typedef struct otb_risk {
    otb_mot mot;
    size_t stock_count;
    size_t *stock;   /* of each marginal, from 0 */
    double *returns; /* a flat vector of price ratios */
    /* What the file calls each marginal's stock and period. */
    const char **stock_name, **period_name;
} otb_risk;

extern const otb_problem otb_risk_problem;

/* Allocates the arrays above, for marginals that are set. */
otb_status otb_risk_allocate(otb_pool *pool, otb_risk *risk, otb_error *error);

/* Makes the cost from those arrays. `degree` is that of otb_lowrank. */
otb_status otb_risk_finish(otb_pool *pool, otb_risk *risk, size_t degree, otb_error *error);

#endif
