/* A benchmark's stored results, and the choice of solvers that they remember. */
#include "core/formats/files.h"
#include "core/formats/json.h"
#include "experiments/bench/bench.h"
#include "experiments/bench/fields.h"
#include "experiments/runner/manifest.h"

static json_t *words_to_json(otb_words words) {
    json_t *array = json_array();
    for (size_t i = 0; i < words.count; i++)
        json_array_append_new(array, otb_json_string(words.items[i]));
    return array;
}

static otb_words merged(otb_pool *pool, otb_words earlier, otb_words added) {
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
        otb_stored stored;
        otb_words paths = {0};
        OTB_TRY(otb_stored_read(pool, folder, bench->group, &stored, error));
        OTB_TRY(otb_field_words(pool, stored.manifest, "solvers", &solvers, error));
        OTB_TRY(otb_field_words(pool, stored.manifest, "plugins", &paths, error));
        for (size_t i = 0; i < paths.count; i++)
            if (otb_file_exists(paths.items[i]))
                otb_words_add(pool, &plugins, paths.items[i]);
        bench->suite_solvers |= json_is_true(json_object_get(stored.manifest, "suite_solvers"));
    }
    bench->solvers = merged(pool, solvers, bench->solvers);
    bench->plugins = merged(pool, plugins, bench->plugins);
    return otb_pool_status(pool, error);
}

otb_status otb_bench_store(const otb_bench *bench, const otb_runner *runner, const otb_plan *plan,
                           otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_stored stored = {.name = bench->group, .table = {.pool = &scratch}};
    OTB_TRY(otb_runner_collect(runner, plan, bench->group, true, &stored.table, error));
    otb_bench_score(&stored.table);
    OTB_TRY(otb_manifest_new(&scratch, runner, "benchmark", &stored.manifest, error));
    json_t *own =
        json_pack("{s:s, s:s, s:b, s:o, s:o, s:s, s:O}", "suite", bench->suite.name, "summary",
                  bench->suite.summary, "suite_solvers", bench->suite_solvers, "solvers",
                  words_to_json(bench->solvers), "plugins", words_to_json(bench->plugins),
                  "pairing", bench->pairing, "targets", bench->suite.targets);
    if (json_object_update_new(stored.manifest, own) != 0)
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    return otb_stored_write(runner->folder, &stored, error);
}
