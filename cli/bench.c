/* otbench bench */
#include "experiments/bench/bench.h"
#include "cli/answer.h"
#include "cli/idle_options.h"
#include "cli/running.h"
#include "core/backends/process.h"
#include "core/base/data_path.h"
#include "core/base/random.h"
#include "core/formats/file_names.h"
#include "core/formats/files.h"
#include "experiments/bench/summary.h"
#include "experiments/report/tables.h"
#include "experiments/runner/manifest.h"
#include "experiments/runner/meter.h"

#include <string.h>

/* The last two are how one build drives another in an interleaved run, so they too must last. */
enum {
    SOLVER = CLI_RUNNER_COUNT,
    PLUGIN,
    REPEATS,
    TRACE,
    REDO,
    DROP,
    STRICT,
    AGAINST,
    NO_REPORT,
    PAIRING,
    TASK
};

static const otb_param options[] = {
    CLI_RUNNER_OPTIONS,
    [SOLVER] = {"solver", OTB_PARAM_TEXT, NULL,
                "run this solver, not the suite's list; options may follow the name, as in "
                "\"sinkhorn eps=0.1\"; may be repeated",
                "NAME", 0, 0},
    [PLUGIN] = {"plugin", OTB_PARAM_TEXT, NULL,
                "also run this shared library or .json manifest; may be repeated", "FILE", 0, 0},
    [REPEATS] = {"repeats", OTB_PARAM_INTEGER, NULL, "in place of the suite's number", NULL, 1,
                 1000},
    [TRACE] =
        {"trace", OTB_PARAM_FLAG, NULL,
         "also check the error along one run of each solver, and draw it against time and work",
         NULL, 0, 0},
    [REDO] = {"redo", OTB_PARAM_TEXT, NULL,
              "measure this solver again, or all of them, whatever is stored; may be repeated",
              "[SOLVER]", 0, 0},
    [DROP] = {"drop", OTB_PARAM_FLAG, NULL,
              "go on even if stored rows are left out; their table is copied to DIR/earlier", NULL,
              0, 0},
    [STRICT] = CLI_STRICT_OPTION,
    [AGAINST] = {"against", OTB_PARAM_TEXT, NULL,
                 "an older build: run it and this one in turn, task by task, into DIR/old and "
                 "DIR/new, and compare them",
                 "OTBENCH", 0, 0},
    [NO_REPORT] = {"no-report", OTB_PARAM_FLAG, NULL,
                   "store and print the results, and draw nothing", NULL, 0, 0},
    [PAIRING] = {"pairing", OTB_PARAM_TEXT, "", NULL, NULL, 0, 0},
    [TASK] = {"task", OTB_PARAM_TEXT, NULL, NULL, NULL, 0, 0},
    {0},
};

/* Exact solvers may stand beside a list of accuracies, as long as some solver of the case uses it.
 */
static bool has_idle_eps_list(const otb_bench *bench, const otb_case *source) {
    bool idle = source->eps.count > 1;
    for (size_t i = 0; idle && i < bench->count; i++)
        idle = bench->trials[i].source != source ||
               strcmp(bench->trials[i].entrant.line.text, OTB_REFERENCE_LABEL) == 0 ||
               cli_solver_ignores(bench->trials[i].entrant.solver, "eps");
    return idle;
}

static void warn_of_idle_limits(otb_bench *bench) {
    otb_notes *notes = &bench->suite.notes;
    for (const otb_trial *trial = bench->trials; trial < bench->trials + bench->count; trial++) {
        const otb_solver *solver = trial->entrant.solver;
        const char *idle = NULL;
        if (trial->source->limits.max_iterations > 0 &&
            cli_solver_ignores(solver, "max-iterations"))
            idle = "max_iterations";
        else if (solver && has_idle_eps_list(bench, trial->source))
            idle = "the list of eps";
        if (!idle)
            continue;
        const char *warning = otb_format(notes->pool, "case %s: %s does nothing for %s",
                                         trial->source->name, idle, solver->name);
        if (!otb_words_hold(notes->warnings, warning))
            otb_warn(notes, "%s", warning);
    }
}

static otb_status prepare(const cli_arguments *arguments, const otb_runner *runner,
                          otb_bench *bench, otb_plan *plan, otb_error *error) {
    otb_pool *pool = arguments->pool;
    const otb_setting *given = arguments->options;
    *bench = (otb_bench){.suite_solvers = !given[SOLVER].present,
                         .trace = given[TRACE].flag,
                         .solvers = arguments->repeats[SOLVER],
                         .repeats = (size_t)given[REPEATS].integer,
                         .threads = (size_t)given[CLI_THREADS].integer,
                         .pairing = given[PAIRING].text};
    for (size_t i = 0; i < arguments->repeats[PLUGIN].count; i++)
        otb_words_add(pool, &bench->plugins,
                      otb_absolute_path(pool, arguments->repeats[PLUGIN].items[i]));
    OTB_TRY(otb_suite_read(pool, arguments->operands.items[0], &bench->suite, error));
    bench->group = otb_format(pool, "bench-%s", bench->suite.name);
    bench->trace_group = otb_format(pool, "trace-%s", bench->suite.name);
    /* A second command on this suite waits here, and then adds its solvers to the first one's. */
    if (!runner->worker)
        OTB_TRY(otb_folder_lock(pool, runner->folder, bench->group, error));
    OTB_TRY(otb_bench_recall(pool, runner->folder, bench, error));
    OTB_TRY(otb_bench_choose(pool, bench, runner->seed, error));
    warn_of_idle_limits(bench);
    OTB_TRY(cli_heed_notes(&bench->suite.notes, given[STRICT].flag, error));
    return otb_bench_plan(bench, plan, error);
}

static otb_status heed_warnings(const cli_arguments *arguments, const char *folder,
                                const char *name, otb_error *error) {
    otb_stored stored;
    OTB_TRY(otb_stored_read(arguments->pool, folder, name, &stored, error));
    const otb_notes notes = {.pool = arguments->pool,
                             .warnings = otb_bench_warnings(otb_results_rows(&stored.table))};
    return cli_heed_notes(&notes, arguments->options[STRICT].flag, error);
}

static otb_status print_results(const otb_stored *stored, otb_error *error) {
    const otb_rows summary = otb_bench_summary(otb_results_rows(&stored->table));
    otb_figure figure = {.pool = summary.pool};
    otb_bench_results_table(summary, &figure);
    otb_bench_warnings_table(summary, &figure);
    otb_bench_ranking(summary, &figure);
    otb_bench_targets_table(summary, json_object_get(stored->manifest, "targets"), &figure);
    for (size_t i = 0; i < figure.table_count; i++)
        otb_print_table(&figure.tables[i]);
    fflush(stdout);
    return otb_pool_status(summary.pool, error);
}

typedef struct rivals {
    const char *programs[2], *folders[2]; /* old, then new */
    const char *pairing;
} rivals;

/* Has one build run one task of the same command; or, with none, all the rest and its tables. */
static otb_status drive(const cli_arguments *arguments, const rivals *pair, size_t side,
                        const char *task, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const char *head[] = {pair->programs[side],
                          "bench",
                          arguments->operands.items[0],
                          "--out",
                          pair->folders[side],
                          "--pairing",
                          pair->pairing,
                          task ? otb_format(&scratch, "--task=%s", task) : "--no-report"};
    static const size_t passed_on[] = {CLI_SEED, CLI_THREADS, SOLVER, PLUGIN, REPEATS};
    otb_words command = {0};
    for (size_t i = 0; i < OTB_COUNT(head); i++)
        otb_words_add(&scratch, &command, head[i]);
    for (size_t i = 0; i < OTB_COUNT(passed_on); i++) {
        const otb_words values = arguments->repeats[passed_on[i]];
        for (size_t j = 0; j < values.count; j++)
            otb_words_add(
                &scratch, &command,
                otb_format(&scratch, "--%s=%s", options[passed_on[i]].name, values.items[j]));
    }
    if (side == 1 && !task && arguments->options[DROP].flag)
        otb_words_add(&scratch, &command, "--drop");
    return otb_process_succeed(&scratch, command, NULL, NULL, error);
}

static otb_status interleave(const cli_arguments *arguments, const otb_runner *runner,
                             const otb_plan *plan, cli_exit *code, otb_error *error) {
    otb_pool *pool = arguments->pool;
    if (runner->slurm || runner->jobs > 1 || arguments->options[TRACE].flag ||
        arguments->options[REDO].present)
        return OTB_FAIL(
            error, OTB_BAD_INPUT,
            "--against runs one task at a time, without --jobs, --slurm, --trace or --redo");
    rivals pair = {.programs = {otb_absolute_path(pool, arguments->options[AGAINST].text)},
                   .folders = {otb_format(pool, "%s/old", runner->folder),
                               otb_format(pool, "%s/new", runner->folder)}};
    OTB_TRY(otb_program_path(pool, &pair.programs[1], error));
    /* A change to either build makes every pair new, so that both sides are measured together. */
    uint64_t both = 0;
    OTB_TRY(otb_hash_file(pair.programs[0], &both, error));
    OTB_TRY(otb_hash_file(pair.programs[1], &both, error));
    pair.pairing = otb_hash_name(pool, both);
    otb_meter meter = otb_meter_start(runner, plan->count);
    for (size_t i = 0; i < plan->count; i++) {
        if (plan->jobs[i].run != otb_trial_run)
            continue;
        const size_t first = otb_seed_mix(runner->seed, i) % 2;
        otb_meter_show(&meter, i, "both builds");
        OTB_TRY(drive(arguments, &pair, first, plan->jobs[i].line, error));
        OTB_TRY(drive(arguments, &pair, 1 - first, plan->jobs[i].line, error));
    }
    otb_meter_finish(&meter);
    OTB_TRY(drive(arguments, &pair, 0, NULL, error));
    OTB_TRY(drive(arguments, &pair, 1, NULL, error));
    return cli_compare_folders(pool, pair.folders[0], pair.folders[1], code, error);
}

static void keep_one_task(otb_plan *plan, const char *line) {
    size_t kept = 0;
    for (size_t i = 0; i < plan->count; i++)
        if (strcmp(plan->jobs[i].line, line) == 0)
            plan->jobs[kept++] = plan->jobs[i];
    plan->count = kept;
}

static otb_status measure(const cli_arguments *arguments, const otb_bench *bench,
                          otb_runner *runner, otb_plan *plan, otb_error *error) {
    OTB_TRY(otb_bench_guard(bench, runner->folder, arguments->options[DROP].flag, error));
    OTB_TRY(otb_runner_identify(runner, plan, error));
    OTB_TRY(otb_bench_redo(runner, plan, arguments->repeats[REDO], error));
    otb_bench_tell_reuse(bench, runner, plan);
    OTB_TRY(otb_bench_begin(bench, runner, plan, error));
    return otb_runner_execute(runner, plan, error);
}

static otb_status conclude(const cli_arguments *arguments, const otb_bench *bench,
                           const otb_runner *runner, const otb_plan *plan, otb_error *error) {
    otb_pool *pool = arguments->pool;
    otb_stored stored;
    OTB_TRY(otb_folder_lock(pool, runner->folder, OTB_RESULTS_LOCK, error));
    OTB_TRY(otb_bench_store(runner->folder, bench->group, error));
    OTB_TRY(otb_stored_read(pool, runner->folder, bench->group, &stored, error));
    OTB_TRY(print_results(&stored, error));
    otb_bench_tell_failures(runner, plan);
    if (!arguments->options[NO_REPORT].flag)
        OTB_TRY(cli_write_report(pool, runner->folder, error));
    return heed_warnings(arguments, runner->folder, bench->group, error);
}

static otb_status run(const cli_arguments *arguments, cli_exit *code, otb_error *error) {
    const otb_setting *given = arguments->options;
    otb_runner runner = cli_runner(arguments);
    OTB_TRY(otb_check_folder_name(runner.folder, "the output", error));
    otb_bench bench;
    otb_plan plan = {.pool = arguments->pool};
    OTB_TRY(prepare(arguments, &runner, &bench, &plan, error));
    if (given[AGAINST].present) {
        OTB_TRY(interleave(arguments, &runner, &plan, code, error));
        const char *folder = otb_format(arguments->pool, "%s/new", runner.folder);
        return given[STRICT].flag ? heed_warnings(arguments, folder, bench.group, error) : OTB_OK;
    }
    if (given[TASK].present)
        keep_one_task(&plan, given[TASK].text);
    if (runner.worker || given[TASK].present)
        return otb_runner_execute(&runner, &plan, error);
    OTB_TRY(measure(arguments, &bench, &runner, &plan, error));
    return conclude(arguments, &bench, &runner, &plan, error);
}

const cli_command cli_bench = {
    .name = "bench",
    .usage = "SUITE [--solver NAME]... [--plugin FILE]... --out DIR [OPTION...]",
    .summary = "Time solvers to a verified accuracy on a suite",
    .details =
        "SUITE is a name from `otbench list suites`, or a file. A folder remembers its solvers,\n"
        "so adding one runs only what is new. A solver that fails is a row, not an error.",
    .examples = "  otbench bench smoke --out before\n"
                "  otbench bench ot --solver pot-emd --plugin mine.json --out race\n"
                "  otbench bench entropic --plugin mine.json --trace --redo mine --out race\n"
                "  otbench bench smoke --against old/build/otbench --out check",
    .options = options,
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
