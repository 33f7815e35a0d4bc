/* The undirected graphs inside costs, as JSON lists of [u, v] or [u, v, weight]. */
#ifndef OTB_CORE_PROBLEMS_MOT_COSTS_EDGE_LIST_H
#define OTB_CORE_PROBLEMS_MOT_COSTS_EDGE_LIST_H

#include "core/base/graph.h"
#include "core/problems/mot/mot.h"

/* A graph whose arrays the caller fills. */
otb_status otb_edge_list_new(otb_pool *pool, size_t vertices, size_t edges, otb_graph *graph,
                             otb_error *error);

/* Weights must be finite and non-negative. `name` is for the message. */
otb_status otb_edge_list_from_json(otb_pool *pool, const json_t *list, const char *name,
                                   size_t vertices, bool weighted, otb_graph *graph,
                                   otb_error *error);
json_t *otb_edge_list_to_json(const otb_graph *graph, bool weighted);

/* Refuses marginals that do not all have two entries; `meaning` says what they stand for. */
otb_status otb_require_binary(const otb_mot_marginals *marginals, const char *meaning,
                              otb_error *error);

#endif
