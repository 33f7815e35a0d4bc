/* The checker's bound on MIN of a cost on points. Since order does not change the cost, it is
 * evaluated once for each set of points, whose heaviest order is then an assignment problem. */
#include "core/problems/checks/effort.h"
#include "core/problems/mot/checks/routines.h"
#include "core/problems/mot/costs/points.h"

#include <math.h>

enum { MAX_ASSIGNED = 20 };
static const double max_sets = 3e7;

/* The greatest weight of an order of `members`: best[S] gives the members in S to the first |S|
 * marginals. */
static double best_order(const double *weights, size_t n, size_t k, const uint32_t *members,
                         double *best) {
    const uint32_t all = (1U << k) - 1;
    best[0] = 0;
    for (uint32_t set = 1; set <= all; set++) {
        const double *own = weights + (size_t)(__builtin_popcount(set) - 1) * n;
        best[set] = -INFINITY;
        for (uint32_t rest = set; rest; rest &= rest - 1) {
            const int m = __builtin_ctz(rest);
            const double weight = best[set ^ (1U << m)] + own[members[m]];
            best[set] = weight > best[set] ? weight : best[set];
        }
    }
    return best[all];
}

/* A bound above best_order: each marginal takes its favourite member, or the reverse. */
static double favourites(const double *weights, size_t n, size_t k, const uint32_t *members) {
    double by_marginal = 0, by_member = 0;
    for (size_t a = 0; a < k; a++) {
        double member = -INFINITY, marginal = -INFINITY;
        for (size_t b = 0; b < k; b++) {
            const double across = weights[a * n + members[b]], down = weights[b * n + members[a]];
            member = across > member ? across : member;
            marginal = down > marginal ? down : marginal;
        }
        by_marginal += member;
        by_member += marginal;
    }
    return fmin(by_marginal, by_member);
}

/* Steps through the sorted lists whose members rise by `step` or more: 1 for sets, 0 for multisets.
 */
static bool next_list(size_t n, size_t k, uint32_t step, uint32_t *members) {
    for (size_t m = k; m-- > 0;)
        if (members[m] + 1 + step * (k - 1 - m) < n) {
            for (members[m++]++; m < k; m++)
                members[m] = members[m - 1] + step;
            return true;
        }
    return false;
}

/* Lowers `least` to the reduced cost of every order of every such list, or to -inf if time runs
 * out. */
static otb_status visit_lists(const otb_mot *mot, const otb_mot_min_query *query, uint32_t step,
                              double *least, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t k = mot->marginals.count, n = otb_mot_size(&mot->marginals, 0);
    if (step * k > n)
        return OTB_OK;
    double lists = 1;
    for (size_t i = 0; i < k; i++)
        lists *= (double)(step ? n - i : n + i) / (double)(i + 1);
    if (k > MAX_ASSIGNED || lists > max_sets)
        return OTB_FAIL(error, OTB_TOO_LARGE, "%.3g sets of %zu are too many to visit", lists, k);
    uint32_t *members = OTB_NEW(&scratch, k, uint32_t);
    double *best = OTB_NEW(&scratch, (size_t)1 << k, double);
    void *workspace = otb_pool_alloc(&scratch, mot->workspace_bytes, 1);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (uint32_t m = 0; m < k; m++)
        members[m] = m * step;
    otb_effort effort = {.limit = INFINITY, .clock = query->clock};
    do {
        const double cost = mot->type->value(mot, members, workspace);
        effort.work += (double)(k * k);
        if (cost - favourites(query->weights, n, k, members) < *least) {
            *least = fmin(*least, cost - best_order(query->weights, n, k, members, best));
            effort.work += (double)(k << k);
        }
        if (otb_effort_spent(&effort))
            *least = -INFINITY;
    } while (*least > -INFINITY && next_list(n, k, step, members));
    return OTB_OK;
}

otb_status otb_point_cost_min_bound(const otb_mot *mot, const otb_mot_min_query *query,
                                    double *bound, otb_error *error) {
    const double *weights = query->weights;
    const otb_point_cost *cost = mot->cost;
    double repeating = cost->repeat_floor; /* bounds the tuples that repeat a point */
    for (size_t i = 0; i < mot->marginals.count; i++) {
        double heaviest = -INFINITY;
        for (size_t j = 0; j < cost->count; j++)
            heaviest = fmax(heaviest, weights[i * cost->count + j]);
        repeating -= heaviest;
    }
    /* Where tuples are forbidden, a bound beyond the goal may prove that there is no plan. */
    *bound = mot->forbids ? (double)INFINITY : fmin(query->goal, INFINITY);
    OTB_TRY(visit_lists(mot, query, 1, bound, error));
    if (repeating < *bound && cost->repeat_floor < mot->highest)
        return visit_lists(mot, query, 0, bound, error);
    *bound = fmin(*bound, repeating); /* if no cost is above the floor, this loses nothing */
    return OTB_OK;
}
