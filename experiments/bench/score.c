/* Scoring rests on the checker's figures alone. A valid answer without a certificate is measured
 * against the bounds that other answers to the same instance have proved. */
#include "core/solve/grade.h"
#include "experiments/bench/bench.h"
#include "experiments/results/statistics.h"

#include <math.h>
#include <string.h>

static bool has_status(otb_rows rows, size_t row, const char *status) {
    return strcmp(otb_rows_text(rows, row, "status"), status) == 0;
}

static void score_row(otb_results *table, otb_rows rows, size_t row, double lower, double upper) {
    const bool verified = otb_rows_real(rows, row, "verified") == 1 &&
                          strcmp(otb_rows_text(rows, row, "task_status"), "ok") == 0;
    const double value = otb_rows_real(rows, row, "value");
    const double error = otb_rows_real(rows, row, "error");
    const double own_gap =
        otb_rows_real(rows, row, "upper_bound") - otb_rows_real(rows, row, "lower_bound");
    /* Otherwise the error is a marginal error or an imbalance, on which others' bounds say nothing.
     */
    const bool error_is_gap = isnan(error) || error == fmax(own_gap, 0);
    const double shared_gap =
        isnan(upper - lower) ? (double)NAN : fmax(fmax(value - lower, upper - value), 0);
    const double gap = !verified ? (double)NAN : error_is_gap ? fmin(error, shared_gap) : error;
    const double wanted = fmax(otb_rows_real(rows, row, "accuracy"),
                               OTB_OPTIMAL_GAP * otb_rows_real(rows, row, "scale"));
    const bool accurate =
        has_status(rows, row, "failed")
            ? error_is_gap && gap <= wanted
            : !has_status(rows, row, "time_limit") && !has_status(rows, row, "iteration_limit");
    const bool in_time =
        otb_rows_real(rows, row, "seconds") <= otb_rows_real(rows, row, "time_limit");
    otb_results_set_real(table, rows.index[row], "gap", gap);
    otb_results_set_real(table, rows.index[row], "solved", verified && accurate && in_time);
}

void otb_bench_score(otb_results *table) {
    const otb_rows all = otb_results_rows(table);
    const otb_words instances = otb_rows_distinct(all, "instance");
    for (size_t i = 0; i < instances.count; i++) {
        const otb_rows rows = otb_rows_with_text(all, "instance", instances.items[i]);
        const otb_rows checked = otb_rows_where(rows, "verified=1");
        const double lower = otb_rows_summary(checked, "lower_bound", OTB_MAXIMUM);
        const double upper = otb_rows_summary(checked, "upper_bound", OTB_MINIMUM);
        for (size_t row = 0; row < rows.count; row++)
            score_row(table, rows, row, lower, upper);
    }
}
