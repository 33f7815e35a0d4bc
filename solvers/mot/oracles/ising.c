/* MIN of a ferromagnetic Ising cost (Lemma 6.3.7), exactly, by one minimum cut. The spins on the
 * source's side are +1. A coupling that is cut costs 2A, and a spin that is parted from the
 * terminal that it prefers costs that preference. There is no SMIN: it is #BIS-hard. */
#include "core/problems/mot/costs/ising.h"

#include "core/backends/lemon_cut.h"
#include "solvers/mot/oracles/sources.h"

#include <math.h>

typedef struct spin_network {
    const otb_mot *mot;
    otb_graph network; /* an edge from each spin to a terminal, then the couplings */
    bool *side;
} spin_network;

static otb_status ising_argmin(void *state, const double *weights, double accuracy, uint32_t *tuple,
                               double *bound, otb_error *error) {
    (void)accuracy;
    const spin_network *spins = state;
    const otb_mot *mot = spins->mot;
    const otb_ising *model = mot->cost;
    const size_t k = mot->marginals.count;
    const double pinning = 4 * otb_mot_scale(mot); /* outweighs all couplings together */
    for (size_t u = 0; u < k; u++) {
        const double preference = 2 * model->field[u] + weights[2 * u + 1] - weights[2 * u];
        spins->network.head[u] = (uint32_t)(preference > 0 ? k : k + 1);
        spins->network.weight[u] = fmin(fabs(preference), pinning);
    }
    OTB_TRY(otb_lemon_separating_cut(&spins->network, spins->network.weight, k, k + 1, spins->side,
                                     error));
    for (size_t u = 0; u < k; u++)
        tuple[u] = spins->side[u];
    *bound = mot->type->value(mot, tuple, NULL) - otb_mot_weight(&mot->marginals, weights, tuple);
    return OTB_OK;
}

static unsigned offers(const otb_mot *mot) {
    (void)mot;
    return OTB_MOT_MIN | OTB_MOT_AMIN;
}

static otb_status open_ising(otb_pool *pool, const otb_mot *mot, otb_run *run,
                             otb_mot_oracle *oracle, otb_error *error) {
    (void)run;
    const otb_graph *couplings = &((const otb_ising *)mot->cost)->couplings;
    const size_t k = mot->marginals.count;
    spin_network *spins = OTB_NEW(pool, 1, spin_network);
    OTB_TRY(otb_pool_status(pool, error));
    *spins = (spin_network){.mot = mot, .side = OTB_NEW(pool, k + 2, bool)};
    otb_graph *network = &spins->network;
    OTB_TRY(otb_edge_list_new(pool, k + 2, k + couplings->arc_count, network, error));
    for (uint32_t u = 0; u < k; u++)
        network->tail[u] = u;
    for (size_t e = 0; e < couplings->arc_count; e++) {
        network->tail[k + e] = couplings->tail[e];
        network->head[k + e] = couplings->head[e];
        network->weight[k + e] = 2 * couplings->weight[e];
    }
    oracle->state = spins;
    oracle->exact = true;
    oracle->argmin = ising_argmin;
    return OTB_OK;
}

const otb_mot_source otb_ising_source = {&otb_ising_cost, offers, open_ising};
