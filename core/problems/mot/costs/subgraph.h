/* Set-optimisation costs on the subgraphs of a graph (section 6.6.3). Marginal e says whether edge
 * e is absent (0) or present (1). The cost is 0 on the set that names the type, and 1 elsewhere.
 * mot->cost is the otb_graph; its weights are not used. */
#ifndef OTB_CORE_PROBLEMS_MOT_COSTS_SUBGRAPH_H
#define OTB_CORE_PROBLEMS_MOT_COSTS_SUBGRAPH_H

#include "core/problems/mot/costs/edge_list.h"

extern const otb_mot_cost_type otb_connected_cost, otb_disconnected_cost;

/* Gives `mot`, whose marginals are set, one of the two costs. The graph must outlive it. */
otb_status otb_subgraph_attach(const otb_mot_cost_type *type, const otb_graph *graph, otb_mot *mot,
                               otb_error *error);

/* Whether the edges with present[e] != 0 join all vertices. `parent` has room for each vertex. */
bool otb_subgraph_is_connected(const otb_graph *graph, const uint32_t *present, uint32_t *parent);

#endif
