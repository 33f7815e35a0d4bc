/* The claims in the report. Rows are those of claims.csv; `reference` are the published run's, and
 * may be none. */
#ifndef OTB_EXPERIMENTS_REPORT_VERDICTS_H
#define OTB_EXPERIMENTS_REPORT_VERDICTS_H

#include "experiments/results/ledger.h"

/* "12 empirical claims: 9 reproduced, 3 partly". Claims of other kinds are not counted. */
const char *otb_claims_tally(otb_rows claims);

/* A few sentences on what reproduced and what did not. */
void otb_page_findings(otb_text *page, otb_rows claims);

/* Every claim in a sentence, with a link to its figure; the empirical ones come first. */
void otb_page_ledger(otb_text *page, otb_rows claims, otb_rows reference);

/* The claims with their tests and evidence, to stand under a figure. */
void otb_page_evidence(otb_text *page, otb_rows claims, otb_rows reference);

#endif
