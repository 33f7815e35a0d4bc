/* Questions and witnesses as JSON. */
#include "core/formats/json.h"
#include "core/problems/mot/costs/edge_list.h"
#include "core/problems/mot/costs/pairwise.h"
#include "core/problems/mot/costs/two_sat.h"
#include "generators/mot/hardness/question.h"

#include <math.h>
#include <string.h>

enum { MAX_SIZE = 1000000 };
static const char *const kinds[] = {"clique", "assignment", "subset", NULL};
static const char *const replies[] = {"yes", "no", "unknown", NULL};

const char *otb_witness_name(otb_question_kind kind) {
    return kinds[kind];
}

const char *otb_reply_name(otb_reply reply) {
    return replies[reply];
}

static otb_status label_vertices(otb_pool *pool, otb_question *question, otb_error *error) {
    const otb_graph *graph = &question->graph;
    question->labels = otb_json_adopt(pool, json_array());
    for (size_t v = 0; v < graph->vertex_count; v++)
        if (json_array_append_new(question->labels,
                                  graph->names ? otb_json_string(graph->names[v])
                                               : json_integer(otb_vertex_number(graph, v))) != 0)
            return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
    return otb_pool_status(pool, error);
}

otb_status otb_question_index_graph(otb_pool *pool, otb_question *question, otb_error *error) {
    const otb_graph *graph = &question->graph;
    const size_t n = graph->vertex_count;
    if (n == 0 || n > OTB_PAIRWISE_MAX_ENTRIES)
        return OTB_FAIL(error, n ? OTB_TOO_LARGE : OTB_BAD_INPUT,
                        "the graph has %zu vertices; expected from 1 to %d", n,
                        OTB_PAIRWISE_MAX_ENTRIES);
    bool *adjacent = OTB_NEW(pool, n * n, bool);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t e = 0; e < graph->arc_count; e++) {
        const size_t u = graph->tail[e], v = graph->head[e];
        adjacent[u * n + v] = adjacent[v * n + u] = u != v;
    }
    question->adjacent = adjacent;
    return question->labels ? OTB_OK : label_vertices(pool, question, error);
}

static json_t *member_to_json(const otb_question *question, size_t place, uint32_t member) {
    if (question->kind == OTB_ASK_CLIQUE)
        return json_copy(json_array_get(question->labels, member));
    if (question->kind == OTB_ASK_SUBSET)
        return json_integer(member);
    return json_integer((member ? 1 : -1) * (json_int_t)(place + 1));
}

json_t *otb_witness_to_json(const otb_question *question, const uint32_t *witness) {
    json_t *list = json_array();
    for (size_t i = 0; i < otb_witness_length(question); i++)
        if (json_array_append_new(list, member_to_json(question, i, witness[i])) != 0) {
            json_decref(list);
            return NULL;
        }
    return list;
}

otb_status otb_question_to_json(const otb_question *question, json_t *object, otb_error *error) {
    OTB_TRY(otb_json_set(object, "question", json_string(kinds[question->kind]), error));
    OTB_TRY(otb_json_set(object, "answer", json_string(replies[question->known]), error));
    OTB_TRY(otb_json_set(object, "size", json_integer((json_int_t)question->size), error));
    if (question->kind == OTB_ASK_CLIQUE) {
        OTB_TRY(otb_json_set(object, "vertices", json_incref(question->labels), error));
        return otb_json_set(object, "edges", otb_edge_list_to_json(&question->graph, false), error);
    }
    if (question->kind == OTB_ASK_ASSIGNMENT) {
        const otb_cnf *formula = &question->formula;
        OTB_TRY(otb_json_set(object, "variables", json_integer((json_int_t)formula->variable_count),
                             error));
        return otb_json_set(object, "clauses", otb_clauses_to_json(formula), error);
    }
    OTB_TRY(otb_json_set(object, "threshold", otb_json_real(question->threshold), error));
    OTB_TRY(otb_json_set(object, "margin", otb_json_real(question->margin), error));
    return otb_mot_to_json(&question->points, object, error);
}

otb_status otb_source_word(const json_t *object, const char *key, const char *const *words,
                           size_t *index, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_text names = {.pool = &scratch};
    const char *word = json_string_value(json_object_get(object, key));
    for (*index = 0; words[*index]; ++*index) {
        if (word && strcmp(word, words[*index]) == 0)
            return OTB_OK;
        otb_text_add(&names, "%s%s", *index ? ", " : "", words[*index]);
    }
    return OTB_FAIL(error, OTB_BAD_INPUT, "\"%s\" must be one of: %s", key,
                    otb_text_string(&names));
}

static otb_status read_count(const json_t *object, const char *key, size_t *count,
                             otb_error *error) {
    const json_t *value = json_object_get(object, key);
    *count = (size_t)json_integer_value(value);
    if (!json_is_integer(value) || *count > MAX_SIZE)
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"%s\" must be an integer from 0 to %d", key,
                        MAX_SIZE);
    return OTB_OK;
}

static otb_status read_subset(otb_pool *pool, const json_t *object, otb_question *question,
                              otb_error *error) {
    OTB_TRY(otb_mot_from_json(pool, object, NULL, &question->points, error));
    if (question->size != question->points.marginals.count)
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"size\" must be the number of marginals");
    if (!otb_json_to_real(json_object_get(object, "threshold"), &question->threshold) ||
        !otb_json_to_real(json_object_get(object, "margin"), &question->margin) ||
        !isfinite(question->threshold + question->margin) || !(question->margin > 0))
        return OTB_FAIL(error, OTB_BAD_INPUT, "it needs a \"threshold\" and a positive \"margin\"");
    return OTB_OK;
}

otb_status otb_question_from_json(otb_pool *pool, const json_t *object, otb_question *question,
                                  otb_error *error) {
    size_t kind, known, size, variables;
    OTB_TRY(otb_source_word(object, "question", kinds, &kind, error));
    OTB_TRY(otb_source_word(object, "answer", replies, &known, error));
    OTB_TRY(read_count(object, "size", &size, error));
    *question =
        (otb_question){.kind = (otb_question_kind)kind, .known = (otb_reply)known, .size = size};
    if (question->kind == OTB_ASK_SUBSET)
        return read_subset(pool, object, question, error);
    if (question->kind == OTB_ASK_ASSIGNMENT) {
        OTB_TRY(read_count(object, "variables", &variables, error));
        return otb_clauses_from_json(pool, json_object_get(object, "clauses"), variables,
                                     &question->formula, error);
    }
    json_t *labels = json_object_get(object, "vertices");
    if (json_array_size(labels) == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"vertices\" must be a list of labels");
    question->labels = otb_json_adopt(pool, json_incref(labels));
    OTB_TRY(otb_edge_list_from_json(pool, json_object_get(object, "edges"), "edges",
                                    json_array_size(labels), false, &question->graph, error));
    return otb_question_index_graph(pool, question, error);
}
