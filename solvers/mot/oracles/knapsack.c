/* The exact and soft set oracles of a knapsack, by dynamic programming over the room that is used.
 * Each call takes O(nk * capacity). */
#include "core/problems/mot/costs/knapsack.h"

#include "core/base/numeric.h"
#include "solvers/mot/oracles/set.h"
#include "solvers/mot/oracles/sources.h"

typedef struct packing {
    const otb_mot_marginals *marginals;
    const uint32_t *sizes;
    size_t width; /* capacity + 1 */
    double
        *table; /* [i * width + room]: over the marginals below i, within that room; row 0 is 0 */
} packing;

/* The entry of marginal i that leaves the most weight within `room`, and that weight. */
static double best_entry(const packing *pack, const double *weights, size_t i, size_t room,
                         size_t *entry) {
    double best = -INFINITY;
    for (size_t e = pack->marginals->start[i]; e < pack->marginals->start[i + 1]; e++) {
        if (pack->sizes[e] > room)
            continue;
        const double weight = pack->table[i * pack->width + room - pack->sizes[e]] + weights[e];
        if (weight > best) {
            best = weight;
            *entry = e;
        }
    }
    return best;
}

static otb_status heaviest_packing(void *state, const double *weights, uint32_t *tuple, bool *found,
                                   otb_error *error) {
    (void)error;
    const packing *pack = state;
    const size_t k = pack->marginals->count;
    size_t entry = 0;
    for (size_t i = 0; i < k; i++)
        for (size_t room = 0; room < pack->width; room++)
            pack->table[(i + 1) * pack->width + room] = best_entry(pack, weights, i, room, &entry);
    *found = isfinite(pack->table[(k + 1) * pack->width - 1]);
    for (size_t i = k, room = pack->width - 1; *found && i-- > 0;) {
        best_entry(pack, weights, i, room, &entry);
        tuple[i] = (uint32_t)(entry - pack->marginals->start[i]);
        room -= pack->sizes[entry];
    }
    return OTB_OK;
}

static double log_sum_of_packings(void *state, const double *weights, double eta) {
    const packing *pack = state;
    double *row = pack->table;
    for (size_t i = 0; i < pack->marginals->count; i++, row += pack->width) {
        double *next = row + pack->width;
        otb_fill(next, pack->width, -INFINITY);
        for (size_t e = pack->marginals->start[i]; e < pack->marginals->start[i + 1]; e++)
            for (size_t room = pack->sizes[e]; isfinite(weights[e]) && room < pack->width; room++)
                next[room] = otb_log_add(next[room], row[room - pack->sizes[e]] + eta * weights[e]);
    }
    return row[pack->width - 1];
}

static unsigned offers(const otb_mot *mot) {
    (void)mot;
    return OTB_MOT_MIN | OTB_MOT_AMIN | OTB_MOT_SMIN;
}

static otb_status open_knapsack(otb_pool *pool, const otb_mot *mot, otb_run *run,
                                otb_mot_oracle *oracle, otb_error *error) {
    const otb_knapsack *knapsack = mot->cost;
    const size_t width = knapsack->capacity + 1, cells = (mot->marginals.count + 1) * width;
    OTB_TRY(otb_run_afford(run, (double)cells * sizeof(double), "the knapsack's table", error));
    packing *pack = OTB_NEW(pool, 1, packing);
    OTB_TRY(otb_pool_status(pool, error));
    *pack = (packing){&mot->marginals, knapsack->sizes, width, OTB_NEW(pool, cells, double)};
    const otb_set_oracle set = {
        .state = pack, .heaviest = heaviest_packing, .log_sum = log_sum_of_packings};
    return otb_set_oracle_open(pool, mot, &set, oracle, error);
}

const otb_mot_source otb_knapsack_source = {&otb_knapsack_cost, offers, open_knapsack};
