/* The checker's bound on MIN of an Ising cost. Start from every coupling satisfied and every spin
 * at its own best. A broken coupling then costs 2A and a turned spin the difference of its two
 * terms: a cut, which any flow bounds. */
#include "core/base/numeric.h"
#include "core/problems/mot/checks/flow_bound.h"
#include "core/problems/mot/checks/routines.h"
#include "core/problems/mot/costs/ising.h"

otb_status otb_ising_min_bound(const otb_mot *mot, const otb_mot_min_query *query, double *bound,
                               otb_error *error) {
    const double *weights = query->weights;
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
    OTB_TRY(otb_flow_bound(&network, spins, spins + 1, INFINITY, query->clock, &flow, error));
    otb_sum_add(&total, flow);
    *bound = otb_sum_total(total);
    return OTB_OK;
}
