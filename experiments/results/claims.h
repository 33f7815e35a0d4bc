/* The ledger of the thesis's empirical claims, each judged from the stored results. */
#ifndef OTB_EXPERIMENTS_RESULTS_CLAIMS_H
#define OTB_EXPERIMENTS_RESULTS_CLAIMS_H

#include "experiments/results/statistics.h"

typedef enum otb_verdict {
    OTB_REPRODUCED,
    OTB_PARTLY,
    OTB_NOT_REPRODUCED,
    OTB_NOT_MEASURED /* the tasks that would decide it left no results at this scale */
} otb_verdict;

typedef struct otb_claim {
    const char *id;        /* stable and unique, such as "greenkhorn-beats-sinkhorn" */
    const char *section;   /* of the thesis, such as "2.4" */
    const char *statement; /* the claim in our words, with the test that decides it */
} otb_claim;

typedef struct otb_claims otb_claims;

/* Records the verdict, with the numbers behind it as formatted text. */
void otb_claims_add(otb_claims *claims, const otb_claim *claim, otb_verdict verdict,
                    const char *format, ...) OTB_PRINTF(4);

/* Reproduced if all of the cases hold, partly if some do, not measured if there are none. */
otb_verdict otb_verdict_of(size_t holding, size_t cases);

#endif
