/* The otbench command: picks the subcommand, and turns its result into an exit code. */
#include "cli/command.h"
#include "core/kernels/simd.h"

#include <errno.h>
#include <string.h>

static const cli_command *const commands[] = {&cli_solve,    &cli_verify,  &cli_decode,
                                              &cli_generate, &cli_list,    &cli_run,
                                              &cli_bench,    &cli_compare, &cli_report};

static void print_overview(FILE *stream) {
    fprintf(stream,
            "otbench %s: proved solvers and reproducible benchmarks for the problems of\n"
            "J. M. Altschuler's thesis \"Transport and Beyond\" (MIT, 2022).\n\n"
            "usage: otbench COMMAND [ARGUMENT...]\n\n",
            otb_version());
    for (size_t i = 0; i < OTB_COUNT(commands); i++)
        fprintf(stream, "  %-10s%s\n", commands[i]->name, commands[i]->summary);
    fprintf(stream,
            "\nEach command takes --help. For a start:\n"
            "  otbench generate mnist --out pair\n"
            "  otbench run fig2.1\n\n"
            "Exit codes: 0 answered; 1 a check failed or a regression was found; 2 bad usage or\n"
            "input; 3 stopped at a limit; 4 an internal or outside failure.\n");
}

static otb_status find_command(otb_pool *pool, const char *name, const cli_command **command,
                               otb_error *error) {
    otb_text known = {.pool = pool};
    for (size_t i = 0; i < OTB_COUNT(commands); i++) {
        *command = commands[i];
        if (strcmp(name, commands[i]->name) == 0)
            return OTB_OK;
        otb_text_add(&known, "%s%s", i ? ", " : "", commands[i]->name);
    }
    return OTB_FAIL(error, OTB_BAD_INPUT, "unknown command '%s'; expected one of: %s", name,
                    otb_text_string(&known));
}

static otb_status dispatch(int argc, char **argv, cli_exit *code, otb_error *error) {
    OTB_SCOPED_POOL(pool);
    if (argc < 2) {
        print_overview(stderr);
        *code = CLI_BAD_USAGE;
        return OTB_OK;
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("otbench %s\n", otb_version());
        return OTB_OK;
    }
    const bool help = strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
                      strcmp(argv[1], "help") == 0;
    if (help && argc == 2) {
        print_overview(stdout);
        return OTB_OK;
    }
    cli_arguments arguments = {.pool = &pool, .help = help};
    for (int i = help ? 2 : 1; i < argc; i++)
        otb_words_add(&pool, &arguments.all, argv[i]);
    const cli_command *command;
    OTB_TRY(find_command(&pool, argv[help ? 2 : 1], &command, error));
    OTB_TRY(cli_parse(command, &arguments, error));
    OTB_TRY(otb_simd_check(error));
    if (!arguments.help)
        return command->run(&arguments, code, error);
    cli_print_help(command, &arguments);
    return OTB_OK;
}

int main(int argc, char **argv) {
    otb_error error = {""};
    cli_exit code = CLI_ANSWERED;
    otb_status status = dispatch(argc, argv, &code, &error);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == OTB_OK)
        status =
            OTB_FAIL(&error, OTB_IO_ERROR, "cannot write to standard output: %s", strerror(errno));
    if (status == OTB_OK)
        return (int)code;
    fprintf(stderr, "otbench: %s\n", error.message);
    const bool usage =
        status == OTB_BAD_INPUT || status == OTB_UNSUPPORTED || status == OTB_TOO_LARGE;
    return usage ? CLI_BAD_USAGE : CLI_FAILURE;
}
