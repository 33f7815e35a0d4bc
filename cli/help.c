/* The text of --help. */
#include "cli/command.h"

#include <string.h>

enum { HELP_COLUMN = 28, LINE_WIDTH = 100 };

/* Prints `text` from HELP_COLUMN on, folded at spaces. */
static void print_folded(const char *text, int column) {
    if (column >= HELP_COLUMN) {
        putchar('\n');
        column = 0;
    }
    while (*text) {
        const int length = (int)strcspn(text, " ");
        if (column > HELP_COLUMN && column + 1 + length > LINE_WIDTH) {
            putchar('\n');
            column = 0;
        }
        column +=
            printf("%*s%.*s", column < HELP_COLUMN ? HELP_COLUMN - column : 1, "", length, text);
        text += length + (text[length] == ' ');
    }
    putchar('\n');
}

static const char *placeholder(const otb_param *param) {
    static const char *const by_kind[] = {[OTB_PARAM_FLAG] = "true|false",
                                          [OTB_PARAM_INTEGER] = "N",
                                          [OTB_PARAM_REAL] = "X",
                                          [OTB_PARAM_TEXT] = "TEXT"};
    /* A text option may name its value, such as FILE, in `choices`. */
    return param->choices ? param->choices : by_kind[param->kind];
}

void cli_print_params(const otb_param *params, bool dashes, int indent) {
    OTB_SCOPED_POOL(scratch);
    for (const otb_param *param = params; param && param->name; param++) {
        if (!param->help)
            continue;
        const bool bare = dashes && param->kind == OTB_PARAM_FLAG;
        int column = printf("%*s%s%s", indent, "", dashes ? "--" : "", param->name);
        if (!bare)
            column += printf("%c%s", dashes ? ' ' : '=', placeholder(param));
        print_folded(param->fallback && !bare
                         ? otb_format(&scratch, "%s (default %s)", param->help, param->fallback)
                         : param->help,
                     column);
    }
}

void cli_print_help(const cli_command *command, const cli_arguments *arguments) {
    printf("usage: otbench %s %s\n\n%s.\n", command->name, command->usage, command->summary);
    if (command->details)
        printf("%s\n", command->details);
    if (otb_param_count(command->options) > 0)
        printf("\nOptions:\n");
    cli_print_params(command->options, true, 2);
    if (command->explain)
        command->explain(arguments);
    printf("\nExamples:\n%s\n", command->examples);
}

void cli_explain_problem(const cli_arguments *arguments) {
    const otb_problem *problem = arguments->problem;
    if (!problem) {
        printf("\nProblems (add one before --help for its inputs, options and solvers):\n");
        for (size_t i = 0; (problem = otb_problem_at(i)); i++)
            print_folded(problem->summary, printf("  %s", problem->name));
        return;
    }
    printf("\n%s: %s\n  otbench solve %s %s\n", problem->name, problem->summary, problem->name,
           problem->inputs);
    cli_print_params(problem->params, true, 2);
    printf("\nSolvers, with their --set keys:\n");
    const otb_solver *solver;
    for (size_t i = 0; (solver = otb_solver_at(i)); i++) {
        if (otb_problem_takes(problem, solver)) {
            print_folded(solver->summary, printf("  %s", solver->name));
            cli_print_params(solver->params, false, 6);
        }
    }
    printf("\nFor instance:\n  otbench solve %s %s\n", problem->name, problem->example);
}
