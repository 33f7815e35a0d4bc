#include "tests/differential/trial.h"

#include "core/formats/json.h"
#include "core/solve/solution_file.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

const char *trial_file(const trial *t, const char *name, const char *contents) {
    const char *path = otb_format(t->pool, "%s/%s", t->folder, name);
    FILE *file = fopen(path, "wb");
    assert_that(file, "cannot write %s", path);
    const bool written = fputs(contents, file) >= 0;
    assert_that(fclose(file) == 0 && written, "cannot write %s", path);
    return path;
}

void trial_input(trial *t, const char *name, const char *contents) {
    otb_words_add(t->pool, &t->inputs, trial_file(t, name, contents));
}

void trial_option(trial *t, const char *name, const char *value) {
    otb_words_add(t->pool, &t->options, name);
    otb_words_add(t->pool, &t->options, otb_format(t->pool, "%s", value ? value : ""));
}

const char *trial_table(const trial *t, const char *header, const double *values, size_t rows,
                        size_t cols) {
    otb_text text = {.pool = t->pool};
    if (header)
        otb_text_add(&text, "%s\n", header);
    for (size_t e = 0; e < rows * cols; e++)
        otb_text_add(&text, "%.17g%c", values[e], (e + 1) % cols ? ',' : '\n');
    return otb_text_string(&text);
}

static void add_flag(otb_pool *pool, otb_words *words, const char *name, const char *value) {
    otb_words_add(pool, words, otb_format(pool, "--%s", name));
    if (*value)
        otb_words_add(pool, words, otb_format(pool, "%s", value));
}

static otb_words command_words(const trial *t, const request *asked, const char *program) {
    otb_pool *pool = t->pool;
    otb_words words = {0};
    otb_words_add(pool, &words, program);
    otb_words_add(pool, &words, asked->verify ? "verify" : "solve");
    otb_words_add(pool, &words, t->problem);
    for (size_t i = 0; i < t->inputs.count; i++)
        otb_words_add(pool, &words, t->inputs.items[i]);
    for (size_t i = 0; i < t->options.count; i += 2)
        add_flag(pool, &words, t->options.items[i], t->options.items[i + 1]);
    if (asked->solver)
        add_flag(pool, &words, "solver", asked->solver);
    if (asked->eps > 0)
        add_flag(pool, &words, "eps", otb_real_digits(asked->eps).chars);
    if (asked->time_limit > 0)
        add_flag(pool, &words, "time-limit", otb_real_digits(asked->time_limit).chars);
    if (asked->max_iterations > 0)
        add_flag(pool, &words, "max-iterations",
                 otb_format(pool, "%llu", (unsigned long long)asked->max_iterations));
    if (!asked->verify)
        add_flag(pool, &words, "threads", "1");
    if (asked->solution)
        add_flag(pool, &words, asked->verify ? "solution" : "out", asked->solution);
    add_flag(pool, &words, "json", "");
    return words;
}

const char *trial_command(const trial *t, const request *asked) {
    const otb_words words = command_words(t, asked, "otbench");
    otb_text line = {.pool = t->pool};
    for (size_t i = 0; i < words.count; i++) {
        otb_text_add(&line, "%s", i ? " " : "");
        otb_text_add_word(&line, words.items[i]);
    }
    return otb_text_string(&line);
}

static otb_status ask_command(const trial *t, const request *asked, const char *program,
                              json_t **report, otb_error *error) {
    otb_words words = command_words(t, asked, program);
    otb_words_add(t->pool, &words, NULL);
    const char *printed = trial_file(t, "report.json", "");
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, printed, O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child;
    int code = posix_spawn(&child, program, &actions, NULL, (char *const *)words.items, environ);
    posix_spawn_file_actions_destroy(&actions);
    assert_that(code == 0 && waitpid(child, &code, 0) == child, "cannot run %s", program);
    assert_that(WIFEXITED(code), "this crashed: %s", trial_command(t, asked));
    return otb_json_read(t->pool, printed, report, error);
}

static otb_status ask_library(const trial *t, const request *asked, json_t **report,
                              otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_text settings = {.pool = &scratch};
    for (size_t i = 0; i < t->options.count; i += 2) {
        const char *value = t->options.items[i + 1];
        otb_text_add(&settings, "%s", i ? " " : "");
        otb_text_add_word(
            &settings, otb_format(&scratch, "%s=%s", t->options.items[i], *value ? value : "true"));
    }
    otb_instance *instance;
    otb_solution *solution;
    OTB_TRY(otb_instance_read(t->problem, t->inputs.items, t->inputs.count,
                              otb_text_string(&settings), &instance, error));
    otb_pool_adopt_instance(&scratch, instance);
    if (asked->verify) {
        OTB_TRY(otb_solution_verify(&scratch, instance, asked->solution, &solution, error));
    } else {
        const otb_options options = {.size = sizeof options,
                                     .eps = asked->eps,
                                     .time_limit = asked->time_limit,
                                     .max_iterations = asked->max_iterations,
                                     .threads = 1};
        OTB_TRY(otb_solve(instance, asked->solver, &options, &solution, error));
        otb_pool_adopt_solution(&scratch, solution);
        if (asked->solution && otb_solution_report(solution)->verified)
            OTB_TRY(otb_solution_write(instance, solution, asked->solution, error));
    }
    *report = otb_json_adopt(t->pool, json_object());
    return otb_solution_fields(instance, solution, *report, error);
}

json_t *trial_ask(const trial *t, const request *asked) {
    const char *program = getenv("OTBENCH_DIFFERENTIAL_COMMAND");
    otb_error error = {""};
    json_t *report = NULL;
    if ((program && *program ? ask_command(t, asked, program, &report, &error)
                             : ask_library(t, asked, &report, &error)) == OTB_OK)
        return report;
    return otb_json_adopt(t->pool, json_pack("{s:s, s:o}", "status", "refused", "message",
                                             otb_json_string(error.message)));
}

const char *report_text(const json_t *report, const char *key) {
    const char *text = json_string_value(json_object_get(report, key));
    return text ? text : "";
}

double report_number(const json_t *report, const char *key) {
    const json_t *number = json_object_get(report, key);
    return json_is_number(number) ? json_number_value(number) : (double)NAN;
}

double answer_number(const json_t *answer, const char *key, size_t index) {
    double number;
    assert_that(otb_json_to_real(json_array_get(json_object_get(answer, key), index), &number),
                "an accepted answer lacks %s[%zu]", key, index);
    return number;
}

bool report_says(const json_t *report, const char *status) {
    return strcmp(report_text(report, "status"), status) == 0;
}

bool report_is_verified(const json_t *report) {
    return json_is_true(json_object_get(report, "verified"));
}
