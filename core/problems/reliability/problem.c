#include "core/formats/json.h"
#include "core/formats/write.h"
#include "core/problems/reliability/reliability.h"

enum { CASE };
static const otb_param params[] = {
    [CASE] = {.name = "case",
              .kind = OTB_PARAM_CHOICE,
              .fallback = "worst",
              .choices = "worst|best",
              .help = "whether the failures conspire against connection or for it"},
    {0},
};

otb_status otb_reliability_finish(otb_pool *pool, otb_reliability *network, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t edges = network->graph.arc_count;
    size_t *sizes = OTB_NEW(&scratch, edges, size_t);
    double *mass = OTB_NEW(&scratch, 2 * edges, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < edges; e++) {
        sizes[e] = 2;
        mass[2 * e] = 1 - network->graph.weight[e];
        mass[2 * e + 1] = network->graph.weight[e];
    }
    OTB_TRY(otb_mot_marginals_new(pool, edges, sizes, mass, NULL, &network->mot.marginals, error));
    return otb_subgraph_attach(network->best ? &otb_connected_cost : &otb_disconnected_cost,
                               &network->graph, &network->mot, error);
}

/* The vertices are those that the file mentions. A gap in its numbering is no isolated vertex: that
 * would silently make every answer 0. */
static otb_status drop_unmentioned(otb_pool *pool, otb_graph *graph, otb_notes *notes,
                                   otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    uint32_t *renamed = OTB_NEW(&scratch, graph->vertex_count, uint32_t);
    int64_t *numbers = OTB_NEW(pool, graph->vertex_count, int64_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t e = 0; e < graph->arc_count; e++)
        renamed[graph->tail[e]] = renamed[graph->head[e]] = 1;
    uint32_t count = 0;
    for (size_t v = 0; v < graph->vertex_count; v++)
        if (renamed[v]) {
            numbers[count] = otb_vertex_number(graph, v);
            renamed[v] = count++;
        }
    if (numbers[count - 1] - numbers[0] >= count && count < graph->vertex_count)
        otb_note(notes, "the vertices are the %u that have an edge", count);
    for (size_t e = 0; e < graph->arc_count; e++) {
        graph->tail[e] = renamed[graph->tail[e]];
        graph->head[e] = renamed[graph->head[e]];
    }
    graph->vertex_count = count;
    graph->numbers = numbers;
    return OTB_OK;
}

static otb_status read_network(otb_instance *instance, const char *const *paths, size_t count,
                               const otb_setting *settings, otb_error *error) {
    (void)count;
    OTB_SCOPED_POOL(scratch);
    static const char *const names[] = {"u|source|from|tail", "v|target|to|head",
                                        "q|reliability|probability|p|weight"};
    otb_reliability *network = instance->data;
    otb_graph *graph = &network->graph;
    otb_table table;
    size_t columns[OTB_COUNT(names)];
    OTB_TRY(otb_read_table(&scratch, paths[0], &table, &instance->notes, error));
    OTB_TRY(otb_table_columns(&table, names, OTB_COUNT(names), columns, error));
    OTB_TRY(otb_graph_from_table(&instance->pool, &table, columns[0], columns[1], graph, error));
    for (size_t e = 0; e < graph->arc_count; e++) {
        OTB_TRY(otb_table_real(&table, e, columns[2], &graph->weight[e], error));
        if (graph->weight[e] < 0 || graph->weight[e] > 1)
            return OTB_ROW_FAIL(&table, e, error,
                                "q is %g; the probability that an edge works is from 0 to 1",
                                graph->weight[e]);
    }
    if (!graph->names)
        OTB_TRY(drop_unmentioned(&instance->pool, graph, &instance->notes, error));
    network->best = settings[CASE].choice == 1;
    return otb_reliability_finish(&instance->pool, network, error);
}

static otb_status write_network(const void *data, const char *path, otb_words *arguments,
                                otb_pool *pool, otb_error *error) {
    const otb_reliability *network = data;
    const otb_graph *graph = &network->graph;
    otb_text text = {.pool = pool};
    otb_text_add(&text, "u,v,q\n");
    for (size_t e = 0; e < graph->arc_count; e++)
        otb_text_add(&text, "%u,%u,%s\n", graph->tail[e], graph->head[e],
                     otb_real_digits(graph->weight[e]).chars);
    otb_words_add(pool, arguments, path);
    otb_words_add(pool, arguments, "--case");
    otb_words_add(pool, arguments, network->best ? "best" : "worst");
    return otb_write_csv(path, &text, error);
}

static otb_status check_network(const void *data, const void *answer, otb_check *check,
                                otb_error *error) {
    const otb_reliability *network = data;
    OTB_TRY(otb_mot_check(&network->mot, answer, check, error));
    if (check->lower_bound < 0)
        check->lower_bound = 0; /* poor duals say less than that the cost is a probability */
    if (network->best) {
        const double lower = 1 - check->upper_bound;
        check->upper_bound = 1 - check->lower_bound;
        check->lower_bound = lower;
        check->value = 1 - check->value;
    }
    return OTB_OK;
}

static otb_status describe_network(const void *data, const void *answer, json_t *fields,
                                   otb_error *error) {
    const otb_reliability *network = data;
    otb_independent independent;
    OTB_TRY(otb_mot_describe(&network->mot, answer, fields, error));
    OTB_TRY(otb_independent_reliability(&network->graph, &independent, error));
    OTB_TRY(otb_json_set(fields, "independent", otb_json_real(independent.value), error));
    if (independent.samples == 0)
        return OTB_OK;
    const double interval[] = {independent.low, independent.high};
    OTB_TRY(otb_json_set(fields, "independent_interval", otb_json_reals(interval, 2), error));
    return otb_json_set(fields, "independent_samples",
                        json_integer((json_int_t)independent.samples), error);
}

const otb_problem otb_reliability_problem = {
    .name = "reliability",
    .summary = "worst or best probability that a network stays connected under correlated failures",
    .inputs = "EDGES.csv",
    .example = "network.csv --case worst",
    .extends = "mot",
    .min_inputs = 1,
    .max_inputs = 1,
    .params = params,
    .data_size = sizeof(otb_reliability),
    .answer_size = sizeof(otb_mot_answer),
    .read = read_network,
    .write = write_network,
    .export_arrays = otb_mot_export,
    .check = check_network,
    .save_answer = otb_mot_save_answer,
    .load_answer = otb_mot_load_answer,
    .describe = describe_network,
    .write_table = otb_mot_write_table,
};
