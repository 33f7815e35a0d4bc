#include "core/formats/json.h"
#include "core/formats/write.h"
#include "core/problems/reliability/reliability.h"

#include <stdlib.h>

enum { CASE, REVERSES };
static const otb_param params[] = {
    [CASE] = {.name = "case",
              .kind = OTB_PARAM_CHOICE,
              .fallback = "worst",
              .choices = "worst|best",
              .help = "whether the failures conspire against connection or for it"},
    [REVERSES] = OTB_CHOICE_PARAM("reverses", "same|parallel",
                                  "whether the rows u,v and v,u are one edge or two"),
    OTB_TABLE_PARAMS("the columns u, v and q"),
    OTB_NAMES_PARAM,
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

typedef struct edge {
    uint32_t low, high;
    double q;
    bool descends; /* the file gives its higher end first */
} edge;

static int compare_edges(const void *left, const void *right) {
    const edge *a = left, *b = right;
    if (a->low != b->low)
        return a->low < b->low ? -1 : 1;
    if (a->high != b->high)
        return a->high < b->high ? -1 : 1;
    return (a->q > b->q) - (a->q < b->q);
}

/* Whether the rows pair off as u,v,q and v,u,q, as in a list made from a symmetric matrix. */
static otb_status lists_both_ways(const otb_graph *graph, bool *both, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    edge *edges = OTB_NEW(&scratch, graph->arc_count, edge);
    OTB_TRY(otb_pool_status(&scratch, error));
    size_t count = 0;
    for (size_t e = 0; e < graph->arc_count; e++) {
        const uint32_t u = graph->tail[e], v = graph->head[e];
        if (u != v)
            edges[count++] = (edge){u < v ? u : v, u < v ? v : u, graph->weight[e], u > v};
    }
    qsort(edges, count, sizeof *edges, compare_edges);
    ptrdiff_t surplus = 0;
    *both = count > 0;
    for (size_t e = 0; e < count; e++) {
        surplus += edges[e].descends ? 1 : -1;
        if (e + 1 == count || compare_edges(&edges[e], &edges[e + 1]) != 0)
            *both &= surplus == 0;
    }
    return OTB_OK;
}

static otb_status settle_reverses(const char *path, otb_graph *graph, const otb_setting *reverses,
                                  otb_notes *notes, otb_error *error) {
    bool both;
    OTB_TRY(lists_both_ways(graph, &both, error));
    if (both && !reverses->present)
        otb_warn(notes,
                 "%s lists every edge in both directions, which are read as two edges that fail "
                 "apart; give --reverses same or --reverses parallel",
                 path);
    if (!reverses->present || reverses->choice != 0)
        return OTB_OK;
    if (!both)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: --reverses same needs a row v,u,q for each row u,v,q", path);
    size_t kept = 0;
    for (size_t e = 0; e < graph->arc_count; e++) {
        if (graph->tail[e] > graph->head[e])
            continue;
        graph->tail[kept] = graph->tail[e];
        graph->head[kept] = graph->head[e];
        graph->weight[kept++] = graph->weight[e];
    }
    graph->arc_count = kept;
    return OTB_OK;
}

static otb_status read_network(otb_instance *instance, const char *const *paths, size_t count,
                               const otb_setting *settings, otb_error *error) {
    (void)count;
    OTB_SCOPED_POOL(scratch);
    static const char *const names[] = {OTB_TAIL_NAMES, OTB_HEAD_NAMES, OTB_RELIABILITY_NAMES};
    otb_reading reading = otb_reading_of(params, settings, &instance->notes);
    otb_reliability *network = instance->data;
    otb_graph *graph = &network->graph;
    otb_table table;
    size_t columns[OTB_COUNT(names)];
    OTB_TRY(otb_read_table(&scratch, paths[0], &table, &reading, error));
    OTB_TRY(otb_table_columns(&table, names, OTB_COUNT(names), columns, &reading, error));
    OTB_TRY(otb_graph_from_ends(&instance->pool, &table, columns, &reading, graph, error));
    for (size_t e = 0; e < graph->arc_count; e++) {
        OTB_TRY(otb_table_real(&table, e, columns[2], &graph->weight[e], error));
        if (graph->weight[e] < 0 || graph->weight[e] > 1)
            return OTB_ROW_FAIL(&table, e, error,
                                "q is %g; the probability that an edge works is from 0 to 1%s",
                                graph->weight[e],
                                e == 0 && table.doubts.numbered_top
                                    ? "; if this row is pandas' header, give --header yes"
                                    : "");
    }
    if (!graph->names)
        OTB_TRY(drop_unmentioned(&instance->pool, graph, &instance->notes, error));
    OTB_TRY(settle_reverses(paths[0], graph, &settings[REVERSES], &instance->notes, error));
    otb_note_input(&instance->notes, "%s: %s and %s in %s", paths[0],
                   otb_count_of(graph->vertex_count, "vertex", "vertices").chars,
                   otb_count_of(graph->arc_count, "edge", "edges").chars,
                   otb_table_column_list(&scratch, &table, columns, OTB_COUNT(names)));
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(otb_reading_finish(&reading, error));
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
    .check = otb_reliability_check,
    .save_answer = otb_mot_save_answer,
    .load_answer = otb_mot_load_answer,
    .describe = describe_network,
    .write_table = otb_mot_write_table,
};
