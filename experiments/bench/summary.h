/* A benchmark with the repeats of each instance, solver and accuracy folded into one row. */
#ifndef OTB_EXPERIMENTS_BENCH_SUMMARY_H
#define OTB_EXPERIMENTS_BENCH_SUMMARY_H

#include "drawing/model.h"
#include "experiments/results/results.h"

#include <jansson.h>

/* Its times and work are medians, its gap and memory are maxima. `outcome` is "solved" if every
 * repeat was, "skipped", or what went wrong. `cell` names the instance at its accuracy.
 * `promise` is the accuracy that the solver is held to: 0 for exact, and infinite for none. */
otb_rows otb_bench_summary(otb_rows results);

/* The rows of `table` with the instance, solver and accuracy of one row of `rows`. */
otb_rows otb_bench_matching(otb_rows table, otb_rows rows, size_t row);

/* The summary as races: for each instance and each accuracy that some solver promises on it, a row
 * for every solver that promises as much or more. `level` is that accuracy, and `cell` names the
 * race. */
otb_rows otb_bench_races(otb_rows summary);

/* "exact", or "to 0.01". */
const char *otb_level_name(otb_pool *pool, double level);

/* The different warnings of the rows. */
otb_words otb_bench_warnings(otb_rows results);

/* Three digits of a number, or a dash for NaN. */
const char *otb_short_number(otb_pool *pool, double value);

/* Each adds tables, or panels, if it has something to show. */
void otb_bench_warnings_table(otb_rows summary, otb_figure *figure);
void otb_bench_results_table(otb_rows summary, otb_figure *figure);
void otb_bench_targets_table(otb_rows summary, const json_t *targets, otb_figure *figure);
void otb_bench_accuracy_panels(otb_rows summary, otb_figure *figure);
void otb_bench_scaling_panels(otb_rows summary, otb_figure *figure);

/* Adds performance profiles as panels, the rankings as a table, and a table of the unranked. */
void otb_bench_ranking(otb_rows summary, otb_figure *figure);

/* Instance by solver, with the median time and its spread. */
void otb_bench_paper_tables(otb_rows results, otb_rows summary, otb_figure *figure);

/* These take the rows of one configuration: of the summary, and of the traces. */
void otb_bench_option_panels(otb_rows summary, otb_figure *figure);
void otb_bench_trace_panels(otb_rows traces, otb_figure *figure);

#endif
