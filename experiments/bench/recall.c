/* What a folder already holds of a suite: the solvers that it remembers, and the rows that must not
 * be lost. */
#include "core/formats/files.h"
#include "experiments/bench/bench.h"
#include "experiments/bench/fields.h"

#include <string.h>

static otb_words merged(otb_pool *pool, otb_bench *bench, otb_words earlier, otb_words added) {
    for (size_t i = 0; i < earlier.count; i++)
        if (!otb_words_hold(added, earlier.items[i]))
            otb_words_add(pool, &bench->remembered, earlier.items[i]);
    for (size_t i = 0; i < added.count; i++)
        if (!otb_words_hold(earlier, added.items[i]))
            otb_words_add(pool, &earlier, added.items[i]);
    return earlier;
}

otb_status otb_bench_recall(otb_pool *pool, const char *folder, otb_bench *bench,
                            otb_error *error) {
    otb_words solvers = {0};
    otb_words plugins = {0};
    if (otb_file_exists(otb_format(pool, "%s/results/%s.json", folder, bench->group))) {
        otb_words paths = {0};
        OTB_TRY(otb_stored_read(pool, folder, bench->group, &bench->earlier, error));
        const json_t *manifest = bench->earlier.manifest;
        OTB_TRY(otb_field_words(pool, manifest, "solvers", &solvers, error));
        OTB_TRY(otb_field_words(pool, manifest, "plugins", &paths, error));
        for (size_t i = 0; i < paths.count; i++) {
            if (otb_file_exists(paths.items[i]))
                otb_words_add(pool, &plugins, paths.items[i]);
            else
                bench->gone = paths.items[i];
        }
        bench->suite_solvers |= json_is_true(json_object_get(manifest, "suite_solvers"));
        bench->trace |= json_is_true(json_object_get(manifest, "trace"));
    }
    bench->solvers = merged(pool, bench, solvers, bench->solvers);
    bench->plugins = merged(pool, bench, plugins, bench->plugins);
    return otb_pool_status(pool, error);
}

otb_status otb_bench_set_aside(otb_pool *pool, const char *folder, const otb_stored *stored,
                               const char **path, otb_error *error) {
    size_t number = 0;
    do
        *path = otb_format(pool, "%s/earlier/%zu", folder, ++number);
    while (otb_file_exists(*path));
    OTB_TRY(otb_stored_write(*path, stored, error));
    const char *traces = otb_format(pool, "trace-%s", otb_manifest_text(stored->manifest, "suite"));
    otb_stored traced;
    return otb_stored_read(pool, folder, traces, &traced, NULL) == OTB_OK
               ? otb_stored_write(*path, &traced, error)
               : OTB_OK;
}

static bool is_planned(const otb_bench *bench, otb_rows rows, size_t row) {
    const char *instance = otb_rows_text(rows, row, "instance");
    const char *solver = otb_rows_text(rows, row, "solver");
    const double eps = otb_rows_real(rows, row, "eps");
    for (const otb_trial *trial = bench->trials; trial < bench->trials + bench->count; trial++)
        if (trial->eps == eps && strcmp(trial->source->instance, instance) == 0 &&
            strcmp(trial->entrant.line.text, solver) == 0 && !trial->source->absent)
            return true;
    return false;
}

/* "'SOLVER' on INSTANCE" for the first measured row that no trial replaces, or null. */
static const char *first_lost_row(otb_pool *pool, const otb_bench *bench) {
    const otb_rows rows =
        otb_rows_where(otb_results_rows(&bench->earlier.table),
                       "repeat=1 task_status!=skipped solver!=" OTB_REFERENCE_LABEL);
    for (size_t row = 0; row < rows.count; row++)
        if (!is_planned(bench, rows, row))
            return otb_format(pool, "'%s' on %s", otb_rows_text(rows, row, "solver"),
                              otb_rows_text(rows, row, "instance"));
    return NULL;
}

otb_status otb_bench_guard(const otb_bench *bench, const char *folder, bool drop,
                           otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const json_t *manifest = bench->earlier.manifest;
    if (!manifest)
        return OTB_OK;
    const char *source = otb_manifest_text(manifest, "suite_source");
    const bool edited = strcmp(otb_manifest_text(manifest, "suite_fingerprint"),
                               otb_hash_name(&scratch, bench->suite.fingerprint)) != 0;
    const bool another = edited && *source && strcmp(source, bench->suite.source) != 0;
    const char *lost = first_lost_row(&scratch, bench);
    if (another && !drop)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s holds the results of another suite called %s, from %s; rename this "
                        "one, use another --out, or replace them with --drop",
                        folder, bench->suite.name, source);
    if (lost && bench->gone && !drop)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "this run would lose stored rows, such as %s: %s is gone. Give its new "
                        "path with --plugin, or go on without it with --drop",
                        lost, bench->gone);
    if (lost && !edited && !drop)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "this run would lose stored rows, such as %s. Was a plug-in renamed, or an "
                        "input moved? Go on without them with --drop",
                        lost);
    if (!lost && !another)
        return OTB_OK;
    const char *copy;
    OTB_TRY(otb_bench_set_aside(&scratch, folder, &bench->earlier, &copy, error));
    fprintf(stderr, "note: this run leaves out stored rows%s%s; the table as it was is in %s\n",
            lost ? ", such as " : "", lost ? lost : "", copy);
    return OTB_OK;
}
