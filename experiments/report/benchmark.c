#include "experiments/report/benchmark.h"

#include "core/formats/files.h"
#include "experiments/bench/fields.h"
#include "experiments/bench/summary.h"
#include "experiments/report/page.h"

enum { PANEL_HEIGHT = 440, MAX_NAME_LENGTH = 120 };

typedef struct section {
    otb_text *page;
    const char *folder;
    otb_words names; /* of the figures so far */
} section;

typedef struct part {
    const char *suffix;
    void (*draw)(otb_rows rows, otb_figure *figure);
    const char *caption;
} part;

static const part whole_parts[] = {
    {"-profiles", otb_bench_ranking,
     "Performance profiles at each checked accuracy: the share of instances that a solver solves "
     "within a factor of the fastest time. Higher and further left is better."},
    {"-accuracy", otb_bench_accuracy_panels,
     "The error that the checker proved, against time, on the last instance of each case. Optimal "
     "answers lie on the line \"exact\", and solvers without a valid answer on the line "
     "\"failed\"."},
    {"-scaling", otb_bench_scaling_panels,
     "Time against size at the tightest accuracy, with the fitted exponent in brackets. A cross is "
     "a size at which a solver failed."},
};

static const part options_part = {
    "-options", otb_bench_option_panels,
    "The cost of the tightest accuracy against a solver's option: the median over the seeds, and "
    "their range. Dashed lines are the other solvers, and a cross is a failure."};

static const part traces_part = {
    "", otb_bench_trace_panels,
    "The error that the checker proved along a run, against its time and work. With several seeds "
    "the line is their median, and the band their range."};

static otb_status add_figure(section *out, const otb_figure *figure, const char *name,
                             const char *caption, otb_error *error) {
    if (figure->panel_count + figure->table_count == 0)
        return OTB_OK;
    while (otb_words_hold(out->names, name))
        name = otb_format(figure->pool, "%s_", name);
    otb_words_add(figure->pool, &out->names, name);
    return otb_page_figure(out->page, figure, out->folder, name, caption, error);
}

/* A figure of its own for each configuration, as a paper would take it. */
static otb_status add_configurations(section *out, const char *name, otb_rows rows,
                                     const part *kind, otb_error *error) {
    otb_pool *pool = out->page->pool;
    const otb_words configurations = otb_rows_distinct(rows, "configuration");
    for (size_t c = 0; c < configurations.count; c++) {
        otb_figure figure = {.pool = pool, .panel_height = PANEL_HEIGHT};
        kind->draw(otb_rows_with_text(rows, "configuration", configurations.items[c]), &figure);
        OTB_TRY(add_figure(out, &figure,
                           otb_format(pool, "%s%s-%.*s", name, kind->suffix, MAX_NAME_LENGTH,
                                      otb_safe_name(pool, configurations.items[c])),
                           kind->caption, error));
    }
    return OTB_OK;
}

static otb_status add_traces(section *out, const json_t *manifest, otb_error *error) {
    otb_pool *pool = out->page->pool;
    otb_stored traces;
    const char *name = otb_format(pool, "trace-%s", otb_manifest_text(manifest, "suite"));
    if (!json_is_true(json_object_get(manifest, "trace")) ||
        !otb_file_exists(otb_format(pool, "%s/results/%s.json", out->folder, name)))
        return OTB_OK;
    OTB_TRY(otb_stored_read(pool, out->folder, name, &traces, error));
    return add_configurations(out, name, otb_results_rows(&traces.table), &traces_part, error);
}

static void add_warnings(otb_text *page, const otb_stored *stored) {
    otb_pool *pool = page->pool;
    otb_words warnings = {0};
    otb_field_words(pool, stored->manifest, "warnings", &warnings, NULL);
    for (size_t i = 0; i < warnings.count; i++)
        otb_page_warning(page, warnings.items[i]);
    const char *missing = otb_manifest_shown(pool, stored->manifest, "missing_tasks");
    if (*missing)
        otb_page_warning(page,
                         otb_format(pool, "this run is unfinished: %s tasks are missing", missing));
}

otb_status otb_page_benchmark(otb_text *page, const char *folder, const otb_stored *stored,
                              otb_error *error) {
    otb_pool *pool = page->pool;
    section out = {page, folder, {0}};
    const otb_rows results = otb_results_rows(&stored->table);
    const otb_rows summary = otb_bench_summary(results);
    otb_text_add(page, "<p>%s</p>\n",
                 otb_html(pool, otb_manifest_text(stored->manifest, "summary")));
    add_warnings(page, stored);
    otb_figure doubts = {.pool = pool};
    otb_bench_warnings_table(summary, &doubts);
    OTB_TRY(add_figure(&out, &doubts, otb_format(pool, "%s-warnings", stored->name), "", error));
    otb_figure paper = {.pool = pool};
    otb_bench_paper_tables(results, summary, &paper);
    OTB_TRY(add_figure(&out, &paper, otb_format(pool, "%s-paper", stored->name), "", error));
    OTB_TRY(add_traces(&out, stored->manifest, error));
    OTB_TRY(add_configurations(&out, stored->name, summary, &options_part, error));
    for (const part *kind = whole_parts; kind < whole_parts + OTB_COUNT(whole_parts); kind++) {
        otb_figure figure = {.pool = pool, .panel_height = PANEL_HEIGHT};
        kind->draw(summary, &figure);
        OTB_TRY(add_figure(&out, &figure, otb_format(pool, "%s%s", stored->name, kind->suffix),
                           kind->caption, error));
    }
    otb_figure tables = {.pool = pool};
    otb_bench_targets_table(summary, json_object_get(stored->manifest, "targets"), &tables);
    otb_bench_results_table(summary, &tables);
    return add_figure(&out, &tables, stored->name, "", error);
}
