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

/* Results that were stored without `promise` tell it only where there is an answer. */
static double promise_of(otb_rows repeats) {
    const double checked = otb_rows_real(otb_rows_where(repeats, "verified=1"), 0, "accuracy");
    const double planned = otb_rows_real(repeats, 0, "promise");
    const double eps = otb_rows_real(repeats, 0, "eps");
    return !isnan(checked) ? checked : isnan(planned) && eps > 0 ? eps : planned;
}

/* A task cannot know how far an answer without a certificate is off. The other rows show it. */
static const char *cause_of(otb_rows unsolved) {
    const char *of_task = otb_rows_text(unsolved, 0, "task_message");
    if (*of_task)
        return of_task;
    if (strcmp(what_went_wrong(unsolved), "inaccurate") != 0 ||
        isfinite(otb_rows_real(unsolved, 0, "error")) ||
        !isfinite(otb_rows_real(unsolved, 0, "gap")))
        return otb_rows_text(unsolved, 0, "message");
    const double eps = otb_rows_real(unsolved, 0, "accuracy");
    return eps > 0 ? otb_format(unsolved.pool, "it is held to %g", eps)
                   : "it is held to the optimum, since it states no eps";
}

static void add_summary(otb_results *table, otb_rows repeats) {
    static const char *const copied[] = {
        "problem",      "case",       "instance", "size_name", "size",           "solver",
        "eps",          "time_limit", "threads",  "work_unit", "value",          "lower_bound",
        "upper_bound",  "error",      "accuracy", "scale",     "solver_pattern", "option_name",
        "option_value", "warnings"};
    static const struct {
        const char *column;
        otb_statistic statistic;
    } folded[] = {{"seconds", OTB_MEDIAN},
                  {"cpu_seconds", OTB_MEDIAN},
                  {"startup_seconds", OTB_MEDIAN},
                  {"work", OTB_MEDIAN},
                  {"gap", OTB_MAXIMUM},
                  {"peak_megabytes", OTB_MAXIMUM},
                  {"violation", OTB_MAXIMUM},
                  {"rounding_seconds", OTB_MEDIAN}};
    const size_t row = otb_results_add_row(table);
    for (size_t i = 0; i < OTB_COUNT(copied); i++)
        otb_results_set(table, row, copied[i], otb_rows_text(repeats, 0, copied[i]));
    for (size_t i = 0; i < OTB_COUNT(folded); i++)
        otb_results_set_real(table, row, folded[i].column,
                             otb_rows_summary(repeats, folded[i].column, folded[i].statistic));
    const otb_rows unsolved = otb_rows_where(repeats, "solved!=1");
    const char *instance = otb_rows_text(repeats, 0, "instance");
    const double eps = otb_rows_real(repeats, 0, "eps");
    const char *configuration = otb_rows_text(repeats, 0, "configuration");
    otb_results_set(table, row, "configuration", *configuration ? configuration : instance);
    otb_results_set_real(table, row, "promise", promise_of(repeats));
    otb_results_set(table, row, "outcome", unsolved.count ? what_went_wrong(unsolved) : "solved");
    otb_results_set(table, row, "message", cause_of(unsolved));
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

/* The solver's row with the loosest promise within `level`; an unknown promise is within any. */
static void add_racer(otb_results *table, otb_rows own, double level) {
    size_t chosen = own.count;
    double loosest = -1;
    for (size_t row = 0; row < own.count; row++) {
        const double promise = fmax(otb_rows_real(own, row, "promise"), 0);
        if (promise <= level && promise > loosest) {
            loosest = promise;
            chosen = row;
        }
    }
    if (chosen == own.count)
        return;
    const size_t row = otb_results_add_row(table);
    const otb_words columns = own.table->columns;
    for (size_t i = 0; i < columns.count; i++)
        otb_results_set(table, row, columns.items[i], otb_rows_text(own, chosen, columns.items[i]));
    otb_results_set_real(table, row, "level", level);
    otb_results_set(
        table, row, "cell",
        otb_format(table->pool, "%s, %a", otb_rows_text(own, chosen, "instance"), level));
}

otb_rows otb_bench_races(otb_rows summary) {
    otb_results *table =
        OTB_COPY(summary.pool, &(otb_results){.pool = summary.pool}, 1, otb_results);
    if (!table)
        return (otb_rows){.pool = summary.pool};
    const otb_rows tried = otb_rows_where(summary, "outcome!=skipped problem!=probe");
    const otb_words instances = otb_rows_distinct(tried, "instance");
    for (size_t i = 0; i < instances.count; i++) {
        const otb_rows rows = otb_rows_with_text(tried, "instance", instances.items[i]);
        const otb_words solvers = otb_rows_distinct(rows, "solver");
        const otb_vector levels = otb_rows_levels(rows, "promise");
        for (size_t l = 0; l < levels.count && isfinite(levels.values[l]); l++)
            for (size_t s = 0; s < solvers.count; s++)
                add_racer(table, otb_rows_with_text(rows, "solver", solvers.items[s]),
                          levels.values[l]);
    }
    return otb_results_rows(table);
}

const char *otb_level_name(otb_pool *pool, double level) {
    return level > 0 ? otb_format(pool, "to %g", level) : "exact";
}

otb_words otb_bench_warnings(otb_rows results) {
    const otb_words cells = otb_rows_distinct(results, "warnings");
    otb_words warnings = {0};
    for (size_t i = 0; i < cells.count; i++) {
        for (const char *rest = cells.items[i]; rest;) {
            const char *end = strchr(rest, '\n');
            const char *warning =
                end ? otb_format(results.pool, "%.*s", (int)(end - rest), rest) : rest;
            if (!otb_words_hold(warnings, warning))
                otb_words_add(results.pool, &warnings, warning);
            rest = end ? end + 1 : NULL;
        }
    }
    return warnings;
}

void otb_bench_warnings_table(otb_rows summary, otb_figure *figure) {
    const otb_words warnings = otb_bench_warnings(summary);
    if (warnings.count == 0)
        return;
    otb_figure_table(figure, "Warnings: these inputs or answers may not mean what was read");
    otb_figure_table_row(figure, "warning");
    for (size_t i = 0; i < warnings.count; i++)
        otb_figure_table_row(figure, "%s", otb_display_cell(figure->pool, warnings.items[i]));
}

const char *otb_short_number(otb_pool *pool, double value) {
    if (isnan(value))
        return "-";
    return otb_format(pool, fabs(value) >= 999.5 && fabs(value) < 1e6 ? "%.0f" : "%.3g", value);
}

static void add_rounding_table(otb_rows rounded, otb_figure *figure) {
    otb_pool *pool = figure->pool;
    if (rounded.count == 0)
        return;
    otb_figure_table(figure, "Plans that were rounded by Algorithm 2.2; their times include that");
    otb_figure_table_row(figure, "instance\tsolver\tl1 violation\trounding seconds\tproved gap");
    for (size_t row = 0; row < rounded.count; row++)
        otb_figure_table_row(
            figure, "%s\t%s\t%s\t%s\t%s",
            otb_display_cell(pool, otb_rows_text(rounded, row, "cell")),
            otb_display_cell(pool, otb_rows_text(rounded, row, "solver")),
            otb_short_number(pool, otb_rows_real(rounded, row, "violation")),
            otb_short_number(pool, otb_rows_real(rounded, row, "rounding_seconds")),
            otb_short_number(pool, otb_rows_real(rounded, row, "gap")));
}

/* An answer that was held to nothing has solved nothing. */
static const char *shown_outcome(otb_rows summary, size_t row) {
    const char *outcome = otb_rows_text(summary, row, "outcome");
    return strcmp(outcome, "solved") == 0 && isinf(otb_rows_real(summary, row, "promise"))
               ? "valid, no promise"
               : outcome;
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
                             otb_text_string(&cells), shown_outcome(summary, row),
                             *message ? ": " : "", (int)shown, message);
    }
    add_rounding_table(otb_rows_where(summary, "violation!="), figure);
}
