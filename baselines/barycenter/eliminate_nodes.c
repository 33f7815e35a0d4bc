/* The normal equations with the nodes' multipliers eliminated first.
 *
 * The k constraints of one node have the matrix G = diag(e) + delta 11', whose inverse is known.
 * What remains for the points is diag(h) - D_t E^-1 D_t' for each input, plus low low' with low =
 * D_t E^-1 / root. Both are semidefinite, so nothing cancels and it stays accurate to the end. The
 * constraint on the sum of w follows from the others, and gets the multiplier 0. */
#include "baselines/barycenter/eliminations.h"
#include "core/backends/cholesky.h"
#include "core/base/numeric.h"

bool otb_factor_by_points(const otb_node_system *s) {
    const size_t m = s->m, k = s->active->count, points = s->active->total;
    for (size_t t = 0, first = 0; t < k; first += s->active->inputs[t++].count) {
        const size_t n = s->active->inputs[t].count;
        otb_point_block(s, t, first);
        if (otb_run_expired(s->run))
            return false;
        for (size_t i = 0; i < m; i++)
            s->by_node[i] /= s->root[i];
        for (size_t j = 0; j < n; j++) {
            double *row = s->coupled + (first + j) * points, *low = s->low + (first + j) * m;
            otb_fill(row + first, points - first, 0);
            for (size_t l = j; l < n; l++)
                row[first + l] = s->blocks[j * n + l];
#pragma omp simd
            for (size_t i = 0; i < m; i++)
                low[i] *= s->by_node[i];
        }
        /* All inputs have the same mass, so one multiplier of each but the first is free. */
        const size_t pinned = first + cblas_idamax((blasint)n, s->h + first, 1);
        if (t > 0)
            s->coupled[pinned * points + pinned] += s->h[pinned];
    }
    otb_gram(s, CblasNoTrans, 1, s->low, points, m, 1, s->coupled);
    for (size_t j = 0; j < points; j++)
        s->coupled[j * points + j] *= 1 + 1e-14;
    return otb_dense_cholesky_factor(s->coupled, points, s->run);
}

/* Sets z so that row t of G^-1 x is (x_t - z) / e_t. */
static void find_shared_term(const otb_node_system *s, const double *x) {
    const size_t m = s->m;
    otb_fill(s->z, m, 0);
    for (size_t t = 0; t < s->active->count; t++)
        for (size_t i = 0; i < m; i++)
            s->z[i] += x[t * m + i] * s->inverse_e[t * m + i];
    for (size_t i = 0; i < m; i++)
        s->z[i] /= s->root[i] * s->root[i];
}

void otb_solve_by_points(const otb_node_system *s, double *side) {
    const size_t m = s->m, k = s->active->count, points = s->active->total;
    const otb_measure *inputs = s->active->inputs;
    double *v = side + points;
    find_shared_term(s, v);
    for (size_t t = 0, first = 0; t < k; first += inputs[t++].count) {
        for (size_t i = 0; i < m; i++)
            s->by_node[i] = (v[t * m + i] - s->z[i]) * s->inverse_e[t * m + i];
        otb_multiply_add(CblasNoTrans, -1, s->ratios + first * m, inputs[t].count, m, s->by_node, 1,
                         side + first);
    }
    otb_dense_cholesky_solve(s->coupled, points, side);
    for (size_t t = 0, first = 0; t < k; first += inputs[t++].count)
        otb_multiply_add(CblasTrans, -1, s->ratios + first * m, inputs[t].count, m, side + first, 1,
                         v + t * m);
    find_shared_term(s, v);
    for (size_t t = 0; t < k; t++)
        for (size_t i = 0; i < m; i++)
            v[t * m + i] = (v[t * m + i] - s->z[i]) * s->inverse_e[t * m + i];
    v[k * m] = 0;
}
