/* otbench report */
#include "experiments/report/report.h"
#include "cli/running.h"
#include "experiments/report/verdicts.h"

otb_status cli_write_report(otb_pool *pool, const char *folder, otb_error *error) {
    otb_claims claims = otb_claims_new(pool);
    OTB_TRY(otb_write_report(folder, &claims, error));
    const otb_rows rows = otb_results_rows(&claims.table);
    for (size_t row = 0; row < rows.count; row++)
        printf("%-15s %-10s %s\n", otb_rows_text(rows, row, "verdict"),
               otb_rows_text(rows, row, "experiment"), otb_rows_text(rows, row, "claim"));
    if (rows.count > 0)
        printf("%s\n", otb_claims_tally(rows));
    printf("report: %s/report.html\n", folder);
    return OTB_OK;
}

static otb_status run(const cli_arguments *arguments, cli_exit *code, otb_error *error) {
    *code = CLI_ANSWERED;
    return cli_write_report(arguments->pool, arguments->operands.items[0], error);
}

const cli_command cli_report = {
    .name = "report",
    .usage = "DIR",
    .summary = "Redraw the plots, tables, claims and report.html of stored results",
    .details = "It reads DIR/results alone, and solves nothing.",
    .examples = "  otbench report out",
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
