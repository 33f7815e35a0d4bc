#include "core/problems/mot/costs/ising.h"

#include "core/base/numeric.h"
#include "core/formats/json.h"
#include "core/problems/mot/checks/flow_bound.h"

static double ising_value(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    (void)workspace;
    const otb_ising *model = mot->cost;
    const otb_graph *graph = &model->couplings;
    double energy = 0;
    for (size_t e = 0; e < graph->arc_count; e++)
        energy +=
            tuple[graph->tail[e]] == tuple[graph->head[e]] ? -graph->weight[e] : graph->weight[e];
    for (size_t u = 0; u < graph->vertex_count; u++)
        energy += tuple[u] ? -model->field[u] : model->field[u];
    return energy;
}

/* Start from every coupling satisfied and every spin at its own best. A broken coupling then costs
 * 2A and a turned spin the difference of its two terms: a cut, which any flow bounds. */
static otb_status ising_min_bound(const otb_mot *mot, const double *weights, double goal,
                                  double *bound, otb_error *error) {
    (void)goal;
    OTB_SCOPED_POOL(scratch);
    const otb_ising *model = mot->cost;
    const size_t spins = mot->marginals.count, bonds = model->couplings.arc_count;
    otb_graph network;
    OTB_TRY(otb_edge_list_new(&scratch, spins + 2, bonds + spins, &network, error));
    const double all_bonds = 2 * otb_sum_array(model->couplings.weight, bonds);
    otb_sum total = {.high = -all_bonds / 2};
    for (size_t e = 0; e < bonds; e++) {
        network.tail[e] = model->couplings.tail[e];
        network.head[e] = model->couplings.head[e];
        network.weight[e] = 2 * model->couplings.weight[e];
    }
    for (size_t u = 0; u < spins; u++) {
        const double down = model->field[u] - weights[2 * u];
        const double up = -model->field[u] - weights[2 * u + 1];
        otb_sum_add(&total, fmin(down, up));
        network.tail[bonds + u] = (uint32_t)u;
        network.head[bonds + u] = (uint32_t)(up < down ? spins : spins + 1);
        network.weight[bonds + u] = fmin(fabs(down - up), all_bonds);
    }
    double flow = 0;
    OTB_TRY(otb_flow_bound(&network, spins, spins + 1, INFINITY, &flow, error));
    otb_sum_add(&total, flow);
    *bound = otb_sum_total(total);
    return OTB_OK;
}

otb_status otb_ising_attach(const otb_ising *model, otb_mot *mot, otb_error *error) {
    OTB_TRY(otb_require_binary(&mot->marginals, "the spin is -1, or +1", error));
    double reach = otb_sum_array(model->couplings.weight, model->couplings.arc_count);
    for (size_t u = 0; u < mot->marginals.count; u++)
        reach += fabs(model->field[u]);
    if (!(reach < 1e150))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "the couplings and the field must be finite, and sum to less than 1e150");
    *mot = (otb_mot){.marginals = mot->marginals,
                     .type = &otb_ising_cost,
                     .cost = model,
                     .lowest = -reach,
                     .highest = reach};
    return OTB_OK;
}

static otb_status ising_read(otb_pool *pool, const json_t *object, otb_mot *mot, otb_error *error) {
    static const char *const fields[] = {"couplings", "field", NULL};
    OTB_TRY(otb_mot_only_fields(object, fields, error));
    const size_t spins = mot->marginals.count;
    otb_ising *model = OTB_NEW(pool, 1, otb_ising);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_edge_list_from_json(pool, json_object_get(object, "couplings"), "couplings", spins,
                                    true, &model->couplings, error));
    const json_t *field = json_object_get(object, "field");
    size_t count = spins;
    if (field)
        OTB_TRY(otb_json_to_reals(pool, field, "field", &model->field, &count, error));
    else
        model->field = OTB_NEW(pool, spins, double);
    OTB_TRY(otb_pool_status(pool, error));
    if (count != spins)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "\"field\" has %zu numbers; give one for each of the %zu marginals", count,
                        spins);
    return otb_ising_attach(model, mot, error);
}

static otb_status ising_write(const otb_mot *mot, json_t *object, otb_error *error) {
    const otb_ising *model = mot->cost;
    OTB_TRY(
        otb_json_set(object, "couplings", otb_edge_list_to_json(&model->couplings, true), error));
    return otb_json_set(object, "field", otb_json_reals(model->field, mot->marginals.count), error);
}

const otb_mot_cost_type otb_ising_cost = {.name = "ising",
                                          .read = ising_read,
                                          .write = ising_write,
                                          .value = ising_value,
                                          .min_bound = ising_min_bound};
