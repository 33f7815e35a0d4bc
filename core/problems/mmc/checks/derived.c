/* Tests the rows and the components, which the solvers' code builds, against the list of arcs. */
#include "core/problems/mmc/checks/check.h"

/* Each arc is the next one in its tail's row, and no row has more. */
static bool rows_hold(const otb_mmc_arcs *arcs, const otb_sparse *rows, size_t *met) {
    for (size_t a = 0; a < arcs->arc_count; a++) {
        const size_t tail = arcs->tail[a], at = rows->start[tail] + met[tail]++;
        if (at >= rows->start[tail + 1] || rows->col[at] != arcs->head[a] ||
            rows->values[at] != arcs->cost[a])
            return false;
    }
    return rows->start[0] == 0 && rows->start[arcs->vertex_count] == arcs->arc_count;
}

/* n members, rising within each component and all of it, are each vertex once. */
static bool members_hold(const otb_components *components, size_t n) {
    for (size_t b = 0; b < components->count; b++)
        for (size_t at = components->first[b]; at < components->first[b + 1]; at++) {
            const uint32_t v = components->members[at];
            if (v >= n || components->of[v] != b ||
                (at > components->first[b] && v <= components->members[at - 1]))
                return false;
        }
    return components->first[0] == 0 && components->first[components->count] == n;
}

/* Whether each component's first member reaches the rest along the arcs `from` -> `to` in it. */
static otb_status spans(const otb_mmc_arcs *arcs, const uint32_t *from, const uint32_t *to,
                        const otb_components *components, bool *holds, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    /* The arcs of a vertex form a chain, numbered from 1. */
    size_t *last = OTB_NEW(&scratch, arcs->vertex_count, size_t);
    size_t *previous = OTB_NEW(&scratch, arcs->arc_count, size_t);
    uint32_t *queue = OTB_NEW(&scratch, arcs->vertex_count, uint32_t);
    bool *reached = OTB_NEW(&scratch, arcs->vertex_count, bool);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t a = 0; a < arcs->arc_count; a++)
        if (components->of[from[a]] == components->of[to[a]]) {
            previous[a] = last[from[a]];
            last[from[a]] = a + 1;
        }
    size_t count = 0;
    for (; count < components->count; count++)
        reached[queue[count] = components->members[components->first[count]]] = true;
    for (size_t at = 0; at < count; at++)
        for (size_t a = last[queue[at]]; a > 0; a = previous[a - 1])
            if (!reached[to[a - 1]])
                reached[queue[count++] = to[a - 1]] = true;
    *holds = count == arcs->vertex_count;
    return OTB_OK;
}

otb_status otb_mmc_audit_graph(const otb_mmc_digraph *graph, const otb_components *components,
                               otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mmc *mmc = graph->mmc;
    const otb_mmc_arcs *arcs = &mmc->arcs;
    size_t *met = OTB_NEW(&scratch, arcs->vertex_count, size_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    bool holds = graph->vertex_count == arcs->vertex_count &&
                 members_hold(components, arcs->vertex_count) &&
                 (mmc->oracle || rows_hold(arcs, &graph->stored[OTB_MMC_OUT], met));
    /* A bound needs only the order of the components. Cycle times need each to be connected. */
    if (holds && mmc->cycle_times && !mmc->oracle) {
        OTB_TRY(spans(arcs, arcs->tail, arcs->head, components, &holds, error));
        if (holds)
            OTB_TRY(spans(arcs, arcs->head, arcs->tail, components, &holds, error));
    }
    return holds ? OTB_OK
                 : OTB_FAIL(error, OTB_INTERNAL_ERROR,
                            "the checker finds that the rows or components do not fit the arcs");
}
