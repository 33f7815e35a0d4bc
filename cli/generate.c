/* otbench generate */
#include "cli/answer.h"
#include "cli/outputs.h"
#include "core/backends/process.h"
#include "core/formats/json.h"
#include "core/formats/reading.h"

#include <math.h>

enum { SEED, OUT, JSON, STRICT, READING };

static const otb_param options[] = {
    [SEED] = {"seed", OTB_PARAM_INTEGER, "0", "the same seed gives the same instance", NULL, 0,
              INFINITY},
    [OUT] = {"out", OTB_PARAM_TEXT, NULL,
             "the file to write, or the folder if the instance is several files", "PATH", 0, 0},
    [JSON] = {"json", OTB_PARAM_FLAG, NULL, "print one JSON object", NULL, 0, 0},
    [STRICT] = CLI_STRICT_OPTION,
    OTB_GRAPH_PARAMS,
    {0},
};

/* Without `json`, standard output holds the command alone, so that a shell can run it. */
static otb_status print_command(otb_pool *pool, const char *command, const otb_notes *notes,
                                bool json, otb_error *error) {
    if (!json) {
        for (size_t i = 0; i < notes->inputs.count; i++)
            fprintf(stderr, "input: %s\n", notes->inputs.items[i]);
        printf("%s\n", command);
        return otb_pool_status(pool, error);
    }
    json_t *fields = otb_json_adopt(pool, json_object());
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_json_set(fields, "command", otb_json_string(command), error));
    OTB_TRY(otb_json_set_notes(fields, notes, error));
    return cli_print_json(fields, error);
}

/* The options for reading a graph are keys of the family, and may be given as in `solve` too. */
static const char *family_line(const cli_arguments *arguments) {
    otb_pool *pool = arguments->pool;
    otb_words words = {0};
    for (size_t i = 0; i < arguments->operands.count; i++)
        otb_words_add(pool, &words, arguments->operands.items[i]);
    for (size_t i = READING; options[i].name; i++)
        if (arguments->options[i].present)
            otb_words_add(pool, &words,
                          otb_format(pool, "%s=%s", options[i].name, arguments->options[i].text));
    return cli_join(pool, words);
}

static otb_status run(const cli_arguments *arguments, cli_exit *code, otb_error *error) {
    otb_pool *pool = arguments->pool;
    const otb_family *family;
    OTB_TRY(otb_find_family(arguments->operands.items[0], &family, error));
    const char *path = arguments->options[OUT].text;
    if (!path)
        return OTB_FAIL(error, OTB_BAD_INPUT, "generate needs --out PATH");
    OTB_TRY(cli_check_instance_name(family->problem, path, error));
    const uint64_t seed = (uint64_t)arguments->options[SEED].integer;
    const char *line = family_line(arguments);
    otb_instance *instance;
    OTB_TRY(otb_generate(line, seed, &instance, error));
    instance = otb_pool_adopt_instance(pool, instance);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(cli_heed_notes(&instance->notes, arguments->options[STRICT].flag, error));
    otb_words inputs = {0};
    OTB_TRY(otb_write_generated(pool, line, seed, instance, path, &inputs, error));
    const char *command = otb_format(pool, "otbench solve %s %s", family->problem->name,
                                     otb_shell_line(pool, inputs));
    *code = CLI_ANSWERED;
    return print_command(pool, command, &instance->notes, arguments->options[JSON].flag, error);
}

static void explain(const cli_arguments *arguments) {
    const otb_family *family;
    if (arguments->operands.count > 0 &&
        otb_find_family(arguments->operands.items[0], &family, NULL) == OTB_OK) {
        printf("\n%s, for %s: %s\n", family->name, family->problem->name, family->summary);
        cli_print_params(family->params, false, 2);
        return;
    }
    printf("\nFamilies (add one before --help for its keys):\n");
    for (size_t i = 0; (family = otb_family_at(i)); i++)
        printf("  %-20s%s\n", family->name, family->summary);
}

const cli_command cli_generate = {
    .name = "generate",
    .usage = "FAMILY [KEY=VALUE...] [--seed N] --out PATH",
    .summary = "Write an instance of a family",
    .details = "It prints the command that solves the instance.",
    .examples = "  otbench generate euler n=51 k=6 map=shift --out euler.json\n"
                "  otbench generate clouds n=1000 --seed 7 --out clouds",
    .options = options,
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run,
    .explain = explain,
};
