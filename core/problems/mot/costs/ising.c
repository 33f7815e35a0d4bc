#include "core/problems/mot/costs/ising.h"

#include "core/base/numeric.h"
#include "core/formats/json.h"
#include "core/problems/mot/checks/routines.h"

/* Every tuple has every term, with one sign or the other. */
static double ising_term_size(const otb_mot *mot, const uint32_t *tuple, void *workspace) {
    (void)workspace;
    (void)tuple;
    return fmax(fabs(mot->lowest), fabs(mot->highest));
}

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
                                          .term_size = ising_term_size,
                                          .min_bound = otb_ising_min_bound};
