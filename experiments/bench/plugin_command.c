/* Running a command plug-in. It gets a folder with request.json and the instance as .npy files, and
 * leaves solution.json there. */
#include "core/backends/process.h"
#include "core/base/clock.h"
#include "core/formats/files.h"
#include "core/formats/json.h"
#include "core/formats/output.h"
#include "experiments/bench/plugin.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_SKIPPED = 77, SECONDS_FOR_CANCELLATION = 3 };

static otb_status write_request(otb_pool *pool, const otb_plugin_call *call, otb_error *error) {
    const otb_instance *instance = call->instance;
    const otb_options *options = &call->options;
    const char *folder = call->folder;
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
        pool, json_pack("{s:i, s:s, s:O, s:o, s:f, s:I, s:I, s:I, s:b, s:b, s:O}", "version", 1,
                        "problem", instance->problem->name, "instance", fields, "eps",
                        isinf(options->eps) ? json_null() : json_real(options->eps), "time_limit",
                        options->time_limit, "max_iterations", (json_int_t)options->max_iterations,
                        "threads", (json_int_t)options->threads, "seed", (json_int_t)options->seed,
                        "warm_up", call->warm_up, "trace", call->trace, "settings", settings));
    OTB_TRY(otb_pool_status(pool, error));
    return otb_json_write(otb_format(pool, "%s/request.json", folder), request, error);
}

static otb_status run_command(otb_pool *pool, otb_plugin_call *call, otb_exit *ended,
                              otb_error *error) {
    static const char *const thread_variables[] = {"OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS",
                                                   "MKL_NUM_THREADS"};
    const char *home = otb_folder_of(pool, call->plugin->path);
    const char *threads = otb_format(pool, "%zu", call->options.threads);
    otb_text repeat = {.pool = pool};
    otb_text_add(&repeat, "cd %s &&", otb_shell_line(pool, (otb_words){&home, 1, 0}));
    for (size_t i = 0; i < OTB_COUNT(thread_variables); i++) {
        setenv(thread_variables[i], threads, 1);
        otb_text_add(&repeat, " %s=%s", thread_variables[i], threads);
    }
    otb_words command = {0};
    for (size_t i = 0; i < call->plugin->command.count; i++)
        otb_words_add(pool, &command, call->plugin->command.items[i]);
    otb_words_add(pool, &command, call->folder);
    otb_text_add(&repeat, " %s\n", otb_shell_line(pool, command));
    OTB_TRY(
        otb_write_text(otb_format(pool, "%s/" OTB_PLUGIN_REPEAT, call->folder), &repeat, error));
    const double started = otb_wall_seconds();
    OTB_TRY(otb_process_log(pool, command, home,
                            otb_format(pool, "%s/" OTB_PLUGIN_OUTPUT, call->folder), ended, error));
    call->elapsed = otb_wall_seconds() - started;
    return OTB_OK;
}

static otb_status explain_exit(otb_plugin_call *call, const otb_exit *ended, otb_error *error) {
    const bool skipped = ended->code == EXIT_SKIPPED || ended->code == OTB_EXIT_NOT_FOUND;
    call->ending = skipped ? OTB_TASK_SKIPPED : OTB_TASK_CRASHED;
    if (skipped)
        return OTB_FAIL(error, OTB_UNSUPPORTED, "%s", ended->last_line);
    /* A scheduler that cancels a job may signal the plug-in first. Then this task is lost, and has
     * not crashed, so it waits for its own signal. */
    if (ended->signal == SIGTERM)
        sleep(SECONDS_FOR_CANCELLATION);
    if (ended->signal)
        return OTB_FAIL(error, OTB_BACKEND_ERROR, "%s", strsignal(ended->signal));
    return OTB_FAIL(error, OTB_BACKEND_ERROR, "exited with code %d: %s", ended->code,
                    ended->last_line);
}

otb_status otb_plugin_run(otb_pool *pool, otb_plugin_call *call, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    if (call->options.eps == 0)
        call->options.eps = call->plugin->default_eps;
    otb_remove_folder(call->folder);
    OTB_TRY(otb_make_folder(call->folder, error));
    OTB_TRY(write_request(&scratch, call, error));
    otb_exit ended;
    OTB_TRY(run_command(&scratch, call, &ended, error));
    if (ended.code != 0)
        return explain_exit(call, &ended, error);
    const char *path = otb_format(&scratch, "%s/solution.json", call->folder);
    if (!otb_is_regular_file(path))
        return OTB_FAIL(error, OTB_BAD_INPUT, "the plug-in wrote no solution.json");
    return otb_json_read(pool, path, &call->reply, error);
}
