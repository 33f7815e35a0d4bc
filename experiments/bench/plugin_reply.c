/* Reading and grading what a command plug-in answers. */
#include "core/formats/npy.h"
#include "core/formats/source.h"
#include "core/problems/mot/mot.h"
#include "core/problems/ot/ot.h"
#include "core/solve/grade.h"
#include "experiments/bench/plugin.h"
#include "experiments/runner/manifest.h"

#include <math.h>
#include <string.h>

static const char reply_keys[] = "answer seconds cpu_seconds work status message checkpoints";

static const char *answer_keys(const otb_problem *problem) {
    static const char *const keys[][2] = {
        {"ot", "plan source target mass reg f g p q u v hall_set"},
        {"scale", "x y hall_set"},
        {"balance", "log_scaling acyclic"},
        {"mmc", "cycle potentials component_cycles"},
        {"barycenter", "atoms masses plans duals pair_duals"},
    };
    for (size_t i = 0; i < OTB_COUNT(keys); i++)
        if (strcmp(keys[i][0], problem->name) == 0)
            return keys[i][1];
    return "plan tuples mass eta weights rank_one duals";
}

static void warn_of_unknown_keys(const otb_plugin_call *call, json_t *object, const char *what,
                                 const char *known) {
    OTB_SCOPED_POOL(scratch);
    otb_words keys = {0};
    otb_split_words(&scratch, known, &keys, NULL);
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value) {
        const char *warning = otb_format(&scratch, "%s: unknown key \"%s\" in %s; the keys are: %s",
                                         call->plugin->name, key, what, known);
        if (!otb_words_hold(keys, key) && !otb_words_hold(call->notes->warnings, warning))
            otb_warn(call->notes, "%s", warning);
    }
}

/* The non-zero entries of a tensor with an axis for each marginal. */
static otb_status read_dense_plan(otb_pool *pool, const char *path,
                                  const otb_mot_marginals *marginals, otb_mot_plan *plan,
                                  otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_source source;
    otb_npy array;
    OTB_TRY(otb_source_open(&scratch, path, &source, error));
    if (source.kind != OTB_FILE_NPY)
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"plan\" must name a .npy file");
    OTB_TRY(otb_npy_open(&source, &array, error));
    const size_t k = marginals->count;
    bool fits = array.rank == k && !array.is_complex;
    otb_text shape = {.pool = &scratch};
    for (size_t i = 0; i < k; i++) {
        fits = fits && array.shape[i] == otb_mot_size(marginals, i);
        otb_text_add(&shape, "%s%zu", i ? " x " : "", otb_mot_size(marginals, i));
    }
    if (!fits)
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"plan\" must be an array of %s real numbers",
                        otb_text_string(&shape));
    size_t count = 0;
    for (size_t at = 0; at < array.count; at++)
        count += otb_npy_real(&array, at) != 0;
    *plan = (otb_mot_plan){0, OTB_NEW(pool, count * k, uint32_t), OTB_NEW(pool, count, double)};
    uint32_t *tuple = OTB_NEW(pool, k, uint32_t);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t at = 0; plan->count < count; at++, otb_mot_next_tuple(marginals, tuple)) {
        plan->mass[plan->count] = otb_npy_real(&array, at);
        memcpy(plan->tuples + plan->count * k, tuple, k * sizeof *tuple);
        plan->count += plan->mass[plan->count] != 0;
    }
    return OTB_OK;
}

static otb_status load_dense_plan(const otb_instance *instance, const char *path,
                                  otb_solution *solution, otb_error *error) {
    if (instance->problem != &otb_ot_problem) {
        const otb_mot *mot = instance->data;
        otb_mot_answer *answer = solution->answer;
        return read_dense_plan(&solution->pool, path, &mot->marginals, &answer->plan, error);
    }
    OTB_SCOPED_POOL(scratch);
    const otb_ot_data *data = instance->data;
    const size_t start[] = {0, data->source.count, data->source.count + data->target.count};
    otb_mot_plan plan;
    OTB_TRY(read_dense_plan(&scratch, path, &(otb_mot_marginals){.count = 2, .start = start}, &plan,
                            error));
    return otb_set_ot_entries(solution, &plan, error);
}

static otb_status load_answer(const otb_plugin_call *call, json_t *answer, otb_solution *solution,
                              otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_problem *problem = call->instance->problem;
    const bool tuples = problem->load_answer == otb_mot_load_answer;
    const json_t *plan = json_object_get(answer, "plan");
    if (!plan || !(tuples || problem == &otb_ot_problem))
        return problem->load_answer(call->instance->data, answer, solution, error);
    if (!json_is_string(plan) || json_object_get(answer, "mass") || json_object_get(answer, "eta"))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "\"plan\" is the name of a .npy file, and stands in place of \"mass\"");
    if (tuples) {
        json_object_set_new(answer, "tuples", json_array());
        json_object_set_new(answer, "mass", json_array());
    }
    OTB_TRY(problem->load_answer(call->instance->data, answer, solution, error));
    const char *name = json_string_value(plan);
    return load_dense_plan(call->instance,
                           *name == '/' ? name : otb_format(&scratch, "%s/%s", call->folder, name),
                           solution, error);
}

/* A plug-in is believed when it says that it was cut short, and in nothing else. */
static otb_stop stop_of(const json_t *reply) {
    const char *status = otb_manifest_text(reply, "status");
    if (strcmp(status, otb_outcome_name(OTB_TIME_LIMIT)) == 0)
        return OTB_STOP_TIME;
    return strcmp(status, otb_outcome_name(OTB_ITERATION_LIMIT)) == 0 ? OTB_STOP_ITERATIONS
                                                                      : OTB_STOP_NONE;
}

static otb_status read_reply(const otb_plugin_call *call, json_t *reply, otb_solution *solution,
                             otb_error *error) {
    otb_report *report = &solution->report;
    const json_t *seconds = json_object_get(reply, "seconds");
    const json_t *cpu_seconds = json_object_get(reply, "cpu_seconds");
    json_t *answer = json_object_get(reply, "answer");
    const double work = json_number_value(json_object_get(reply, "work"));
    report->solver = call->plugin->name;
    report->message = otb_format(&solution->pool, "%s", otb_manifest_text(reply, "message"));
    report->eps = call->options.eps;
    report->seconds = seconds ? json_number_value(seconds) : call->elapsed;
    report->cpu_seconds = cpu_seconds ? json_number_value(cpu_seconds) : (double)NAN;
    report->work = work > 0 && work < 0x1p63 ? (uint64_t)work : 0;
    warn_of_unknown_keys(call, reply, "solution.json", reply_keys);
    warn_of_unknown_keys(call, answer, "the answer", answer_keys(call->instance->problem));
    if (!(report->seconds > 0 && report->seconds <= call->elapsed))
        return OTB_FAIL(error, OTB_BAD_INPUT, "it states %g seconds, in a run of %g",
                        report->seconds, call->elapsed);
    if (!json_is_object(answer))
        return OTB_FAIL(error, OTB_BAD_INPUT, "expected an object \"answer\"");
    solution->empty = json_object_size(answer) == 0 && stop_of(reply) != OTB_STOP_NONE;
    return solution->empty ? OTB_OK : load_answer(call, answer, solution, error);
}

otb_status otb_plugin_grade(otb_pool *pool, const otb_plugin_call *call, json_t *reply,
                            otb_solution **solution, otb_rounding *rounding, otb_error *error) {
    OTB_TRY(otb_solution_new(call->instance->problem, solution, error));
    *solution = otb_pool_adopt_solution(pool, *solution);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_error_context(error, read_reply(call, reply, *solution, error), "solution.json"));
    otb_check check;
    OTB_TRY(otb_grade(call->instance, *solution, stop_of(reply), NULL, &check, error));
    return otb_round_rejected(call->instance, *solution, stop_of(reply), rounding, error);
}
