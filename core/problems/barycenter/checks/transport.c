/* Plans for an answer that has only atoms, by LEMON. The checker tests them like any others. */
#include "core/backends/lemon_flow.h"
#include "core/base/memory.h"
#include "core/base/numeric.h"
#include "core/problems/barycenter/checks/check.h"
#include "core/problems/mot/repair.h"

static const int64_t whole_mass = INT64_C(1) << 60;
static const int64_t dust = INT64_C(1) << 10; /* a few ulps of the whole */

/* The transport is solved again if that lowers the cap on its costs by this factor. */
static const double worthwhile_gain = 100;

/* Lists the points that have mass, and their masses in units, of which the heaviest takes the
 * rounding. Returns how many there are. */
static size_t count_units(const otb_measure *measure, int64_t sign, uint32_t *points,
                          int64_t *supply) {
    const double units = (double)whole_mass / otb_sum_array(measure->mass, measure->count);
    int64_t left = whole_mass;
    size_t count = 0;
    size_t heaviest = 0;
    for (size_t j = 0; j < measure->count; j++) {
        const int64_t amount = llround(measure->mass[j] * units);
        if (amount == 0)
            continue;
        points[count] = (uint32_t)j;
        supply[count] = sign * amount;
        heaviest = amount > sign * supply[heaviest] ? count : heaviest;
        left -= amount;
        count++;
    }
    supply[heaviest] += sign * left;
    return count;
}

/* `points` holds n atoms and then m points of the input. */
typedef struct network {
    const otb_measure *atoms, *input;
    const uint32_t *points;
    size_t n, m;
} network;

static double cost_at(const network *net, size_t e) {
    const size_t d = net->input->dimension;
    return otb_barycenter_distance(net->atoms->points + net->points[e / net->m] * d,
                                   net->input->points + net->points[net->n + e % net->m] * d, d);
}

/* Leaves the flows in `table`. Whole-number costs have few digits beside the largest, so the costs
 * are capped, ever lower, while the plan shows that the dearest pairs are not needed: a pair dearer
 * than 2 (n + m) times every pair of some plan is in no optimal one. */
static otb_status solve_capped(const network *net, const int64_t *supply, int64_t *table,
                               int64_t *potential, otb_run *clock, otb_error *error) {
    const size_t pairs = net->n * net->m;
    const double nodes = (double)(net->n + net->m);
    double cap = 0;
    for (size_t e = 0; e < pairs; e++)
        cap = fmax(cap, cost_at(net, e));
    for (;;) {
        for (size_t e = 0; e < pairs; e++)
            table[e] = cap > 0 ? llround(fmin(cost_at(net, e) / cap, 1) * (0x1p59 / nodes)) : 0;
        OTB_TRY(otb_lemon_transport(net->n, net->m, supply, table, potential, error));
        double used = 0;
        for (size_t e = 0; e < pairs; e++)
            used = table[e] > dust ? fmax(used, cost_at(net, e)) : used;
        const double lower = 4 * nodes * used;
        if (!(lower > 0 && worthwhile_gain * lower < cap) || (clock && otb_run_expired(clock)))
            return OTB_OK;
        cap = lower;
    }
}

/* The north-west corner plan, which is the repair of an empty one. */
static otb_status take_any_plan(otb_pool *pool, const otb_measure *atoms, const otb_measure *input,
                                otb_sparse *plan, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_mot_marginals marginals;
    otb_mot_plan corner;
    OTB_TRY(otb_pair_marginals(&scratch, atoms, input, &marginals, error));
    OTB_TRY(otb_complete_plan(&scratch, &marginals, &(otb_mot_plan){0}, &corner, error));
    otb_triplet *entries = OTB_NEW(&scratch, corner.count, otb_triplet);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t a = 0; a < corner.count; a++)
        entries[a] = (otb_triplet){corner.tuples[2 * a], corner.tuples[2 * a + 1], corner.mass[a]};
    return otb_sparse_from_triplets(pool, atoms->count, input->count, entries, corner.count, plan,
                                    error);
}

static otb_status find_plan(otb_pool *pool, const otb_measure *atoms, const otb_measure *input,
                            otb_run *clock, otb_sparse *plan, otb_error *error) {
    if (clock && otb_run_expired(clock))
        return take_any_plan(pool, atoms, input, plan, error);
    OTB_SCOPED_POOL(scratch);
    const size_t nodes = atoms->count + input->count;
    uint32_t *points = OTB_NEW(&scratch, nodes, uint32_t);
    int64_t *supply = OTB_NEW(&scratch, nodes, int64_t);
    int64_t *potential = OTB_NEW(&scratch, nodes, int64_t);
    otb_triplet *entries = OTB_NEW(&scratch, nodes, otb_triplet);
    OTB_TRY(otb_pool_status(&scratch, error));
    const size_t n = count_units(atoms, 1, points, supply);
    const size_t m = count_units(input, -1, points + n, supply + n);
    if (n * m > otb_memory_limit() / 2 / OTB_LEMON_ARC_BYTES)
        return OTB_FAIL(error, OTB_TOO_LARGE,
                        "transport from %zu atoms to %zu points needs too much memory; give the "
                        "plans with the answer",
                        n, m);
    int64_t *table = OTB_NEW(&scratch, n * m, int64_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    const network net = {atoms, input, points, n, m};
    OTB_TRY(solve_capped(&net, supply, table, potential, clock, error));
    size_t count = 0;
    for (size_t e = 0; e < n * m && count < nodes; e++)
        if (table[e] > 0)
            entries[count++] = (otb_triplet){points[e / m], points[n + e % m],
                                             (double)table[e] / (double)whole_mass};
    return otb_sparse_from_triplets(pool, atoms->count, input->count, entries, count, plan, error);
}

otb_status otb_barycenter_transport(otb_pool *pool, const otb_barycenter *problem,
                                    const otb_measure *atoms, otb_run *clock, otb_sparse **plans,
                                    otb_error *error) {
    *plans = OTB_NEW(pool, problem->count, otb_sparse);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < problem->count; i++)
        OTB_TRY(find_plan(pool, atoms, &problem->inputs[i], clock, &(*plans)[i], error));
    return OTB_OK;
}
