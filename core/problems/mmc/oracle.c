/* Instances given by edge and weight oracles (section 4.6.1.2). */
#include "core/base/random.h"
#include "core/problems/mmc/digraph.h"

/* An order-free fingerprint of the arcs, as one of the two edge oracles lists them. */
static otb_status scan_arcs(otb_mmc *mmc, const otb_mmc_digraph *graph, otb_mmc_direction direction,
                            uint64_t *fingerprint, otb_error *error) {
    const otb_mmc_oracle *oracle = mmc->oracle;
    const bool out = direction == OTB_MMC_OUT;
    *fingerprint = 0;
    mmc->arcs.arc_count = 0;
    for (size_t v = 0; v < graph->vertex_count; v++) {
        const otb_mmc_row row = otb_mmc_row_at(graph, direction, v);
        const size_t after =
            (out ? oracle->successor : oracle->predecessor)(v, row.count, oracle->context);
        if (after != OTB_MMC_NO_VERTEX)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "%s %zu of vertex %zu is %zu; a list holds vertices below %zu, each at "
                            "most once, and ends with OTB_MMC_NO_VERTEX",
                            out ? "successor" : "predecessor", row.count, v, after,
                            graph->vertex_count);
        for (size_t k = 0; k < row.count; k++) {
            const size_t tail = out ? v : row.end[k], head = out ? row.end[k] : v;
            if (!otb_mmc_admit_cost(mmc, row.cost[k]))
                return OTB_FAIL(error, OTB_BAD_INPUT, "the arc from %zu to %zu has weight %g; %s",
                                tail, head, oracle->weight(tail, head, oracle->context),
                                otb_mmc_weight_rule(mmc));
            *fingerprint += otb_seed_mix(tail, head);
        }
        mmc->arcs.arc_count += row.count;
    }
    return OTB_OK;
}

static otb_status take_oracle(otb_instance *instance, const otb_mmc_oracle *oracle,
                              otb_error *error) {
    otb_mmc *mmc = instance->data;
    mmc->oracle = OTB_COPY(&instance->pool, oracle, 1, otb_mmc_oracle);
    OTB_TRY(otb_pool_status(&instance->pool, error));
    mmc->graph.vertex_count = mmc->arcs.vertex_count = oracle->vertex_count;
    mmc->least = INFINITY;
    mmc->greatest = -INFINITY;
    mmc->integral = !mmc->geometric;
    OTB_SCOPED_POOL(scratch);
    otb_mmc_digraph graph;
    OTB_TRY(otb_mmc_digraph_new(&scratch, mmc, &graph, error));
    uint64_t leaving = 0, entering = 0;
    OTB_TRY(scan_arcs(mmc, &graph, OTB_MMC_OUT, &leaving, error));
    OTB_TRY(scan_arcs(mmc, &graph, OTB_MMC_IN, &entering, error));
    if (leaving != entering)
        return OTB_FAIL(error, OTB_BAD_INPUT, "successor and predecessor list different arcs");
    otb_mmc_tree from, to;
    OTB_TRY(otb_mmc_search(&scratch, &graph, OTB_MMC_OUT, &from, error));
    OTB_TRY(otb_mmc_search(&scratch, &graph, OTB_MMC_IN, &to, error));
    if (from.reached < graph.vertex_count || to.reached < graph.vertex_count)
        return OTB_FAIL(
            error, OTB_BAD_INPUT,
            "a graph given by oracles must be strongly connected, but of %zu vertices, "
            "vertex 0 reaches %zu and is reached from %zu; pass one component at a time",
            graph.vertex_count, from.reached, to.reached);
    return OTB_OK;
}

otb_status otb_mmc_from_oracle(const otb_mmc_oracle *oracle, const char *settings,
                               otb_instance **instance, otb_error *error) {
    if (instance)
        *instance = NULL;
    if (!instance || !oracle || oracle->size < sizeof *oracle || !oracle->successor ||
        !oracle->predecessor || !oracle->weight)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "an instance pointer and an oracle with its size and three functions are "
                        "needed");
    if (oracle->vertex_count == 0 || oracle->vertex_count > OTB_MMC_MAX_VERTICES)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the oracle has %zu vertices; it needs from 1 to %d",
                        oracle->vertex_count, OTB_MMC_MAX_VERTICES);
    OTB_TRY(otb_mmc_instance_new(settings, instance, error));
    return otb_instance_finish(instance, take_oracle(*instance, oracle, error));
}
