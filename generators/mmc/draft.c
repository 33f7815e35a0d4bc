#include "generators/mmc/families.h"

#include "core/base/memory.h"
#include "core/problems/mmc/digraph.h"

/* The draft, its sorted copies and the instance. */
enum { BYTES_PER_ARC = 56 };

otb_status otb_draft_new(otb_pool *pool, size_t vertex_count, double capacity, uint64_t seed,
                         otb_digraph_draft *draft, otb_error *error) {
    if (capacity * BYTES_PER_ARC > (double)otb_memory_limit())
        return OTB_FAIL(error, OTB_TOO_LARGE, "%.3g arcs need %.3g GB, more than this machine has",
                        capacity, capacity * BYTES_PER_ARC / 1e9);
    *draft = (otb_digraph_draft){.pool = pool,
                                 .rng = otb_rng_new(pool, seed),
                                 .graph = {.vertex_count = vertex_count,
                                           .tail = OTB_NEW(pool, (size_t)capacity, uint32_t),
                                           .head = OTB_NEW(pool, (size_t)capacity, uint32_t),
                                           .weight = OTB_NEW(pool, (size_t)capacity, double)}};
    return otb_pool_status(pool, error);
}

void otb_draft_arc(otb_digraph_draft *draft, size_t tail, size_t head, double weight) {
    otb_graph *graph = &draft->graph;
    graph->tail[graph->arc_count] = (uint32_t)tail;
    graph->head[graph->arc_count] = (uint32_t)head;
    graph->weight[graph->arc_count++] = weight;
}

double otb_draft_weight(otb_digraph_draft *draft, size_t most) {
    return (double)(1 + gsl_rng_uniform_int(draft->rng, most));
}

void otb_draft_random_arcs(otb_digraph_draft *draft, size_t count) {
    const size_t n = draft->graph.vertex_count;
    for (size_t a = 0; a < count; a++) {
        const size_t tail = gsl_rng_uniform_int(draft->rng, n);
        const size_t head = (tail + 1 + gsl_rng_uniform_int(draft->rng, n - 1)) % n;
        otb_draft_arc(draft, tail, head, otb_draft_weight(draft, 100));
    }
}

otb_status otb_draft_tour(otb_digraph_draft *draft, bool planted, otb_error *error) {
    const size_t n = draft->graph.vertex_count;
    uint32_t *tour = OTB_NEW(draft->pool, n, uint32_t);
    OTB_TRY(otb_pool_status(draft->pool, error));
    for (size_t i = 0; i < n; i++)
        tour[i] = (uint32_t)i;
    gsl_ran_shuffle(draft->rng, tour, n, sizeof *tour);
    for (size_t i = 0; i < n; i++) {
        const double planted_weight = i == 0 ? -1 : 0;
        otb_draft_arc(draft, tour[i], tour[(i + 1) % n],
                      planted ? planted_weight : otb_draft_weight(draft, 100));
    }
    return OTB_OK;
}

otb_status otb_draft_perturb(otb_digraph_draft *draft, otb_error *error) {
    otb_graph *graph = &draft->graph;
    double *potential = OTB_NEW(draft->pool, graph->vertex_count, double);
    OTB_TRY(otb_pool_status(draft->pool, error));
    for (size_t v = 0; v < graph->vertex_count; v++)
        potential[v] = otb_draft_weight(draft, 200);
    for (size_t a = 0; a < graph->arc_count; a++)
        graph->weight[a] += potential[graph->tail[a]] - potential[graph->head[a]];
    return OTB_OK;
}

static otb_status normalise_weights(otb_instance *instance, otb_error *error) {
    otb_mmc *mmc = instance->data;
    otb_graph *graph = &mmc->graph;
    mmc->whole = OTB_COPY(&instance->pool, graph->weight, graph->arc_count, double);
    const double range = fmax(mmc->greatest - mmc->least, 1);
    for (size_t a = 0; a < graph->arc_count; a++)
        graph->weight[a] = (graph->weight[a] - mmc->least) / range;
    return otb_mmc_prepare(instance, error);
}

otb_status otb_draft_finish(otb_digraph_draft *draft, bool normalise, otb_instance *instance,
                            otb_error *error) {
    const otb_graph *built = &draft->graph;
    const size_t n = built->vertex_count, m = built->arc_count;
    const otb_mmc_arcs reversed = {n, m, built->head, built->tail, built->weight};
    otb_sparse entering, leaving;
    OTB_TRY(otb_mmc_group_by_tail(draft->pool, &reversed, &entering, error));
    OTB_TRY(otb_sparse_transpose(&instance->pool, &entering, &leaving, error));
    uint32_t *tail = OTB_NEW(&instance->pool, m, uint32_t);
    OTB_TRY(otb_pool_status(&instance->pool, error));
    for (size_t v = 0; v < n; v++)
        for (size_t a = leaving.start[v]; a < leaving.start[v + 1]; a++)
            tail[a] = (uint32_t)v;
    otb_mmc *mmc = instance->data;
    mmc->graph = (otb_graph){.vertex_count = n,
                             .arc_count = m,
                             .tail = tail,
                             .head = leaving.col,
                             .weight = leaving.values,
                             .first_number = 1};
    OTB_TRY(otb_mmc_prepare(instance, error));
    return normalise ? normalise_weights(instance, error) : OTB_OK;
}
