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

typedef struct bounds {
    double lower, upper;
} bounds;

static bounds best_bounds(otb_rows rows) {
    const otb_rows checked = otb_rows_where(rows, "verified=1");
    return (bounds){otb_rows_summary(checked, "lower_bound", OTB_MAXIMUM),
                    otb_rows_summary(checked, "upper_bound", OTB_MINIMUM)};
}

/* Otherwise the error is a marginal error or an imbalance, on which others' bounds say nothing. */
static bool error_is_gap(otb_rows rows, size_t row) {
    const double error = otb_rows_real(rows, row, "error");
    const double own_gap =
        otb_rows_real(rows, row, "upper_bound") - otb_rows_real(rows, row, "lower_bound");
    return isnan(error) || error == fmax(own_gap, 0);
}

static double gap_of(otb_rows rows, size_t row, bounds best) {
    const double value = otb_rows_real(rows, row, "value");
    const double error = otb_rows_real(rows, row, "error");
    if (otb_rows_real(rows, row, "verified") != 1)
        return NAN;
    if (!error_is_gap(rows, row) || isnan(best.upper - best.lower))
        return error;
    return fmin(error, fmax(fmax(value - best.lower, best.upper - value), 0));
}

static void score_row(otb_results *table, otb_rows rows, size_t row, bounds best) {
    const bool verified = otb_rows_real(rows, row, "verified") == 1 &&
                          strcmp(otb_rows_text(rows, row, "task_status"), "ok") == 0;
    const double gap = verified ? gap_of(rows, row, best) : (double)NAN;
    const double wanted = fmax(otb_rows_real(rows, row, "accuracy"),
                               OTB_OPTIMAL_GAP * otb_rows_real(rows, row, "scale"));
    const bool accurate =
        has_status(rows, row, "failed")
            ? error_is_gap(rows, row) && gap <= wanted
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
        const bounds best = best_bounds(rows);
        for (size_t row = 0; row < rows.count; row++)
            score_row(table, rows, row, best);
    }
}

void otb_trace_score(otb_results *traces, otb_rows results) {
    const otb_rows all = otb_results_rows(traces);
    const otb_words instances = otb_rows_distinct(all, "instance");
    for (size_t i = 0; i < instances.count; i++) {
        const otb_rows rows = otb_rows_with_text(all, "instance", instances.items[i]);
        const bounds own = best_bounds(rows);
        const bounds others =
            best_bounds(otb_rows_with_text(results, "instance", instances.items[i]));
        const bounds best = {fmax(own.lower, others.lower), fmin(own.upper, others.upper)};
        for (size_t row = 0; row < rows.count; row++)
            otb_results_set_real(traces, rows.index[row], "gap", gap_of(rows, row, best));
    }
}
