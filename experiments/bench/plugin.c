/* Finding out what a plug-in is. */
#include "experiments/bench/plugin.h"

#include "core/backends/process.h"
#include "core/base/random.h"
#include "core/formats/files.h"
#include "core/formats/json.h"
#include "experiments/bench/fields.h"
#include "experiments/bench/imports.h"

#include <dlfcn.h>
#include <math.h>
#include <string.h>

enum { MAX_UNTIMED_RUNS = 100 };

static otb_status read_manifest(otb_pool *pool, json_t *root, otb_plugin *plugin,
                                otb_error *error) {
    otb_words files = {0};
    OTB_TRY(otb_field_version(root, error));
    OTB_TRY(otb_fields_known(
        root,
        "version name problem summary command files eps work_unit version_command untimed_runs",
        error));
    OTB_TRY(otb_field_text(root, "name", &plugin->name, error));
    OTB_TRY(otb_field_text(root, "problem", &plugin->problem, error));
    OTB_TRY(otb_field_words(pool, root, "command", &plugin->command, error));
    OTB_TRY(otb_field_words(pool, root, "files", &files, error));
    OTB_TRY(otb_field_words(pool, root, "version_command", &plugin->version_command, error));
    OTB_TRY(otb_field_text(root, "work_unit", &plugin->work_unit, error));
    OTB_TRY(
        otb_field_count(root, "untimed_runs", 0, MAX_UNTIMED_RUNS, &plugin->untimed_runs, error));
    if (json_is_null(json_object_get(root, "eps")))
        plugin->default_eps = INFINITY;
    else
        OTB_TRY(otb_field_real(root, "eps", 0, INFINITY, &plugin->default_eps, error));
    if (!*plugin->name || !plugin->problem || plugin->command.count == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "a plug-in needs a \"name\", a \"problem\" and a \"command\"");
    const otb_problem *problem;
    OTB_TRY(otb_find_problem(plugin->problem, &problem, error));
    /* The command runs in the manifest's folder. An edit to a file that it names is a new solver.
     */
    const char *folder = otb_folder_of(pool, plugin->path);
    for (size_t i = 0; i < plugin->command.count + files.count; i++) {
        const char *word =
            i < files.count ? files.items[i] : plugin->command.items[i - files.count];
        const char *file = *word == '/' ? word : otb_format(pool, "%s/%s", folder, word);
        if (i >= files.count && !otb_is_regular_file(file))
            continue;
        OTB_TRY(otb_hash_file(file, &plugin->fingerprint, error));
        OTB_TRY(otb_hash_imports(file, &plugin->fingerprint, error));
    }
    return OTB_OK;
}

otb_status otb_plugin_load(const char *path, const otb_solver **solver, otb_error *error) {
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    *solver = library ? dlsym(library, "otb_plugin_solver") : NULL;
    if (!*solver)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s", dlerror());
    if (!(*solver)->name || !(*solver)->problem)
        return OTB_FAIL(error, OTB_BAD_INPUT, "otb_plugin_solver needs a name and a problem");
    return OTB_OK;
}

static otb_status describe_library(otb_task *task, otb_error *error) {
    const otb_plugin *plugin = otb_task_context(task);
    const otb_solver *solver;
    const otb_problem *problem;
    OTB_TRY(otb_plugin_load(plugin->path, &solver, error));
    OTB_TRY(otb_find_problem(solver->problem, &problem, error));
    otb_task_put_text(task, "name", solver->name);
    otb_task_put_text(task, "problem", solver->problem);
    otb_task_put_real(task, "eps", solver->default_eps);
    return OTB_OK;
}

static otb_status describe_version(otb_task *task, otb_error *error) {
    const otb_plugin *plugin = otb_task_context(task);
    otb_pool *pool = otb_task_pool(task);
    otb_exit ended;
    OTB_TRY(otb_process_succeed(pool, plugin->version_command, otb_folder_of(pool, plugin->path),
                                &ended, error));
    otb_task_put_text(task, "version", ended.last_line);
    return OTB_OK;
}

/* The row of a task that is run now, and not stored. */
static otb_status ask(otb_pool *pool, const otb_plugin *plugin, otb_task_fn question,
                      otb_rows *answer, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_runner local = {.threads = 1, .quiet = true};
    OTB_TRY(otb_temporary_folder(&scratch, &local.folder, error));
    otb_plan plan = {.pool = &scratch};
    otb_plan_group(&plan, "plugins", question);
    otb_plan_limits(&plan, 5, 4);
    plan.next.context = plugin;
    otb_plan_add(&plan, "ask=plugin");
    otb_results *table = OTB_COPY(pool, &(otb_results){.pool = pool}, 1, otb_results);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_runner_execute(&local, &plan, error));
    OTB_TRY(otb_runner_collect(&local, &plan, "plugins", false, table, error));
    *answer = otb_results_rows(table);
    return OTB_OK;
}

otb_status otb_plugin_ask_version(otb_pool *pool, otb_plugin *plugin, otb_error *error) {
    if (plugin->version_command.count == 0)
        return OTB_OK;
    otb_rows answer;
    OTB_TRY(ask(pool, plugin, describe_version, &answer, error));
    const char *version = otb_rows_text(answer, 0, "version");
    plugin->version = *version ? version : "unknown";
    plugin->fingerprint = otb_hash_bytes(plugin->fingerprint, version, strlen(version));
    return OTB_OK;
}

static otb_status read_library(otb_pool *pool, otb_plugin *plugin, otb_error *error) {
    otb_rows answer;
    OTB_TRY(ask(pool, plugin, describe_library, &answer, error));
    const char *status = otb_rows_text(answer, 0, "task_status");
    if (strcmp(status, "failed") == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s", otb_rows_text(answer, 0, "task_message"));
    /* One that crashes or hangs on loading does so again in every case, and is a row there. */
    plugin->name = strrchr(plugin->path, '/') + 1;
    if (strcmp(status, "ok") == 0) {
        plugin->name = otb_rows_text(answer, 0, "name");
        plugin->problem = otb_rows_text(answer, 0, "problem");
        plugin->default_eps = otb_rows_real(answer, 0, "eps");
    }
    return OTB_OK;
}

otb_status otb_plugin_read(otb_pool *pool, const char *path, otb_plugin *plugin, otb_error *error) {
    *plugin = (otb_plugin){.path = otb_absolute_path(pool, path), .name = ""};
    OTB_TRY(otb_hash_file(path, &plugin->fingerprint, error));
    if (!otb_ends_with(path, ".json"))
        return otb_error_context(error, read_library(pool, plugin, error),
                                 "%s is neither a .json manifest nor a plug-in library", path);
    json_t *root;
    OTB_TRY(otb_json_read(pool, path, &root, error));
    return otb_error_context(error, read_manifest(pool, root, plugin, error), "%s", path);
}
