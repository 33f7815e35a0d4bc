/* Finding out what a plug-in is. */
#include "experiments/bench/plugin.h"

#include "core/formats/files.h"
#include "core/formats/json.h"
#include "experiments/bench/fields.h"

#include <dlfcn.h>
#include <math.h>
#include <string.h>

static otb_status read_manifest(otb_pool *pool, json_t *root, otb_plugin *plugin,
                                otb_error *error) {
    otb_words files = {0};
    OTB_TRY(otb_field_version(root, error));
    OTB_TRY(otb_fields_known(root, "version name problem summary command files eps", error));
    OTB_TRY(otb_field_text(root, "name", &plugin->name, error));
    OTB_TRY(otb_field_text(root, "problem", &plugin->problem, error));
    OTB_TRY(otb_field_words(pool, root, "command", &plugin->command, error));
    OTB_TRY(otb_field_words(pool, root, "files", &files, error));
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
        if (i < files.count || otb_is_regular_file(file))
            OTB_TRY(otb_hash_file(file, &plugin->fingerprint, error));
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
    const otb_solver *solver;
    const otb_problem *problem;
    OTB_TRY(otb_plugin_load(otb_task_context(task), &solver, error));
    OTB_TRY(otb_find_problem(solver->problem, &problem, error));
    otb_task_put_text(task, "name", solver->name);
    otb_task_put_text(task, "problem", solver->problem);
    otb_task_put_real(task, "eps", solver->default_eps);
    return OTB_OK;
}

static otb_status read_library(otb_pool *pool, const otb_runner *runner, otb_plugin *plugin,
                               otb_error *error) {
    otb_runner local = {.folder = runner->folder, .threads = 1, .quiet = true};
    otb_plan plan = {.pool = pool};
    otb_plan_group(&plan, "plugins", describe_library);
    otb_plan_limits(&plan, 1, 4);
    plan.next.context = plugin->path;
    plan.next.fingerprint = plugin->fingerprint;
    otb_plan_add(&plan, "ask=descriptor");
    otb_results table = {.pool = pool};
    OTB_TRY(otb_runner_execute(&local, &plan, error));
    OTB_TRY(otb_runner_collect(&local, &plan, "plugins", false, &table, error));
    const otb_rows answer = otb_results_rows(&table);
    const char *status = otb_rows_text(answer, 0, "task_status");
    if (strcmp(status, "failed") == 0) {
        otb_runner_forget(&local, &plan.jobs[0]);
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s", otb_rows_text(answer, 0, "task_message"));
    }
    /* One that crashes or hangs on loading does so again in every case, and is a row there. */
    plugin->name = strrchr(plugin->path, '/') + 1;
    if (strcmp(status, "ok") == 0) {
        plugin->name = otb_rows_text(answer, 0, "name");
        plugin->problem = otb_rows_text(answer, 0, "problem");
        plugin->default_eps = otb_rows_real(answer, 0, "eps");
    }
    return OTB_OK;
}

otb_status otb_plugin_read(otb_pool *pool, const otb_runner *runner, const char *path,
                           otb_plugin *plugin, otb_error *error) {
    *plugin = (otb_plugin){.path = otb_absolute_path(pool, path), .name = ""};
    OTB_TRY(otb_hash_file(path, &plugin->fingerprint, error));
    if (!otb_ends_with(path, ".json"))
        return otb_error_context(error, read_library(pool, runner, plugin, error),
                                 "%s is neither a .json manifest nor a plug-in library", path);
    json_t *root;
    OTB_TRY(otb_json_read(pool, path, &root, error));
    return otb_error_context(error, read_manifest(pool, root, plugin, error), "%s", path);
}
