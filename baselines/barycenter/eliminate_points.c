/* The eliminations of Ge, Wang, Xiong and Ye (2019), on OpenBLAS.
 *
 * Eliminating the points' and the last multiplier leaves, for the nodes' multipliers,
 *     S_t v_t + Y sum v = g_t,   S_t = diag(e_t) - D_t' diag(1/h) D_t,   Y = diag(delta) - delta
 * delta'/c. So v_t = S_t^-1 (g_t - z), where (Y^-1 + sum S_t^-1) z = sum S_t^-1 g_t.
 *
 * One node's constraints are redundant. The heaviest node's are dropped, which conditions the rest
 * best, and stand in the matrices as a row of the identity. Y^-1 is lost beside the S_t^-1 once the
 * relative gap is near 1e-5, which ends the progress. */
#include "baselines/barycenter/eliminations.h"
#include "core/backends/cholesky.h"
#include "core/base/numeric.h"

#include <lapacke.h>
#include <string.h>

/* SLRM: factors S_t, whose rows start at `first`, and adds its inverse to the coupled system. */
static bool add_inverse(const otb_node_system *s, size_t t, size_t first) {
    const size_t m = s->m, n = s->active->inputs[t].count;
    double *block = s->blocks + t * m * m, *inverse = s->blocks + s->active->count * m * m;
    for (size_t j = 0; j < n; j++) {
        const double scale = 1 / sqrt(s->h[first + j]);
        for (size_t i = 0; i < m; i++)
            s->low[j * m + i] = scale * s->ratios[(first + j) * m + i];
    }
    otb_gram(s, CblasTrans, -1, s->low, n, m, 0, block);
    otb_fill_laplacian_diagonal(block, m);
    for (size_t i = 0; i < m; i++)
        block[i * m + s->ground] = block[s->ground * m + i] = i == s->ground;
    if (!otb_dense_cholesky_factor(block, m, s->run))
        return false;
    memcpy(inverse, block, m * m * sizeof *block);
    if (LAPACKE_dpotri_work(LAPACK_COL_MAJOR, 'L', (lapack_int)m, inverse, (lapack_int)m) != 0)
        return false;
    cblas_daxpy((blasint)(m * m), 1, inverse, 1, s->coupled, 1);
    return true;
}

/* Y^-1 is diag(1 / delta), with 1 / delta[ground] added to every entry. */
static bool factor_single(const otb_node_system *s) {
    const size_t m = s->m;
    for (size_t i = 0; i < m; i++)
        for (size_t l = i; l < m; l++)
            s->coupled[i * m + l] =
                (i == s->ground || l == s->ground ? 0 : 1 / s->delta[s->ground]) +
                (i == l ? 1 / s->delta[i] : 0);
    for (size_t t = 0, first = 0; t < s->active->count; first += s->active->inputs[t++].count)
        if (otb_run_expired(s->run) || !add_inverse(s, t, first))
            return false;
    return otb_dense_cholesky_factor(s->coupled, m, s->run);
}

/* DLRM: S_t^-1 = E^-1 + U'U, where U = L^-1 D_t E^-1 and L L' = diag(h) - D_t E^-1 D_t'. */
static bool find_low_rank(const otb_node_system *s, size_t t, size_t first) {
    const size_t m = s->m, n = s->active->inputs[t].count;
    double *u = s->low + first * m;
    otb_point_block(s, t, first);
    if (!otb_dense_cholesky_factor(s->blocks, n, s->run))
        return false;
    for (size_t i = 0; i < m; i++)
        s->by_node[i] /= s->root[i];
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < m; i++)
            u[j * m + i] *= s->by_node[i];
    cblas_dtrsm(CblasRowMajor, CblasLeft, CblasUpper, CblasTrans, CblasNonUnit, (blasint)n,
                (blasint)m, 1, s->blocks, (blasint)n, u, (blasint)m);
    return true;
}

/* With the columns of `low` divided by `root`, the system for z is root (I + low' low) root. */
static bool factor_double(const otb_node_system *s) {
    const size_t m = s->m, rows = s->active->total + 1;
    for (size_t t = 0, first = 0; t < s->active->count; first += s->active->inputs[t++].count)
        if (otb_run_expired(s->run) || !find_low_rank(s, t, first))
            return false;
    for (size_t i = 0; i < m; i++)
        s->low[(rows - 1) * m + i] =
            i == s->ground ? 0 : 1 / (sqrt(s->delta[s->ground]) * s->root[i]);
    otb_gram(s, CblasTrans, 1, s->low, rows, m, 0, s->coupled);
    for (size_t i = 0; i < m; i++)
        s->coupled[i * m + i] += 1;
    return otb_dense_cholesky_factor(s->coupled, m, s->run);
}

bool otb_factor_by_nodes(const otb_node_system *s) {
    return s->method == OTB_ELIMINATION_SLRM ? factor_single(s) : factor_double(s);
}

/* out = S_t^-1 x, where x is 0 at the ground. The two may be the same. */
static void solve_block(const otb_node_system *s, size_t t, size_t first, const double *x,
                        double *out) {
    const size_t m = s->m, n = s->active->inputs[t].count;
    if (s->method == OTB_ELIMINATION_SLRM) {
        memmove(out, x, m * sizeof *x);
        otb_dense_cholesky_solve(s->blocks + t * m * m, m, out);
        return;
    }
    for (size_t i = 0; i < m; i++)
        out[i] = x[i] * s->root[i];
    otb_multiply_add(CblasNoTrans, 1, s->low + first * m, n, m, out, 0, s->by_point);
    for (size_t i = 0; i < m; i++)
        out[i] *= s->inverse_e[t * m + i] / (s->root[i] * s->root[i]);
    otb_multiply_add(CblasTrans, 1, s->low + first * m, n, m, s->by_point, 1, out);
    for (size_t i = 0; i < m; i++)
        out[i] *= s->root[i];
}

static void solve_coupled(const otb_node_system *s) {
    const size_t scaled = s->method == OTB_ELIMINATION_DLRM ? s->m : 0;
    for (size_t i = 0; i < scaled; i++)
        s->z[i] /= s->root[i];
    otb_dense_cholesky_solve(s->coupled, s->m, s->z);
    for (size_t i = 0; i < scaled; i++)
        s->z[i] /= s->root[i];
}

void otb_solve_by_nodes(const otb_node_system *s, double *side) {
    const size_t m = s->m, k = s->active->count, points = s->active->total;
    double *last = side + points + k * m;
    *last /= s->c;
    otb_fill(s->z, m, 0);
    for (size_t t = 0, first = 0; t < k; first += s->active->inputs[t++].count) {
        const size_t n = s->active->inputs[t].count;
        double *g = side + points + t * m;
        for (size_t j = 0; j < n; j++)
            s->by_point[j] = side[first + j] / s->h[first + j];
        otb_multiply_add(CblasTrans, -1, s->ratios + first * m, n, m, s->by_point, 1, g);
        cblas_daxpy((blasint)m, *last, s->delta, 1, g, 1);
        g[s->ground] = 0;
        solve_block(s, t, first, g, s->by_node);
        cblas_daxpy((blasint)m, 1, s->by_node, 1, s->z, 1);
    }
    solve_coupled(s);
    for (size_t t = 0, first = 0; t < k; first += s->active->inputs[t++].count) {
        const size_t n = s->active->inputs[t].count;
        double *v = side + points + t * m;
        cblas_daxpy((blasint)m, -1, s->z, 1, v, 1);
        solve_block(s, t, first, v, v);
        otb_multiply_add(CblasNoTrans, -1, s->ratios + first * m, n, m, v, 1, side + first);
        for (size_t j = first; j < first + n; j++)
            side[j] /= s->h[j];
        *last += cblas_ddot((blasint)m, s->delta, 1, v, 1) / s->c;
    }
}
