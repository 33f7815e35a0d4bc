/* Plans for an answer that has only atoms, by LEMON. The checker tests them like any others. */
#include "core/backends/lemon_flow.h"
#include "core/base/memory.h"
#include "core/base/numeric.h"
#include "core/problems/barycenter/checks/check.h"

static const int64_t whole_mass = INT64_C(1) << 60;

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
static void fill_costs(const otb_measure *atoms, const otb_measure *input, const uint32_t *points,
                       size_t n, size_t m, int64_t *table) {
    const size_t d = input->dimension;
    double largest = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (size_t e = 0; e < n * m; e++) {
            const double cost = otb_barycenter_distance(atoms->points + points[e / m] * d,
                                                        input->points + points[n + e % m] * d, d);
            if (pass == 0)
                largest = fmax(largest, cost);
            else if (cost > 0)
                table[e] = llround(cost / largest * (0x1p59 / (double)(n + m)));
        }
    }
}

static otb_status find_plan(otb_pool *pool, const otb_measure *atoms, const otb_measure *input,
                            otb_sparse *plan, otb_error *error) {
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
    fill_costs(atoms, input, points, n, m, table);
    OTB_TRY(otb_lemon_transport(n, m, supply, table, potential, error));
    size_t count = 0;
    for (size_t e = 0; e < n * m && count < nodes; e++)
        if (table[e] > 0)
            entries[count++] = (otb_triplet){points[e / m], points[n + e % m],
                                             (double)table[e] / (double)whole_mass};
    return otb_sparse_from_triplets(pool, atoms->count, input->count, entries, count, plan, error);
}

otb_status otb_barycenter_transport(otb_pool *pool, const otb_barycenter *problem,
                                    const otb_measure *atoms, otb_sparse **plans,
                                    otb_error *error) {
    *plans = OTB_NEW(pool, problem->count, otb_sparse);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < problem->count; i++)
        OTB_TRY(find_plan(pool, atoms, &problem->inputs[i], &(*plans)[i], error));
    return OTB_OK;
}
