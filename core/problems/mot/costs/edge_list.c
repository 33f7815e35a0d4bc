#include "core/problems/mot/costs/edge_list.h"

#include <math.h>

otb_status otb_edge_list_new(otb_pool *pool, size_t vertices, size_t edges, otb_graph *graph,
                             otb_error *error) {
    *graph = (otb_graph){.vertex_count = vertices,
                         .arc_count = edges,
                         .tail = OTB_NEW(pool, edges, uint32_t),
                         .head = OTB_NEW(pool, edges, uint32_t),
                         .weight = OTB_NEW(pool, edges, double)};
    return otb_pool_status(pool, error);
}

static bool read_vertex(const json_t *value, size_t vertices, uint32_t *vertex) {
    const double number = json_number_value(value);
    if (!json_is_number(value) || number < 0 || number >= (double)vertices ||
        number != floor(number))
        return false;
    *vertex = (uint32_t)number;
    return true;
}

otb_status otb_edge_list_from_json(otb_pool *pool, const json_t *list, const char *name,
                                   size_t vertices, bool weighted, otb_graph *graph,
                                   otb_error *error) {
    const char *shape = weighted ? "[u, v, weight]" : "[u, v]";
    if (!json_is_array(list))
        return OTB_FAIL(error, OTB_BAD_INPUT, "\"%s\" must be a list of %s", name, shape);
    OTB_TRY(otb_edge_list_new(pool, vertices, json_array_size(list), graph, error));
    for (size_t e = 0; e < graph->arc_count; e++) {
        const json_t *edge = json_array_get(list, e);
        if (json_array_size(edge) != (weighted ? 3 : 2) ||
            !read_vertex(json_array_get(edge, 0), vertices, &graph->tail[e]) ||
            !read_vertex(json_array_get(edge, 1), vertices, &graph->head[e]))
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "%s[%zu] must be %s, with whole u and v from 0 to %zu", name, e, shape,
                            vertices - 1);
        const json_t *weight = json_array_get(edge, 2);
        graph->weight[e] = json_number_value(weight);
        if (weighted && (!json_is_number(weight) || graph->weight[e] < 0))
            return OTB_FAIL(error, OTB_BAD_INPUT, "%s[%zu] needs a finite weight of at least 0",
                            name, e);
    }
    return OTB_OK;
}

json_t *otb_edge_list_to_json(const otb_graph *graph, bool weighted) {
    json_t *list = json_array();
    for (size_t e = 0; list && e < graph->arc_count; e++) {
        const json_int_t u = graph->tail[e], v = graph->head[e];
        json_t *edge =
            weighted ? json_pack("[IIf]", u, v, graph->weight[e]) : json_pack("[II]", u, v);
        if (json_array_append_new(list, edge) != 0) {
            json_decref(list);
            return NULL;
        }
    }
    return list;
}

otb_status otb_require_binary(const otb_mot_marginals *marginals, const char *meaning,
                              otb_error *error) {
    for (size_t i = 0; i < marginals->count; i++)
        if (otb_mot_size(marginals, i) != 2)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "marginal %zu has %zu entries, but this cost needs two: %s", i,
                            otb_mot_size(marginals, i), meaning);
    return OTB_OK;
}
