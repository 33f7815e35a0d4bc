/* The table that papers print: a row for each configuration at each accuracy, a column for each
 * solver, and the best of a row in bold. */
#include "core/base/numeric.h"
#include "experiments/bench/summary.h"
#include "experiments/results/statistics.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <string.h>

enum { MAX_COLUMNS = 5 }; /* of solvers, that fit across a page */

typedef struct timing {
    double median, spread; /* the median is NaN unless every sample was solved */
    const char *note;      /* then this stands in the cell */
} timing;

typedef struct paper_table {
    otb_rows results;
    otb_words solvers;
    size_t columns; /* of solvers in each part; the parts are about equally wide */
    double unit;    /* in seconds */
    otb_figure *figure;
} paper_table;

/* Over all repeats of all the samples in `own`. */
static timing timing_of(otb_rows results, otb_rows own) {
    otb_pool *pool = own.pool;
    const otb_rows failed = otb_rows_where(own, "outcome!=solved");
    const char *outcome = otb_rows_text(failed, 0, "outcome");
    if (own.count == 0)
        return (timing){NAN, NAN, "–"};
    if (failed.count == own.count)
        return (timing){NAN, NAN, strcmp(outcome, "time_limit") == 0 ? "time limit" : outcome};
    if (failed.count > 0)
        return (timing){NAN, NAN, otb_format(pool, "%zu of %zu failed", failed.count, own.count)};
    double *times = NULL;
    size_t count = 0, capacity = 0;
    for (size_t row = 0; row < own.count; row++) {
        const otb_vector repeats =
            otb_rows_column(otb_bench_matching(results, own, row), "seconds");
        if (!OTB_RESERVE(pool, times, capacity, count + repeats.count, double) ||
            repeats.count == 0)
            return (timing){NAN, NAN, ""};
        memcpy(times + count, repeats.values, repeats.count * sizeof *times);
        count += repeats.count;
    }
    gsl_sort(times, 1, count);
    const double range = gsl_stats_quantile_from_sorted_data(times, 1, count, 0.75) -
                         gsl_stats_quantile_from_sorted_data(times, 1, count, 0.25);
    return (timing){gsl_stats_median_from_sorted_data(times, 1, count),
                    count > 1 ? range / 2 : (double)NAN, NULL};
}

/* Three digits of the median, and the spread to the same decimal place. */
static const char *cell_of(otb_pool *pool, timing time, double unit, bool best) {
    if (time.note)
        return time.note;
    const double median = time.median / unit;
    const int decimals = (int)fmin(fmax(2 - floor(log10(median)), 0), 9);
    return otb_format(
        pool, "%s%.*f%s", best ? OTB_BOLD : "", decimals, median,
        isnan(time.spread) ? "" : otb_format(pool, " ± %.*f", decimals, time.spread / unit));
}

/* A small power of ten is set as one. */
static const char *accuracy_cell(otb_pool *pool, double level) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    const char *plain = level > 0 ? otb_format(pool, "%g", level) : "exact";
    if (strlen(plain) != strlen("1e-05") || strncmp(plain, "1e-", strlen("1e-")) != 0)
        return plain;
    return otb_format(pool, "10⁻%s%s", plain[3] == '0' ? "" : raised[plain[3] - '0'],
                      raised[plain[4] - '0']);
}

/* One row in each part of the table, from the rows of one race. */
static void add_row(const paper_table *table, otb_rows race, otb_words *parts) {
    otb_pool *pool = table->figure->pool;
    const size_t solvers = table->solvers.count, columns = table->columns;
    timing *times = OTB_NEW(pool, solvers, timing);
    if (!times)
        return;
    double best = INFINITY;
    for (size_t s = 0; s < solvers; s++) {
        times[s] =
            timing_of(table->results, otb_rows_with_text(race, "solver", table->solvers.items[s]));
        best = fmin(best, times[s].median);
    }
    const double level = otb_rows_real(race, 0, "level");
    for (size_t first = 0; first < solvers; first += columns, parts++) {
        otb_text line = {.pool = pool};
        otb_text_add(&line, "%s\t%s",
                     otb_display_cell(pool, otb_rows_text(race, 0, "configuration")),
                     accuracy_cell(pool, level));
        for (size_t s = first; s < otb_min_size(first + columns, solvers); s++)
            otb_text_add(&line, "\t%s",
                         cell_of(pool, times[s], table->unit, times[s].median == best));
        otb_words_add(pool, parts, otb_text_string(&line));
    }
}

/* A solver that is alone at a tight accuracy has its time in the row of a looser one already. */
static bool repeats_looser_row(otb_rows races, otb_rows race) {
    const otb_rows own = otb_rows_with_text(races, "solver", otb_rows_text(race, 0, "solver"));
    const otb_rows alike = otb_rows_with_text(own, "promise", otb_rows_text(race, 0, "promise"));
    return otb_rows_distinct(race, "solver").count == 1 &&
           otb_rows_summary(alike, "level", OTB_MAXIMUM) > otb_rows_real(race, 0, "level");
}

static void add_table(otb_rows results, otb_rows races, otb_figure *figure) {
    otb_pool *pool = figure->pool;
    const bool brief = otb_rows_summary(races, "seconds", OTB_MEDIAN) < 1;
    const otb_words solvers = otb_rows_distinct(races, "solver");
    const size_t part_count = 1 + (solvers.count - 1) / MAX_COLUMNS;
    const size_t columns = 1 + (solvers.count - 1) / part_count;
    const paper_table table = {results, solvers, columns, brief ? 1e-3 : 1, figure};
    const otb_words configurations = otb_rows_distinct(races, "configuration");
    otb_words *parts = OTB_NEW(pool, table.solvers.count, otb_words);
    if (!parts || table.solvers.count == 0)
        return;
    for (size_t c = 0; c < configurations.count; c++) {
        const otb_rows rows = otb_rows_with_text(races, "configuration", configurations.items[c]);
        const otb_vector levels = otb_rows_levels(rows, "level");
        for (size_t l = levels.count; l-- > 0;) {
            const otb_rows race = otb_rows_with_real(rows, "level", levels.values[l]);
            if (!repeats_looser_row(rows, race))
                add_row(&table, race, parts);
        }
    }
    for (size_t first = 0; first < table.solvers.count; first += columns, parts++) {
        otb_text heading = {.pool = pool};
        for (size_t s = first; s < otb_min_size(first + columns, table.solvers.count); s++)
            otb_text_add(&heading, "\t%s", otb_display_cell(pool, table.solvers.items[s]));
        const char *problem = otb_rows_text(races, 0, "problem");
        const char *unit = brief ? "Milliseconds" : "Seconds";
        otb_figure_table(
            figure, first > 0 ? otb_format(pool, "%s for %s: further solvers", unit, problem)
                              : otb_format(pool,
                                           "%s to a checked accuracy, for %s: the median ± half "
                                           "the interquartile range, over repeats and seeds. "
                                           "The best of each row is in bold.",
                                           unit, problem));
        otb_figure_table_row(figure, "instance\taccuracy%s", otb_text_string(&heading));
        for (size_t row = 0; row < parts->count; row++)
            otb_figure_table_row(figure, "%s", parts->items[row]);
    }
}

/* Cases share a table while their solvers fit across a page, or one's solvers include the other's.
 * So cases with different solvers do not fill each other's columns with dashes. */
static void add_problem(otb_rows results, otb_rows races, otb_figure *figure) {
    const otb_words cases = otb_rows_distinct(races, "case");
    size_t *index = OTB_NEW(races.pool, races.count, size_t);
    if (!index)
        return;
    otb_rows shared = {races.table, races.pool, index, 0};
    for (size_t c = 0; c < cases.count; c++) {
        const otb_rows own = otb_rows_with_text(races, "case", cases.items[c]);
        const size_t widest = otb_max_size(otb_rows_distinct(shared, "solver").count,
                                           otb_rows_distinct(own, "solver").count);
        memcpy(index, own.index, own.count * sizeof *index);
        otb_rows both = shared;
        both.count += own.count;
        if (otb_rows_distinct(both, "solver").count > otb_max_size(widest, MAX_COLUMNS)) {
            add_table(results, shared, figure);
            both = (otb_rows){races.table, races.pool, index, own.count};
        }
        shared = both;
        index += own.count;
    }
    add_table(results, shared, figure);
}

void otb_bench_paper_tables(otb_rows results, otb_rows summary, otb_figure *figure) {
    const otb_rows races = otb_bench_races(summary);
    const otb_words problems = otb_rows_distinct(races, "problem");
    for (size_t p = 0; p < problems.count; p++)
        add_problem(results, otb_rows_with_text(races, "problem", problems.items[p]), figure);
}
