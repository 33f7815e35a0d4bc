/* otbench solve --plugin */
#include "cli/plugin.h"

#include "cli/answer.h"
#include "core/formats/files.h"
#include "experiments/bench/plugin.h"

/* A request always has a time limit; this is the longest that a suite may set. */
static const double longest_time_limit = 1e7;

static otb_status solve_by_library(otb_pool *pool, const char *path, const otb_instance *instance,
                                   const otb_options *options, otb_solution **solution,
                                   otb_rounding *rounding, otb_error *error) {
    const otb_solver *solver;
    OTB_TRY(otb_plugin_load(otb_absolute_path(pool, path), &solver, error));
    OTB_TRY(otb_solve_with(instance, solver, options, solution, error));
    *solution = otb_pool_adopt_solution(pool, *solution);
    OTB_TRY(otb_pool_status(pool, error));
    return otb_round_rejected(instance, *solution, OTB_STOP_NONE, rounding, error);
}

static void print_file(otb_pool *pool, const char *folder, const char *name) {
    otb_text text = {.pool = pool};
    otb_read_whole(&text, otb_format(pool, "%s/%s", folder, name), NULL);
    fputs(otb_text_string(&text), stderr);
}

static otb_status solve_by_command(otb_pool *pool, otb_plugin_call *call, otb_solution **solution,
                                   otb_rounding *rounding, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *reserved;
    OTB_TRY(otb_temporary_folder(&scratch, &reserved, error));
    call->folder = otb_format(pool, "%s-request", otb_absolute_path(&scratch, reserved));
    otb_status status = otb_plugin_run(pool, call, error);
    print_file(&scratch, call->folder, OTB_PLUGIN_OUTPUT);
    if (status == OTB_OK)
        status = otb_plugin_grade(pool, call, call->reply, solution, rounding, error);
    if (status == OTB_OK ? (*solution)->report.verified : call->ending == OTB_TASK_SKIPPED) {
        otb_remove_folder(call->folder);
    } else {
        fprintf(stderr, "note: the request is kept in %s. To repeat it:\n  ", call->folder);
        print_file(&scratch, call->folder, OTB_PLUGIN_REPEAT);
    }
    return otb_error_context(error, status, "%s", call->plugin->name);
}

otb_status cli_solve_by_plugin(otb_pool *pool, const char *path, const otb_instance *instance,
                               const otb_options *options, bool strict, otb_solution **solution,
                               otb_error *error) {
    otb_rounding rounding = {0};
    if (!otb_ends_with(path, ".json")) {
        OTB_TRY(solve_by_library(pool, path, instance, options, solution, &rounding, error));
    } else {
        otb_plugin plugin;
        OTB_TRY(otb_plugin_read(pool, path, &plugin, error));
        if (!otb_problem_takes(instance->problem, &(otb_solver){.problem = plugin.problem}))
            return OTB_FAIL(error, OTB_BAD_INPUT, "%s solves %s, not %s", plugin.name,
                            plugin.problem, instance->problem->name);
        otb_notes notes = {.pool = pool};
        otb_plugin_call call = {.plugin = &plugin,
                                .instance = instance,
                                .options = otb_run_start(options).options,
                                .notes = &notes};
        if (call.options.time_limit == 0)
            call.options.time_limit = longest_time_limit;
        const otb_status status = solve_by_command(pool, &call, solution, &rounding, error);
        OTB_TRY(cli_heed_notes(&notes, strict && status == OTB_OK, error));
        OTB_TRY(status);
    }
    (*solution)->report.seconds += rounding.seconds;
    return OTB_OK;
}
