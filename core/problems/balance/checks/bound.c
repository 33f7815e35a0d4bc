/* A lower bound on the sum of every scaling of a matrix B.
 *
 * For any circulation f of total F, the terms f_ij (x_i - x_j) cancel, so Jensen's inequality gives
 *     sum B_ij exp(x_i - x_j) >= F exp(-sum f_ij ln(f_ij / B_ij) / F)   for all x.
 * Within its strongly connected components a nearly balanced B is nearly a circulation. It becomes
 * one when each vertex's surplus is sent to a root along one tree, and each deficit is fed from the
 * root along another. With trees of heavy entries the gap is quadratic in the imbalance. */
#include "core/base/components.h"
#include "core/base/numeric.h"
#include "core/problems/balance/checks/check.h"

#include <float.h>

/* Entries wait in first-in, first-out queues, one for each factor e of their size. */
enum { QUEUES = 64 };
#define NO_ENTRY SIZE_MAX

typedef struct circulation {
    const double *level;
    otb_components parts;
    uint32_t *roots;
    double *flow;
    double *excess; /* out less in */
} circulation;

/* Trees grown along `arcs`, whose values number the entries of B. */
typedef struct forest {
    const otb_sparse *arcs;
    size_t first[QUEUES], last[QUEUES], lowest;
    size_t *next;
    uint32_t *from; /* the vertex that queued an arc */
    size_t *link;   /* the arc that reached a vertex */
    bool *reached;
    uint32_t *order;
    size_t count;
} forest;

static void reach(forest *trees, const circulation *flows, uint32_t vertex, size_t link) {
    const otb_sparse *arcs = trees->arcs;
    trees->reached[vertex] = true;
    trees->link[vertex] = link;
    trees->order[trees->count++] = vertex;
    for (size_t a = arcs->start[vertex]; a < arcs->start[vertex + 1]; a++) {
        if (trees->reached[arcs->col[a]] ||
            flows->parts.of[arcs->col[a]] != flows->parts.of[vertex])
            continue;
        const size_t queue = (size_t)fmin(-flows->level[(size_t)arcs->values[a]], QUEUES - 1);
        if (trees->first[queue] == NO_ENTRY)
            trees->first[queue] = a;
        else
            trees->next[trees->last[queue]] = a;
        trees->last[queue] = a;
        trees->next[a] = NO_ENTRY;
        trees->from[a] = vertex;
        trees->lowest = otb_min_size(trees->lowest, queue);
    }
}

static void grow(forest *trees, const circulation *flows) {
    for (size_t queue = 0; queue < QUEUES; queue++)
        trees->first[queue] = NO_ENTRY;
    for (size_t c = 0; c < flows->parts.count; c++)
        reach(trees, flows, flows->roots[c], NO_ENTRY);
    while (trees->lowest < QUEUES) {
        const size_t a = trees->first[trees->lowest];
        if (a == NO_ENTRY) {
            trees->lowest++;
            continue;
        }
        trees->first[trees->lowest] = trees->next[a];
        if (!trees->reached[trees->arcs->col[a]])
            reach(trees, flows, trees->arcs->col[a], a);
    }
}

/* Joins each vertex whose excess has this sign to its root, by that much more flow. */
static otb_status route(circulation *flows, const otb_sparse *arcs, double sign, otb_error *error) {
    const size_t n = arcs->rows, m = otb_sparse_count(arcs);
    OTB_SCOPED_POOL(scratch);
    forest trees = {.arcs = arcs,
                    .next = OTB_NEW(&scratch, m, size_t),
                    .from = OTB_NEW(&scratch, m, uint32_t),
                    .link = OTB_NEW(&scratch, n, size_t),
                    .reached = OTB_NEW(&scratch, n, bool),
                    .order = OTB_NEW(&scratch, n, uint32_t)};
    double *below = OTB_NEW(&scratch, n, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    grow(&trees, flows);
    if (trees.count != n)
        return OTB_FAIL(error, OTB_INTERNAL_ERROR, "a component is not strongly connected");
    for (size_t t = n; t-- > flows->parts.count;) {
        const uint32_t vertex = trees.order[t];
        const size_t link = trees.link[vertex];
        below[vertex] += fmax(sign * flows->excess[vertex], 0);
        flows->flow[(size_t)arcs->values[link]] += below[vertex];
        below[trees.from[link]] += below[vertex];
    }
    return OTB_OK;
}

/* Takes the entries within components as the flow, and the tail of the heaviest as each root. */
static otb_status start_flow(otb_pool *pool, const otb_sparse *pattern, circulation *flows,
                             otb_error *error) {
    const otb_components *parts = &flows->parts;
    flows->roots = OTB_NEW(pool, parts->count, uint32_t);
    flows->flow = OTB_NEW(pool, otb_sparse_count(pattern), double);
    flows->excess = OTB_NEW(pool, pattern->rows, double);
    double *heaviest = OTB_NEW(pool, parts->count, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (uint32_t i = 0; i < pattern->rows; i++) {
        const uint32_t part = parts->of[i];
        if (heaviest[part] == 0)
            flows->roots[part] = i;
        for (size_t e = pattern->start[i]; e < pattern->start[i + 1]; e++) {
            if (parts->of[pattern->col[e]] != part)
                continue;
            flows->flow[e] = exp(flows->level[e]);
            flows->excess[i] += flows->flow[e];
            flows->excess[pattern->col[e]] -= flows->flow[e];
            if (flows->flow[e] > heaviest[part]) {
                heaviest[part] = flows->flow[e];
                flows->roots[part] = i;
            }
        }
    }
    return OTB_OK;
}

/* The components and the transpose are the solvers' code. They only suggest the flow: the bound
 * holds for any circulation, and this tests that it is one. */
static otb_status confirm_circulation(const otb_sparse *pattern, circulation *flows,
                                      otb_error *error) {
    const size_t m = otb_sparse_count(pattern);
    otb_fill(flows->excess, pattern->rows, 0);
    for (size_t i = 0; i < pattern->rows; i++)
        for (size_t e = pattern->start[i]; e < pattern->start[i + 1]; e++) {
            flows->excess[i] += flows->flow[e];
            flows->excess[pattern->col[e]] -= flows->flow[e];
        }
    const double rounding =
        8 * DBL_EPSILON * (double)pattern->rows * otb_sum_array(flows->flow, m) + DBL_MIN;
    for (size_t i = 0; i < pattern->rows; i++)
        if (!(fabs(flows->excess[i]) <= rounding))
            return OTB_FAIL(error, OTB_INTERNAL_ERROR, "the checker's flow is no circulation");
    return OTB_OK;
}

otb_status otb_balance_lower_bound(const otb_scaled_matrix *scaled, otb_run *clock, double *bound,
                                   otb_error *error) {
    *bound = NAN;
    if (otb_run_expired(clock))
        return OTB_OK;
    const size_t m = otb_sparse_count(scaled->pattern);
    OTB_SCOPED_POOL(scratch);
    otb_sparse forward = *scaled->pattern, backward;
    forward.values = OTB_NEW(&scratch, m, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < m; e++)
        forward.values[e] = (double)e;
    OTB_TRY(otb_sparse_transpose(&scratch, &forward, &backward, error));
    circulation flows = {.level = scaled->level};
    OTB_TRY(otb_strong_components(&scratch, forward.rows, forward.start, forward.col, &flows.parts,
                                  error));
    OTB_TRY(start_flow(&scratch, &forward, &flows, error));
    if (!otb_run_expired(clock))
        OTB_TRY(route(&flows, &forward, 1, error));
    if (otb_run_expired(clock))
        return OTB_OK;
    OTB_TRY(route(&flows, &backward, -1, error));
    OTB_TRY(confirm_circulation(scaled->pattern, &flows, error));

    otb_sum mass = {0}, divergence = {0};
    for (size_t e = 0; e < m; e++)
        if (flows.flow[e] > 0) {
            otb_sum_add(&mass, flows.flow[e]);
            otb_sum_add(&divergence, flows.flow[e] * (log(flows.flow[e]) - scaled->level[e]));
        }
    /* The flow is a circulation only up to rounding, which the margin allows for. */
    const double total = otb_sum_total(mass), margin = 1e-12;
    *bound = total > 0 ? total * exp(-otb_sum_total(divergence) / total - margin) : 0;
    return OTB_OK;
}
