/* The subcommands of otbench, and the arguments that they receive. */
#ifndef OTB_CLI_COMMAND_H
#define OTB_CLI_COMMAND_H

#include "catalog/catalog.h"

#include <stdio.h>

typedef enum cli_exit {
    CLI_ANSWERED = 0,
    CLI_CHECK_FAILED = 1,
    CLI_BAD_USAGE = 2,
    CLI_AT_LIMIT = 3,
    CLI_FAILURE = 4
} cli_exit;

typedef struct cli_arguments {
    otb_pool *pool;
    otb_words all;              /* as typed, from the subcommand on */
    otb_words operands;         /* all but the options */
    const otb_setting *options; /* by the index in the command's list; the last one given counts */
    const otb_words *repeats;   /* by the same index: every value given */
    const otb_problem *problem; /* for a command that takes one; not among the operands */
    const char *problem_options;
    bool help;
} cli_arguments;

typedef struct cli_command {
    const char *name;
    const char *usage;
    const char *summary;
    const char *details;
    const char *examples;
    const otb_param *options; /* one without help is for otbench's own use, and is not listed */
    bool takes_problem;
    size_t min_operands, max_operands;
    otb_status (*run)(const cli_arguments *arguments, cli_exit *code, otb_error *error);
    /* Optional: further help, given the arguments beside --help. */
    void (*explain)(const cli_arguments *arguments);
} cli_command;

extern const cli_command cli_solve, cli_verify, cli_decode, cli_generate, cli_list, cli_run,
    cli_report, cli_bench, cli_compare;

otb_status cli_parse(const cli_command *command, cli_arguments *arguments, otb_error *error);

/* Prints options as "--name VALUE", or as "name=VALUE" without `dashes`. */
void cli_print_params(const otb_param *params, bool dashes, int indent);
void cli_print_help(const cli_command *command, const cli_arguments *arguments);

/* The inputs, options and solvers of the chosen problem, or the list of problems. */
void cli_explain_problem(const cli_arguments *arguments);

/* Joins words into a line that otb_split_words reads back. */
const char *cli_join(otb_pool *pool, otb_words words);

/* Prints a JSON value on one line. */
otb_status cli_print_json(const json_t *value, otb_error *error);

#endif
