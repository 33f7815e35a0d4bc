/* The differential test: every problem on seeded, hostile instances, against exact references.
 * truth.h says what is compared, and tools/differential.sh runs the long form. */
#include "core/formats/json.h"
#include "core/formats/output.h"
#include "tests/differential/judge.h"
#include "tests/differential/subjects.h"

#include <dirent.h>
#include <omp.h>
#include <unistd.h>

enum { TAMPERED_COPIES = 4, SAMPLED_ITERATIONS = 1000 };
/* Seconds. The first only ends a solve that is stuck. A sampled solver must be honest wherever it
 * is stopped, so the second may be short. */
static const double default_solver_limit = 10, sampled_solver_limit = 0.05;

typedef struct subject {
    const char *name;
    void (*pose)(trial *t);
    size_t count; /* instances, unless $OTBENCH_DIFFERENTIAL_COUNT is set */
} subject;

static const subject subjects[] = {
    {"ot", pose_ot, 150},
    {"entropic", pose_entropic, 150},
    {"scale", pose_scale, 150},
    {"balance", pose_balance, 100},
    {"mmc", pose_mmc, 300},
    {"mot-dense", pose_dense, 150},
    {"mot-graphical", pose_graphical, 150},
    {"mot-lowrank", pose_lowrank, 150},
    {"mot-other", pose_structured, 150},
    {"reliability", pose_reliability, 150},
    {"risk", pose_risk, 150},
    {"project", pose_project, 150},
    {"barycenter", pose_barycenter, 100},
};

typedef struct examination {
    trial trial;
    otb_text findings; /* as a shell script that replays them */
    bool faulty[FAULT_KINDS], unsolved;
    size_t files;
} examination;

static void note(examination *exam, const request *asked, const char *label, const char *reason) {
    otb_text_add(&exam->findings, "# %s: %s\n%s\n", label, reason,
                 trial_command(&exam->trial, asked));
}

static void note_fault(examination *exam, const request *asked, const char *label, fault found) {
    if (found.kind == FAULT_NONE)
        return;
    exam->faulty[found.kind] = true;
    note(exam, asked, otb_format(exam->trial.pool, "WRONG, %s", label), found.reason);
}

static const char *new_solution_path(examination *exam) {
    return otb_format(exam->trial.pool, "%s/solution%zu.json", exam->trial.folder, exam->files++);
}

static bool is_solved(const json_t *report) {
    return report_says(report, "optimal") || report_says(report, "converged") ||
           report_says(report, "infeasible");
}

/* Returns the report, and sets the solution file unless there is no valid answer. */
static json_t *solve_and_judge(examination *exam, request *asked, json_t **solution) {
    const trial *t = &exam->trial;
    asked->solution = new_solution_path(exam);
    json_t *report = trial_ask(t, asked);
    *solution = NULL;
    if (!report_is_verified(report))
        return report;
    assert_ok(otb_json_read(t->pool, asked->solution, solution, &test_error));
    const char *solver = report_text(report, "solver");
    note_fault(exam, asked, solver, judge_report(t, report, json_object_get(*solution, "answer")));
    const request again = {.verify = true, .solution = asked->solution};
    const json_t *verdict = trial_ask(t, &again);
    if (!report_is_verified(verdict))
        note_fault(exam, &again, solver, (fault){FAULT_VERIFY, report_text(verdict, "message")});
    return report;
}

static void verify_tampered(examination *exam, const json_t *solution) {
    const trial *t = &exam->trial;
    json_t *copy = otb_json_adopt(t->pool, json_deep_copy(solution));
    bool false_statement;
    const char *change = tamper(t, copy, &false_statement);
    const request asked = {.verify = true, .solution = new_solution_path(exam)};
    assert_ok(otb_json_write(asked.solution, copy, &test_error));
    const json_t *report = trial_ask(t, &asked);
    fault found = judge_report(t, report, json_object_get(copy, "answer"));
    if (report_is_verified(report) && false_statement)
        found = (fault){FAULT_VERIFY, "it was accepted"};
    else if (report_says(report, "converged") && !json_object_get(copy, "eps") &&
             isnan(report_number(report, "eps")))
        found = (fault){FAULT_VERIFY, "converged, to no accuracy"};
    note_fault(exam, &asked, otb_format(t->pool, "verify of %s", change), found);
}

/* Whether the message names a --tol or an --eps. Solving with it must then succeed. */
static bool follow_advice(examination *exam, const char *message) {
    const char *tol = strstr(message, "--tol "), *eps = strstr(message, "--eps ");
    const double advised = tol || eps ? strtod((tol ? tol : eps) + strlen("--tol "), NULL) : 0;
    if (!(advised > 0))
        return false;
    request asked = {.eps = tol ? 0 : advised, .time_limit = default_solver_limit};
    const size_t options = exam->trial.options.count;
    if (tol)
        trial_option(&exam->trial, "tol", otb_real_digits(advised).chars);
    json_t *solution;
    const json_t *report = solve_and_judge(exam, &asked, &solution);
    if (!is_solved(report))
        note_fault(exam, &asked, "the advice fails",
                   (fault){FAULT_CLAIM, report_text(report, "message")});
    exam->trial.options.count = options;
    return true;
}

static const char *any_solver(const trial *t) {
    const otb_problem *problem;
    assert_ok(otb_find_problem(t->problem, &problem, &test_error));
    const char *chosen = NULL;
    for (size_t i = 0, seen = 0; otb_solver_at(i); i++)
        if (otb_problem_takes(problem, otb_solver_at(i)) && draw_between(t, 0, seen++) == 0)
            chosen = otb_solver_at(i)->name;
    return chosen;
}

static void examine(examination *exam) {
    const trial *t = &exam->trial;
    request sampled = {.solver = any_solver(t),
                       .time_limit = sampled_solver_limit,
                       .max_iterations = SAMPLED_ITERATIONS};
    request usual = {.time_limit = default_solver_limit};
    json_t *solution;
    const json_t *report = solve_and_judge(exam, &usual, &solution);
    if (!is_solved(report)) {
        const char *message = report_text(report, "message");
        const bool advised =
            follow_advice(exam, message) || (t->hopeless && strstr(message, "--reg"));
        exam->unsolved = !(advised && t->beyond_doubles);
        if (exam->unsolved)
            note(exam, &usual, "unsolved",
                 otb_format(t->pool, "%s, with the optimum %.17g: %s",
                            report_text(report, "status"), exact_to_double(t->truth.optimum),
                            message));
    }
    for (size_t i = 0; solution && i < TAMPERED_COPIES; i++)
        verify_tampered(exam, solution);
    solve_and_judge(exam, &sampled, &solution);
}

static void remove_folder(const char *path) {
    DIR *folder = opendir(path);
    assert_that(folder, "cannot open %s", path);
    for (const struct dirent *entry; (entry = readdir(folder));)
        unlinkat(dirfd(folder), entry->d_name, 0);
    closedir(folder);
    rmdir(path);
}

static size_t setting(const char *name, size_t fallback) {
    const char *text = getenv(name);
    return text && *text ? strtoul(text, NULL, 10) : fallback;
}

typedef struct tally {
    size_t faults[FAULT_KINDS], wrong, unsolved, infeasible;
} tally;

/* The files of an instance with findings stay, with the script `replay`. */
static void run_instance(const subject *chosen, size_t seed, tally *counts) {
    OTB_SCOPED_POOL(pool);
    const char *kept = getenv("OTBENCH_DIFFERENTIAL_KEEP");
    const char *name = otb_format(&pool, "%s-%zu", chosen->name, seed);
    examination exam = {
        .trial = {.pool = &pool,
                  .rng = otb_rng_new(&pool, otb_hash_bytes(0, name, strlen(name))),
                  .folder = kept ? otb_format(&pool, "%s/%s", kept, name) : test_path(name)},
        .findings = {.pool = &pool}};
    assert_ok(otb_make_folder(exam.trial.folder, &test_error));
    chosen->pose(&exam.trial);
    examine(&exam);
    bool wrong = false;
    for (size_t kind = 0; kind < FAULT_KINDS; kind++) {
        counts->faults[kind] += exam.faulty[kind];
        wrong = wrong || exam.faulty[kind];
    }
    counts->wrong += wrong;
    counts->unsolved += exam.unsolved;
    counts->infeasible += !exam.trial.truth.optimum;
    if (exam.findings.length == 0)
        remove_folder(exam.trial.folder);
    else if (kept)
        trial_file(&exam.trial, "replay", otb_text_string(&exam.findings));
    else
        print_message("%s, seed %zu:\n%s", chosen->name, seed, otb_text_string(&exam.findings));
    exact_forget();
}

static void run_subject(void **state) {
    const subject *chosen = *state;
    const size_t count = setting("OTBENCH_DIFFERENTIAL_COUNT", chosen->count);
    const size_t first = setting("OTBENCH_DIFFERENTIAL_SEED", 1);
    tally counts = {0};
    for (size_t i = 0; i < count; i++)
        run_instance(chosen, first + i, &counts);
    print_message("| %-13s | %9zu | %10zu | %8zu |", chosen->name, count, counts.infeasible,
                  counts.unsolved);
    for (size_t kind = FAULT_BOUND; kind < FAULT_KINDS; kind++)
        print_message(" %10zu |", counts.faults[kind]);
    print_message("\n");
    assert_that(counts.wrong == 0, "%zu instances got a wrong answer", counts.wrong);
    assert_that(counts.unsolved == 0 || 100 * counts.unsolved < count, "1%% or more are unsolved");
}

int TEST_ENTRY(int argc, char *argv[]) {
    struct CMUnitTest tests[OTB_COUNT(subjects)];
    for (size_t i = 0; i < OTB_COUNT(subjects); i++)
        tests[i] = (struct CMUnitTest){.name = subjects[i].name,
                                       .test_func = run_subject,
                                       .initial_state = (void *)&subjects[i]};
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    omp_set_num_threads(1);
    print_message(
        "| %-13s | instances | infeasible | unsolved | %10s | %10s | %10s | %10s | %10s |\n",
        "subject", "bad bound", "bad optim.", "bad infeas", "bad claim", "bad verify");
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    test_clean_up();
    return failures;
}
