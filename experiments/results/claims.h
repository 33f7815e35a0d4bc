/* The ledger of the thesis's claims, each judged from the stored results.
 *
 * A claim's setting and threshold come from the thesis's words, and never from its outcome. It is
 * split into cases, such as families and sizes, and a case is decided only if its whole interval
 * lies on one side of the threshold. */
#ifndef OTB_EXPERIMENTS_RESULTS_CLAIMS_H
#define OTB_EXPERIMENTS_RESULTS_CLAIMS_H

#include "experiments/results/estimates.h"

typedef enum otb_verdict {
    OTB_REPRODUCED,
    OTB_PARTLY,
    OTB_NOT_REPRODUCED,
    OTB_INCONCLUSIVE, /* no case fails, but the results leave some open */
    OTB_NOT_MEASURED, /* the tasks that would decide it left no results at this scale */
    OTB_VERDICTS
} otb_verdict;

typedef enum otb_claim_kind {
    OTB_EMPIRICAL,   /* the thesis reports it from its experiments */
    OTB_TIMING,      /* the same, about running time, so the verdict depends on the machine */
    OTB_THEOREM,     /* the thesis proves it, or quotes it as known */
    OTB_ILLUSTRATION /* it holds by construction, or the thesis only suggests it */
} otb_claim_kind;

typedef struct otb_claim {
    const char *id;      /* stable and unique, such as "greenkhorn-beats-sinkhorn" */
    const char *section; /* of the thesis, such as "2.4" */
    otb_claim_kind kind;
    const char *summary; /* the claim in one sentence of our words, which can stand alone */
    const char *test;    /* what decides it; it follows "Test: " */
} otb_claim;

typedef struct otb_claims otb_claims;

/* Records the verdict, with the numbers behind it as formatted text. */
void otb_claims_add(otb_claims *claims, const otb_claim *claim, otb_verdict verdict,
                    const char *format, ...) OTB_PRINTF(4);

/* What the results say of one case. */
typedef enum otb_ruling { OTB_NO_DATA, OTB_FAILS, OTB_OPEN, OTB_HOLDS, OTB_RULINGS } otb_ruling;

otb_ruling otb_is_above(otb_estimate estimate, double threshold);
otb_ruling otb_is_at_most(otb_estimate estimate, double threshold);
otb_ruling otb_both(otb_ruling first, otb_ruling second);

/* How many cases got each ruling. Starts as {0}, and grows by cases.count[ruling]++. */
typedef struct otb_cases {
    size_t count[OTB_RULINGS];
} otb_cases;

/* If a case fails: partly if another holds, and otherwise not reproduced. If none fails:
 * inconclusive if one is open, or has no data while another holds. */
otb_verdict otb_verdict_on(otb_cases cases);
otb_verdict otb_verdict_on_one(otb_ruling ruling);

/* The same for exact facts, of which `holding` hold and the others fail. */
otb_verdict otb_verdict_of(size_t holding, size_t cases);

#endif
