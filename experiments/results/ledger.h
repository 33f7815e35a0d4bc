/* The claims as a table, as claims.csv stores them. */
#ifndef OTB_EXPERIMENTS_RESULTS_LEDGER_H
#define OTB_EXPERIMENTS_RESULTS_LEDGER_H

#include "experiments/results/claims.h"
#include "experiments/results/results.h"

struct otb_claims {
    otb_results table;      /* with the columns of claims.csv */
    const char *experiment; /* of the claims added from now on */
};

otb_claims otb_claims_new(otb_pool *pool);

const char *otb_verdict_name(otb_verdict verdict);

#endif
