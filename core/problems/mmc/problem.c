/* The problem's descriptor: files in, and answers out. */
#include "core/formats/json.h"
#include "core/formats/write.h"
#include "core/problems/mmc/checks/check.h"

enum { MAXIMISE, GEOMETRIC, CYCLE_TIMES };
static const otb_param params[] = {
    [MAXIMISE] = {.name = "max", .kind = OTB_PARAM_FLAG, .help = "find the greatest mean"},
    [GEOMETRIC] = {.name = "geometric",
                   .kind = OTB_PARAM_FLAG,
                   .help = "use the geometric mean of positive weights"},
    [CYCLE_TIMES] = {.name = "cycle-times",
                     .kind = OTB_PARAM_FLAG,
                     .help = "also give each vertex the best mean that it can reach; with --max, "
                             "the max-plus cycle-time vector"},
    OTB_GRAPH_PARAMS,
    {0},
};

void otb_mmc_take_settings(otb_mmc *mmc, const otb_setting *settings) {
    mmc->maximise = settings[MAXIMISE].flag;
    mmc->geometric = settings[GEOMETRIC].flag;
    mmc->cycle_times = settings[CYCLE_TIMES].flag;
}

static otb_status read_instance(otb_instance *instance, const char *const *paths, size_t count,
                                const otb_setting *settings, otb_error *error) {
    (void)count;
    otb_mmc *mmc = instance->data;
    otb_mmc_take_settings(mmc, settings);
    otb_reading reading = otb_reading_of(params, settings, &instance->notes);
    OTB_TRY(otb_read_graph(&instance->pool, paths[0], &mmc->graph, &reading, error));
    OTB_TRY(otb_reading_finish(&reading, error));
    return otb_error_context(error, otb_mmc_prepare(instance, error), "%s", paths[0]);
}

static otb_status need_arrays(const otb_mmc *mmc, otb_error *error) {
    if (!mmc->oracle)
        return OTB_OK;
    return OTB_FAIL(error, OTB_UNSUPPORTED, "a graph given by oracles cannot be written");
}

static otb_status write_instance(const void *data, const char *path, otb_words *arguments,
                                 otb_pool *pool, otb_error *error) {
    const otb_mmc *mmc = data;
    OTB_TRY(need_arrays(mmc, error));
    OTB_TRY(otb_write_graph(path, &mmc->graph, error));
    otb_words_add(pool, arguments, path);
    const bool flags[] = {
        [MAXIMISE] = mmc->maximise, [GEOMETRIC] = mmc->geometric, [CYCLE_TIMES] = mmc->cycle_times};
    for (size_t i = 0; i < OTB_COUNT(flags); i++)
        if (flags[i])
            otb_words_add(pool, arguments, otb_format(pool, "--%s", params[i].name));
    return otb_pool_status(pool, error);
}

static otb_status export_arrays(const void *data, const char *folder, json_t *fields,
                                otb_error *error) {
    const otb_mmc *mmc = data;
    const otb_mmc_arcs *arcs = &mmc->arcs;
    OTB_TRY(need_arrays(mmc, error));
    OTB_SCOPED_POOL(scratch);
    const char *tail = otb_format(&scratch, "%s/tail.npy", folder);
    const char *head = otb_format(&scratch, "%s/head.npy", folder);
    const char *cost = otb_format(&scratch, "%s/cost.npy", folder);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_write_npy(tail, OTB_NPY_U32, arcs->tail, &arcs->arc_count, 1, error));
    OTB_TRY(otb_write_npy(head, OTB_NPY_U32, arcs->head, &arcs->arc_count, 1, error));
    OTB_TRY(otb_write_npy(cost, OTB_NPY_F64, arcs->cost, &arcs->arc_count, 1, error));
    OTB_TRY(otb_json_set(fields, "cycle_times", json_boolean(mmc->cycle_times), error));
    return otb_json_set(fields, "vertex_count", json_integer((json_int_t)arcs->vertex_count),
                        error);
}

static otb_status check_answer(const void *data, const void *answer, otb_check *check,
                               otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_mmc_findings findings;
    return otb_mmc_check(&scratch, data, answer, check, &findings, error);
}

static otb_status save_answer(const void *data, const void *stored, json_t *object,
                              otb_error *error) {
    (void)data;
    const otb_mmc_answer *answer = stored;
    OTB_TRY(otb_json_set(object, "cycle", otb_json_indices(answer->cycle, answer->length), error));
    if (answer->potentials)
        OTB_TRY(otb_json_set(object, "potentials",
                             otb_json_reals(answer->potentials, answer->potential_count), error));
    if (answer->component_length == 0)
        return OTB_OK;
    return otb_json_set(object, "component_cycles",
                        otb_json_indices(answer->component_cycles, answer->component_length),
                        error);
}

static otb_status load_answer(const void *data, const json_t *object, otb_solution *solution,
                              otb_error *error) {
    (void)data;
    otb_mmc_answer *answer = solution->answer;
    otb_pool *pool = &solution->pool;
    OTB_TRY(otb_json_to_indices(pool, json_object_get(object, "cycle"), "cycle", &answer->cycle,
                                &answer->length, error));
    const json_t *potentials = json_object_get(object, "potentials");
    if (potentials && !json_is_null(potentials))
        OTB_TRY(otb_json_to_reals(pool, potentials, "potentials", &answer->potentials,
                                  &answer->potential_count, error));
    const json_t *cycles = json_object_get(object, "component_cycles");
    if (!cycles || json_is_null(cycles))
        return OTB_OK;
    return otb_json_to_indices(pool, cycles, "component_cycles", &answer->component_cycles,
                               &answer->component_length, error);
}

/* The file's names or numbers of the listed vertices; of the first `count` if there is no list. */
static json_t *vertex_labels(const otb_graph *graph, const uint32_t *vertices, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; array && i < count; i++) {
        const size_t v = vertices ? vertices[i] : i;
        json_t *label = graph->names ? otb_json_string(graph->names[v])
                                     : json_integer(otb_vertex_number(graph, v));
        if (json_array_append_new(array, label) != 0) {
            json_decref(array);
            return NULL;
        }
    }
    return array;
}

static json_t *fraction_text(otb_mmc_fraction mean, bool negate) {
    /* printf has no 128-bit conversion, so a long numerator is printed in two parts. */
    const __int128 split = 1000000000000000000;
    const __int128 size = mean.numerator < 0 ? -mean.numerator : mean.numerator;
    const char *sign = (negate ? mean.numerator > 0 : mean.numerator < 0) ? "-" : "";
    const long long high = (long long)(size / split), low = (long long)(size % split);
    return json_sprintf("%s%.0lld%0*lld/%lld", sign, high, high ? 18 : 1, low,
                        (long long)mean.denominator);
}

static otb_status describe(const void *data, const void *stored, json_t *fields, otb_error *error) {
    const otb_mmc *mmc = data;
    const otb_mmc_answer *answer = stored;
    const otb_graph *graph = &mmc->graph;
    OTB_SCOPED_POOL(scratch);
    otb_check check = {0};
    otb_mmc_findings findings;
    OTB_TRY(otb_mmc_check(&scratch, mmc, answer, &check, &findings, error));
    if (check.rejected)
        return OTB_OK;
    if (mmc->integral && answer->length > 0) {
        OTB_TRY(
            otb_json_set(fields, "fraction", fraction_text(findings.mean, mmc->maximise), error));
        OTB_TRY(otb_json_set(fields, "exact", json_boolean(findings.exact), error));
    }
    OTB_TRY(
        otb_json_set(fields, "cycle", vertex_labels(graph, answer->cycle, answer->length), error));
    if (!mmc->cycle_times)
        return OTB_OK;
    OTB_TRY(
        otb_json_set(fields, "vertices", vertex_labels(graph, NULL, graph->vertex_count), error));
    return otb_json_set(fields, "cycle_times", otb_json_reals(findings.times, graph->vertex_count),
                        error);
}

/* A vertex's name as a CSV cell. */
static void add_label(otb_text *text, const otb_graph *graph, size_t vertex) {
    if (graph->names)
        otb_text_add_cell(text, graph->names[vertex]);
    else
        otb_text_add(text, "%lld", (long long)otb_vertex_number(graph, vertex));
}

/* The cycle times if they were asked for, else the arcs of the cycle. */
static otb_status write_table(const void *data, const void *stored, const char *path,
                              otb_error *error) {
    const otb_mmc *mmc = data;
    const otb_mmc_answer *answer = stored;
    OTB_SCOPED_POOL(scratch);
    otb_check check = {0};
    otb_mmc_findings findings;
    OTB_TRY(otb_mmc_check(&scratch, mmc, answer, &check, &findings, error));
    if (check.rejected)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the answer is wrong: %s", check.reason);
    otb_text text = {.pool = &scratch};
    otb_text_add(&text, "%s\n", mmc->cycle_times ? "vertex,cycle_time" : "tail,head");
    for (size_t i = 0; i < (mmc->cycle_times ? mmc->graph.vertex_count : answer->length); i++) {
        add_label(&text, &mmc->graph, mmc->cycle_times ? i : answer->cycle[i]);
        otb_text_add(&text, ",");
        if (!mmc->cycle_times)
            add_label(&text, &mmc->graph, answer->cycle[(i + 1) % answer->length]);
        else if (!isnan(findings.times[i]))
            otb_text_add(&text, "%s", otb_real_digits(findings.times[i]).chars);
        otb_text_add(&text, "\n");
    }
    return otb_write_csv(path, &text, error);
}

const otb_problem otb_mmc_problem = {
    .name = "mmc",
    .summary = "the cycle of least mean weight in a digraph",
    .inputs = "GRAPH",
    .example = "circuit.gr --max",
    .min_inputs = 1,
    .max_inputs = 1,
    .params = params,
    .data_size = sizeof(otb_mmc),
    .answer_size = sizeof(otb_mmc_answer),
    .read = read_instance,
    .write = write_instance,
    .export_arrays = export_arrays,
    .check = check_answer,
    .save_answer = save_answer,
    .load_answer = load_answer,
    .describe = describe,
    .write_table = write_table,
};
