/* The report's part on one benchmark. */
#ifndef OTB_EXPERIMENTS_REPORT_BENCHMARK_H
#define OTB_EXPERIMENTS_REPORT_BENCHMARK_H

#include "experiments/runner/manifest.h"

/* Draws its figures and tables into the folder, with those of its traces, and puts them in the
 * page. */
otb_status otb_page_benchmark(otb_text *page, const char *folder, const otb_stored *stored,
                              otb_error *error);

#endif
