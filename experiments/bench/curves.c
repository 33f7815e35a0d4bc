/* A benchmark's curves: accuracy against time, and time against size and against a solver's option.
 */
#include "experiments/bench/margins.h"
#include "experiments/bench/summary.h"
#include "experiments/results/statistics.h"

#include <math.h>
#include <string.h>

/* One solver on each sample: a point, or a line through its accuracies. */
static void add_samples(otb_panel *panel, otb_rows own, const otb_panel_style *style) {
    const char *solver = otb_rows_text(own, 0, "solver");
    const otb_rows answered = otb_rows_where(own, "gap!=");
    const otb_words instances = otb_rows_distinct(answered, "instance");
    for (size_t i = 0; i < instances.count; i++) {
        const otb_rows rows = otb_rows_with_text(answered, "instance", instances.items[i]);
        otb_panel_series(
            panel, &(otb_series){.label = i == 0 ? solver : NULL,
                                 .colour = solver,
                                 .mark = rows.count > 1 ? OTB_MARK_LINE_POINTS : OTB_MARK_POINTS,
                                 .width = rows.count > 1 ? 1 : 1.4,
                                 .curve = {otb_rows_column(rows, "seconds").values,
                                           otb_error_heights(rows, style).values,
                                           own.pool->failed ? 0 : rows.count}});
    }
}

/* A failure without a time of its own stands at the right end of the others. */
static void add_accuracy(otb_rows rows, otb_figure *figure) {
    otb_panel_style style = otb_error_style(rows, otb_rows_where(rows, "gap=").count > 0);
    style.title = otb_rows_text(rows, 0, "configuration");
    style.x = (otb_axis){.label = "seconds", .log_base = 10};
    const double longest = otb_rows_summary(rows, "seconds", OTB_MAXIMUM);
    otb_panel *panel = otb_figure_panel(figure, &style);
    const otb_words solvers = otb_rows_distinct(rows, "solver");
    for (size_t s = 0; s < solvers.count; s++) {
        const char *solver = solvers.items[s];
        const otb_rows own = otb_rows_with_text(rows, "solver", solver);
        const otb_rows failed = otb_rows_where(own, "gap=");
        add_samples(panel, own, &style);
        const otb_vector times = otb_rows_column(failed, "seconds");
        for (size_t row = 0; row < times.count; row++)
            if (isnan(times.values[row]))
                times.values[row] =
                    longest > 0 ? longest : otb_rows_real(failed, row, "time_limit");
        otb_panel_failures(
            panel, solver,
            otb_format(figure->pool, "%s: %s", solver, otb_rows_text(failed, 0, "outcome")), times);
    }
}

void otb_bench_accuracy_panels(otb_rows summary, otb_figure *figure) {
    const otb_rows tried = otb_rows_where(summary, "outcome!=skipped problem!=probe");
    const otb_words cases = otb_rows_distinct(tried, "case");
    for (size_t c = 0; c < cases.count; c++) {
        const otb_rows rows = otb_rows_with_text(tried, "case", cases.items[c]);
        const char *last = otb_rows_text(rows, rows.count - 1, "configuration");
        add_accuracy(otb_rows_with_text(rows, "configuration", last), figure);
    }
}

/* A log axis of a column of the solved rows, with the line for failures if some row is one. */
static otb_panel_style cost_style(otb_rows rows, const char *column, const char *label) {
    const otb_rows solved = otb_rows_where(rows, "outcome=solved");
    otb_panel_style style = {.y = {.label = label, .log_base = 10}, .legend = OTB_LEGEND_BELOW};
    if (solved.count < rows.count)
        style.ceiling = otb_failure_level(otb_rows_summary(solved, column, OTB_MINIMUM),
                                          otb_rows_summary(solved, column, OTB_MAXIMUM));
    return style;
}

/* The solver's rows at the tightest accuracy that it was asked for. */
static otb_rows tightest(otb_rows own) {
    return otb_rows_with_real(own, "eps", otb_rows_summary(own, "eps", OTB_MINIMUM));
}

static void add_scaling(otb_rows rows, const char *name, otb_figure *figure) {
    otb_pool *pool = figure->pool;
    otb_panel_style style = cost_style(rows, "seconds", "seconds");
    style.title = name;
    style.x = (otb_axis){.label = otb_rows_text(rows, 0, "size_name"), .log_base = 10};
    otb_panel *panel = otb_figure_panel(figure, &style);
    if (figure->table_count == 0) {
        otb_figure_table(figure, "Fitted exponents of time against size");
        otb_figure_table_row(figure, "case\tsolver\teps\tsize\texponent\tstandard error");
    }
    const otb_words solvers = otb_rows_distinct(rows, "solver");
    for (size_t s = 0; s < solvers.count; s++) {
        const char *solver = solvers.items[s];
        const otb_rows own = tightest(otb_rows_with_text(rows, "solver", solver));
        const double eps = otb_rows_real(own, 0, "eps");
        const otb_curve curve =
            otb_rows_curve(otb_rows_where(own, "outcome=solved"), "size", "seconds", OTB_MEDIAN);
        otb_panel_failures(panel, solver, curve.count ? NULL : solver,
                           otb_rows_levels(otb_rows_where(own, "outcome!=solved"), "size"));
        const otb_power_law fit = otb_fit_power_law(pool, curve);
        otb_panel_series(
            panel, &(otb_series){.label = isnan(fit.exponent)
                                              ? solver
                                              : otb_format(pool, "%s (%.2f)", solver, fit.exponent),
                                 .colour = solver,
                                 .curve = curve});
        otb_figure_table_row(
            figure, "%s\t%s\t%s\t%s\t%s\t%s", otb_display_cell(pool, name),
            otb_display_cell(pool, solver), eps > 0 ? otb_short_number(pool, eps) : "default",
            otb_display_cell(pool, otb_rows_text(rows, 0, "size_name")),
            otb_short_number(pool, fit.exponent), otb_short_number(pool, fit.standard_error));
    }
}

void otb_bench_scaling_panels(otb_rows summary, otb_figure *figure) {
    const otb_rows tried = otb_rows_where(summary, "outcome!=skipped");
    const otb_words cases = otb_rows_distinct(tried, "case");
    for (size_t c = 0; c < cases.count; c++) {
        const otb_rows rows = otb_rows_with_text(tried, "case", cases.items[c]);
        const otb_vector sizes = otb_rows_levels(rows, "size");
        if (sizes.count > 1 && sizes.values[0] > 0) /* a log axis has no 0 */
            add_scaling(rows, cases.items[c], figure);
    }
}

/* A swept solver as a figure names it: "mine omega={w} fast" is "mine fast" against "omega". */
typedef struct swept_names {
    const char *solver, *option;
} swept_names;

static swept_names names_of(otb_rows swept) {
    const char *pattern = otb_rows_text(swept, 0, "solver_pattern");
    const char *key = otb_rows_text(swept, 0, "option_name");
    const char *hole = otb_format(swept.pool, "={%s}", key);
    const char *end = strstr(pattern, hole);
    const char *start = end ? memrchr(pattern, ' ', (size_t)(end - pattern)) : NULL;
    if (!start)
        return (swept_names){pattern, key};
    return (swept_names){
        otb_format(swept.pool, "%.*s%s", (int)(start - pattern), pattern, end + strlen(hole)),
        otb_format(swept.pool, "%.*s", (int)(end - start - 1), start + 1)};
}

static void add_option_curve(otb_panel *panel, otb_rows own, const char *column) {
    const char *pattern = otb_rows_text(own, 0, "solver_pattern");
    const otb_rows solved = otb_rows_where(own, "outcome=solved");
    const otb_curve curve = otb_rows_curve(solved, "option_value", column, OTB_MEDIAN);
    otb_panel_series(
        panel,
        &(otb_series){.colour = pattern,
                      .mark = OTB_MARK_BAND,
                      .curve = curve,
                      .low = otb_rows_curve(solved, "option_value", column, OTB_MINIMUM).y,
                      .high = otb_rows_curve(solved, "option_value", column, OTB_MAXIMUM).y});
    otb_panel_series(
        panel, &(otb_series){.label = names_of(own).solver, .colour = pattern, .curve = curve});
    otb_panel_failures(panel, pattern, curve.count ? NULL : names_of(own).solver,
                       otb_rows_levels(otb_rows_where(own, "outcome!=solved"), "option_value"));
}

/* `rivals` are solved rows of solvers without the option, which are drawn level. */
static void add_option_panel(otb_rows swept, otb_rows rivals, const char *column, const char *label,
                             otb_figure *figure) {
    const double ends[] = {otb_rows_summary(swept, "option_value", OTB_MINIMUM),
                           otb_rows_summary(swept, "option_value", OTB_MAXIMUM)};
    const double decades_for_log = 1.5;
    otb_panel_style style = cost_style(swept, column, label);
    style.title = otb_rows_text(swept, 0, "configuration");
    style.x =
        (otb_axis){.label = names_of(swept).option,
                   .log_base = ends[0] > 0 && log10(ends[1] / ends[0]) > decades_for_log ? 10 : 0};
    if (rivals.count > 0)
        style.ceiling.y =
            fmax(style.ceiling.y, otb_failure_level(otb_rows_summary(swept, column, OTB_MINIMUM),
                                                    otb_rows_summary(rivals, column, OTB_MAXIMUM))
                                      .y);
    otb_panel *panel = otb_figure_panel(figure, &style);
    const otb_words patterns = otb_rows_distinct(swept, "solver_pattern");
    for (size_t p = 0; p < patterns.count; p++)
        add_option_curve(panel, otb_rows_with_text(swept, "solver_pattern", patterns.items[p]),
                         column);
    const otb_words solvers = otb_rows_distinct(rivals, "solver");
    for (size_t s = 0; s < solvers.count; s++) {
        const double median = otb_rows_summary(
            otb_rows_with_text(rivals, "solver", solvers.items[s]), column, OTB_MEDIAN);
        otb_panel_series(panel,
                         &(otb_series){.label = solvers.items[s],
                                       .colour = solvers.items[s],
                                       .mark = OTB_MARK_LINE,
                                       .dash = 1,
                                       .curve = {ends, (const double[]){median, median}, 2}});
    }
}

void otb_bench_option_panels(otb_rows summary, otb_figure *figure) {
    const otb_rows tried = tightest(otb_rows_where(summary, "outcome!=skipped"));
    const otb_words keys = otb_rows_distinct(tried, "option_name");
    for (size_t k = 0; k < keys.count; k++) {
        const otb_rows swept = otb_rows_with_text(tried, "option_name", keys.items[k]);
        const otb_rows counted = otb_rows_where(swept, "work!= work!=0");
        const char *unit = otb_rows_text(counted, 0, "work_unit");
        const otb_rows rivals =
            otb_rows_with_text(otb_rows_where(tried, "option_name= outcome=solved promise!=inf"),
                               "promise", otb_rows_text(swept, 0, "promise"));
        add_option_panel(swept, rivals, "seconds", "seconds", figure);
        if (counted.count > 0)
            add_option_panel(swept, otb_rows_with_text(rivals, "work_unit", unit), "work",
                             *unit ? unit : "work", figure);
    }
}
