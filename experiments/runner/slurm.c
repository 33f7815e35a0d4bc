/* Running jobs as a Slurm job array. The submitter lists the pending jobs in a file in DIR, which
 * the nodes must share. Each array task repeats the submitter's command, so that it builds the same
 * plan, and runs its share of that list. Jobs that leave no record are submitted again. */
#include "core/backends/process.h"
#include "core/base/data_path.h"
#include "core/base/numeric.h"
#include "core/formats/files.h"
#include "core/formats/json.h"
#include "core/formats/output.h"
#include "experiments/runner/internal.h"
#include "experiments/runner/meter.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MAX_ARRAY_SIZE = 1000, /* within Slurm's default MaxArraySize; halved while it is refused */
    FRUITLESS_ROUNDS = 2
};

/* Which element of the array runs each pending job. */
typedef struct array_layout {
    size_t width;
    size_t *element;
} array_layout;

static const char *slurm_file(otb_pool *pool, const otb_runner *runner, const char *name) {
    return otb_format(pool, "%s/tasks/slurm/%s", runner->folder, name);
}

static void drop_finished(const otb_runner *runner, otb_pending *pending) {
    size_t kept = 0;
    for (size_t i = 0; i < pending->count; i++)
        if (!otb_job_has_record(runner, &pending->plan->jobs[pending->index[i]]))
            pending->index[kept++] = pending->index[i];
    pending->count = kept;
}

/* Deals the jobs round, a batch at a time, so that the solvers of a race meet the same node. */
static array_layout deal(otb_pool *pool, otb_pending pending, size_t widest) {
    array_layout layout = {1, OTB_NEW(pool, pending.count, size_t)};
    for (size_t i = 1; layout.element && i < pending.count; i++) {
        const uint64_t batch = pending.plan->jobs[pending.index[i]].batch;
        const bool joins = batch != 0 && batch == pending.plan->jobs[pending.index[i - 1]].batch;
        layout.element[i] = (layout.element[i - 1] + !joins) % widest;
        layout.width = otb_max_size(layout.width, layout.element[i] + 1);
    }
    return layout;
}

/* Ids are stored, not recomputed, since a node's processor may differ from the submitter's. */
static otb_status write_list(const char *path, const otb_runner *runner, otb_pending pending,
                             array_layout layout, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    json_t *jobs = json_array();
    for (size_t i = 0; i < pending.count; i++) {
        const otb_job *job = &pending.plan->jobs[pending.index[i]];
        json_array_append_new(jobs, json_pack("[I, I, s, o]", (json_int_t)layout.element[i],
                                              (json_int_t)pending.index[i],
                                              otb_hash_name(&scratch, job->id),
                                              otb_json_string(job->line)));
    }
    const json_t *root =
        otb_json_adopt(&scratch, json_pack("{s:s, s:o}", "build",
                                           otb_hash_name(&scratch, runner->build), "jobs", jobs));
    OTB_TRY(otb_pool_status(&scratch, error));
    return otb_json_write(path, root, error);
}

static otb_status write_script(const char *path, const otb_runner *runner, const char *list,
                               otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *program;
    OTB_TRY(otb_program_path(&scratch, &program, error));
    const char *head[] = {program, runner->command.items[0], "--worker", list};
    const otb_words rest = {runner->command.items + 1, runner->command.count - 1, 0};
    otb_text script = {.pool = &scratch};
    otb_text_add(&script, "#!/bin/sh\nexec %s %s\n", otb_shell_line(&scratch, OTB_WORDS(head)),
                 otb_shell_line(&scratch, rest));
    return otb_write_text(path, &script, error);
}

/* In sbatch's file patterns a percent sign stands for itself only when doubled. */
static const char *log_pattern(otb_pool *pool, const otb_runner *runner) {
    otb_text pattern = {.pool = pool};
    for (const char *at = slurm_file(pool, runner, ""); *at; at++)
        otb_text_add(&pattern, "%s%c", *at == '%' ? "%" : "", *at);
    return otb_format(pool, "--output=%s%%A_%%a.log", otb_text_string(&pattern));
}

static otb_words sbatch_command(otb_pool *pool, const otb_runner *runner, otb_pending pending,
                                array_layout layout) {
    const size_t width = layout.width;
    double *loads = OTB_NEW(pool, width, double);
    double seconds = 0;
    size_t memory = 0;
    size_t threads = runner->threads;
    for (size_t i = 0; loads && i < pending.count; i++) {
        loads[layout.element[i]] += otb_job_deadline(&pending.plan->jobs[pending.index[i]]);
        seconds = fmax(seconds, loads[layout.element[i]]);
        threads = otb_max_size(threads, pending.plan->jobs[pending.index[i]].threads);
        memory = otb_max_size(memory, pending.plan->jobs[pending.index[i]].memory);
    }
    const char *fixed[] = {
        "sbatch",
        "--parsable",
        "--job-name=otbench",
        otb_format(pool, "--array=0-%zu%%%zu", width - 1, runner->jobs ? runner->jobs : width),
        otb_format(pool, "--cpus-per-task=%zu", threads),
        /* A little over the limit, so that otbench records a task that breaks it. */
        otb_format(pool, "--mem=%zuM", memory / 1000000 + 256),
        otb_format(pool, "--time=%.0f", ceil(seconds / 60) + 1),
        log_pattern(pool, runner),
    };
    otb_words command = {0};
    for (size_t i = 0; i < OTB_COUNT(fixed); i++)
        otb_words_add(pool, &command, fixed[i]);
    for (size_t i = 0; i < runner->slurm_options.count; i++)
        otb_words_add(pool, &command, runner->slurm_options.items[i]);
    return command;
}

static otb_status call_sbatch(otb_pool *pool, const otb_runner *runner, otb_pending pending,
                              array_layout layout, otb_exit *ended, otb_error *error) {
    const char *list = slurm_file(pool, runner, "jobs.json");
    const char *script = slurm_file(pool, runner, "worker.sh");
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(write_list(list, runner, pending, layout, error));
    OTB_TRY(write_script(script, runner, list, error));
    otb_words command = sbatch_command(pool, runner, pending, layout);
    otb_words_add(pool, &command, script);
    return otb_process_run(pool, command, NULL, ended, error);
}

/* Submits the array, and leaves sbatch's answer, NUMBER or NUMBER;CLUSTER, in the file `submitted`.
 */
static otb_status submit(const otb_runner *runner, otb_pending pending, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_exit ended;
    for (size_t widest = MAX_ARRAY_SIZE; widest > 0;) {
        const array_layout layout = deal(&scratch, pending, widest);
        OTB_TRY(call_sbatch(&scratch, runner, pending, layout, &ended, error));
        const bool too_wide = ended.code != 0 && (strstr(ended.output, "Invalid job array") ||
                                                  strstr(ended.output, "MaxSubmitJob"));
        widest = too_wide ? layout.width / 2 : 0;
    }
    if (ended.code != 0 || strspn(ended.last_line, "0123456789") == 0)
        return OTB_FAIL(error, OTB_BACKEND_ERROR, "sbatch failed: %s", ended.output);
    if (!runner->quiet)
        fprintf(stderr, "submitted Slurm job %s for %zu tasks\n", ended.last_line, pending.count);
    return otb_write_bytes(slurm_file(&scratch, runner, "submitted"), ended.last_line,
                           strlen(ended.last_line), error);
}

/* Waits for the array in `submitted`, which an interrupted command may have left in the queue. */
static otb_status wait_for_array(const otb_runner *runner, otb_pending *pending, otb_meter *meter,
                                 otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *marker = slurm_file(&scratch, runner, "submitted");
    otb_text submitted = {.pool = &scratch};
    if (!otb_file_exists(marker))
        return OTB_OK;
    OTB_TRY(otb_read_whole(&submitted, marker, error));
    otb_queue_watch watch = {.pool = &scratch, .array = otb_text_string(&submitted)};
    bool queued = true;
    for (size_t polls = 1; queued; polls++) {
        usleep((useconds_t)otb_min_size(200000 * polls, 5000000));
        OTB_TRY(otb_queue_poll(&watch, &queued, error));
        drop_finished(runner, pending);
        if (pending->count > 0)
            otb_meter_show(meter, meter->total - pending->count, "on Slurm");
    }
    unlink(marker);
    return OTB_OK;
}

otb_status otb_run_on_slurm(const otb_runner *runner, otb_pending pending, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *folder = slurm_file(&scratch, runner, "");
    OTB_TRY(otb_make_folder(folder, error));
    OTB_TRY(otb_folder_lock(&scratch, runner->folder, "slurm", error));
    otb_meter meter = otb_meter_start(runner, pending.count);
    OTB_TRY(wait_for_array(runner, &pending, &meter, error));
    drop_finished(runner, &pending);
    for (size_t fruitless = 0; pending.count > 0;) {
        if (fruitless == FRUITLESS_ROUNDS)
            return OTB_FAIL(error, OTB_BACKEND_ERROR,
                            "Slurm lost %zu tasks; see the logs in %s. The same command resumes",
                            pending.count, folder);
        const size_t before = pending.count;
        OTB_TRY(submit(runner, pending, error));
        OTB_TRY(wait_for_array(runner, &pending, &meter, error));
        fruitless = pending.count == before ? fruitless + 1 : 0;
    }
    otb_meter_finish(&meter);
    return OTB_OK;
}

otb_status otb_run_as_worker(const otb_runner *runner, otb_plan *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    json_t *root;
    OTB_TRY(otb_json_read(&scratch, runner->worker, &root, error));
    const char *build;
    const json_t *jobs;
    const char *rank = getenv("SLURM_ARRAY_TASK_ID");
    if (!rank || json_unpack(root, "{s:s, s:o}", "build", &build, "jobs", &jobs) != 0)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "--worker is for the array tasks that --slurm starts");
    if (strcmp(build, otb_hash_name(&scratch, runner->build)) != 0)
        return OTB_FAIL(error, OTB_BACKEND_ERROR, "otbench was rebuilt after the submission");
    otb_pending share = {plan, OTB_NEW(&scratch, json_array_size(jobs), size_t), 0};
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < json_array_size(jobs); i++) {
        json_int_t element;
        json_int_t index;
        const char *id;
        const char *line;
        if (json_unpack(json_array_get(jobs, i), "[I, I, s, s]", &element, &index, &id, &line) !=
                0 ||
            (size_t)index >= plan->count || strcmp(line, plan->jobs[index].line) != 0)
            return OTB_FAIL(error, OTB_BACKEND_ERROR, "the tasks changed after the submission");
        plan->jobs[index].id = strtoull(id, NULL, 16);
        if (element == strtoll(rank, NULL, 10))
            share.index[share.count++] = (size_t)index;
    }
    drop_finished(runner, &share);
    otb_runner alone = *runner;
    alone.jobs = 1;
    return otb_run_here(&alone, share, error);
}
