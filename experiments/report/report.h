/* Everything that is made from stored results: plots, tables, claims.csv and report.html. */
#ifndef OTB_EXPERIMENTS_REPORT_REPORT_H
#define OTB_EXPERIMENTS_REPORT_REPORT_H

#include "experiments/results/ledger.h"

/* Reports on all of DIR/results, and adds the verdicts to `claims`. */
otb_status otb_write_report(const char *folder, otb_claims *claims, otb_error *error);

#endif
