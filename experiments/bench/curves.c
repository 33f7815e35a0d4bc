/* A benchmark's curves: accuracy against time, and time against size. */
#include "experiments/bench/summary.h"
#include "experiments/results/statistics.h"

#include "core/solve/grade.h"

#include <float.h>
#include <math.h>

/* A gap of 0 is drawn at the rounding error of the problem's scale. */
static otb_curve accuracy_curve(otb_rows rows) {
    const otb_vector gaps = otb_rows_column(rows, "gap");
    for (size_t row = 0; row < gaps.count; row++) {
        const double scale = otb_rows_real(rows, row, "scale");
        gaps.values[row] = fmax(gaps.values[row], DBL_EPSILON * (scale > 0 ? scale : 1));
    }
    return (otb_curve){otb_rows_column(rows, "seconds").values, gaps.values, gaps.count};
}

void otb_bench_accuracy_panels(otb_rows summary, otb_figure *figure) {
    const otb_rows measured = otb_rows_where(summary, "gap!= seconds!=");
    const otb_words cases = otb_rows_distinct(measured, "case");
    for (size_t c = 0; c < cases.count; c++) {
        otb_rows rows = otb_rows_with_text(measured, "case", cases.items[c]);
        const char *last = otb_rows_text(rows, rows.count - 1, "instance");
        rows = otb_rows_with_text(rows, "instance", last);
        /* The axis reaches up to the gap that counts as optimal, so that rounding looks small. */
        const double top = fmax(3 * otb_rows_summary(rows, "gap", OTB_MAXIMUM),
                                OTB_OPTIMAL_GAP * otb_rows_summary(rows, "scale", OTB_MAXIMUM));
        otb_panel *panel = otb_figure_panel(
            figure, &(otb_panel_style){.title = last,
                                       .x = {.label = "seconds", .log_base = 10},
                                       .y = {"checked error", 10, NAN, top > 0 ? top : (double)NAN},
                                       .legend = OTB_LEGEND_BELOW});
        const otb_words solvers = otb_rows_distinct(rows, "solver");
        for (size_t s = 0; s < solvers.count; s++)
            otb_panel_series(panel, &(otb_series){.label = solvers.items[s],
                                                  .colour = solvers.items[s],
                                                  .curve = accuracy_curve(otb_rows_with_text(
                                                      rows, "solver", solvers.items[s]))});
    }
}

static void add_scaling(otb_rows rows, const char *name, otb_figure *figure) {
    otb_pool *pool = figure->pool;
    otb_panel *panel = otb_figure_panel(
        figure,
        &(otb_panel_style){.title = name,
                           .x = {.label = otb_rows_text(rows, 0, "size_name"), .log_base = 10},
                           .y = {.label = "seconds", .log_base = 10},
                           .legend = OTB_LEGEND_BELOW});
    if (figure->table_count == 0) {
        otb_figure_table(figure, "Fitted exponents of time against size");
        otb_figure_table_row(figure, "case\tsolver\teps\tsize\texponent\tstandard error");
    }
    const otb_words solvers = otb_rows_distinct(rows, "solver");
    for (size_t s = 0; s < solvers.count; s++) {
        const char *solver = solvers.items[s];
        const otb_rows own = otb_rows_with_text(rows, "solver", solver);
        const double eps = otb_rows_summary(own, "eps", OTB_MINIMUM);
        const otb_curve curve =
            otb_rows_curve(otb_rows_with_real(own, "eps", eps), "size", "seconds", OTB_MEDIAN);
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
    const otb_rows solved = otb_rows_where(summary, "outcome=solved");
    const otb_words cases = otb_rows_distinct(solved, "case");
    for (size_t c = 0; c < cases.count; c++) {
        const otb_rows rows = otb_rows_with_text(solved, "case", cases.items[c]);
        const otb_vector sizes = otb_rows_levels(rows, "size");
        if (sizes.count > 1 && sizes.values[0] > 0) /* a sweep from 0 is one of indices */
            add_scaling(rows, cases.items[c], figure);
    }
}
