/* Performance profiles (Dolan and Moré) and a ranking by shifted geometric mean. Solvers are
 * compared only within a league: the instances of one problem that the very same solvers tried at
 * one accuracy. */
#include "experiments/bench/summary.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>

/* Seconds added to each time, so that differences among tiny times do not decide the order. */
static const double shift = 0.001;

typedef struct league {
    const char *key;
    double level;
    otb_words solvers, cells, cases;
} league;

/* The solver's time on each cell, or infinity where it did not solve it. */
static double *times_of(otb_rows tried, const league *group, const char *solver) {
    const otb_rows solved =
        otb_rows_where(otb_rows_with_text(tried, "solver", solver), "outcome=solved");
    double *times = OTB_NEW(tried.pool, group->cells.count, double);
    for (size_t c = 0; times && c < group->cells.count; c++)
        times[c] = fmin(
            otb_rows_real(otb_rows_with_text(solved, "cell", group->cells.items[c]), 0, "seconds"),
            INFINITY);
    return times;
}

/* The share of cells that the solver solves within each factor of the fastest, up to `widest`. */
static otb_curve profile(otb_pool *pool, double *ratios, size_t cells, double widest) {
    double *x = OTB_NEW(pool, cells + 2, double);
    double *y = OTB_NEW(pool, cells + 2, double);
    if (!x || !y)
        return (otb_curve){0};
    gsl_sort(ratios, 1, cells);
    size_t count = 1;
    x[0] = 1;
    for (size_t c = 0; c < cells && isfinite(ratios[c]); c++) {
        count += ratios[c] > x[count - 1];
        x[count - 1] = ratios[c];
        y[count - 1] = (double)(c + 1) / (double)cells;
    }
    x[count] = widest;
    y[count] = y[count - 1];
    return (otb_curve){x, y, count + 1};
}

/* Overwrites the times by their ratios to the fastest. */
static void add_profile(otb_figure *figure, const league *group, const char *title,
                        double **times) {
    double widest = 2;
    for (size_t c = 0; c < group->cells.count; c++) {
        double fastest = INFINITY;
        for (size_t s = 0; s < group->solvers.count; s++)
            fastest = fmin(fastest, times[s][c]);
        for (size_t s = 0; s < group->solvers.count; s++) {
            if (isfinite(times[s][c])) {
                times[s][c] /= fastest;
                widest = fmax(widest, 1.5 * times[s][c]);
            }
        }
    }
    otb_panel *panel = otb_figure_panel(
        figure, &(otb_panel_style){.title = title,
                                   .x = {"time over the fastest solver's", 10, 1, widest},
                                   .y = {"share of instances solved", 0, -0.03, 1.03},
                                   .legend = OTB_LEGEND_BELOW});
    for (size_t s = 0; s < group->solvers.count; s++)
        otb_panel_series(panel, &(otb_series){.label = group->solvers.items[s],
                                              .colour = group->solvers.items[s],
                                              .mark = OTB_MARK_STEPS,
                                              .dash = s % 4,
                                              .curve = profile(figure->pool, times[s],
                                                               group->cells.count, widest)});
}

static void add_ranking(otb_figure *figure, otb_rows tried, const league *group, const char *title,
                        double *const *times) {
    otb_pool *pool = figure->pool;
    const size_t solvers = group->solvers.count;
    double *means = OTB_NEW(pool, solvers, double);
    size_t *solved = OTB_NEW(pool, solvers, size_t);
    size_t *order = OTB_NEW(pool, solvers, size_t);
    if (pool->failed)
        return;
    for (size_t c = 0; c < group->cells.count; c++) {
        const double limit = otb_rows_real(otb_rows_with_text(tried, "cell", group->cells.items[c]),
                                           0, "time_limit");
        for (size_t s = 0; s < solvers; s++) {
            solved[s] += isfinite(times[s][c]) != 0;
            means[s] += log(fmin(times[s][c], limit) + shift) / (double)group->cells.count;
        }
    }
    gsl_sort_index(order, means, 1, solvers);
    const double best = exp(means[order[0]]) - shift;
    for (size_t place = 0; place < solvers; place++) {
        const size_t s = order[place];
        const double mean = exp(means[s]) - shift;
        otb_figure_table_row(figure, "%s\t%s\t%zu\t%s\t%s\t%s\t%zu of %zu (%.0f%%)",
                             place == 0 ? otb_display_cell(pool, title) : "",
                             place == 0 ? otb_level_name(pool, group->level) : "", place + 1,
                             otb_display_cell(pool, group->solvers.items[s]),
                             otb_short_number(pool, mean), otb_short_number(pool, mean / best),
                             solved[s], group->cells.count,
                             100.0 * (double)solved[s] / (double)group->cells.count);
    }
}

static void add_league(otb_figure *figure, otb_rows tried, const league *group) {
    otb_pool *pool = figure->pool;
    double **times = OTB_NEW(pool, group->solvers.count, double *);
    for (size_t s = 0; times && s < group->solvers.count; s++)
        times[s] = times_of(tried, group, group->solvers.items[s]);
    if (!times || pool->failed)
        return;
    const char *title = otb_format(pool, "%.*s: %s", (int)strcspn(group->key, "\n"), group->key,
                                   group->cases.items[0]);
    if (group->cases.count > 1)
        title = otb_format(pool, "%s and %zu more", title, group->cases.count - 1);
    add_ranking(figure, tried, group, title, times);
    add_profile(figure, group,
                otb_format(pool, "%s, %s", title, otb_level_name(pool, group->level)), times);
}

static void add_unranked(otb_figure *figure, otb_rows rows) {
    otb_pool *pool = figure->pool;
    if (rows.count == 0)
        return;
    otb_figure_table(figure, "Not ranked, since they promise no accuracy: error against time");
    otb_figure_table_row(figure, "instance\tsolver\tchecked error\tseconds");
    for (size_t row = 0; row < rows.count; row++)
        otb_figure_table_row(figure, "%s\t%s\t%s\t%s",
                             otb_display_cell(pool, otb_rows_text(rows, row, "instance")),
                             otb_display_cell(pool, otb_rows_text(rows, row, "solver")),
                             otb_short_number(pool, otb_rows_real(rows, row, "gap")),
                             otb_short_number(pool, otb_rows_real(rows, row, "seconds")));
}

void otb_bench_ranking(otb_rows summary, otb_figure *figure) {
    otb_pool *pool = figure->pool;
    const otb_rows tried = otb_bench_races(summary);
    const otb_words cells = otb_rows_distinct(tried, "cell");
    league *leagues = OTB_NEW(pool, cells.count, league);
    size_t count = 0;
    for (size_t c = 0; leagues && c < cells.count; c++) {
        const otb_rows rows = otb_rows_with_text(tried, "cell", cells.items[c]);
        const otb_words solvers = otb_rows_distinct(rows, "solver");
        const double level = otb_rows_real(rows, 0, "level");
        const char *key = otb_format(pool, "%s\n%a", otb_rows_text(rows, 0, "problem"), level);
        for (size_t s = 0; s < solvers.count; s++)
            key = otb_format(pool, "%s\n%s", key, solvers.items[s]);
        league *group = leagues;
        while (group < leagues + count && strcmp(group->key, key) != 0)
            group++;
        if (group == leagues + count)
            leagues[count++] = (league){.key = key, .level = level, .solvers = solvers};
        otb_words_add(pool, &group->cells, cells.items[c]);
        if (!otb_words_hold(group->cases, otb_rows_text(rows, 0, "case")))
            otb_words_add(pool, &group->cases, otb_rows_text(rows, 0, "case"));
    }
    for (size_t i = 0, shown = 0; i < count; i++) {
        if (leagues[i].solvers.count < 2)
            continue;
        if (shown++ == 0) {
            otb_figure_table(figure, "Ranking at each checked accuracy by geometric mean time, "
                                     "shifted by 1 ms; a failure "
                                     "counts as the time limit");
            otb_figure_table_row(figure,
                                 "cases\taccuracy\trank\tsolver\tseconds\tover the best\tsolved");
        }
        add_league(figure, tried, &leagues[i]);
    }
    add_unranked(figure, otb_rows_where(summary, "promise=inf outcome!=skipped"));
}
