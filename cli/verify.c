/* otbench verify */
#include "cli/answer.h"
#include "cli/idle_options.h"
#include "core/solve/solution_file.h"

enum { SOLUTION, JSON, STRICT };

static const otb_param options[] = {
    [SOLUTION] = {"solution", OTB_PARAM_TEXT, NULL, "the solution file", "FILE", 0, 0},
    [JSON] = {"json", OTB_PARAM_FLAG, NULL, "print one JSON object", NULL, 0, 0},
    [STRICT] = CLI_STRICT_OPTION,
    {0},
};

static otb_status run(const cli_arguments *arguments, cli_exit *code, otb_error *error) {
    const otb_setting *given = arguments->options;
    if (!given[SOLUTION].present)
        return OTB_FAIL(error, OTB_BAD_INPUT, "verify needs --solution FILE");
    otb_instance *instance;
    otb_solution *solution;
    OTB_TRY(cli_read_instance(arguments, &instance, error));
    cli_warn_of_idle_options(&cli_verify, arguments, instance, NULL);
    OTB_TRY(cli_heed_notes(&instance->notes, given[STRICT].flag, error));
    OTB_TRY(otb_solution_verify(arguments->pool, instance, given[SOLUTION].text, &solution, error));
    *code = solution->report.verified ? CLI_ANSWERED : CLI_CHECK_FAILED;
    return cli_print_report(instance, solution, given[JSON].flag, error);
}

const cli_command cli_verify = {
    .name = "verify",
    .usage = "PROBLEM INPUT... --solution FILE [OPTION...]",
    .summary = "Check a stored solution against its instance",
    .details =
        "It recomputes feasibility, the value and the bounds, and exits 1 if the answer is\n"
        "wrong or does not back what the file states. Give the problem's options as in solve.",
    .examples = "  otbench verify ot a.png b.png --metric cityblock --solution plan.json",
    .options = options,
    .takes_problem = true,
    .max_operands = SIZE_MAX,
    .run = run,
    .explain = cli_explain_problem,
};
