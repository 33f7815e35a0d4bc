#include "core/solve/solution_file.h"

#include "core/formats/json.h"
#include "core/solve/grade.h"

#include <math.h>
#include <string.h>

enum { SOLUTION_VERSION = 1 };
static const char solution_format[] = "otbench-solution";

/* JSON readers expect a number or null in a report, so an infinity is null too. */
static json_t *number_or_null(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

static otb_status report_fields(const otb_solution *solution, json_t *fields, otb_error *error) {
    const otb_report *report = &solution->report;
    const struct {
        const char *key;
        json_t *value;
    } entries[] = {
        {"problem", json_string(solution->problem->name)},
        {"solver", otb_json_string(report->solver)},
        {"status", json_string(otb_outcome_name(report->outcome))},
        {"value", number_or_null(report->value)},
        {"lower_bound", number_or_null(report->lower_bound)},
        {"upper_bound", number_or_null(report->upper_bound)},
        {"verified", json_boolean(report->verified)},
        {"seconds", number_or_null(report->seconds)},
        {"error", number_or_null(report->error)},
        {"eps", number_or_null(report->eps)},
        {"iterations", json_integer((json_int_t)report->iterations)},
        {"work", json_integer((json_int_t)report->work)},
        {"message", otb_json_string(report->message)},
    };
    otb_status status = OTB_OK;
    for (size_t i = 0; i < OTB_COUNT(entries); i++)
        if (otb_json_set(fields, entries[i].key, entries[i].value, error) != OTB_OK)
            status = OTB_NO_MEMORY;
    return status;
}

otb_status otb_solution_fields(const otb_instance *instance, const otb_solution *solution,
                               json_t *fields, otb_error *error) {
    OTB_TRY(report_fields(solution, fields, error));
    if (solution->report.verified && instance->problem->describe)
        OTB_TRY(instance->problem->describe(instance->data, solution->answer, fields, error));
    return otb_json_set_notes(fields, &instance->notes, error);
}

otb_status otb_solution_write(const otb_instance *instance, const otb_solution *solution,
                              const char *path, otb_error *error) {
    if (!instance || !solution || !path || solution->problem != instance->problem)
        return OTB_FAIL(error, OTB_BAD_INPUT, "a solution is written with its own instance");
    OTB_SCOPED_POOL(scratch);
    json_t *root = otb_json_adopt(
        &scratch, json_pack("{s:s, s:i}", "format", solution_format, "version", SOLUTION_VERSION));
    json_t *answer = otb_json_adopt(&scratch, json_object());
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_solution_fields(instance, solution, root, error));
    OTB_TRY(otb_json_set(root, "options",
                         otb_json_string(instance->options ? instance->options : ""), error));
    if (solution->report.verified || solution->unchecked) {
        OTB_TRY(instance->problem->save_answer(instance->data, solution->answer, answer, error));
        OTB_TRY(otb_json_set(root, "answer", json_incref(answer), error));
    }
    return otb_json_write(path, root, error);
}

static const char *text_at(const json_t *root, const char *key) {
    const char *text = json_string_value(json_object_get(root, key));
    return text ? text : "";
}

static otb_status check_header(const json_t *root, const otb_problem *problem, otb_error *error) {
    if (strcmp(text_at(root, "format"), solution_format) != 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "not a solution file: expected \"format\": \"%s\"",
                        solution_format);
    const double version = json_number_value(json_object_get(root, "version"));
    if (version != SOLUTION_VERSION)
        return OTB_FAIL(error, OTB_BAD_INPUT, "format version %g; this otbench reads version %d",
                        version, SOLUTION_VERSION);
    if (strcmp(text_at(root, "problem"), problem->name) != 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "a solution of '%s', not of %s",
                        text_at(root, "problem"), problem->name);
    return OTB_OK;
}

/* A file that states no status claims only that its answer is valid. */
static otb_status read_outcome(const json_t *root, otb_outcome *outcome, otb_error *error) {
    const char *status = text_at(root, "status");
    *outcome = OTB_FAILED;
    if (!json_object_get(root, "status"))
        return OTB_OK;
    for (*outcome = OTB_OPTIMAL; *outcome <= OTB_FAILED; ++*outcome)
        if (strcmp(status, otb_outcome_name(*outcome)) == 0)
            return OTB_OK;
    return OTB_FAIL(error, OTB_BAD_INPUT, "unknown status '%s'; expected one such as optimal",
                    status);
}

/* Why the report does not back a figure that the file states, or null. Null states nothing. A bound
 * may be weaker than this check's, as after one that was cut short, whose repair may be dearer too.
 */
static const char *false_figure(otb_pool *pool, const json_t *root, otb_outcome stated,
                                const otb_report *report, double precaution) {
    const struct {
        const char *key;
        double checked;
        bool may_be_less, may_be_more;
    } figures[] = {{"value", report->value, false, stated == OTB_TIME_LIMIT},
                   {"lower_bound", report->lower_bound, true, false},
                   {"upper_bound", report->upper_bound, false, true}};
    for (size_t i = 0; i < OTB_COUNT(figures); i++) {
        const json_t *entry = json_object_get(root, figures[i].key);
        if (!entry || json_is_null(entry))
            continue;
        const double checked = figures[i].checked, excess = json_number_value(entry) - checked;
        const double tolerance = OTB_OPTIMAL_GAP * fmax(report->scale, fabs(checked));
        if (!json_is_number(entry) ||
            !(excess >= -precaution - tolerance || (excess < 0 && figures[i].may_be_less)) ||
            (excess > tolerance && !figures[i].may_be_more))
            return otb_format(pool, "the file states %s %s, but the answer gives %s",
                              figures[i].key, otb_real_digits(json_number_value(entry)).chars,
                              isnan(checked) ? "none" : otb_real_digits(checked).chars);
    }
    return NULL;
}

/* A solver that promises no accuracy writes a null eps beside the error that it reached. Any other
 * file without an eps claims no accuracy short of an optimum. */
static double stated_eps(const json_t *root) {
    const json_t *eps = json_object_get(root, "eps");
    if (json_is_number(eps))
        return json_number_value(eps);
    const bool converged = strcmp(text_at(root, "status"), "converged") == 0;
    return converged && json_is_null(eps) && json_object_get(root, "error") ? (double)INFINITY : 0;
}

/* With no accuracy promised, `converged` stands for the stated error. A gap is in the bounds. */
static bool meets_stated_error(const json_t *root, const otb_report *report) {
    const double stated = json_number_value(json_object_get(root, "error"));
    return isnan(report->error) ||
           report->error == fmax(report->upper_bound - report->lower_bound, 0) ||
           report->error <= stated + OTB_OPTIMAL_GAP * fmax(stated, 1);
}

/* Why the report does not back what the file states, or null. */
static const char *false_statement(otb_pool *pool, const json_t *root, otb_outcome stated,
                                   const otb_report *report, double precaution) {
    const char *figure = false_figure(pool, root, stated, report, precaution);
    if (figure)
        return figure;
    if (stated == OTB_CONVERGED && !json_is_number(json_object_get(root, "eps")) &&
        (isinf(report->eps) ? !meets_stated_error(root, report)
                            : report->eps == 0 && report->outcome == OTB_FAILED))
        return otb_format(pool,
                          "the file states the status converged, but no \"eps\" that it meets; "
                          "the answer's error is %.3g",
                          report->error);
    const bool better = stated == OTB_CONVERGED && report->outcome == OTB_OPTIMAL;
    if (stated > OTB_INFEASIBLE || stated == report->outcome || better)
        return NULL;
    return otb_format(pool, "the file states the status %s, which the answer does not prove (%s)",
                      otb_outcome_name(stated),
                      *report->message ? report->message : otb_outcome_name(report->outcome));
}

/* Version 0.1.0, whose files have no warnings, measured the gap of some problems against their
 * largest costs. Its word `optimal` therefore promises fewer digits, and is kept as `converged`. */
static void allow_for_old_gap(const json_t *root, otb_outcome *stated, otb_solution *solution) {
    const double old_gap = 1e-6;
    otb_report *report = &solution->report;
    if (*stated != OTB_OPTIMAL || !report->verified || report->outcome == OTB_OPTIMAL ||
        json_object_get(root, "warnings") || !json_is_true(json_object_get(root, "verified")) ||
        !(report->upper_bound - report->lower_bound <= old_gap * report->scale))
        return;
    *stated = report->outcome = OTB_CONVERGED;
    report->eps = report->error;
    report->message = otb_format(&solution->pool,
                                 "the file's `optimal` is that of version 0.1.0, which allowed a "
                                 "wider gap; its proved error is %.3g",
                                 report->error);
}

static otb_status verify_root(const otb_instance *instance, const json_t *root,
                              otb_solution *solution, otb_error *error) {
    otb_outcome stated;
    OTB_TRY(check_header(root, instance->problem, error));
    OTB_TRY(read_outcome(root, &stated, error));
    otb_report *report = &solution->report;
    const json_t *answer = json_object_get(root, "answer");
    report->solver = otb_format(&solution->pool, "%s", text_at(root, "solver"));
    report->eps = stated_eps(root);
    report->seconds = json_number_value(json_object_get(root, "seconds"));
    report->iterations = (uint64_t)json_integer_value(json_object_get(root, "iterations"));
    report->work = (uint64_t)json_integer_value(json_object_get(root, "work"));
    solution->empty = !answer;
    if (answer)
        OTB_TRY(instance->problem->load_answer(instance->data, answer, solution, error));
    const otb_stop stop = stated == OTB_TIME_LIMIT        ? OTB_STOP_TIME
                          : stated == OTB_ITERATION_LIMIT ? OTB_STOP_ITERATIONS
                                                          : OTB_STOP_NONE;
    otb_check check;
    OTB_TRY(otb_grade(instance, solution, stop, NULL, &check, error));
    allow_for_old_gap(root, &stated, solution);
    const char *falsehood =
        report->verified ? false_statement(&solution->pool, root, stated, report, check.precaution)
                         : NULL;
    if (falsehood) {
        report->verified = false;
        report->message = falsehood;
    }
    if (!report->verified)
        report->outcome = OTB_FAILED;
    const char *options = text_at(root, "options");
    if (!report->verified && *options && instance->options &&
        strcmp(options, instance->options) != 0)
        report->message = otb_format(&solution->pool, "%s; it was solved with the options: %s",
                                     report->message, options);
    return otb_pool_status(&solution->pool, error);
}

otb_status otb_solution_verify(otb_pool *pool, const otb_instance *instance, const char *path,
                               otb_solution **solution, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    json_t *root;
    OTB_TRY(otb_json_read(&scratch, path, &root, error));
    OTB_TRY(otb_solution_new(instance->problem, solution, error));
    *solution = otb_pool_adopt_solution(pool, *solution);
    OTB_TRY(otb_pool_status(pool, error));
    return otb_error_context(error, verify_root(instance, root, *solution, error), "%s", path);
}
