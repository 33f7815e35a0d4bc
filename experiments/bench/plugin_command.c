/* Running a command plug-in. It gets a folder with request.json and the instance as .npy files, and
 * leaves solution.json there. */
#include "core/backends/process.h"
#include "core/base/clock.h"
#include "core/formats/files.h"
#include "core/formats/json.h"
#include "core/solve/grade.h"
#include "experiments/bench/plugin.h"
#include "experiments/runner/manifest.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { EXIT_SKIPPED = 77 };

static otb_status write_request(otb_pool *pool, const char *folder, const otb_instance *instance,
                                const otb_options *options, bool warm_up, otb_error *error) {
    json_t *fields = otb_json_adopt(pool, json_object());
    json_t *settings = otb_json_adopt(pool, json_object());
    otb_words words = {0};
    OTB_TRY(otb_split_words(pool, options->settings, &words, error));
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        const size_t key = strcspn(word, "=");
        OTB_TRY(otb_json_set(settings, otb_format(pool, "%.*s", (int)key, word),
                             otb_json_string(word[key] ? word + key + 1 : "true"), error));
    }
    OTB_TRY(instance->problem->export_arrays(instance->data, folder, fields, error));
    const json_t *request = otb_json_adopt(
        pool, json_pack("{s:i, s:s, s:O, s:o, s:f, s:I, s:I, s:I, s:b, s:O}", "version", 1,
                        "problem", instance->problem->name, "instance", fields, "eps",
                        isinf(options->eps) ? json_null() : json_real(options->eps), "time_limit",
                        options->time_limit, "max_iterations", (json_int_t)options->max_iterations,
                        "threads", (json_int_t)options->threads, "seed", (json_int_t)options->seed,
                        "warm_up", warm_up, "settings", settings));
    OTB_TRY(otb_pool_status(pool, error));
    return otb_json_write(otb_format(pool, "%s/request.json", folder), request, error);
}

static otb_status call(otb_task *task, const otb_plugin *plugin, const char *folder, size_t threads,
                       otb_error *error) {
    otb_pool *pool = otb_task_pool(task);
    static const char *const thread_variables[] = {"OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS",
                                                   "MKL_NUM_THREADS"};
    for (size_t i = 0; i < OTB_COUNT(thread_variables); i++)
        setenv(thread_variables[i], otb_format(pool, "%zu", threads), 1);
    otb_words command = {0};
    for (size_t i = 0; i < plugin->command.count; i++)
        otb_words_add(pool, &command, plugin->command.items[i]);
    otb_words_add(pool, &command, folder);
    otb_exit ended;
    OTB_TRY(otb_process_run(pool, command, otb_folder_of(pool, plugin->path), &ended, error));
    if (ended.code == 0)
        return OTB_OK;
    const bool skipped = ended.code == EXIT_SKIPPED || ended.code == OTB_EXIT_NOT_FOUND;
    otb_task_end_as(task, skipped ? OTB_TASK_SKIPPED : OTB_TASK_CRASHED);
    if (skipped)
        return OTB_FAIL(error, OTB_UNSUPPORTED, "%s", ended.last_line);
    if (ended.signal)
        return OTB_FAIL(error, OTB_BACKEND_ERROR, "%s", strsignal(ended.signal));
    return OTB_FAIL(error, OTB_BACKEND_ERROR, "exited with code %d: %s", ended.code,
                    ended.last_line);
}

static otb_status read_reply(const json_t *reply, const otb_instance *instance, double elapsed,
                             otb_solution *solution, otb_error *error) {
    otb_report *report = &solution->report;
    const json_t *seconds = json_object_get(reply, "seconds");
    const json_t *cpu_seconds = json_object_get(reply, "cpu_seconds");
    const json_t *answer = json_object_get(reply, "answer");
    const double work = json_number_value(json_object_get(reply, "work"));
    report->seconds = seconds ? json_number_value(seconds) : elapsed;
    report->cpu_seconds = cpu_seconds ? json_number_value(cpu_seconds) : (double)NAN;
    report->work = work > 0 && work < 0x1p63 ? (uint64_t)work : 0;
    if (!(report->seconds > 0 && report->seconds <= elapsed))
        return OTB_FAIL(error, OTB_BAD_INPUT, "it states %g seconds, in a run of %g",
                        report->seconds, elapsed);
    if (!json_is_object(answer))
        return OTB_FAIL(error, OTB_BAD_INPUT, "expected an object \"answer\"");
    OTB_TRY(instance->problem->load_answer(instance->data, answer, solution, error));
    /* A plug-in is believed when it says that it was cut short, and in nothing else. */
    const char *status = otb_manifest_text(reply, "status");
    const otb_stop stop = strcmp(status, otb_outcome_name(OTB_TIME_LIMIT)) == 0 ? OTB_STOP_TIME
                          : strcmp(status, otb_outcome_name(OTB_ITERATION_LIMIT)) == 0
                              ? OTB_STOP_ITERATIONS
                              : OTB_STOP_NONE;
    otb_check check;
    return otb_grade(instance, solution, stop, NULL, &check, error);
}

otb_status otb_plugin_run(otb_task *task, const otb_plugin *plugin, const otb_instance *instance,
                          const otb_options *options, bool warm_up, otb_solution **solution,
                          double *startup_seconds, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_options resolved = *options;
    if (resolved.eps == 0)
        resolved.eps = plugin->default_eps;
    const char *folder;
    OTB_TRY(otb_temporary_folder(&scratch, &folder, error));
    OTB_TRY(write_request(&scratch, folder, instance, &resolved, warm_up, error));
    const double started = otb_wall_seconds();
    OTB_TRY(call(task, plugin, folder, options->threads, error));
    const double elapsed = otb_wall_seconds() - started;

    json_t *reply;
    const char *path = otb_format(&scratch, "%s/solution.json", folder);
    if (!otb_is_regular_file(path))
        return OTB_FAIL(error, OTB_BAD_INPUT, "the plug-in wrote no solution.json");
    OTB_TRY(otb_json_read(&scratch, path, &reply, error));
    OTB_TRY(otb_solution_new(instance->problem, solution, error));
    *solution = otb_pool_adopt_solution(otb_task_pool(task), *solution);
    OTB_TRY(otb_pool_status(otb_task_pool(task), error));
    (*solution)->report.eps = resolved.eps;
    OTB_TRY(otb_error_context(error, read_reply(reply, instance, elapsed, *solution, error),
                              "solution.json"));
    *startup_seconds = elapsed - (*solution)->report.seconds;
    return OTB_OK;
}
