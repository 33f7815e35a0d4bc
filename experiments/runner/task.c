/* A task, inside its own process. */
#include "core/base/random.h"
#include "core/formats/files.h"
#include "core/formats/json.h"
#include "experiments/runner/internal.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

struct otb_task {
    const otb_runner *runner;
    const otb_job *job;
    otb_pool pool;
    otb_words settings;
    json_t *row;
    FILE *channel;
    otb_task_status ending;
    bool cell_lost;
};

const char *otb_task_status_name(otb_task_status status) {
    static const char *const names[] = {"ok",         "failed",       "crashed",
                                        "time_limit", "memory_limit", "skipped"};
    return names[status];
}

const char *otb_task_text(const otb_task *task, const char *key) {
    const size_t length = strlen(key);
    for (size_t i = 0; i < task->settings.count; i++) {
        const char *word = task->settings.items[i];
        if (strncmp(word, key, length) == 0 && word[length] == '=')
            return word + length + 1;
    }
    return "";
}

double otb_task_real(const otb_task *task, const char *key) {
    double value;
    return otb_parse_real(otb_task_text(task, key), &value) ? value : (double)NAN;
}

size_t otb_task_size(const otb_task *task, const char *key) {
    const double value = otb_task_real(task, key);
    return value > 0 && value < 0x1p63 ? (size_t)value : 0;
}

bool otb_task_is(const otb_task *task, const char *key, const char *value) {
    return strcmp(otb_task_text(task, key), value) == 0;
}

otb_pool *otb_task_pool(otb_task *task) {
    return &task->pool;
}

const void *otb_task_context(const otb_task *task) {
    return task->job->context;
}

const char *otb_task_folder(otb_task *task) {
    otb_runner anywhere = *task->runner;
    anywhere.folder = otb_absolute_path(&task->pool, anywhere.folder);
    return otb_job_folder(&task->pool, &anywhere, task->job);
}

void otb_task_end_as(otb_task *task, otb_task_status status) {
    task->ending = status;
}

uint64_t otb_task_seed(const otb_task *task, uint64_t stream) {
    return otb_seed_mix(task->runner->seed, stream);
}

otb_options otb_task_options(const otb_task *task) {
    const otb_job *job = task->job;
    return (otb_options){.size = sizeof(otb_options),
                         .time_limit = job->seconds,
                         .memory_limit = job->memory,
                         .threads = task->runner->threads,
                         .seed = otb_hash_bytes(task->runner->seed, job->line, strlen(job->line))};
}

otb_status otb_task_generate(otb_task *task, uint64_t stream, otb_instance **instance,
                             otb_error *error, const char *format, ...) {
    otb_text line = {.pool = &task->pool};
    va_list arguments;
    va_start(arguments, format);
    otb_text_add_list(&line, format, arguments);
    va_end(arguments);
    OTB_TRY(otb_generate(otb_text_string(&line), otb_task_seed(task, stream), instance, error));
    *instance = otb_pool_adopt_instance(&task->pool, *instance);
    return otb_pool_status(&task->pool, error);
}

otb_status otb_task_solve(otb_task *task, const otb_instance *instance, const char *solver,
                          const otb_options *options, otb_solution **solution, otb_error *error) {
    const otb_options usual = otb_task_options(task);
    OTB_TRY(otb_solve(instance, solver, options ? options : &usual, solution, error));
    *solution = otb_pool_adopt_solution(&task->pool, *solution);
    return otb_pool_status(&task->pool, error);
}

static void send(otb_task *task, json_t *value) {
    if (json_dumpf(value, task->channel, JSON_COMPACT) != 0 || fputc('\n', task->channel) == EOF ||
        fflush(task->channel) != 0)
        task->cell_lost = true;
    json_decref(value);
}

void otb_task_row(otb_task *task) {
    if (task->row)
        send(task, task->row);
    task->row = NULL;
}

void otb_task_put_text(otb_task *task, const char *column, const char *value) {
    if (!task->row)
        task->row = json_object();
    if (json_object_set_new(task->row, column, otb_json_string(value ? value : "")) != 0)
        task->cell_lost = true;
}

void otb_task_put_real(otb_task *task, const char *column, double value) {
    otb_task_put_text(task, column, isnan(value) ? "" : otb_real_digits(value).chars);
}

void otb_task_put_report(otb_task *task, const otb_report *report) {
    otb_task_put_text(task, "status", otb_outcome_name(report->outcome));
    otb_task_put_real(task, "verified", report->verified);
    otb_task_put_real(task, "value", report->value);
    otb_task_put_real(task, "lower_bound", report->lower_bound);
    otb_task_put_real(task, "upper_bound", report->upper_bound);
    otb_task_put_real(task, "error", report->error);
    otb_task_put_real(task, "seconds", report->seconds);
    otb_task_put_real(task, "cpu_seconds", report->cpu_seconds);
    otb_task_put_real(task, "iterations", (double)report->iterations);
    otb_task_put_real(task, "work", (double)report->work);
}

void otb_task_execute(const otb_runner *runner, const otb_job *job, int channel) {
    otb_task task = {.runner = runner, .job = job, .channel = fdopen(channel, "w")};
    if (!task.channel)
        return;
    otb_error error = {""};
    otb_status status = otb_split_words(&task.pool, job->line, &task.settings, &error);
    if (status == OTB_OK)
        status = job->run(&task, &error);
    otb_task_row(&task);
    if (status == OTB_OK && (task.cell_lost || task.pool.failed))
        status = OTB_FAIL(&error, OTB_NO_MEMORY, "out of memory while storing results");
    if (status != OTB_OK && task.ending == OTB_TASK_OK)
        task.ending = status == OTB_NO_MEMORY || status == OTB_TOO_LARGE ? OTB_TASK_MEMORY_LIMIT
                                                                         : OTB_TASK_FAILED;
    send(&task, json_pack("[s, o]", otb_task_status_name(task.ending),
                          otb_json_string(status == OTB_OK ? "" : error.message)));
    fclose(task.channel);
    otb_pool_clear(&task.pool);
}
