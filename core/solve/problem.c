#include "core/solve/problem.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool otb_problem_takes(const otb_problem *problem, const otb_solver *solver) {
    return strcmp(solver->problem, problem->name) == 0 ||
           (problem->extends && strcmp(solver->problem, problem->extends) == 0);
}

otb_status otb_instance_new(const otb_problem *problem, otb_instance **instance, otb_error *error) {
    otb_instance *made = *instance = calloc(1, sizeof *made);
    if (!made)
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    made->problem = problem;
    made->notes.pool = &made->pool;
    made->data = otb_pool_alloc(&made->pool, 1, problem->data_size);
    return otb_instance_finish(instance, otb_pool_status(&made->pool, error));
}

otb_status otb_instance_finish(otb_instance **instance, otb_status status) {
    if (status != OTB_OK) {
        otb_instance_free(*instance);
        *instance = NULL;
    }
    return status;
}

void otb_instance_free(otb_instance *instance) {
    if (instance)
        otb_pool_clear(&instance->pool);
    free(instance);
}

const char *otb_instance_input(const otb_instance *instance, size_t index) {
    return instance && index < instance->notes.inputs.count ? instance->notes.inputs.items[index]
                                                            : NULL;
}

const char *otb_instance_warning(const otb_instance *instance, size_t index) {
    return instance && index < instance->notes.warnings.count
               ? instance->notes.warnings.items[index]
               : NULL;
}

static otb_status fill_instance(otb_instance *instance, const char *const *paths, size_t count,
                                const char *line, otb_error *error) {
    const otb_setting *settings;
    OTB_TRY(otb_settings_parse(&instance->pool, instance->problem->params, line, &settings, error));
    instance->options = otb_format(&instance->pool, "%s", line ? line : "");
    OTB_TRY(instance->problem->read(instance, paths, count, settings, error));
    return otb_pool_status(&instance->pool, error);
}

otb_status otb_problem_read(const otb_problem *problem, const char *const *paths, size_t count,
                            const char *settings, otb_instance **instance, otb_error *error) {
    *instance = NULL;
    if (count < problem->min_inputs || count > problem->max_inputs)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%s takes %s, but %zu input%s given", problem->name,
                        problem->inputs, count, count == 1 ? " was" : "s were");
    OTB_TRY(otb_instance_new(problem, instance, error));
    return otb_instance_finish(instance, fill_instance(*instance, paths, count, settings, error));
}

otb_status otb_solution_new(const otb_problem *problem, otb_solution **solution, otb_error *error) {
    otb_solution *made = *solution = calloc(1, sizeof *made);
    if (made)
        made->answer = otb_pool_alloc(&made->pool, 1, problem->answer_size);
    if (!made || !made->answer) {
        otb_solution_free(made);
        *solution = NULL;
        return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    }
    made->problem = problem;
    made->report = (otb_report){.outcome = OTB_FAILED,
                                .value = NAN,
                                .lower_bound = NAN,
                                .upper_bound = NAN,
                                .error = NAN,
                                .scale = NAN,
                                .solver = "",
                                .message = ""};
    return OTB_OK;
}

const otb_report *otb_solution_report(const otb_solution *solution) {
    return &solution->report;
}

void otb_solution_free(otb_solution *solution) {
    if (solution)
        otb_pool_clear(&solution->pool);
    free(solution);
}

static void destroy_instance(void *instance) {
    otb_instance_free(instance);
}

static void destroy_solution(void *solution) {
    otb_solution_free(solution);
}

otb_instance *otb_pool_adopt_instance(otb_pool *pool, otb_instance *instance) {
    return otb_pool_adopt(pool, instance, destroy_instance);
}

otb_solution *otb_pool_adopt_solution(otb_pool *pool, otb_solution *solution) {
    return otb_pool_adopt(pool, solution, destroy_solution);
}

otb_status otb_reject(otb_check *check, const char *format, ...) {
    if (check->rejected)
        return OTB_OK;
    check->rejected = true;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(check->reason, sizeof check->reason, format, arguments);
    va_end(arguments);
    return OTB_OK;
}

otb_status otb_abandon(otb_check *check) {
    check->abandoned = !check->rejected;
    return otb_reject(
        check,
        "the check was cut short before the answer's value was known; `verify` can finish it");
}
