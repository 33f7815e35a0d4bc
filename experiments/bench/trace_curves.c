/* Convergence curves: the checked error against time and against work. A solver's runs on several
 * seeds have their checkpoints in different places, so each run is read as a broken line, and the
 * median and the range are taken of those lines. */
#include "experiments/bench/margins.h"
#include "experiments/bench/summary.h"
#include "experiments/results/statistics.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>

enum { GRID_POINTS = 200, MIN_CURVE_POINTS = 3, MAX_MARKED_POINTS = 12 };
/* Linear convergence is a straight line on a linear axis, which serves until runs differ this much.
 */
static const double widest_linear_ratio = 12;

typedef struct trace_plot {
    otb_pool *pool;
    otb_panel *panel;
    const char *column; /* of x */
    double right_end;
} trace_plot;

/* The run's error at x. After its end it keeps its last one, and before its start it has `worst`.
 */
static double error_at(otb_curve run, double x, bool log_x, double worst) {
    size_t next = 0;
    while (next < run.count && run.x[next] <= x)
        next++;
    if (next == 0 || next == run.count)
        return next ? run.y[next - 1] : worst;
    const double left = run.x[next - 1], right = run.x[next];
    const double share = log_x ? log(x / left) / log(right / left) : (x - left) / (right - left);
    return run.y[next - 1] * pow(run.y[next] / run.y[next - 1], share);
}

/* The band spans all the runs, and the median runs from when half have started to when half have
 * ended. */
static void add_spread(const trace_plot *plot, otb_series series, const otb_curve *runs,
                       size_t count) {
    const bool log_x = plot->panel->style.x.log_base > 0;
    double *starts = OTB_NEW(plot->pool, count, double);
    double *ends = OTB_NEW(plot->pool, count, double);
    double *sample = OTB_NEW(plot->pool, count, double);
    if (!starts || !ends || !sample)
        return;
    double worst = 0;
    for (size_t r = 0; r < count; r++) {
        starts[r] = runs[r].x[0];
        ends[r] = runs[r].x[runs[r].count - 1];
        worst = fmax(worst, runs[r].y[0]);
    }
    gsl_sort(starts, 1, count);
    gsl_sort(ends, 1, count);
    double x[GRID_POINTS], low[GRID_POINTS], median[GRID_POINTS], high[GRID_POINTS];
    const double first = starts[0], last = ends[count - 1];
    for (size_t i = 0; i < GRID_POINTS - 2; i++) {
        const double share = (double)i / (GRID_POINTS - 3);
        x[i] = log_x ? first * pow(last / first, share) : first + share * (last - first);
    }
    x[GRID_POINTS - 2] = starts[count / 2];
    x[GRID_POINTS - 1] = ends[count / 2];
    gsl_sort(x, 1, GRID_POINTS);
    size_t before = 0, until = 0;
    for (size_t i = 0; i < GRID_POINTS; i++) {
        before += x[i] < starts[count / 2];
        until += x[i] <= ends[count / 2];
        for (size_t r = 0; r < count; r++)
            sample[r] = error_at(runs[r], x[i], log_x, worst);
        gsl_sort(sample, 1, count);
        low[i] = sample[0];
        median[i] = sqrt(sample[(count - 1) / 2] * sample[count / 2]);
        high[i] = sample[count - 1];
    }
    otb_panel_series(plot->panel, &(otb_series){.colour = series.colour,
                                                .mark = OTB_MARK_BAND,
                                                .curve = {x, median, GRID_POINTS},
                                                .low = low,
                                                .high = high});
    series.curve = (otb_curve){x + before, median + before, until > before ? until - before : 0};
    otb_panel_series(plot->panel, &series);
}

/* The points of one run that can be drawn. */
static otb_curve points_of(const trace_plot *plot, otb_rows run) {
    const otb_vector x = otb_rows_column(run, plot->column);
    const otb_vector y = otb_error_heights(run, &plot->panel->style);
    size_t count = 0;
    for (size_t i = 0; i < x.count && i < y.count; i++) {
        x.values[count] = x.values[i];
        y.values[count] = y.values[i];
        count += x.values[i] > 0 && isfinite(y.values[i]);
    }
    return (otb_curve){x.values, y.values, count};
}

static void add_solver(const trace_plot *plot, otb_rows own, const char *label, size_t dash) {
    otb_pool *pool = plot->pool;
    const char *solver = otb_rows_text(own, 0, "solver");
    const otb_words instances = otb_rows_distinct(own, "instance");
    otb_curve *runs = OTB_NEW(pool, instances.count, otb_curve);
    size_t count = 0, most_points = 0;
    for (size_t i = 0; runs && i < instances.count; i++) {
        runs[count] = points_of(plot, otb_rows_with_text(own, "instance", instances.items[i]));
        most_points = runs[count].count > most_points ? runs[count].count : most_points;
        count += runs[count].count > 0;
    }
    otb_series series = {.label = label, .colour = solver, .mark = OTB_MARK_LINE, .dash = dash};
    if (most_points < MIN_CURVE_POINTS) { /* too few to join */
        series.mark = OTB_MARK_POINTS;
        series.width = 1.2;
        series.curve = points_of(plot, own);
        otb_panel_series(plot->panel, &series);
    } else if (count == 1) {
        series.mark = most_points <= MAX_MARKED_POINTS ? OTB_MARK_LINE_POINTS : OTB_MARK_LINE;
        series.curve = runs[0];
        otb_panel_series(plot->panel, &series);
    } else if (count > 1) {
        add_spread(plot, series, runs, count);
    }
    const otb_rows failed = otb_rows_where(own, "status!=checkpoint gap=");
    const otb_vector x = otb_rows_column(failed, plot->column);
    for (size_t i = 0; i < x.count; i++)
        x.values[i] = x.values[i] > 0 ? x.values[i] : plot->right_end;
    otb_panel_failures(plot->panel, solver, count ? NULL : label, x);
}

static void add_panel(otb_rows rows, const char *column, const char *label, otb_figure *figure) {
    const otb_words solvers = otb_rows_distinct(rows, "solver");
    const otb_rows ends = otb_rows_where(rows, "status!=checkpoint");
    const double right_end = otb_rows_summary(rows, column, OTB_MAXIMUM);
    otb_panel_style style = otb_error_style(rows, otb_rows_where(ends, "gap=").count > 0);
    style.title = otb_rows_text(rows, 0, "configuration");
    style.x = (otb_axis){.label = label, .log_base = 10};
    if (right_end <= widest_linear_ratio * otb_rows_summary(ends, column, OTB_MINIMUM))
        style.x = (otb_axis){label, 0, 0, NAN};
    const trace_plot plot = {figure->pool, otb_figure_panel(figure, &style), column,
                             right_end > 0 ? right_end : 1};
    for (size_t s = 0; plot.panel && s < solvers.count; s++) {
        const otb_rows own = otb_rows_with_text(rows, "solver", solvers.items[s]);
        const otb_vector levels = otb_rows_levels(own, "eps");
        for (size_t l = 0; l < levels.count; l++)
            add_solver(&plot, otb_rows_with_real(own, "eps", levels.values[l]),
                       levels.count > 1
                           ? otb_format(plot.pool, "%s, eps %g", solvers.items[s], levels.values[l])
                           : solvers.items[s],
                       l);
    }
}

/* Whether some run has enough points to join. The rows of a run stand together, its end last. */
static bool has_curve(otb_rows rows) {
    for (size_t row = 0, points = 0; row < rows.count; row++) {
        points += *otb_rows_text(rows, row, "gap") != '\0';
        if (points >= MIN_CURVE_POINTS)
            return true;
        if (strcmp(otb_rows_text(rows, row, "status"), "checkpoint") != 0)
            points = 0;
    }
    return false;
}

/* Work is compared only where it is counted in one unit, so each unit has a panel. */
void otb_bench_trace_panels(otb_rows traces, otb_figure *figure) {
    const otb_rows rows = otb_rows_where(traces, "task_status!=skipped");
    if (rows.count == 0)
        return;
    add_panel(rows, "seconds", "seconds", figure);
    const otb_rows counted = otb_rows_where(rows, "work!= work!=0");
    otb_words units = otb_rows_distinct(counted, "work_unit");
    otb_words_add(figure->pool, &units, "");
    for (size_t u = 0; u < units.count; u++) {
        const otb_rows own = otb_rows_with_text(counted, "work_unit", units.items[u]);
        if (has_curve(own))
            add_panel(own, "work",
                      *units.items[u] ? units.items[u] : "work, in each solver's own unit", figure);
    }
}
