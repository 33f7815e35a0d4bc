/* otbench report */
#include "experiments/report/report.h"
#include "cli/running.h"
#include "core/formats/file_names.h"
#include "experiments/bench/bench.h"
#include "experiments/report/tables.h"
#include "experiments/report/verdicts.h"

enum { OUT };

static const otb_param options[] = {
    [OUT] = {"out", OTB_PARAM_TEXT, NULL,
             "the folder for the history of several runs; by default `history`", "DIR", 0, 0},
    {0},
};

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

/* Stores as much as an interrupted or running benchmark has measured. */
static otb_status store_unfinished(otb_pool *pool, const char *folder, otb_error *error) {
    const otb_words unfinished = otb_bench_unfinished(pool, folder);
    if (unfinished.count > 0)
        OTB_TRY(otb_folder_lock(pool, folder, OTB_RESULTS_LOCK, error));
    for (size_t i = 0; i < unfinished.count; i++)
        OTB_TRY(otb_bench_store(folder, unfinished.items[i], error));
    return OTB_OK;
}

static otb_status run(const cli_arguments *arguments, cli_exit *code, otb_error *error) {
    const otb_setting *out = &arguments->options[OUT];
    *code = CLI_ANSWERED;
    if (arguments->operands.count == 1 && !out->present) {
        OTB_TRY(store_unfinished(arguments->pool, arguments->operands.items[0], error));
        return cli_write_report(arguments->pool, arguments->operands.items[0], error);
    }
    const char *folder = out->present ? out->text : "history";
    OTB_TRY(otb_check_folder_name(folder, "the output", error));
    otb_figure steps = {.pool = arguments->pool};
    OTB_TRY(otb_write_history(arguments->operands, folder, &steps, error));
    OTB_TRY(otb_pool_status(arguments->pool, error));
    otb_print_table(&steps.tables[0]);
    printf("report: %s/history.html\n", folder);
    return OTB_OK;
}

const cli_command cli_report = {
    .name = "report",
    .usage = "DIR [DIR...] [--out DIR]",
    .summary = "Redraw the plots, tables, claims and report.html of stored results",
    .details =
        "It solves nothing. An interrupted benchmark is reported as far as it came. With several\n"
        "runs, oldest first, it draws each case over the runs, and marks where it stepped.",
    .examples = "  otbench report out\n  otbench report runs/* --out history",
    .options = options,
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .run = run,
};
