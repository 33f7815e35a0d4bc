/* otbench solve */
#include "cli/answer.h"
#include "cli/idle_options.h"
#include "cli/outputs.h"
#include "cli/plot.h"
#include "cli/plugin.h"

#include <float.h>
#include <math.h>
#include <signal.h>
#include <unistd.h>

enum {
    SOLVER,
    PLUGIN,
    SET,
    EPS,
    TIME_LIMIT,
    MAX_ITERATIONS,
    MEMORY,
    THREADS,
    SEED,
    OUT,
    PLOT,
    JSON,
    STRICT,
    PROGRESS
};

static const otb_param options[] = {
    [SOLVER] = {"solver", OTB_PARAM_TEXT, NULL,
                "the solver; by default the fastest that proves optimality", "NAME", 0, 0},
    [PLUGIN] = {"plugin", OTB_PARAM_TEXT, NULL, "solve with this shared library or .json manifest",
                "FILE", 0, 0},
    [SET] = {"set", OTB_PARAM_TEXT, NULL, "an option of the solver; may be repeated", "KEY=VALUE",
             0, 0},
    [EPS] = {"eps", OTB_PARAM_REAL, NULL,
             "the accuracy: an additive error in the value's units, or for scale and balance the "
             "l1 error",
             NULL, DBL_MIN, INFINITY},
    [TIME_LIMIT] = {"time-limit", OTB_PARAM_REAL, NULL,
                    "seconds, after which the best answer so far comes back; Ctrl-C does the same",
                    NULL, DBL_MIN, INFINITY},
    [MAX_ITERATIONS] = {"max-iterations", OTB_PARAM_INTEGER, NULL,
                        "a limit on the solver's iterations", NULL, 1, INFINITY},
    [MEMORY] = {"memory-gb", OTB_PARAM_REAL, NULL,
                "a solver that would need more refuses; by default all that it may use", NULL, 1e-6,
                1e6},
    [THREADS] = {"threads", OTB_PARAM_INTEGER, NULL, "by default as many as OpenMP offers", NULL, 1,
                 1024},
    [SEED] = {"seed", OTB_PARAM_INTEGER, "0", "the seed of a randomised solver", NULL, 0, INFINITY},
    [OUT] = {"out", OTB_PARAM_TEXT, NULL,
             "write the solution with its certificate as JSON; or what the name says, such as "
             ".csv, .tsv, .npy, .npz, .mtx or .png, and then .gz",
             "FILE", 0, 0},
    [PLOT] = {"plot", OTB_PARAM_TEXT, NULL, "draw a barycenter to a .png, .svg or .pdf file",
              "FILE", 0, 0},
    [JSON] = {"json", OTB_PARAM_FLAG, NULL, "print one JSON object", NULL, 0, 0},
    [STRICT] = CLI_STRICT_OPTION,
    [PROGRESS] = {"progress", OTB_PARAM_FLAG, NULL,
                  "print the bounds as they close, even if standard error is no terminal", NULL, 0,
                  0},
    {0},
};

static volatile sig_atomic_t interrupted;

static void note_interrupt(int signal_number) {
    interrupted = signal_number;
}

typedef struct display {
    double next;     /* when the next line is due */
    double interval; /* grows, so that a long solve does not fill the screen */
} display;

static bool show_progress(const otb_progress *progress, void *context) {
    display *shown = context;
    if (progress->seconds >= shown->next) {
        shown->next = progress->seconds + shown->interval;
        shown->interval *= 1.1;
        fprintf(stderr, "%8.1f s  iteration %-8llu", progress->seconds,
                (unsigned long long)progress->iterations);
        if (isfinite(progress->lower_bound))
            fprintf(stderr, "  lower %.12g", progress->lower_bound);
        if (isfinite(progress->upper_bound))
            fprintf(stderr, "  upper %.12g", progress->upper_bound);
        if (isfinite(progress->upper_bound - progress->lower_bound))
            fprintf(stderr, "  gap %.2e", progress->upper_bound - progress->lower_bound);
        else if (isfinite(progress->error))
            fprintf(stderr, "  error %.2e", progress->error);
        fputc('\n', stderr);
    }
    return !interrupted;
}

static otb_status solve(const cli_arguments *arguments, const otb_instance *instance,
                        otb_solution **solution, otb_error *error) {
    const otb_setting *given = arguments->options;
    const bool shown = given[PROGRESS].present ? given[PROGRESS].flag : isatty(STDERR_FILENO);
    display progress = {.next = given[PROGRESS].flag ? 0 : shown ? 1 : INFINITY, .interval = 0.5};
    const otb_options chosen = {
        .size = sizeof chosen,
        .eps = given[EPS].real,
        .time_limit = given[TIME_LIMIT].real,
        .max_iterations = (uint64_t)given[MAX_ITERATIONS].integer,
        .memory_limit = (size_t)(given[MEMORY].real * 1e9),
        .threads = (size_t)given[THREADS].integer,
        .seed = (uint64_t)given[SEED].integer,
        .settings = cli_join(arguments->pool, arguments->repeats[SET]),
        .progress = show_progress,
        .context = &progress,
    };
    /* The first Ctrl-C asks for the best answer so far; a second one ends the program. */
    const struct sigaction once = {.sa_handler = note_interrupt,
                                   .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    sigaction(SIGINT, &once, NULL);
    if (given[PLUGIN].present)
        return cli_solve_by_plugin(arguments->pool, given[PLUGIN].text, instance, &chosen,
                                   given[STRICT].flag, solution, error);
    OTB_TRY(otb_solve(instance, given[SOLVER].text, &chosen, solution, error));
    *solution = otb_pool_adopt_solution(arguments->pool, *solution);
    return otb_pool_status(arguments->pool, error);
}

static otb_status run(const cli_arguments *arguments, cli_exit *code, otb_error *error) {
    const otb_setting *given = arguments->options;
    const otb_solver *solver;
    if (given[SOLVER].present && given[PLUGIN].present)
        return OTB_FAIL(error, OTB_BAD_INPUT, "give --solver or --plugin, not both");
    if (given[SOLVER].present)
        OTB_TRY(otb_find_solver(arguments->problem, given[SOLVER].text, &solver, error));
    if (given[OUT].present)
        OTB_TRY(cli_check_solution_name(arguments->problem, given[OUT].text, error));
    if (given[PLOT].present) {
        OTB_TRY(cli_check_plot(arguments->problem, given[PLOT].text, error));
        OTB_TRY(cli_check_writable(given[PLOT].text, error));
    }
    otb_instance *instance;
    otb_solution *solution;
    OTB_TRY(cli_read_instance(arguments, &instance, error));
    /* If no solver takes the instance, the solve says so, after the notes that may explain it. */
    if (given[PLUGIN].present ||
        otb_choose_solver(instance, given[SOLVER].text, &solver, NULL) != OTB_OK)
        solver = NULL;
    cli_warn_of_idle_options(&cli_solve, arguments, instance, solver);
    OTB_TRY(cli_heed_notes(&instance->notes, given[STRICT].flag, error));
    if (given[OUT].present && solver)
        OTB_TRY(cli_check_solution_size(instance, solver, given[OUT].text, error));
    OTB_TRY(solve(arguments, instance, &solution, error));
    const otb_outcome outcome = solution->report.outcome;
    *code = outcome <= OTB_INFEASIBLE ? CLI_ANSWERED
            : outcome == OTB_FAILED   ? CLI_CHECK_FAILED
                                      : CLI_AT_LIMIT;
    /* The file comes first, so that on standard output it never splits the report. The report is
     * printed even if the file fails. */
    const otb_status written = given[OUT].present
                                   ? cli_write_solution(instance, solution, given[OUT].text, error)
                                   : OTB_OK;
    OTB_TRY(cli_print_report(instance, solution, given[JSON].flag, error));
    OTB_TRY(written);
    return given[PLOT].present ? cli_plot(instance, solution, given[PLOT].text, error) : OTB_OK;
}

const cli_command cli_solve = {
    .name = "solve",
    .usage = "PROBLEM INPUT... [OPTION...]",
    .summary = "Solve an instance, and check the answer",
    .examples = "  otbench solve ot a.png b.png --metric cityblock\n"
                "  otbench solve ot a.csv b.csv --solver sinkhorn --eps 0.1 --json\n"
                "  otbench solve barycenter a.csv b.csv c.csv --out barycenter.csv",
    .options = options,
    .takes_problem = true,
    .max_operands = SIZE_MAX,
    .run = run,
    .explain = cli_explain_problem,
};
