/* Benchmarks over a series of runs, such as one for each commit. */
#include "core/formats/files.h"
#include "core/formats/output.h"
#include "experiments/bench/compare.h"
#include "experiments/bench/fields.h"
#include "experiments/bench/margins.h"
#include "experiments/bench/summary.h"
#include "experiments/report/page.h"
#include "experiments/report/report.h"
#include "experiments/results/statistics.h"
#include "experiments/runner/manifest.h"

#include <math.h>
#include <string.h>

enum { COMMIT_DIGITS = 7, PANELS_IN_FIGURE = 6, MAX_TICKS = 16, PANEL_HEIGHT = 440 };

typedef struct past_run {
    const char *folder, *name;
    otb_stored *suites;
    size_t suite_count;
    otb_comparison change; /* from the run before */
} past_run;

typedef struct history {
    otb_pool *pool;
    past_run *runs;
    size_t count;
    otb_results table; /* a row for each run, suite, instance, solver and accuracy */
    otb_words warnings;
} history;

static const char *commit_of(const past_run *run) {
    return otb_manifest_text(run->suites[0].manifest, "commit");
}

/* Runs are called by their commits, unless two share one, as when a plug-in is what changed. */
static void name_runs(history *all) {
    otb_words commits = {0};
    for (size_t r = 0; r < all->count; r++) {
        const char *commit = otb_format(all->pool, "%.*s", COMMIT_DIGITS, commit_of(&all->runs[r]));
        if (!otb_words_hold(commits, commit))
            otb_words_add(all->pool, &commits, commit);
    }
    for (size_t r = 0; r < all->count; r++) {
        const char *path = otb_absolute_path(all->pool, all->runs[r].folder);
        all->runs[r].name = commits.count == all->count ? commits.items[r] : strrchr(path, '/') + 1;
    }
}

/* What the comparison with the run before says of a row, or "" if it found no change. */
static const char *step_of(otb_pool *pool, const past_run *run, const char *suite, otb_rows row) {
    for (size_t i = 0; i < run->change.count; i++) {
        const otb_finding *found = &run->change.findings[i];
        if (strcmp(found->suite, suite) != 0 || found->eps != otb_rows_real(row, 0, "eps") ||
            strcmp(found->instance, otb_rows_text(row, 0, "instance")) != 0 ||
            strcmp(found->solver, otb_rows_text(row, 0, "solver")) != 0)
            continue;
        if (found->regression && strcmp(found->regression, "slowdown") != 0)
            return found->regression;
        if (strcmp(found->detail, "more work") == 0)
            return otb_format(pool, "work ×%.3g", found->work_ratio);
        if (found->regression || strcmp(found->verdict, "faster") == 0)
            return otb_format(pool, "×%.3g", found->time.ratio);
    }
    return "";
}

static void add_suite(history *all, size_t r, const otb_stored *stored) {
    static const char *const copied[] = {"cell", "solver", "seconds", "outcome"};
    otb_results *table = &all->table;
    const char *suite = otb_manifest_text(stored->manifest, "suite");
    const otb_rows results = otb_results_rows(&stored->table);
    const otb_rows summary = otb_rows_where(otb_bench_summary(results), "outcome!=skipped");
    for (size_t s = 0; s < summary.count; s++) {
        const otb_rows own = {summary.table, summary.pool, summary.index + s, 1};
        const otb_rows repeats = otb_bench_matching(results, own, 0);
        const size_t row = otb_results_add_row(table);
        otb_results_set(table, row, "suite", suite);
        otb_results_set_real(table, row, "run", (double)r);
        for (size_t i = 0; i < OTB_COUNT(copied); i++)
            otb_results_set(table, row, copied[i], otb_rows_text(own, 0, copied[i]));
        otb_results_set_real(table, row, "least",
                             otb_rows_summary(repeats, "seconds", OTB_MINIMUM));
        otb_results_set_real(table, row, "most", otb_rows_summary(repeats, "seconds", OTB_MAXIMUM));
        otb_results_set(table, row, "step", step_of(all->pool, &all->runs[r], suite, own));
    }
}

static otb_status read_run(history *all, size_t r, otb_error *error) {
    past_run *run = &all->runs[r];
    OTB_TRY(otb_stored_read_all(all->pool, run->folder, "benchmark", &run->suites,
                                &run->suite_count, error));
    if (run->suite_count == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s holds no benchmark; name --out folders of otbench bench", run->folder);
    const otb_compare_options usual = {OTB_USUAL_THRESHOLD, OTB_USUAL_DRIFT, true, NULL};
    if (r > 0)
        OTB_TRY(otb_compare(all->pool, run[-1].folder, run->folder, &usual, &run->change, error));
    for (size_t i = 0; i < run->change.warnings.count; i++)
        otb_words_add(all->pool, &all->warnings,
                      otb_format(all->pool, "%s: %s", run->folder, run->change.warnings.items[i]));
    for (size_t i = 0; i < run->suite_count; i++)
        add_suite(all, r, &run->suites[i]);
    return otb_pool_status(all->pool, error);
}

/* A step is a heavy stroke from the run before, with its ratio beside it. */
static void mark_steps(otb_panel *panel, otb_rows solved) {
    for (size_t row = 1; row < solved.count; row++) {
        const char *step = otb_rows_text(solved, row, "step");
        if (!*step)
            continue;
        const otb_curve stroke = otb_rows_points(
            (otb_rows){solved.table, solved.pool, solved.index + row - 1, 2}, "run", "seconds");
        if (stroke.count < 2)
            continue;
        otb_panel_series(panel, &(otb_series){.colour = otb_rows_text(solved, row, "solver"),
                                              .mark = OTB_MARK_LINE,
                                              .width = 5,
                                              .opacity = 0.3,
                                              .curve = stroke});
        otb_panel_label(panel, (stroke.x[0] + stroke.x[1]) / 2, fmax(stroke.y[0], stroke.y[1]), 0.9,
                        "%s\n\n", step);
    }
}

static void add_panel(const history *all, otb_rows rows, otb_figure *figure) {
    const otb_rows timed = otb_rows_where(rows, "outcome=solved|iteration_limit");
    const double least = otb_rows_summary(timed, "least", OTB_MINIMUM);
    const double most = otb_rows_summary(timed, "most", OTB_MAXIMUM);
    /* The axis spans a factor of two at least, so that noise does not look like a step. */
    const double margin = 1.45;
    otb_panel_style style = {.title = otb_rows_text(rows, 0, "cell"),
                             .x = {NULL, 0, -0.3, (double)all->count - 0.7},
                             .y = {"seconds", 10, least / margin, most * margin},
                             .legend = OTB_LEGEND_BELOW};
    if (timed.count < rows.count) {
        style.ceiling = otb_failure_level(style.y.min, style.y.max);
        style.y.max = NAN;
    }
    otb_panel *panel = otb_figure_panel(figure, &style);
    for (size_t r = 0; r < all->count; r += 1 + (all->count - 1) / MAX_TICKS)
        otb_panel_tick(panel, (double)r, all->runs[r].name);
    const otb_words solvers = otb_rows_distinct(rows, "solver");
    for (size_t s = 0; s < solvers.count; s++) {
        const char *solver = solvers.items[s];
        const otb_rows own = otb_rows_with_text(timed, "solver", solver);
        const otb_rows failed = otb_rows_where(otb_rows_with_text(rows, "solver", solver),
                                               "outcome!=solved|iteration_limit");
        mark_steps(panel, own);
        otb_panel_series(panel, &(otb_series){.label = solver,
                                              .colour = solver,
                                              .curve = otb_rows_points(own, "run", "seconds"),
                                              .low = otb_rows_column(own, "least").values,
                                              .high = otb_rows_column(own, "most").values});
        otb_panel_failures(panel, solver, own.count ? NULL : solver,
                           otb_rows_column(failed, "run"));
    }
}

static otb_status add_figures(const history *all, otb_rows rows, otb_text *page, const char *out,
                              otb_error *error) {
    const char *suite = otb_rows_text(rows, 0, "suite");
    const otb_words cells = otb_rows_distinct(rows, "cell");
    otb_text_add(page, "<h2>%s</h2>\n", otb_html(all->pool, suite));
    for (size_t first = 0; first < cells.count; first += PANELS_IN_FIGURE) {
        otb_figure figure = {.pool = all->pool, .columns = 2, .panel_height = PANEL_HEIGHT};
        for (size_t c = first; c < cells.count && c < first + PANELS_IN_FIGURE; c++)
            add_panel(all, otb_rows_with_text(rows, "cell", cells.items[c]), &figure);
        OTB_TRY(
            otb_page_figure(page, &figure, out,
                            otb_format(all->pool, "history-%s-%zu", otb_safe_name(all->pool, suite),
                                       first / PANELS_IN_FIGURE + 1),
                            "The median time in each run, with the range of its repeats. A heavy "
                            "stroke is a step: a change that compare finds between two runs.",
                            error));
    }
    return OTB_OK;
}

static void add_steps(const history *all, otb_rows steps, otb_figure *figure) {
    otb_pool *pool = figure->pool;
    otb_figure_table(figure, steps.count ? "Steps" : "Steps: none");
    otb_figure_table_row(figure, "suite\tinstance\tsolver\tfrom\tto\tchange");
    for (size_t row = 0; row < steps.count; row++) {
        const past_run *run = &all->runs[(size_t)otb_rows_real(steps, row, "run")];
        otb_figure_table_row(figure, "%s\t%s\t%s\t%s\t%s\t%s",
                             otb_display_cell(pool, otb_rows_text(steps, row, "suite")),
                             otb_display_cell(pool, otb_rows_text(steps, row, "cell")),
                             otb_display_cell(pool, otb_rows_text(steps, row, "solver")),
                             otb_display_cell(pool, run[-1].name),
                             otb_display_cell(pool, run->name), otb_rows_text(steps, row, "step"));
    }
}

otb_status otb_write_history(otb_words runs, const char *out, otb_figure *steps, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    history all = {
        &scratch, OTB_NEW(&scratch, runs.count, past_run), runs.count, {.pool = &scratch}, {0}};
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t r = 0; r < runs.count; r++) {
        all.runs[r].folder = runs.items[r];
        OTB_TRY(read_run(&all, r, error));
    }
    name_runs(&all);
    const otb_rows rows = otb_results_rows(&all.table);
    otb_text page = {.pool = &scratch};
    otb_page_open(&page, "otbench history");
    for (size_t i = 0; i < all.warnings.count; i++) {
        fprintf(stderr, "warning: %s\n", all.warnings.items[i]);
        otb_page_warning(&page, all.warnings.items[i]);
    }
    add_steps(&all, otb_rows_where(rows, "step!="), steps);
    OTB_TRY(otb_page_figure(&page, steps, out, "history", "", error));
    const otb_words suites = otb_rows_distinct(rows, "suite");
    for (size_t s = 0; s < suites.count; s++)
        OTB_TRY(add_figures(&all, otb_rows_with_text(rows, "suite", suites.items[s]), &page, out,
                            error));
    otb_page_close(&page);
    return otb_write_text(otb_format(&scratch, "%s/history.html", out), &page, error);
}
