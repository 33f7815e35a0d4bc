/* otbench solve --plugin */
#include "cli/plugin.h"

#include "cli/answer.h"
#include "core/formats/files.h"
#include "core/formats/json.h"
#include "core/solve/grade.h"
#include "experiments/bench/plugin.h"

#include <math.h>
#include <string.h>

/* A request always has a time limit; this is the longest that a suite may set. */
static const double max_time_limit = 1e7;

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

/* The answer of `own` as JSON, with the certificate of `reference` in place of its own. */
static otb_status join_answers(otb_pool *pool, const otb_instance *instance,
                               const otb_solution *own, const otb_solution *reference,
                               json_t **joined, otb_error *error) {
    static const char *const certificates[] = {"u", "v", "duals", "pair_duals", "potentials"};
    json_t *lent = otb_json_adopt(pool, json_object());
    *joined = otb_json_adopt(pool, json_object());
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(instance->problem->save_answer(instance->data, own->answer, *joined, error));
    OTB_TRY(instance->problem->save_answer(instance->data, reference->answer, lent, error));
    for (size_t i = 0; i < OTB_COUNT(certificates); i++) {
        json_t *certificate = json_object_get(lent, certificates[i]);
        if (certificate)
            OTB_TRY(otb_json_set(*joined, certificates[i], json_incref(certificate), error));
    }
    return OTB_OK;
}

/* A valid answer that proves no bound is checked again with the default solver's certificate, which
 * stays in the solution. Without one that serves, the solution is left as it is. */
static otb_status borrow_certificate(otb_pool *pool, const otb_instance *instance,
                                     otb_options options, otb_solution **solution,
                                     otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_report *own = &(*solution)->report;
    if (!own->verified || own->outcome != OTB_FAILED || isfinite(own->error))
        return OTB_OK;
    options.eps = 0;
    options.max_iterations = 0;
    options.settings = NULL;
    otb_solution *reference;
    if (otb_solve(instance, NULL, &options, &reference, NULL) != OTB_OK)
        return OTB_OK;
    reference = otb_pool_adopt_solution(&scratch, reference);
    OTB_TRY(otb_pool_status(&scratch, error));
    if (!reference->report.verified)
        return OTB_OK;
    json_t *answer;
    otb_solution *joined;
    OTB_TRY(join_answers(&scratch, instance, *solution, reference, &answer, error));
    OTB_TRY(otb_solution_new(instance->problem, &joined, error));
    joined = otb_pool_adopt_solution(pool, joined);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(instance->problem->load_answer(instance->data, answer, joined, error));
    const char *remarks = strstr(own->message, "; "); /* they follow the reason that it failed */
    joined->report = *own;
    joined->report.message = otb_format(pool, "the certificate is that of %s%s",
                                        reference->report.solver, remarks ? remarks : "");
    otb_check check;
    OTB_TRY(otb_grade(instance, joined, OTB_STOP_NONE, NULL, &check, error));
    if (joined->report.verified)
        *solution = joined;
    return OTB_OK;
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
            call.options.time_limit = max_time_limit;
        const otb_status status = solve_by_command(pool, &call, solution, &rounding, error);
        OTB_TRY(cli_heed_notes(&notes, strict && status == OTB_OK, error));
        OTB_TRY(status);
    }
    (*solution)->report.seconds += rounding.seconds;
    return borrow_certificate(pool, instance, *options, solution, error);
}
