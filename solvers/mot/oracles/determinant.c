/* MIN of a determinant cost, exactly, by depth-first branch and bound. Gram-Schmidt keeps what is
 * left of each point beside the chosen ones; by Hadamard's inequality, each open marginal
 * multiplies the volume by at most the longest of these. A node costs O(nk); there may be n^k. */
#include "core/problems/mot/costs/points.h"
#include "solvers/mot/oracles/sources.h"
#include "solvers/mot/oracles/tree_search.h"

#include <math.h>
#include <string.h>

typedef struct residuals {
    double *vectors; /* n x k for each depth */
    double *lengths; /* n for each depth */
} residuals;

static double dot(const double *x, const double *y, size_t k) {
    double sum = 0;
    for (size_t a = 0; a < k; a++)
        sum += x[a] * y[a];
    return sum;
}

/* Takes the direction of vector `chosen` out of every vector. */
static void project_out(const double *vectors, size_t n, size_t k, size_t chosen, double *next) {
    const double *axis = vectors + chosen * k;
    const double square = dot(axis, axis, k);
    for (size_t j = 0; j < n; j++) {
        const double share = dot(vectors + j * k, axis, k) / square;
        for (size_t a = 0; a < k; a++)
            next[j * k + a] = vectors[j * k + a] - share * axis[a];
    }
}

/* Singular tuples need no search: the heaviest tuple, which was offered, is no worse. */
static void branch(otb_tree_search *search, size_t i, double volume, double weight) {
    const otb_point_cost *cost = search->mot->cost;
    const residuals *left = search->own;
    const size_t n = cost->count, k = cost->dimension;
    double *vectors = left->vectors + i * n * k, *lengths = left->lengths + i * n, longest = 0;
    for (size_t j = 0; j < n; j++) {
        lengths[j] = sqrt(dot(vectors + j * k, vectors + j * k, k));
        longest = fmax(longest, lengths[j]);
    }
    const double reach = volume * pow(longest, (double)(k - i - 1));
    for (uint32_t j = 0; j < n; j++) {
        const double carried = weight + search->weights[i * n + j];
        const double bound =
            otb_volume_cost(search->mot, reach * lengths[j]) - carried - search->heaviest[i + 1];
        search->tuple[i] = j;
        if (lengths[j] == 0 || !(bound < search->cutoff) || otb_tree_search_dominated(search, i))
            continue;
        if (i + 1 == k) {
            otb_tree_search_offer(search);
        } else if (otb_tree_search_visit(search)) {
            project_out(vectors, n, k, j, vectors + n * k);
            branch(search, i + 1, volume * lengths[j], carried);
        }
    }
}

static void explore(otb_tree_search *search) {
    branch(search, 0, 1, 0);
}

static otb_status open_determinant(otb_pool *pool, const otb_mot *mot, otb_run *run,
                                   otb_mot_oracle *oracle, otb_error *error) {
    const otb_point_cost *cost = mot->cost;
    const size_t n = cost->count, k = cost->dimension;
    OTB_TRY(otb_run_afford(run, 8.0 * (double)(n * k) * (double)k, "the residuals", error));
    const residuals tables = {OTB_NEW(pool, k * n * k, double), OTB_NEW(pool, k * n, double)};
    residuals *left = OTB_COPY(pool, &tables, 1, residuals);
    OTB_TRY(otb_pool_status(pool, error));
    memcpy(left->vectors, cost->points, n * k * sizeof(double));
    return otb_tree_search_open(pool, mot, run, explore, left, oracle, error);
}

const otb_mot_source otb_determinant_source = {&otb_determinant_cost, otb_tree_search_offers,
                                               open_determinant};
const otb_mot_source otb_log_determinant_source = {&otb_log_determinant_cost,
                                                   otb_tree_search_offers, open_determinant};
