/* MIN of a sum of pair terms (the pairwise, Coulomb and Coulomb-Buckingham costs), exactly, by
 * depth-first branch and bound. Each open marginal is charged its cheapest entry, counting that
 * entry's terms with the fixed indices and its least term with each later marginal. A node costs
 * O(nk); there may be n^k. */
#include "core/problems/mot/costs/pairwise.h"
#include "solvers/mot/oracles/sources.h"

#include "core/problems/mot/costs/points.h"
#include "solvers/mot/oracles/tree_search.h"

#include <math.h>

typedef struct pair_tables {
    const double *matrix;
    const double *charges; /* if not null, the pair terms count only where these sum to 0 */
    bool symmetric;
    double *ahead; /* of each entry: the sum of its least terms with the later marginals */
    double *price; /* a flat vector for each depth: `ahead` plus the fixed terms, less the weight */
} pair_tables;

static double cheapest(const double *values, size_t from, size_t to) {
    double least = INFINITY;
    for (size_t r = from; r < to; r++)
        least = values[r] < least ? values[r] : least;
    return least;
}

/* `fixed` is the reduced cost of the indices before i, and `charge` their charge. */
static void branch(otb_tree_search *search, size_t i, double fixed, double charge) {
    const pair_tables *tables = search->own;
    const size_t k = search->mot->marginals.count, total = search->mot->marginals.total;
    const size_t *start = search->mot->marginals.start;
    const double *price = tables->price + i * total;
    double *next = tables->price + (i + 1) * total, others = fixed;
    for (size_t l = i + 1; l < k; l++)
        others += cheapest(price, start[l], start[l + 1]);
    for (size_t r = start[i]; r < start[i + 1]; r++) {
        if (!(others + price[r] < search->cutoff))
            continue;
        search->tuple[i] = (uint32_t)(r - start[i]);
        const double sum = tables->charges ? charge + tables->charges[search->tuple[i]] : 0;
        if (fabs(sum) >= (double)(k - i) ||
            (tables->symmetric && otb_tree_search_dominated(search, i)))
            continue;
        if (i + 1 == k) {
            otb_tree_search_offer(search);
        } else if (otb_tree_search_visit(search)) {
            const double *terms = tables->matrix + r * total;
            for (size_t s = start[i + 1]; s < total; s++)
                next[s] = price[s] + terms[s];
            branch(search, i + 1, fixed + price[r] - tables->ahead[r], sum);
        }
    }
}

/* Charged tuples all cost the same, and the heaviest of them is at most one change from the
 * heaviest tuple of all. */
static void offer_charged(otb_tree_search *search) {
    const otb_mot_marginals *marginals = &search->mot->marginals;
    for (size_t i = 0; i < marginals->count; i++) {
        const uint32_t kept = search->tuple[i];
        for (uint32_t j = 0; j < otb_mot_size(marginals, i); j++) {
            search->tuple[i] = j;
            otb_tree_search_offer(search);
        }
        search->tuple[i] = kept;
    }
}

static void explore(otb_tree_search *search) {
    const pair_tables *tables = search->own;
    if (tables->charges)
        offer_charged(search);
    for (size_t r = 0; r < search->mot->marginals.total; r++)
        tables->price[r] = tables->ahead[r] - search->weights[r];
    branch(search, 0, 0, 0);
}

static otb_status open_tables(otb_pool *pool, const otb_mot *mot, otb_run *run, pair_tables given,
                              otb_mot_oracle *oracle, otb_error *error) {
    const size_t k = mot->marginals.count, total = mot->marginals.total;
    const size_t *start = mot->marginals.start;
    given.ahead = OTB_NEW(pool, total, double);
    given.price = OTB_NEW(pool, (k + 1) * total, double);
    pair_tables *tables = OTB_COPY(pool, &given, 1, pair_tables);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t l = 1; l < k; l++)
        for (size_t r = 0; r < start[l]; r++)
            tables->ahead[r] += cheapest(tables->matrix + r * total, start[l], start[l + 1]);
    return otb_tree_search_open(pool, mot, run, explore, tables, oracle, error);
}

static otb_status open_pairwise(otb_pool *pool, const otb_mot *mot, otb_run *run,
                                otb_mot_oracle *oracle, otb_error *error) {
    const otb_pairwise *cost = mot->cost;
    return open_tables(pool, mot, run, (pair_tables){.matrix = cost->matrix}, oracle, error);
}

static otb_status open_potential(otb_pool *pool, const otb_mot *mot, otb_run *run,
                                 otb_mot_oracle *oracle, otb_error *error) {
    const otb_point_cost *cost = mot->cost;
    const size_t n = cost->count, total = mot->marginals.total;
    double *matrix = OTB_NEW(pool, total * total, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t r = 0; r < total; r++)
        for (size_t s = 0; s < total; s++)
            matrix[r * total + s] = cost->energy[r % n * n + s % n];
    const pair_tables tables = {.matrix = matrix, .charges = cost->charges, .symmetric = true};
    return open_tables(pool, mot, run, tables, oracle, error);
}

const otb_mot_source otb_pairwise_source = {&otb_pairwise_cost, otb_tree_search_offers,
                                            open_pairwise};
const otb_mot_source otb_coulomb_source = {&otb_coulomb_cost, otb_tree_search_offers,
                                           open_potential};
const otb_mot_source otb_buckingham_source = {&otb_buckingham_cost, otb_tree_search_offers,
                                              open_potential};
