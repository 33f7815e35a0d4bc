/* Approximate Gaussian elimination (Kyng and Sachdeva, 2016), with the sampling of Gao, Kyng and
 * Spielman (2023). Eliminating a vertex joins its neighbours in a clique; here the clique is
 * replaced by a random tree with the same expectation. The graph stays connected and never gains
 * edges, nothing is subtracted, so weights of any range are safe, and paths and rings are exact.
 *
 * The order is fixed first, by degree with random ties. An edge then needs to be listed only at the
 * end that is eliminated first. */
#include "solvers/balance/approximate_cholesky.h"

#include "core/base/numeric.h"
#include "core/base/random.h"
#include "core/kernels/sparse_dot.h"

#include <stdlib.h>

#define NO_EDGE UINT32_MAX
enum { SHORT_STAR = 48 }; /* up to here insertion sorts faster than qsort's indirect calls */
enum { PIVOTS_BETWEEN_CLOCKS = 1 << 10 };

typedef struct edge {
    double weight;
    uint32_t end;
    uint32_t next; /* in a vertex's list; in a star, the edge whose room can be used again */
} edge;

typedef struct elimination {
    edge *edges;
    uint32_t *list;
    edge *star; /* the pivot's edges, with parallel ones merged */
    uint32_t *place;
    double *beyond; /* the weight of the star from each place on */
    uint64_t seed, draws;
} elimination;

static uint64_t random_bits(elimination *state) {
    return otb_seed_mix(state->seed, state->draws++);
}

static otb_status rank_by_degree(elimination *state, const otb_sparse *graph, size_t ground,
                                 uint32_t *rank, otb_error *error) {
    const size_t n = graph->rows;
    OTB_SCOPED_POOL(scratch);
    size_t *degree = OTB_NEW(&scratch, n, size_t);
    uint32_t *shuffled = OTB_NEW(&scratch, n, uint32_t);
    uint32_t *first = OTB_NEW(&scratch, n + 2, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < otb_sparse_count(graph); e++)
        degree[graph->col[e]]++;
    for (uint32_t v = 0; v < n; v++) {
        const size_t both_ways = degree[v] + graph->start[v + 1] - graph->start[v];
        degree[v] = v == ground ? n : otb_min_size(both_ways, n - 1);
        first[degree[v] + 1]++;
        const size_t pick = random_bits(state) % ((size_t)v + 1);
        shuffled[v] = shuffled[pick];
        shuffled[pick] = v;
    }
    for (size_t d = 0; d < n; d++)
        first[d + 1] += first[d];
    for (size_t t = 0; t < n; t++)
        rank[shuffled[t]] = first[degree[shuffled[t]]]++;
    return OTB_OK;
}

static void add_edge(elimination *state, uint32_t room, uint32_t a, uint32_t b, double weight) {
    const uint32_t early = a < b ? a : b, late = a < b ? b : a;
    state->edges[room] = (edge){.weight = weight, .end = late, .next = state->list[early]};
    state->list[early] = room;
}

static size_t gather_star(elimination *state, size_t pivot) {
    uint32_t count = 0;
    for (uint32_t e = state->list[pivot]; e != NO_EDGE; e = state->edges[e].next) {
        const edge found = state->edges[e];
        const uint32_t at = state->place[found.end];
        if (at < count && state->star[at].end == found.end) {
            state->star[at].weight += found.weight;
        } else {
            state->place[found.end] = count;
            state->star[count++] = (edge){.weight = found.weight, .end = found.end, .next = e};
        }
    }
    return count;
}

static int by_weight(const void *left, const void *right) {
    const edge *a = left, *b = right;
    if (a->weight != b->weight)
        return a->weight < b->weight ? -1 : 1;
    return (a->end > b->end) - (a->end < b->end);
}

static void sort_star(edge *star, size_t count) {
    if (count > SHORT_STAR) {
        qsort(star, count, sizeof *star, by_weight);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        const edge item = star[i];
        size_t j = i;
        for (; j > 0 && star[j - 1].weight > item.weight; j--)
            star[j] = star[j - 1];
        star[j] = item;
    }
}

/* Joins each neighbour to a heavier one, drawn by weight. Returns the star's weight. */
static double sample_tree(elimination *state, size_t count) {
    const edge *star = state->star;
    double *beyond = state->beyond;
    beyond[count] = 0;
    for (size_t i = count; i-- > 0;)
        beyond[i] = beyond[i + 1] + star[i].weight;
    for (size_t i = 0; i + 1 < count; i++) {
        const double mass = (double)(random_bits(state) >> 11) * 0x1p-53 * beyond[i + 1];
        size_t j = i + 1;
        for (size_t span = count - j; span > 1; span -= span / 2)
            j += beyond[j + span / 2] > mass ? span / 2 : 0;
        add_edge(state, star[i].next, star[i].end, star[j].end,
                 star[i].weight * (beyond[i + 1] / beyond[0]));
    }
    return beyond[0];
}

static otb_status eliminate(otb_pool *pool, elimination *state, otb_run *run,
                            otb_approximate_cholesky *factor, otb_error *error) {
    size_t later_room = 0, share_room = 0;
    for (size_t k = 0; k < factor->n; k++) {
        if ((k + 1) % PIVOTS_BETWEEN_CLOCKS == 0 && otb_run_expired(run))
            break;
        const size_t count = gather_star(state, k), first = factor->start[k];
        if (!OTB_RESERVE(pool, factor->later, later_room, first + count, uint32_t) ||
            !OTB_RESERVE(pool, factor->share, share_room, first + count, double))
            return OTB_FAIL(error, OTB_NO_MEMORY, "out of memory");
        sort_star(state->star, count);
        const double pivot = sample_tree(state, count);
        factor->inverse_pivot[k] = pivot > 0 ? 1 / pivot : 0;
        for (size_t i = 0; i < count; i++) {
            factor->later[first + i] = state->star[i].end;
            factor->share[first + i] = state->star[i].weight * factor->inverse_pivot[k];
        }
        factor->start[k + 1] = first + count;
    }
    return OTB_OK;
}

otb_status otb_approximate_cholesky_factor(otb_pool *pool, const otb_sparse *graph, size_t ground,
                                           uint64_t seed, otb_run *run,
                                           otb_approximate_cholesky *factor, otb_error *error) {
    const size_t n = graph->rows, m = otb_sparse_count(graph);
    if (m >= NO_EDGE)
        return OTB_FAIL(error, OTB_TOO_LARGE, "%zu nonzeros are too many to factor", m);
    *factor = (otb_approximate_cholesky){.n = n,
                                         .rank = OTB_NEW(pool, n, uint32_t),
                                         .start = OTB_NEW(pool, n + 1, size_t),
                                         .inverse_pivot = OTB_NEW(pool, n, double),
                                         .scratch = OTB_NEW(pool, n, double)};
    OTB_TRY(otb_pool_status(pool, error));
    OTB_SCOPED_POOL(scratch);
    elimination state = {.edges = OTB_NEW(&scratch, m, edge),
                         .list = OTB_NEW(&scratch, n, uint32_t),
                         .star = OTB_NEW(&scratch, n, edge),
                         .place = OTB_NEW(&scratch, n, uint32_t),
                         .beyond = OTB_NEW(&scratch, n + 1, double),
                         .seed = seed};
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(rank_by_degree(&state, graph, ground, factor->rank, error));
    for (size_t k = 0; k < n; k++)
        state.list[k] = NO_EDGE;
    for (size_t i = 0; i < n; i++)
        for (size_t e = graph->start[i]; e < graph->start[i + 1]; e++)
            add_edge(&state, (uint32_t)e, factor->rank[i], factor->rank[graph->col[e]],
                     graph->values[e]);
    return eliminate(pool, &state, run, factor, error);
}

void otb_approximate_cholesky_solve(const otb_approximate_cholesky *factor, const double *load,
                                    double *solution) {
    double *y = factor->scratch;
    for (size_t v = 0; v < factor->n; v++)
        y[factor->rank[v]] = load[v];
    for (size_t k = 0; k < factor->n; k++) {
        const double held = y[k];
        for (size_t e = factor->start[k]; e < factor->start[k + 1]; e++)
            y[factor->later[e]] += factor->share[e] * held;
    }
    for (size_t k = factor->n; k-- > 0;) {
        const size_t first = factor->start[k];
        y[k] = y[k] * factor->inverse_pivot[k] + otb_sparse_dot(factor->share + first,
                                                                factor->later + first,
                                                                factor->start[k + 1] - first, y);
    }
    for (size_t v = 0; v < factor->n; v++)
        solution[v] = y[factor->rank[v]];
}
