/* otbench list */
#include "cli/command.h"
#include "core/base/data_path.h"
#include "core/base/numeric.h"
#include "core/formats/files.h"
#include "core/formats/json.h"
#include "experiments/bench/suite.h"
#include "experiments/experiment.h"

#include <string.h>

enum { JSON };

static const otb_param options[] = {
    [JSON] = {"json", OTB_PARAM_FLAG, NULL, "print a JSON array, with each entry's options", NULL,
              0, 0},
    {0},
};

static otb_status append(json_t *list, json_t *entry, otb_error *error) {
    return json_array_append_new(list, entry) == 0
               ? OTB_OK
               : OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
}

static json_t *describe_params(const otb_param *params) {
    static const char *const kinds[] = {"flag", "integer", "real", "choice", "text"};
    json_t *list = json_array();
    for (; params && params->name; params++) {
        const char *choices = params->kind == OTB_PARAM_CHOICE ? params->choices : NULL;
        json_array_append_new(list,
                              json_pack("{s:s, s:s, s:s?, s:s?, s:s*}", "name", params->name,
                                        "kind", kinds[params->kind], "default", params->fallback,
                                        "help", params->help, "choices", choices));
    }
    return list;
}

static otb_status list_problems(json_t *list, otb_error *error) {
    const otb_problem *problem;
    for (size_t i = 0; (problem = otb_problem_at(i)); i++)
        OTB_TRY(append(list,
                       json_pack("{s:s, s:s, s:s, s:o}", "name", problem->name, "inputs",
                                 problem->inputs, "summary", problem->summary, "options",
                                 describe_params(problem->params)),
                       error));
    return OTB_OK;
}

static otb_status list_solvers(json_t *list, otb_error *error) {
    static const char *const kinds[] = {"plugin", "thesis", "tuned", "baseline"};
    const otb_problem *problem;
    const otb_solver *solver;
    for (size_t p = 0; (problem = otb_problem_at(p)); p++)
        for (size_t s = 0; (solver = otb_solver_at(s)); s++)
            if (otb_problem_takes(problem, solver))
                OTB_TRY(append(
                    list,
                    json_pack(
                        "{s:s, s:s, s:s, s:s, s:s, s:o, s:s?, s:o}", "problem", problem->name,
                        "name", solver->name, "kind", kinds[solver->kind], "summary",
                        solver->summary, "written_for", solver->problem, "default_eps",
                        isinf(solver->default_eps) ? json_null() : json_real(solver->default_eps),
                        "work_unit", solver->work_unit, "options", describe_params(solver->params)),
                    error));
    return OTB_OK;
}

static otb_status list_families(json_t *list, otb_error *error) {
    const otb_family *family;
    for (size_t i = 0; (family = otb_family_at(i)); i++)
        OTB_TRY(append(list,
                       json_pack("{s:s, s:s, s:s, s:o}", "name", family->name, "problem",
                                 family->problem->name, "summary", family->summary, "options",
                                 describe_params(family->params)),
                       error));
    return OTB_OK;
}

static otb_status list_experiments(json_t *list, otb_error *error) {
    const otb_experiment *experiment;
    for (size_t i = 0; (experiment = otb_experiment_at(i)); i++)
        OTB_TRY(append(
            list, json_pack("{s:s, s:s}", "name", experiment->name, "summary", experiment->title),
            error));
    return OTB_OK;
}

static otb_status list_suites(json_t *list, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *folder;
    OTB_TRY(otb_data_path(&scratch, "suites", &folder, error));
    const otb_words names = otb_suite_names(&scratch);
    for (size_t i = 0; i < names.count; i++) {
        const char *path =
            otb_absolute_path(&scratch, otb_format(&scratch, "%s/%s.json", folder, names.items[i]));
        otb_suite suite;
        OTB_TRY(otb_suite_read(&scratch, path, &suite, error));
        OTB_TRY(append(list,
                       json_pack("{s:s, s:s, s:o}", "name", suite.name, "summary", suite.summary,
                                 "path", otb_json_string(path)),
                       error));
    }
    return OTB_OK;
}

/* Prints each entry's fields up to its summary, in columns. */
static void print_columns(const json_t *list) {
    size_t index;
    json_t *entry;
    json_array_foreach(list, index, entry) {
        const char *key;
        json_t *value;
        json_object_foreach(entry, key, value) {
            if (strcmp(key, "summary") == 0) {
                printf("%s\n", json_string_value(value));
                break;
            }
            size_t width = 0;
            for (size_t row = 0; row < json_array_size(list); row++)
                width = otb_max_size(
                    width, json_string_length(json_object_get(json_array_get(list, row), key)));
            printf("%-*s  ", (int)width, json_string_value(value));
        }
    }
}

static otb_status run(const cli_arguments *arguments, cli_exit *code, otb_error *error) {
    static const otb_param subject = {.name = "the list",
                                      .kind = OTB_PARAM_CHOICE,
                                      .choices = "problems|solvers|families|experiments|suites"};
    static otb_status (*const listers[])(json_t *, otb_error *) = {
        list_problems, list_solvers, list_families, list_experiments, list_suites};
    otb_setting chosen;
    OTB_TRY(otb_setting_parse(&subject, arguments->operands.items[0], &chosen, error));
    json_t *list = otb_json_adopt(arguments->pool, json_array());
    OTB_TRY(otb_pool_status(arguments->pool, error));
    OTB_TRY(listers[chosen.choice](list, error));
    *code = CLI_ANSWERED;
    if (arguments->options[JSON].flag)
        return cli_print_json(list, error);
    print_columns(list);
    return OTB_OK;
}

const cli_command cli_list = {
    .name = "list",
    .usage = "problems|solvers|families|experiments|suites [--json]",
    .summary = "List what otbench has",
    .examples = "  otbench list solvers\n  otbench list families --json",
    .options = options,
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
