/* A benchmark's stored results. Before its jobs run, DIR/tasks/NAME.plan gets its manifest and
 * their list, so that the results can be put together from the records at any time. */
#include "core/formats/files.h"
#include "core/formats/json.h"
#include "core/formats/output.h"
#include "experiments/bench/bench.h"
#include "experiments/bench/fields.h"

#include <stdlib.h>
#include <unistd.h>

static const char *plan_path(otb_pool *pool, const char *folder, const char *group) {
    return otb_format(pool, "%s/tasks/%s.plan", folder, group);
}

otb_words otb_bench_unfinished(otb_pool *pool, const char *folder) {
    return otb_list_folder(pool, otb_format(pool, "%s/tasks", folder), ".plan");
}

otb_status otb_bench_begin(const otb_bench *bench, const otb_runner *runner, const otb_plan *plan,
                           otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_suite *suite = &bench->suite;
    json_t *manifest;
    OTB_TRY(otb_manifest_new(&scratch, runner, "benchmark", &manifest, error));
    json_t *own = json_pack(
        "{s:s, s:s, s:b, s:o, s:o, s:s, s:O, s:o, s:s, s:b, s:O, s:o}", "suite", suite->name,
        "summary", suite->summary, "suite_solvers", bench->suite_solvers, "solvers",
        otb_words_to_json(bench->solvers), "plugins", otb_words_to_json(bench->plugins), "pairing",
        bench->pairing, "targets", suite->targets, "suite_source", otb_json_string(suite->source),
        "suite_fingerprint", otb_hash_name(&scratch, suite->fingerprint), "trace", bench->trace,
        "plugin_versions", bench->versions, "warnings", otb_words_to_json(suite->notes.warnings));
    if (json_object_update_new(manifest, own) != 0)
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    json_t *jobs = json_array();
    for (const otb_job *job = plan->jobs; job < plan->jobs + plan->count; job++)
        json_array_append_new(
            jobs, json_pack("[s, s, o, o]", job->group, otb_hash_name(&scratch, job->id),
                            otb_json_string(job->line), otb_json_string(job->labels)));
    const json_t *root =
        otb_json_adopt(&scratch, json_pack("{s:O, s:o}", "manifest", manifest, "jobs", jobs));
    if (!root || json_array_size(jobs) != plan->count)
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    return otb_json_write(plan_path(&scratch, runner->folder, bench->group), root, error);
}

/* The listed jobs that have a record. */
static otb_status read_finished(const otb_runner *runner, const json_t *jobs, otb_plan *plan,
                                otb_error *error) {
    plan->jobs = OTB_NEW(plan->pool, json_array_size(jobs), otb_job);
    OTB_TRY(otb_pool_status(plan->pool, error));
    for (size_t i = 0; i < json_array_size(jobs); i++) {
        otb_job *job = &plan->jobs[plan->count];
        const char *id;
        if (json_unpack(json_array_get(jobs, i), "[s, s, s, s]", &job->group, &id, &job->line,
                        &job->labels) != 0)
            return OTB_FAIL(error, OTB_BAD_INPUT, "the list of tasks in %s/tasks is damaged",
                            runner->folder);
        job->id = strtoull(id, NULL, 16);
        plan->count += otb_job_has_record(runner, job);
    }
    return OTB_OK;
}

/* A part never takes the place of a whole without a copy. */
static otb_status mark_unfinished(const char *folder, const otb_stored *stored, size_t missing,
                                  otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_stored whole;
    const char *copy;
    fprintf(stderr, "warning: %s is unfinished: %zu tasks are missing; the same command resumes\n",
            stored->name, missing);
    if (otb_stored_read(&scratch, folder, stored->name, &whole, NULL) == OTB_OK &&
        !json_object_get(whole.manifest, "missing_tasks")) {
        OTB_TRY(otb_bench_set_aside(&scratch, folder, &whole, &copy, error));
        fprintf(stderr, "note: the last whole table is in %s\n", copy);
    }
    return otb_json_set(stored->manifest, "missing_tasks", json_integer((json_int_t)missing),
                        error);
}

static otb_status store_traces(const otb_runner *runner, const otb_plan *plan,
                               const otb_stored *results, otb_error *error) {
    otb_pool *pool = plan->pool;
    otb_stored traces = {
        .name = otb_format(pool, "trace-%s", otb_manifest_text(results->manifest, "suite")),
        .manifest = otb_json_adopt(pool, json_copy(results->manifest)),
        .table = {.pool = pool}};
    OTB_TRY(otb_runner_collect(runner, plan, traces.name, false, &traces.table, error));
    if (traces.table.count == 0)
        return OTB_OK;
    otb_trace_score(&traces.table, otb_results_rows(&results->table));
    OTB_TRY(otb_json_set(traces.manifest, "kind", json_string("trace"), error));
    return otb_stored_write(runner->folder, &traces, error);
}

otb_status otb_bench_store(const char *folder, const char *group, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *path = plan_path(&scratch, folder, group);
    json_t *root;
    if (!otb_file_exists(path)) /* a report has stored it meanwhile */
        return OTB_OK;
    OTB_TRY(otb_json_read(&scratch, path, &root, error));
    const json_t *jobs = json_object_get(root, "jobs");
    otb_stored stored = {group, json_object_get(root, "manifest"), {.pool = &scratch}};
    const otb_runner runner = {.folder = folder,
                               .slurm = json_is_true(json_object_get(stored.manifest, "slurm"))};
    otb_plan plan = {.pool = &scratch};
    OTB_TRY(read_finished(&runner, jobs, &plan, error));
    OTB_TRY(otb_runner_collect(&runner, &plan, group, true, &stored.table, error));
    const size_t missing = json_array_size(jobs) - plan.count;
    if (missing > 0 && stored.table.count == 0)
        return OTB_OK;
    otb_bench_score(&stored.table);
    OTB_TRY(otb_manifest_set_machine(&runner, &plan, group, stored.manifest, error));
    if (missing > 0)
        OTB_TRY(mark_unfinished(folder, &stored, missing, error));
    OTB_TRY(otb_stored_write(folder, &stored, error));
    OTB_TRY(store_traces(&runner, &plan, &stored, error));
    if (missing == 0)
        unlink(path);
    return OTB_OK;
}
