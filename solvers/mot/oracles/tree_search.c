#include "solvers/mot/oracles/tree_search.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { CLOCK_PERIOD = 1024, MAX_SWEEPS = 20 };

/* Branches within this share of the incumbent and of the mean weight are ties but for rounding, and
 * are not searched. */
static const double tie_share = 1e-14;

unsigned otb_tree_search_offers(const otb_mot *mot) {
    (void)mot;
    return OTB_MOT_MIN | OTB_MOT_AMIN;
}

static double reduced_cost(const otb_tree_search *search) {
    const otb_mot *mot = search->mot;
    return mot->type->value(mot, search->tuple, search->workspace) -
           otb_mot_weight(&mot->marginals, search->weights, search->tuple);
}

static void keep(otb_tree_search *search, double reduced) {
    search->least = reduced;
    search->cutoff = reduced - tie_share * (fmin(fabs(reduced), DBL_MAX) + search->mean_weight);
    memcpy(search->best, search->tuple, search->mot->marginals.count * sizeof *search->best);
}

void otb_tree_search_offer(otb_tree_search *search) {
    const double reduced = reduced_cost(search);
    if (reduced < search->least)
        keep(search, reduced);
}

bool otb_tree_search_visit(otb_tree_search *search) {
    if (++search->nodes % CLOCK_PERIOD == 0 && otb_run_expired(search->run))
        search->stopped = true;
    return !search->stopped;
}

bool otb_tree_search_dominated(const otb_tree_search *search, size_t i) {
    const size_t *start = search->mot->marginals.start;
    const double *own = search->weights + start[i];
    const uint32_t b = search->tuple[i];
    for (size_t l = 0; l < i; l++) {
        const double *other = search->weights + start[l];
        const uint32_t a = search->tuple[l];
        const double gain = (other[b] + own[a]) - (other[a] + own[b]);
        if (gain > search->tie || (gain >= 0 && a > b))
            return true;
    }
    return false;
}

static void take_heaviest(otb_tree_search *search) {
    const otb_mot_marginals *marginals = &search->mot->marginals;
    for (size_t i = marginals->count; i-- > 0;) {
        const double *own = search->weights + marginals->start[i];
        search->tuple[i] = 0;
        for (uint32_t j = 1; j < otb_mot_size(marginals, i); j++)
            search->tuple[i] = own[j] > own[search->tuple[i]] ? j : search->tuple[i];
        search->heaviest[i] = search->heaviest[i + 1] + own[search->tuple[i]];
    }
}

/* Changes one index at a time, but never that of marginal `pinned`, while that helps. */
static double descend(otb_tree_search *search, size_t pinned) {
    const otb_mot_marginals *marginals = &search->mot->marginals;
    const size_t k = marginals->count;
    double reduced = reduced_cost(search);
    for (size_t step = 1, idle = 0; idle < k && step <= MAX_SWEEPS * k; step++) {
        const size_t i = (pinned + step) % k;
        uint32_t chosen = search->tuple[i];
        idle++;
        for (uint32_t j = 0; i != pinned && j < otb_mot_size(marginals, i); j++) {
            search->tuple[i] = j;
            const double trial = j == chosen ? reduced : reduced_cost(search);
            if (trial < reduced) {
                reduced = trial;
                chosen = j;
                idle = 1;
            }
        }
        search->tuple[i] = chosen;
    }
    if (reduced < search->least)
        keep(search, reduced);
    return reduced;
}

static void begin(otb_tree_search *search, const double *weights) {
    const otb_mot_marginals *marginals = &search->mot->marginals;
    double largest = 0;
    search->mean_weight = 0;
    for (size_t r = 0; r < marginals->total; r++) {
        const double size = isinf(weights[r]) ? 0 : fabs(weights[r]);
        largest = fmax(largest, size);
        search->mean_weight += marginals->mass[r] * size;
    }
    search->weights = weights;
    search->tie = 4 * DBL_EPSILON * largest * (double)(marginals->count * marginals->count);
    search->stopped = false;
    take_heaviest(search);
    keep(search, reduced_cost(search));
    descend(search, marginals->count);
}

/* Runs the branch and bound, and returns its bound. */
static double prove(otb_tree_search *search) {
    take_heaviest(search);
    search->explore(search);
    return search->stopped ? search->mot->lowest - search->heaviest[0] : search->cutoff;
}

static otb_status search_argmin(void *state, const double *weights, double accuracy,
                                uint32_t *tuple, double *bound, otb_error *error) {
    (void)accuracy;
    (void)error;
    otb_tree_search *search = state;
    begin(search, weights);
    *bound = prove(search);
    memcpy(tuple, search->best, search->mot->marginals.count * sizeof *tuple);
    return OTB_OK;
}

/* One descent through each entry, from the tuples of the present plan in turn. */
static otb_status search_columns(void *state, const otb_mot_pricing *pricing, otb_mot_tuples *found,
                                 double *bound, otb_error *error) {
    otb_tree_search *search = state;
    const otb_mot_marginals *marginals = &search->mot->marginals;
    const otb_mot_plan *support = pricing->support;
    const size_t k = marginals->count;
    begin(search, pricing->weights);
    for (size_t i = 0; i < k && !otb_run_expired(search->run); i++)
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++) {
            if (isinf(pricing->weights[r]))
                continue;
            if (support && support->count > 0)
                memcpy(search->tuple, support->tuples + (search->nodes++ % support->count) * k,
                       k * sizeof *search->tuple);
            search->tuple[i] = (uint32_t)(r - marginals->start[i]);
            if (descend(search, i) < pricing->threshold)
                otb_mot_tuples_add(found, search->tuple);
        }
    const bool enough = !pricing->needs_bound && search->least < fmin(pricing->threshold, 0);
    *bound = enough ? -(double)INFINITY : prove(search);
    otb_mot_tuples_add(found, search->best);
    return otb_pool_status(found->pool, error);
}

otb_status otb_tree_search_open(otb_pool *pool, const otb_mot *mot, otb_run *run,
                                void (*explore)(otb_tree_search *search), void *own,
                                otb_mot_oracle *oracle, otb_error *error) {
    const size_t k = mot->marginals.count;
    otb_tree_search *search = OTB_NEW(pool, 1, otb_tree_search);
    OTB_TRY(otb_pool_status(pool, error));
    *search = (otb_tree_search){.mot = mot,
                                .run = run,
                                .explore = explore,
                                .own = own,
                                .heaviest = OTB_NEW(pool, k + 1, double),
                                .tuple = OTB_NEW(pool, k, uint32_t),
                                .best = OTB_NEW(pool, k, uint32_t),
                                .workspace = otb_pool_alloc(pool, mot->workspace_bytes, 1)};
    oracle->state = search;
    oracle->exact = true;
    oracle->argmin = search_argmin;
    oracle->columns = search_columns;
    return otb_pool_status(pool, error);
}
