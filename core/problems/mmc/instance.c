/* Stored instances, and the public access to data and answers. */
#include "core/problems/mmc/checks/check.h"

#include <string.h>

static const double max_cost = 1e280;

bool otb_mmc_admit_cost(otb_mmc *mmc, double cost) {
    mmc->least = cost < mmc->least ? cost : mmc->least;
    mmc->greatest = cost > mmc->greatest ? cost : mmc->greatest;
    mmc->integral = mmc->integral && fabs(cost) <= 0x1p53 && cost == (double)(int64_t)cost;
    return fabs(cost) <= max_cost;
}

const char *otb_mmc_weight_rule(const otb_mmc *mmc) {
    return mmc->geometric ? "the geometric mean needs positive weights"
                          : "weights must be numbers from -1e280 to 1e280";
}

static otb_status refuse_weight(const otb_mmc *mmc, size_t arc, otb_error *error) {
    return OTB_FAIL(error, OTB_BAD_INPUT, "arc %zu (counting from 1) has weight %g; %s", arc + 1,
                    mmc->graph.weight[arc], otb_mmc_weight_rule(mmc));
}

otb_status otb_mmc_prepare(otb_instance *instance, otb_error *error) {
    otb_mmc *mmc = instance->data;
    otb_graph *graph = &mmc->graph;
    if (graph->vertex_count > OTB_MMC_MAX_VERTICES)
        return OTB_FAIL(error, OTB_BAD_INPUT, "%zu vertices are too many; the limit is %d",
                        graph->vertex_count, OTB_MMC_MAX_VERTICES);
    double *cost = mmc->maximise || mmc->geometric
                       ? OTB_NEW(&instance->pool, graph->arc_count, double)
                       : graph->weight;
    OTB_TRY(otb_pool_status(&instance->pool, error));
    mmc->least = INFINITY;
    mmc->greatest = -INFINITY;
    mmc->integral = !mmc->geometric;
    size_t kept = 0;
    for (size_t a = 0; a < graph->arc_count; a++) {
        const double arc_cost = otb_mmc_cost_of(mmc, graph->weight[a]);
        if (isinf(arc_cost) && arc_cost > 0)
            continue;
        if (!otb_mmc_admit_cost(mmc, arc_cost))
            return refuse_weight(mmc, a, error);
        graph->tail[kept] = graph->tail[a];
        graph->head[kept] = graph->head[a];
        graph->weight[kept] = graph->weight[a];
        cost[kept++] = arc_cost;
    }
    graph->arc_count = kept;
    mmc->arcs = (otb_mmc_arcs){graph->vertex_count, kept, graph->tail, graph->head, cost};
    return OTB_OK;
}

otb_status otb_mmc_instance_new(const char *settings, otb_instance **instance, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_setting *values = NULL;
    OTB_TRY(otb_settings_parse(&scratch, otb_mmc_problem.params, settings, &values, error));
    OTB_TRY(otb_instance_new(&otb_mmc_problem, instance, error));
    otb_mmc_take_settings((*instance)->data, values);
    return OTB_OK;
}

otb_status otb_mmc_new(size_t vertex_count, size_t arc_count, const uint32_t *tail,
                       const uint32_t *head, const double *weight, const char *settings,
                       otb_instance **instance, otb_error *error) {
    if (instance)
        *instance = NULL;
    if (!instance || (arc_count > 0 && (!tail || !head || !weight)))
        return OTB_FAIL(error, OTB_BAD_INPUT, "an array of arcs or the instance pointer is null");
    for (size_t a = 0; a < arc_count; a++)
        if (tail[a] >= vertex_count || head[a] >= vertex_count)
            return OTB_FAIL(error, OTB_BAD_INPUT,
                            "the arc at index %zu goes from %u to %u; vertices must be below %zu",
                            a, tail[a], head[a], vertex_count);
    OTB_TRY(otb_mmc_instance_new(settings, instance, error));
    otb_pool *pool = &(*instance)->pool;
    otb_mmc *mmc = (*instance)->data;
    mmc->graph = (otb_graph){.vertex_count = vertex_count,
                             .arc_count = arc_count,
                             .tail = OTB_COPY(pool, tail, arc_count, uint32_t),
                             .head = OTB_COPY(pool, head, arc_count, uint32_t),
                             .weight = OTB_COPY(pool, weight, arc_count, double)};
    return otb_instance_finish(instance, otb_mmc_prepare(*instance, error));
}

static const otb_mmc *data_of(const otb_instance *instance) {
    return instance && instance->problem == &otb_mmc_problem ? instance->data : NULL;
}

static otb_mmc_answer *answer_of(const otb_solution *solution) {
    return solution && solution->problem == &otb_mmc_problem ? solution->answer : NULL;
}

const otb_mmc_arcs *otb_mmc_get_arcs(const otb_instance *instance) {
    const otb_mmc *mmc = data_of(instance);
    return mmc ? &mmc->arcs : NULL;
}

otb_status otb_mmc_set_answer(const otb_instance *instance, otb_solution *solution,
                              const uint32_t *cycle, size_t length, const double *potentials,
                              otb_error *error) {
    const otb_mmc *mmc = data_of(instance);
    otb_mmc_answer *answer = answer_of(solution);
    if (!mmc || !answer || (length > 0 && !cycle))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "an mmc instance, its solution and a cycle are needed");
    const size_t n = potentials ? mmc->arcs.vertex_count : 0;
    *answer = (otb_mmc_answer){
        .cycle = OTB_COPY(&solution->pool, cycle, length, uint32_t),
        .length = length,
        .potentials = potentials ? OTB_COPY(&solution->pool, potentials, n, double) : NULL,
        .potential_count = n};
    return otb_pool_status(&solution->pool, error);
}

const uint32_t *otb_mmc_get_cycle(const otb_solution *solution, size_t *length) {
    const otb_mmc_answer *answer = answer_of(solution);
    if (length)
        *length = answer ? answer->length : 0;
    return answer && answer->length > 0 ? answer->cycle : NULL;
}

const double *otb_mmc_get_potentials(const otb_solution *solution) {
    const otb_mmc_answer *answer = answer_of(solution);
    return answer ? answer->potentials : NULL;
}

otb_status otb_mmc_get_cycle_times(const otb_instance *instance, const otb_solution *solution,
                                   double *times, otb_error *error) {
    const otb_mmc *mmc = data_of(instance);
    const otb_mmc_answer *answer = answer_of(solution);
    if (!mmc || !answer || !times || !mmc->cycle_times)
        return OTB_FAIL(
            error, OTB_BAD_INPUT,
            "an mmc instance with \"cycle-times\", its solution and an array are needed");
    OTB_SCOPED_POOL(scratch);
    otb_check check = {0};
    otb_mmc_findings findings;
    OTB_TRY(otb_mmc_check(&scratch, mmc, answer, &check, &findings, error));
    if (check.rejected)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the answer is wrong: %s", check.reason);
    memcpy(times, findings.times, mmc->arcs.vertex_count * sizeof *times);
    return OTB_OK;
}
