/* Finding and opening the oracle of an instance's cost. */
#include "solvers/mot/oracles/sources.h"

#include <string.h>

void otb_mot_tuples_add(otb_mot_tuples *list, const uint32_t *tuple) {
    if (OTB_RESERVE(list->pool, list->items, list->capacity, (list->count + 1) * list->width,
                    uint32_t))
        memcpy(list->items + list->count++ * list->width, tuple, list->width * sizeof *tuple);
}

static const otb_mot_source *const sources[] = {
    &otb_mot_dense_source,       &otb_mot_graphical_source, &otb_mot_callback_source,
    &otb_lowrank_source,         &otb_connected_source,     &otb_disconnected_source,
    &otb_knapsack_source,        &otb_ising_source,         &otb_pairwise_source,
    &otb_coulomb_source,         &otb_buckingham_source,    &otb_determinant_source,
    &otb_log_determinant_source, &otb_two_sat_source,       &otb_shifted_source,
};

static otb_status find_source(const otb_mot *mot, const otb_mot_source **source, otb_error *error) {
    for (size_t s = 0; s < OTB_COUNT(sources); s++) {
        *source = sources[s];
        if ((*source)->type == mot->type)
            return OTB_OK;
    }
    return OTB_FAIL(error, OTB_UNSUPPORTED, "a cost of type %s has no oracle", mot->type->name);
}

otb_status otb_mot_require(const otb_mot *mot, unsigned needed, otb_error *error) {
    const otb_mot_source *source;
    OTB_TRY(find_source(mot, &source, error));
    const unsigned offered = source->offers(mot);
    if (needed == OTB_MOT_AMIN ? offered != 0 : (offered & needed) != 0)
        return OTB_OK;
    const char *reason = needed == OTB_MOT_MIN ? "an exact MIN oracle"
                         : needed == OTB_MOT_SMIN
                             ? "an SMIN or MARG oracle, which MIN does not imply (Lemma 6.3.7)"
                             : "a MIN, AMIN or SMIN oracle";
    return OTB_FAIL(error, OTB_UNSUPPORTED, "it needs %s, and this %s cost has none", reason,
                    mot->type->name);
}

otb_status otb_mot_require_bounded(const otb_mot *mot, otb_error *error) {
    if (mot->forbids || mot->highest - mot->lowest > 1e6 * otb_mot_scale(mot))
        return OTB_FAIL(error, OTB_UNSUPPORTED,
                        "its rounding may put mass on any tuple, and this cost has infinite or "
                        "huge entries; use an exact solver");
    return OTB_OK;
}

/* An oracle that evaluates tuples by its cost type. */
typedef struct typed_cost {
    otb_mot_oracle inner; /* first, for otb_mot_oracle_wrap */
    const otb_mot *mot;
    void *workspace;
} typed_cost;

static double type_value(void *state, const uint32_t *tuple) {
    const typed_cost *typed = state;
    return typed->mot->type->value(typed->mot, tuple, typed->workspace);
}

otb_status otb_mot_oracle_open(otb_pool *pool, const otb_mot *mot, otb_run *run,
                               otb_mot_oracle *oracle, otb_error *error) {
    const otb_mot_source *source;
    OTB_TRY(find_source(mot, &source, error));
    *oracle = (otb_mot_oracle){.marginals = mot->marginals,
                               .lowest = mot->lowest,
                               .highest = mot->highest,
                               .scale = otb_mot_scale(mot),
                               .forbids = mot->forbids};
    OTB_TRY(source->open(pool, mot, run, oracle, error));
    if (!oracle->cost) {
        typed_cost *typed = OTB_NEW(pool, 1, typed_cost);
        void *workspace = otb_pool_alloc(pool, mot->workspace_bytes, 1);
        OTB_TRY(otb_pool_status(pool, error));
        *typed = (typed_cost){.mot = mot, .workspace = workspace};
        otb_mot_oracle_wrap(oracle, &typed->inner);
        oracle->cost = type_value;
    }
    return otb_mot_oracle_complete(pool, oracle, error);
}
