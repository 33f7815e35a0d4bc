/* Everything that is made from stored results: plots, tables, claims.csv and report.html. */
#ifndef OTB_EXPERIMENTS_REPORT_REPORT_H
#define OTB_EXPERIMENTS_REPORT_REPORT_H

#include "drawing/figure.h"
#include "experiments/results/ledger.h"

/* Reports on all of DIR/results, and adds the verdicts to `claims`. */
otb_status otb_write_report(const char *folder, otb_claims *claims, otb_error *error);

/* Draws each case of the runs' benchmarks over the runs, oldest first, into OUT/history.html, plots
 * and tables. Adds to `steps` the table of where `compare` finds a change between neighbours. */
otb_status otb_write_history(otb_words runs, const char *out, otb_figure *steps, otb_error *error);

#endif
