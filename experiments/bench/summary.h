/* A benchmark with the repeats of each instance, solver and accuracy folded into one row. */
#ifndef OTB_EXPERIMENTS_BENCH_SUMMARY_H
#define OTB_EXPERIMENTS_BENCH_SUMMARY_H

#include "drawing/model.h"
#include "experiments/results/results.h"

#include <jansson.h>

/* Its times and work are medians, its gap and memory are maxima. `outcome` is "solved" if every
 * repeat was, "skipped", or what went wrong. `cell` names the instance at its accuracy. */
otb_rows otb_bench_summary(otb_rows results);

/* The rows of `table` with the instance, solver and accuracy of one row of `rows`. */
otb_rows otb_bench_matching(otb_rows table, otb_rows rows, size_t row);

/* The distinct warnings about the inputs, among the results or their summary. */
otb_words otb_bench_warnings(otb_pool *pool, otb_rows rows);

/* Three digits of a number, or a dash for NaN. */
const char *otb_short_number(otb_pool *pool, double value);

/* Each adds one table, or panels, if it has something to show. */
void otb_bench_warnings_table(otb_rows summary, otb_figure *figure);
void otb_bench_results_table(otb_rows summary, otb_figure *figure);
void otb_bench_targets_table(otb_rows summary, const json_t *targets, otb_figure *figure);
void otb_bench_accuracy_panels(otb_rows summary, otb_figure *figure);
void otb_bench_scaling_panels(otb_rows summary, otb_figure *figure);

/* Adds performance profiles as panels, and the ranking as a table. */
void otb_bench_ranking(otb_rows summary, otb_figure *figure);

#endif
