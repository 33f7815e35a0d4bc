#include "core/problems/mmc/digraph.h"

otb_status otb_mmc_group_by_tail(otb_pool *pool, const otb_mmc_arcs *arcs, otb_sparse *rows,
                                 otb_error *error) {
    const size_t n = arcs->vertex_count, m = arcs->arc_count;
    size_t *start = OTB_NEW(pool, n + 2, size_t);
    OTB_TRY(otb_pool_status(pool, error));
    bool in_order = true;
    for (size_t a = 0; a < m;) {
        const size_t first = a, tail = arcs->tail[a];
        while (a < m && arcs->tail[a] == tail)
            a++;
        in_order = in_order && (a == m || arcs->tail[a] > tail);
        start[tail + 2] += a - first;
    }
    for (size_t v = 0; v < n; v++)
        start[v + 2] += start[v + 1];
    if (in_order) {
        *rows = (otb_sparse){n, n, start + 1, (uint32_t *)arcs->head, (double *)arcs->cost};
        return OTB_OK;
    }
    *rows = (otb_sparse){n, n, start, OTB_NEW(pool, m, uint32_t), OTB_NEW(pool, m, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t a = 0; a < m; a++) {
        const size_t at = start[arcs->tail[a] + 1]++;
        rows->col[at] = arcs->head[a];
        rows->values[at] = arcs->cost[a];
    }
    return OTB_OK;
}

otb_status otb_mmc_digraph_new(otb_pool *pool, const otb_mmc *mmc, otb_mmc_digraph *graph,
                               otb_error *error) {
    *graph = (otb_mmc_digraph){.mmc = mmc,
                               .vertex_count = mmc->arcs.vertex_count,
                               .arc_count = mmc->arcs.arc_count,
                               .least = mmc->least,
                               .greatest = mmc->greatest};
    if (!mmc->oracle)
        return otb_mmc_group_by_tail(pool, &mmc->arcs, &graph->stored[OTB_MMC_OUT], error);
    graph->ends = OTB_NEW(pool, graph->vertex_count, uint32_t);
    graph->costs = OTB_NEW(pool, graph->vertex_count, double);
    return otb_pool_status(pool, error);
}

otb_status otb_mmc_components(otb_pool *pool, const otb_mmc_digraph *graph,
                              otb_components *components, otb_error *error) {
    const size_t n = graph->vertex_count;
    const otb_sparse *out = &graph->stored[OTB_MMC_OUT];
    if (!graph->mmc->oracle)
        return otb_strong_components(pool, n, out->start, out->col, components, error);
    uint32_t *identity = OTB_NEW(pool, n, uint32_t);
    *components = (otb_components){.count = 1,
                                   .of = OTB_NEW(pool, n, uint32_t),
                                   .first = OTB_NEW(pool, 2, uint32_t),
                                   .members = identity,
                                   .place = identity};
    OTB_TRY(otb_pool_status(pool, error));
    components->first[1] = (uint32_t)n;
    for (size_t v = 0; v < n; v++)
        identity[v] = (uint32_t)v;
    return OTB_OK;
}

otb_mmc_row otb_mmc_query_row(const otb_mmc_digraph *graph, otb_mmc_direction direction, size_t v) {
    const otb_mmc_oracle oracle = *graph->mmc->oracle;
    const bool out = direction == OTB_MMC_OUT;
    size_t count = 0;
    for (; count < graph->vertex_count; count++) {
        const size_t end = (out ? oracle.successor : oracle.predecessor)(v, count, oracle.context);
        if (end >= graph->vertex_count)
            break;
        const double weight = oracle.weight(out ? v : end, out ? end : v, oracle.context);
        graph->ends[count] = (uint32_t)end;
        graph->costs[count] = otb_mmc_cost_of(graph->mmc, weight);
    }
    return (otb_mmc_row){count, graph->ends, graph->costs};
}

bool otb_mmc_arc_at(const otb_mmc_digraph *graph, size_t v, size_t k, uint32_t *head,
                    double *cost) {
    const otb_mmc_oracle *oracle = graph->mmc->oracle;
    if (!oracle) {
        const otb_mmc_row row = otb_mmc_row_at(graph, OTB_MMC_OUT, v);
        if (k >= row.count)
            return false;
        *head = row.end[k];
        *cost = row.cost[k];
        return true;
    }
    const size_t end = oracle->successor(v, k, oracle->context);
    if (end >= graph->vertex_count)
        return false;
    *head = (uint32_t)end;
    *cost = otb_mmc_cost_of(graph->mmc, oracle->weight(v, end, oracle->context));
    return true;
}

otb_status otb_mmc_search(otb_pool *pool, const otb_mmc_digraph *graph, otb_mmc_direction direction,
                          otb_mmc_tree *tree, otb_error *error) {
    const size_t n = graph->vertex_count;
    uint32_t *level = OTB_NEW(pool, n, uint32_t);
    *tree = (otb_mmc_tree){OTB_NEW(pool, n, uint32_t), OTB_NEW(pool, n, uint32_t), level, 1, 0};
    OTB_TRY(otb_pool_status(pool, error));
    level[0] = 1;
    for (size_t at = 0; at < tree->reached && tree->reached < n; at++) {
        const uint32_t v = tree->order[at];
        const otb_mmc_row row = otb_mmc_row_at(graph, direction, v);
        for (size_t k = 0; k < row.count; k++) {
            const uint32_t end = row.end[k];
            if (level[end])
                continue;
            level[end] = level[v] + 1;
            tree->height = level[v];
            tree->parent[end] = v;
            tree->order[tree->reached++] = end;
        }
    }
    return OTB_OK;
}
