/* The checker's bounds on the two subgraph costs. Measured from the tuple that takes the
 * larger weight everywhere, MIN is the least penalty of entering the set, capped at 1. That penalty
 * is a spanning tree (by Prim, where the oracle uses Kruskal) or a cut (by flows, where the oracle
 * contracts edges). The terms may cancel to far below their size, so every rounding is directed. */
#include "core/problems/mot/checks/downward.h"
#include "core/problems/mot/checks/flow_bound.h"
#include "core/problems/mot/checks/routines.h"
#include "core/problems/mot/costs/subgraph.h"

/* The weight of a minimum spanning tree, or a number of at least 1. O(nm). If time runs out, the
 * part that it has is still a bound. */
static otb_status tree_penalty(const otb_graph *graph, const otb_mot_min_query *query,
                               double *penalty, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    bool *reached = OTB_NEW(&scratch, graph->vertex_count, bool);
    OTB_TRY(otb_pool_status(&scratch, error));
    reached[0] = true;
    otb_sum tree = {0};
    for (size_t size = 1;
         size < graph->vertex_count && tree.high < 1 && !otb_mot_query_expired(query); size++) {
        double lightest = 1;
        size_t vertex = 0;
        for (size_t e = 0; e < graph->arc_count; e++)
            if (reached[graph->tail[e]] != reached[graph->head[e]] && graph->weight[e] < lightest) {
                lightest = graph->weight[e];
                vertex = reached[graph->tail[e]] ? graph->head[e] : graph->tail[e];
            }
        reached[vertex] = true;
        otb_sum_add_down(&tree, lightest);
    }
    *penalty = otb_sum_total_down(tree);
    return OTB_OK;
}

/* Every cut parts vertex 0 from some other. */
static otb_status cut_penalty(const otb_graph *graph, const otb_mot_min_query *query,
                              double *penalty, otb_error *error) {
    *penalty = 1;
    for (size_t v = 1; v<graph->vertex_count && * penalty> 0; v++) {
        double flow = 0;
        OTB_TRY(otb_flow_bound(graph, 0, v, *penalty, query->clock, &flow, error));
        *penalty = fmin(*penalty, flow);
    }
    return OTB_OK;
}

/* Takes the larger weight from the total, and returns what it costs to take `other` instead. Higher
 * weights only lower MIN, so the one of greater size is raised until they differ by a double. */
static double price_edge(double best, double other, otb_sum *total) {
    if (best - other > 1 || fabs(best) <= fabs(other)) {
        otb_sum_add_down(total, -best);
        return best - other > 1 ? 1 : otb_add_down(best, -other);
    }
    const double price = -otb_add_down(other, -best);
    otb_sum_add_down(total, -other);
    otb_sum_add_down(total, -price);
    return price;
}

otb_status otb_subgraph_min_bound(const otb_mot *mot, const otb_mot_min_query *query, double *bound,
                                  otb_error *error) {
    const double *weights = query->weights;
    OTB_SCOPED_POOL(scratch);
    const bool joining = mot->type == &otb_connected_cost;
    otb_graph priced = *(const otb_graph *)mot->cost;
    priced.weight = OTB_NEW(&scratch, priced.arc_count, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_sum total = {0};
    for (size_t e = 0; e < priced.arc_count; e++) {
        const double best = fmax(weights[2 * e], weights[2 * e + 1]);
        priced.weight[e] = price_edge(best, weights[2 * e + joining], &total);
    }
    double penalty = 0;
    OTB_TRY((joining ? tree_penalty : cut_penalty)(&priced, query, &penalty, error));
    otb_sum_add_down(&total, fmin(penalty, 1));
    *bound = otb_sum_total_down(total);
    return OTB_OK;
}
