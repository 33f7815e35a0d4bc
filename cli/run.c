/* otbench run */
#include "cli/running.h"
#include "core/formats/file_names.h"
#include "core/formats/json.h"
#include "experiments/experiment.h"
#include "experiments/runner/manifest.h"

enum { SCALE = CLI_RUNNER_COUNT };

static const otb_param options[] = {
    CLI_RUNNER_OPTIONS,
    [SCALE] = {"scale", OTB_PARAM_CHOICE, "quick",
               "all experiments take about a minute at smoke scale, six minutes at quick, and "
               "under an hour at the sizes of the thesis",
               "smoke|quick|thesis", 0, 0},
    {0},
};

otb_runner cli_runner(const cli_arguments *arguments) {
    const otb_setting *given = arguments->options;
    return (otb_runner){
        .folder = given[CLI_OUT].text,
        .seed = (uint64_t)given[CLI_SEED].integer,
        .threads = given[CLI_THREADS].present ? (size_t)given[CLI_THREADS].integer : 1,
        .jobs = (size_t)given[CLI_JOBS].integer,
        .slurm = given[CLI_SLURM].flag,
        .slurm_options = arguments->repeats[CLI_SBATCH],
        .command = arguments->all,
        .worker = given[CLI_WORKER].text,
    };
}

static otb_status check_names(otb_pool *pool, otb_words wanted, otb_error *error) {
    otb_words known = {0};
    for (size_t i = 0; otb_experiment_at(i); i++)
        otb_words_add(pool, &known, otb_experiment_at(i)->name);
    for (size_t i = 0; i < wanted.count; i++)
        if (!otb_words_hold(known, wanted.items[i]))
            return OTB_FAIL(error, OTB_BAD_INPUT, "unknown experiment '%s'; expected some of: %s",
                            wanted.items[i], cli_join(pool, known));
    return OTB_OK;
}

static bool is_wanted(const cli_arguments *arguments, const otb_experiment *experiment) {
    return arguments->operands.count == 0 || otb_words_hold(arguments->operands, experiment->name);
}

static otb_status store(const otb_runner *runner, const otb_plan *plan, const char *name,
                        const char *scale, cli_exit *code, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_stored stored = {.name = name, .table = {.pool = &scratch}};
    OTB_TRY(otb_runner_collect(runner, plan, name, false, &stored.table, error));
    OTB_TRY(otb_manifest_new(&scratch, runner, "experiment", &stored.manifest, error));
    OTB_TRY(otb_manifest_set_machine(runner, plan, name, stored.manifest, error));
    OTB_TRY(otb_json_set(stored.manifest, "scale", json_string(scale), error));
    const otb_rows broken =
        otb_rows_where(otb_results_rows(&stored.table), "task_status=failed|crashed");
    if (broken.count > 0) {
        fprintf(stderr, "%s: %zu rows come from tasks that failed or crashed; the first says: %s\n",
                name, broken.count, otb_rows_text(broken, 0, "task_message"));
        *code = CLI_CHECK_FAILED;
    }
    return otb_stored_write(runner->folder, &stored, error);
}

static otb_status run(const cli_arguments *arguments, cli_exit *code, otb_error *error) {
    OTB_TRY(check_names(arguments->pool, arguments->operands, error));
    const otb_setting *scale = &arguments->options[SCALE];
    otb_runner runner = cli_runner(arguments);
    OTB_TRY(otb_check_folder_name(runner.folder, "the output", error));
    otb_plan plan = {.pool = arguments->pool};
    const otb_experiment *experiment;
    for (size_t i = 0; (experiment = otb_experiment_at(i)); i++) {
        if (is_wanted(arguments, experiment)) {
            otb_plan_group(&plan, experiment->name, experiment->run);
            experiment->plan(&plan, (otb_scale)scale->choice);
        }
    }
    OTB_TRY(otb_runner_execute(&runner, &plan, error));
    if (runner.worker)
        return OTB_OK;
    for (size_t i = 0; (experiment = otb_experiment_at(i)); i++)
        if (is_wanted(arguments, experiment))
            OTB_TRY(store(&runner, &plan, experiment->name, scale->text, code, error));
    return cli_write_report(arguments->pool, runner.folder, error);
}

const cli_command cli_run = {
    .name = "run",
    .usage = "[EXPERIMENT...] [OPTION...]",
    .summary = "Run experiments of the thesis, and draw their figures",
    .details =
        "With no name it runs them all. It writes DIR/results, DIR/plots, DIR/claims.csv and\n"
        "DIR/report.html, and exits 1 if a task failed or crashed. A claim that does not\n"
        "reproduce is a finding, and no failure.",
    .examples = "  otbench run fig2.1 fig2.2\n"
                "  otbench run --scale thesis --jobs 2 --out thesis\n"
                "  otbench run --scale thesis --slurm --sbatch=--partition=short",
    .options = options,
    .max_operands = SIZE_MAX,
    .run = run,
};
