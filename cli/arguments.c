/* Parsing a subcommand's arguments against its options and those of the chosen problem. */
#include "cli/command.h"

#include <string.h>

const char *cli_join(otb_pool *pool, otb_words words) {
    otb_text line = {.pool = pool};
    for (size_t i = 0; i < words.count; i++) {
        otb_text_add(&line, "%s", i ? " " : "");
        otb_text_add_word(&line, words.items[i]);
    }
    return otb_text_string(&line);
}

static otb_status unknown_option(const cli_command *command, const cli_arguments *arguments,
                                 const char *word, otb_error *error) {
    const otb_param *lists[] = {command->options,
                                arguments->problem ? arguments->problem->params : NULL};
    otb_text known = {.pool = arguments->pool};
    for (size_t i = 0; i < OTB_COUNT(lists); i++)
        for (const otb_param *param = lists[i]; param && param->name; param++)
            if (param->help)
                otb_text_add(&known, " --%s", param->name);
    return OTB_FAIL(error, OTB_BAD_INPUT, "unknown option %s; the options are:%s --help", word,
                    otb_text_string(&known));
}

typedef struct parser {
    const cli_command *command;
    cli_arguments *arguments;
    otb_setting *options;
    otb_words *repeats;
    otb_words problem_options;
    size_t next;
} parser;

/* A value whose name stands in brackets, as in "[SOLVER]", may be left out, and is then "". */
static const char *take_value(parser *state, const otb_param *param) {
    const otb_words all = state->arguments->all;
    const char *next = state->next < all.count ? all.items[state->next] : NULL;
    if (param->kind == OTB_PARAM_FLAG)
        return "true";
    if (param->choices && *param->choices == '[' && (!next || *next == '-'))
        return "";
    state->next += next != NULL;
    return next;
}

static otb_status take_option(parser *state, const char *word, otb_error *error) {
    cli_arguments *arguments = state->arguments;
    const char *name = word + 2;
    const size_t length = strcspn(name, "=");
    const otb_param *own = otb_param_find(state->command->options, name, length);
    const otb_param *param =
        own || !arguments->problem ? own : otb_param_find(arguments->problem->params, name, length);
    if (!param || word[1] != '-')
        return unknown_option(state->command, arguments, word, error);
    const char *value = name[length] ? name + length + 1 : take_value(state, param);
    if (!value)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s needs a value", word);
    if (!own) {
        otb_words_add(arguments->pool, &state->problem_options,
                      otb_format(arguments->pool, "%s=%s", param->name, value));
        return OTB_OK;
    }
    const ptrdiff_t index = own - state->command->options;
    otb_words_add(arguments->pool, &state->repeats[index], value);
    return otb_setting_parse(own, value, &state->options[index], error);
}

static otb_status take_words(parser *state, otb_error *error) {
    cli_arguments *arguments = state->arguments;
    bool options_ended = false;
    while (state->next < arguments->all.count) {
        const char *word = arguments->all.items[state->next++];
        const bool option = !options_ended && word[0] == '-' && word[1];
        if (option && strcmp(word, "--") == 0)
            options_ended = true;
        else if (option && (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0))
            arguments->help = true;
        else if (option)
            OTB_TRY(take_option(state, word, error));
        else if (state->command->takes_problem && !arguments->problem)
            OTB_TRY(otb_find_problem(word, &arguments->problem, error));
        else
            otb_words_add(arguments->pool, &arguments->operands, word);
    }
    return OTB_OK;
}

otb_status cli_parse(const cli_command *command, cli_arguments *arguments, otb_error *error) {
    otb_pool *pool = arguments->pool;
    const size_t count = otb_param_count(command->options);
    const otb_setting *fallbacks;
    OTB_TRY(otb_settings_parse(pool, command->options, NULL, &fallbacks, error));
    parser state = {.command = command, .arguments = arguments, .next = 1};
    arguments->options = state.options = OTB_COPY(pool, fallbacks, count, otb_setting);
    arguments->repeats = state.repeats = OTB_NEW(pool, count, otb_words);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(take_words(&state, error));
    arguments->problem_options = cli_join(pool, state.problem_options);
    const size_t given = arguments->operands.count;
    if (!arguments->help && (given < command->min_operands || given > command->max_operands ||
                             (command->takes_problem && !arguments->problem)))
        return OTB_FAIL(error, OTB_BAD_INPUT, "usage: otbench %s %s (see --help)", command->name,
                        command->usage);
    return otb_pool_status(pool, error);
}
