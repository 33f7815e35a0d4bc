#include "experiments/bench/summary.h"

#include "experiments/results/statistics.h"

#include "experiments/bench/bench.h"

#include <math.h>
#include <string.h>

otb_rows otb_bench_matching(otb_rows table, otb_rows rows, size_t row) {
    static const char *const keys[] = {"instance", "solver", "eps"};
    for (size_t i = 0; i < OTB_COUNT(keys); i++)
        table = otb_rows_with_text(table, keys[i], otb_rows_text(rows, row, keys[i]));
    return table;
}

static const char *what_went_wrong(otb_rows unsolved) {
    const char *task = otb_rows_text(unsolved, 0, "task_status");
    const char *status = otb_rows_text(unsolved, 0, "status");
    if (strcmp(task, "ok") != 0)
        return task;
    if (strstr(status, "_limit"))
        return status;
    if (otb_rows_real(unsolved, 0, "verified") != 1)
        return "wrong";
    return otb_rows_real(unsolved, 0, "seconds") > otb_rows_real(unsolved, 0, "time_limit")
               ? "time_limit"
               : "inaccurate";
}

static void add_summary(otb_results *table, otb_rows repeats) {
    static const char *const copied[] = {
        "problem",     "case",        "instance", "size_name", "size",     "solver",
        "eps",         "time_limit",  "threads",  "work_unit", "warnings", "value",
        "lower_bound", "upper_bound", "error",    "accuracy",  "scale"};
    static const struct {
        const char *column;
        otb_statistic statistic;
    } folded[] = {
        {"seconds", OTB_MEDIAN}, {"cpu_seconds", OTB_MEDIAN}, {"startup_seconds", OTB_MEDIAN},
        {"work", OTB_MEDIAN},    {"gap", OTB_MAXIMUM},        {"peak_megabytes", OTB_MAXIMUM}};
    const size_t row = otb_results_add_row(table);
    for (size_t i = 0; i < OTB_COUNT(copied); i++)
        otb_results_set(table, row, copied[i], otb_rows_text(repeats, 0, copied[i]));
    for (size_t i = 0; i < OTB_COUNT(folded); i++)
        otb_results_set_real(table, row, folded[i].column,
                             otb_rows_summary(repeats, folded[i].column, folded[i].statistic));
    const otb_rows unsolved = otb_rows_where(repeats, "solved!=1");
    const char *cause = otb_rows_text(unsolved, 0, "task_message");
    const char *instance = otb_rows_text(repeats, 0, "instance");
    const double eps = otb_rows_real(repeats, 0, "eps");
    otb_results_set(table, row, "outcome", unsolved.count ? what_went_wrong(unsolved) : "solved");
    otb_results_set(table, row, "message", *cause ? cause : otb_rows_text(unsolved, 0, "message"));
    otb_results_set(table, row, "cell",
                    eps > 0 ? otb_format(table->pool, "%s, eps %g", instance, eps) : instance);
}

otb_rows otb_bench_summary(otb_rows results) {
    otb_results *table = OTB_NEW(results.pool, 1, otb_results);
    if (!table)
        return (otb_rows){.pool = results.pool};
    table->pool = results.pool;
    const otb_rows first = otb_rows_where(results, "repeat=1 solver!=%s", OTB_REFERENCE_LABEL);
    for (size_t row = 0; row < first.count; row++)
        add_summary(table, otb_bench_matching(results, first, row));
    return otb_results_rows(table);
}

const char *otb_short_number(otb_pool *pool, double value) {
    if (isnan(value))
        return "-";
    return otb_format(pool, fabs(value) >= 999.5 && fabs(value) < 1e6 ? "%.0f" : "%.3g", value);
}

otb_words otb_bench_warnings(otb_pool *pool, otb_rows rows) {
    const otb_words cells = otb_rows_distinct(rows, "warnings");
    otb_words warnings = {0};
    for (size_t i = 0; i < cells.count; i++) {
        for (const char *rest = cells.items[i]; *rest;) {
            const size_t length = strcspn(rest, "\n");
            const char *line = otb_format(pool, "%.*s", (int)length, rest);
            if (!otb_words_hold(warnings, line))
                otb_words_add(pool, &warnings, line);
            rest += length + (rest[length] == '\n');
        }
    }
    return warnings;
}

void otb_bench_warnings_table(otb_rows summary, otb_figure *figure) {
    const otb_words warnings = otb_bench_warnings(figure->pool, summary);
    if (warnings.count == 0)
        return;
    otb_figure_table(figure, "Warnings: these inputs may mean other problems than were solved");
    otb_figure_table_row(figure, "warning");
    for (size_t i = 0; i < warnings.count; i++)
        otb_figure_table_row(figure, "%s", otb_display_cell(figure->pool, warnings.items[i]));
}

void otb_bench_results_table(otb_rows summary, otb_figure *figure) {
    static const char *const numbers[] = {"seconds",        "cpu_seconds", "startup_seconds",
                                          "peak_megabytes", "work",        "gap"};
    enum { MAX_NOTE_LENGTH = 90 };
    otb_pool *pool = figure->pool;
    otb_figure_table(figure, "Results (medians of the repeats)");
    otb_figure_table_row(
        figure, "instance\tsolver\tseconds\tCPU\tstart-up\tpeak MB\twork\tchecked gap\toutcome");
    for (size_t row = 0; row < summary.count; row++) {
        otb_text cells = {.pool = pool};
        for (size_t i = 0; i < OTB_COUNT(numbers); i++)
            otb_text_add(&cells, "%s\t",
                         otb_short_number(pool, otb_rows_real(summary, row, numbers[i])));
        const char *message = otb_display_cell(pool, otb_rows_text(summary, row, "message"));
        size_t shown = strnlen(message, MAX_NOTE_LENGTH);
        while (((unsigned char)message[shown] & 0xc0) == 0x80) /* not inside a UTF-8 character */
            shown++;
        otb_figure_table_row(figure, "%s\t%s\t%s%s%s%.*s",
                             otb_display_cell(pool, otb_rows_text(summary, row, "cell")),
                             otb_display_cell(pool, otb_rows_text(summary, row, "solver")),
                             otb_text_string(&cells), otb_rows_text(summary, row, "outcome"),
                             *message ? ": " : "", (int)shown, message);
    }
}
