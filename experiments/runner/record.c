/* The stored outcome of each job, and merging those into a table. */
#include "core/formats/files.h"
#include "core/formats/json.h"
#include "experiments/runner/internal.h"
#include "experiments/runner/manifest.h"

#include <string.h>

const char *otb_job_folder(otb_pool *pool, const otb_runner *runner, const otb_job *job) {
    return otb_format(pool, "%s/tasks/%s/%s", runner->folder, job->group,
                      otb_hash_name(pool, job->id));
}

const char *otb_record_path(otb_pool *pool, const otb_runner *runner, const otb_job *job) {
    return otb_format(pool, "%s.json", otb_job_folder(pool, runner, job));
}

bool otb_job_has_record(const otb_runner *runner, const otb_job *job) {
    OTB_SCOPED_POOL(scratch);
    return otb_file_exists(otb_record_path(&scratch, runner, job));
}

otb_status otb_record_write(const otb_runner *runner, const otb_job *job, const otb_record *record,
                            otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *path = otb_record_path(&scratch, runner, job);
    const json_t *root = otb_json_adopt(
        &scratch,
        json_pack("{s:o, s:s, s:o, s:f, s:O, s:O*}", "task", otb_json_string(job->line), "status",
                  record->status, "message", otb_json_string(record->message), "peak_bytes",
                  record->peak_bytes, "rows", record->rows, "machine", record->machine));
    OTB_TRY(otb_pool_status(&scratch, error));
    return otb_json_write(path, root, error);
}

otb_status otb_record_read(otb_pool *pool, const otb_runner *runner, const otb_job *job,
                           otb_record *record, otb_error *error) {
    const char *path = otb_record_path(pool, runner, job);
    json_t *root;
    OTB_TRY(otb_json_read(pool, path, &root, error));
    if (json_unpack(root, "{s:s, s:s, s:F, s:o}", "status", &record->status, "message",
                    &record->message, "peak_bytes", &record->peak_bytes, "rows",
                    &record->rows) != 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s is not the record of a task", path);
    record->machine = json_object_get(root, "machine");
    return OTB_OK;
}

static void set_cells(otb_pool *scratch, otb_results *table, size_t row, otb_words settings) {
    for (size_t i = 0; i < settings.count; i++) {
        const char *word = settings.items[i];
        const size_t length = strcspn(word, "=");
        otb_results_set(table, row, otb_format(scratch, "%.*s", (int)length, word),
                        word + length + (word[length] == '='));
    }
}

static size_t add_row(otb_pool *scratch, otb_results *table, otb_words settings, json_t *cells) {
    const size_t row = otb_results_add_row(table);
    set_cells(scratch, table, row, settings);
    const char *column;
    json_t *cell;
    json_object_foreach(cells, column, cell) {
        otb_results_set(table, row, column, json_is_string(cell) ? json_string_value(cell) : "");
    }
    return row;
}

static otb_status collect_job(const otb_runner *runner, const otb_job *job, bool peak,
                              otb_results *table, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_record record;
    otb_words settings = {0};
    otb_words labels = {0};
    OTB_TRY(otb_split_words(&scratch, job->labels, &labels, error));
    OTB_TRY(otb_record_read(&scratch, runner, job, &record, error));
    OTB_TRY(otb_split_words(&scratch, job->line, &settings, error));
    for (size_t i = 0; i == 0 || i < json_array_size(record.rows); i++) {
        const size_t row = add_row(&scratch, table, settings, json_array_get(record.rows, i));
        if (peak)
            otb_results_set_real(table, row, "peak_megabytes", record.peak_bytes / 1e6);
        otb_results_set(table, row, "task_status", record.status);
        otb_results_set(table, row, "task_message", record.message);
        if (peak || runner->slurm)
            otb_results_set(table, row, "processor", otb_manifest_text(record.machine, "cpu"));
        set_cells(&scratch, table, row, labels);
    }
    return otb_pool_status(&scratch, error);
}

otb_status otb_runner_collect(const otb_runner *runner, const otb_plan *plan, const char *group,
                              bool peak, otb_results *table, otb_error *error) {
    for (size_t i = 0; i < plan->count; i++)
        if (strcmp(plan->jobs[i].group, group) == 0)
            OTB_TRY(collect_job(runner, &plan->jobs[i], peak, table, error));
    return otb_pool_status(table->pool, error);
}
