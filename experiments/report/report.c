#include "experiments/report/report.h"

#include "core/base/data_path.h"
#include "core/formats/output.h"
#include "experiments/experiment.h"
#include "experiments/report/benchmark.h"
#include "experiments/report/page.h"
#include "experiments/report/verdicts.h"
#include "experiments/runner/manifest.h"

#include <string.h>

typedef struct report {
    const char *folder;
    otb_text body, contents;
    otb_claims *claims;
    otb_rows reference;    /* the claims of the published run */
    const json_t *machine; /* the first manifest */
} report;

static void open_section(report *state, const otb_stored *stored, const char *title) {
    otb_pool *pool = state->body.pool;
    const char *name = otb_html(pool, stored->name);
    otb_text_add(&state->contents, "<a href=\"#%s\">%s</a>\n", name, name);
    otb_text_add(&state->body, "<h2 id=\"%s\">%s: %s</h2>\n", name, name, otb_html(pool, title));
    if (!state->machine)
        state->machine = stored->manifest;
}

static json_int_t manifest_integer(const json_t *manifest, const char *key) {
    return json_integer_value(json_object_get(manifest, key));
}

static void close_section(report *state, const otb_stored *stored) {
    otb_text *page = &state->body;
    const json_t *manifest = stored->manifest;
    const char *scale = otb_manifest_text(manifest, "scale");
    otb_page_troubles(page, otb_results_rows(&stored->table));
    otb_text_add(page,
                 "<p class=\"note\">Run on %s%s%s%s with seed %lld, %lld at a time%s. The %zu rows "
                 "are in results/%s.csv.</p>\n",
                 otb_html(page->pool, otb_manifest_text(manifest, "date")), *scale ? " at " : "",
                 otb_html(page->pool, scale), *scale ? " scale" : "",
                 manifest_integer(manifest, "seed"), manifest_integer(manifest, "jobs"),
                 json_is_true(json_object_get(manifest, "slurm")) ? ", on Slurm" : "",
                 stored->table.count, otb_html(page->pool, stored->name));
    static const char *const identity[] = {"build", "cpu", "kernels"};
    for (size_t i = 0; i < OTB_COUNT(identity); i++) {
        if (strcmp(otb_manifest_text(manifest, identity[i]),
                   otb_manifest_text(state->machine, identity[i])) != 0) {
            otb_text_add(
                page,
                "<details><summary>These results come from another build or machine</summary>\n");
            otb_page_machine(page, manifest);
            otb_text_add(page, "</details>\n");
            return;
        }
    }
}

static otb_status add_experiment(report *state, const otb_experiment *experiment,
                                 const otb_stored *stored, otb_error *error) {
    otb_text *page = &state->body;
    const otb_rows rows = otb_results_rows(&stored->table);
    otb_figure figure = {.pool = page->pool};
    experiment->draw(rows, &figure);
    state->claims->experiment = experiment->name;
    if (experiment->judge)
        experiment->judge(rows, state->claims);
    open_section(state, stored, experiment->title);
    OTB_TRY(otb_page_figure(page, &figure, state->folder, experiment->name, experiment->caption,
                            error));
    if (experiment->method)
        otb_text_add(page, "<p class=\"note\"><b>Settings.</b> %s</p>\n",
                     otb_html(page->pool, experiment->method));
    otb_page_evidence(
        page,
        otb_rows_with_text(otb_results_rows(&state->claims->table), "experiment", experiment->name),
        state->reference);
    close_section(state, stored);
    return OTB_OK;
}

static otb_status add_experiments(report *state, otb_error *error) {
    otb_stored *stored;
    size_t count;
    OTB_TRY(
        otb_stored_read_all(state->body.pool, state->folder, "experiment", &stored, &count, error));
    const otb_experiment *experiment;
    for (size_t e = 0; (experiment = otb_experiment_at(e)); e++)
        for (size_t i = 0; i < count; i++)
            if (strcmp(stored[i].name, experiment->name) == 0)
                OTB_TRY(add_experiment(state, experiment, &stored[i], error));
    return OTB_OK;
}

static otb_status add_benchmarks(report *state, otb_error *error) {
    otb_stored *stored;
    size_t count;
    OTB_TRY(
        otb_stored_read_all(state->body.pool, state->folder, "benchmark", &stored, &count, error));
    for (size_t i = 0; i < count; i++) {
        open_section(state, &stored[i], "a benchmark");
        OTB_TRY(otb_page_benchmark(&state->body, state->folder, &stored[i], error));
        close_section(state, &stored[i]);
    }
    return OTB_OK;
}

static otb_status write_page(const report *state, otb_error *error) {
    otb_text page = {.pool = state->body.pool};
    const otb_rows claims = otb_results_rows(&state->claims->table);
    otb_page_open(&page, "otbench report");
    otb_text_add(
        &page,
        "<p>Results on the problems of J. M. Altschuler, <i>Transport and Beyond: Efficient "
        "Optimization over Probability Distributions</i> (MIT, 2022). Every point was computed by "
        "otbench, and times hold for <a href=\"#machine\">this machine</a> "
        "alone.</p>\n");
    otb_page_findings(&page, claims);
    otb_text_add(&page, "<nav>%s</nav>\n", otb_text_string(&state->contents));
    otb_page_ledger(&page, claims, state->reference);
    otb_text_add_bytes(&page, state->body.chars, state->body.length);
    otb_text_add(&page, "<h2 id=\"machine\">Machine and build</h2>\n");
    otb_page_machine(&page, state->machine);
    otb_page_close(&page);
    return otb_write_text(otb_format(page.pool, "%s/report.html", state->folder), &page, error);
}

otb_status otb_write_report(const char *folder, otb_claims *claims, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_results reference = {.pool = &scratch};
    const char *published;
    if (otb_data_path(&scratch, "results/claims.csv", &published, NULL) == OTB_OK)
        OTB_TRY(otb_results_read(&reference, published, error));
    report state = {.folder = folder,
                    .body = {.pool = &scratch},
                    .contents = {.pool = &scratch},
                    .claims = claims,
                    .reference = otb_results_rows(&reference)};
    OTB_TRY(add_experiments(&state, error));
    OTB_TRY(add_benchmarks(&state, error));
    if (!state.machine)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s holds no results; name the --out folder of a run or a bench", folder);
    OTB_TRY(
        otb_results_write(&claims->table, otb_format(&scratch, "%s/claims.csv", folder), error));
    return write_page(&state, error);
}
