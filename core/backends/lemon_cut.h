/* Spanning trees and minimum cuts through LEMON. Each arc of the graph counts as an undirected
 * edge, and `weight` replaces the graph's own weights. Capacities are finite and non-negative; they
 * are rounded to 2^-60 of their sum, since LEMON's tolerance on doubles is absolute. */
#ifndef OTB_CORE_BACKENDS_LEMON_CUT_H
#define OTB_CORE_BACKENDS_LEMON_CUT_H

#include "core/base/graph.h"
#include "otbench/base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Marks the edges of a minimum spanning forest (Kruskal). O(m log m). */
otb_status otb_lemon_spanning_forest(const otb_graph *graph, const double *weight, bool *chosen,
                                     otb_error *error);

/* Marks the vertices on one side of a minimum cut of at least two vertices (Nagamochi and Ibaraki).
 * O(nm log n). */
otb_status otb_lemon_min_cut(const otb_graph *graph, const double *capacity, bool *side,
                             otb_error *error);

/* Marks the source's side of a minimum cut between two vertices (preflow-push). O(n^2 sqrt(m)). */
otb_status otb_lemon_separating_cut(const otb_graph *graph, const double *capacity, size_t source,
                                    size_t sink, bool *side, otb_error *error);

#ifdef __cplusplus
}
#endif
#endif
