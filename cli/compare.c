/* otbench compare */
#include "experiments/bench/compare.h"
#include "cli/running.h"
#include "core/formats/json.h"
#include "experiments/bench/summary.h"
#include "experiments/report/tables.h"

#define QUOTED(number) #number
#define DIGITS_OF(constant) QUOTED(constant)

enum { THRESHOLD, DRIFT, NO_TIMES, SUITE, JSON };

static const otb_param options[] = {
    [THRESHOLD] = {"threshold", OTB_PARAM_REAL, DIGITS_OF(OTB_USUAL_THRESHOLD),
                   "the share of time or work past which a change counts", NULL, 0, 100},
    [DRIFT] = {"drift", OTB_PARAM_REAL, DIGITS_OF(OTB_USUAL_DRIFT),
               "the share by which times of separate runs may differ for no reason; intervals are "
               "widened by it, unless the runs were interleaved",
               NULL, 0, 100},
    [NO_TIMES] = {"no-times", OTB_PARAM_FLAG, NULL, "compare values and work counts alone", NULL, 0,
                  0},
    [SUITE] = {"suite", OTB_PARAM_TEXT, NULL, "compare this suite alone", "NAME", 0, 0},
    [JSON] = {"json", OTB_PARAM_FLAG, NULL, "print one JSON object", NULL, 0, 0},
    {0},
};

static bool passed(const otb_comparison *comparison) {
    return comparison->measured > 0 && comparison->regressions == 0;
}

static json_t *number(double value) {
    return otb_json_real(isfinite(value) ? value : (double)NAN);
}

static otb_status print_json(otb_pool *pool, const otb_comparison *comparison, otb_error *error) {
    json_t *cases = json_array();
    json_t *warnings = json_array();
    for (size_t i = 0; i < comparison->count; i++) {
        const otb_finding *found = &comparison->findings[i];
        json_array_append_new(
            cases, json_pack("{s:s, s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:s, s:s?, s:o}", "suite",
                             found->suite, "instance", otb_json_string(found->instance), "solver",
                             otb_json_string(found->solver), "eps", number(found->eps), "ratio",
                             number(found->time.ratio), "low", number(found->time.low), "high",
                             number(found->time.high), "work_ratio", number(found->work_ratio),
                             "verdict", found->verdict, "regression", found->regression, "detail",
                             otb_json_string(found->detail)));
    }
    for (size_t i = 0; i < comparison->warnings.count; i++)
        json_array_append_new(warnings, otb_json_string(comparison->warnings.items[i]));
    const json_t *root = otb_json_adopt(
        pool, json_pack("{s:b, s:I, s:I, s:o, s:o}", "passed", passed(comparison), "measured",
                        (json_int_t)comparison->measured, "regressions",
                        (json_int_t)comparison->regressions, "warnings", warnings, "cases", cases));
    OTB_TRY(otb_pool_status(pool, error));
    return cli_print_json(root, error);
}

static otb_status print_table(otb_pool *pool, const otb_comparison *comparison, otb_error *error) {
    otb_figure figure = {.pool = pool};
    otb_figure_table(&figure, "New over old; the intervals hold together with 95% confidence");
    otb_figure_table_row(&figure, "instance\tsolver\teps\ttime\tinterval\twork\tverdict\t");
    for (size_t i = 0; i < comparison->count; i++) {
        const otb_finding *found = &comparison->findings[i];
        otb_figure_table_row(
            &figure, "%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s%s", otb_display_cell(pool, found->instance),
            otb_display_cell(pool, found->solver),
            found->eps > 0 ? otb_short_number(pool, found->eps) : "-",
            otb_short_number(pool, found->time.ratio),
            isfinite(found->time.high)
                ? otb_format(pool, "%.3g to %.3g", found->time.low, found->time.high)
                : "-",
            otb_short_number(pool, found->work_ratio), found->verdict,
            found->regression ? otb_format(pool, "REGRESSION %s: ", found->regression) : "",
            otb_display_cell(pool, found->detail));
    }
    OTB_TRY(otb_pool_status(pool, error));
    otb_print_table(&figure.tables[0]);
    printf("%s: %zu regressions; %zu cases measured\n", passed(comparison) ? "passed" : "FAILED",
           comparison->regressions, comparison->measured);
    return OTB_OK;
}

static otb_status compare(otb_pool *pool, const char *old, const char *new,
                          const otb_setting *given, cli_exit *code, otb_error *error) {
    const otb_compare_options chosen = {.threshold = given[THRESHOLD].real,
                                        .drift = given[DRIFT].real,
                                        .times = !given[NO_TIMES].flag,
                                        .suite = given[SUITE].text};
    otb_comparison comparison;
    OTB_TRY(otb_compare(pool, old, new, &chosen, &comparison, error));
    for (size_t i = 0; i < comparison.warnings.count; i++)
        fprintf(stderr, "warning: %s\n", comparison.warnings.items[i]);
    *code = passed(&comparison) ? CLI_ANSWERED : CLI_CHECK_FAILED;
    return given[JSON].flag ? print_json(pool, &comparison, error)
                            : print_table(pool, &comparison, error);
}

otb_status cli_compare_folders(otb_pool *pool, const char *old, const char *new, cli_exit *code,
                               otb_error *error) {
    const otb_setting *usual;
    OTB_TRY(otb_settings_parse(pool, options, NULL, &usual, error));
    return compare(pool, old, new, usual, code, error);
}

static otb_status run(const cli_arguments *arguments, cli_exit *code, otb_error *error) {
    return compare(arguments->pool, arguments->operands.items[0], arguments->operands.items[1],
                   arguments->options, code, error);
}

const cli_command cli_compare = {
    .name = "compare",
    .usage = "OLD_DIR NEW_DIR [OPTION...]",
    .summary = "Compare two benchmark runs, and find regressions",
    .details =
        "It exits 1 on a slowdown, a lost accuracy, a changed value, a new failure or a missing\n"
        "case, and when nothing was measured. On a shared machine use bench --against.",
    .examples = "  otbench compare before after\n  otbench compare before after --no-times --json",
    .options = options,
    .min_operands = 2,
    .max_operands = 2,
    .run = run,
};
