#include "baselines/barycenter/eliminations.h"
#include "core/backends/threads.h"
#include "core/base/numeric.h"

static otb_elimination cheapest(const otb_active_inputs *active, double m) {
    const double rows = (double)active->total, n = (double)active->largest;
    const double inner = rows * n * (2 * m + n / 3);
    const double slrm = (double)active->count * m * m * m + rows * m * m + m * m * m / 3;
    const double dlrm = inner + m * m * (rows + m / 3);
    const double schur = rows * n * m + rows * rows * (m + rows / 3);
    if (slrm <= fmin(dlrm, schur))
        return OTB_ELIMINATION_SLRM;
    return dlrm <= schur ? OTB_ELIMINATION_DLRM : OTB_ELIMINATION_SCHUR;
}

otb_status otb_node_system_new(otb_pool *pool, const otb_active_inputs *active, size_t nodes,
                               otb_elimination method, otb_run *run, double other_bytes,
                               otb_node_system **system, otb_error *error) {
    const size_t m = nodes, rows = active->total + 1, k = active->count;
    if (method == OTB_ELIMINATION_CHEAPEST)
        method = cheapest(active, (double)m);
    const size_t order = method == OTB_ELIMINATION_SCHUR ? active->total : m;
    const size_t blocks = method == OTB_ELIMINATION_SLRM
                              ? otb_size_product(k + 1, otb_size_product(m, m))
                              : active->largest * active->largest;
    const double doubles =
        (double)blocks + (double)order * (double)order + (double)(rows + k + 3) * (double)m;
    OTB_TRY(otb_blas_prepare(run, error));
    OTB_TRY(otb_run_afford(run, other_bytes + 8 * doubles, "the fixed-support program", error));
    *system = OTB_NEW(pool, 1, otb_node_system);
    OTB_TRY(otb_pool_status(pool, error));
    **system = (otb_node_system){.active = active,
                                 .run = run,
                                 .method = method,
                                 .m = m,
                                 .h = OTB_NEW(pool, rows, double),
                                 .inverse_e = OTB_NEW(pool, k * m, double),
                                 .root = OTB_NEW(pool, m, double),
                                 .low = OTB_NEW(pool, rows * m, double),
                                 .blocks = OTB_NEW(pool, blocks, double),
                                 .coupled = OTB_NEW(pool, order * order, double),
                                 .z = OTB_NEW(pool, m, double),
                                 .by_node = OTB_NEW(pool, m, double),
                                 .by_point = OTB_NEW(pool, rows, double)};
    return otb_pool_status(pool, error);
}

void otb_gram(const otb_node_system *s, CBLAS_TRANSPOSE side, double sign, const double *f,
              size_t rows, size_t cols, double keep, double *out) {
    const double products_per_look = 2e10; /* under a second */
    const bool by_rows = side == CblasNoTrans;
    const size_t order = by_rows ? rows : cols, inner = by_rows ? cols : rows;
    const size_t step = 1 + (size_t)(products_per_look / ((double)order * (double)order));
    for (size_t first = 0; first == 0 || (first < inner && !otb_run_expired(s->run)); first += step)
        cblas_dsyrk(CblasRowMajor, CblasUpper, side, (blasint)order,
                    (blasint)otb_min_size(step, inner - first), sign,
                    f + first * (by_rows ? 1 : cols), (blasint)cols, first == 0 ? keep : 1, out,
                    (blasint)order);
}

void otb_fill_laplacian_diagonal(double *matrix, size_t order) {
    for (size_t i = 0; i < order; i++)
        matrix[i * order + i] = 0;
    for (size_t i = 0; i < order; i++) {
        for (size_t j = i + 1; j < order; j++) {
            matrix[i * order + i] -= matrix[i * order + j];
            matrix[j * order + j] -= matrix[i * order + j];
        }
        matrix[i * order + i] *= 1 + 1e-14;
    }
}

void otb_point_block(const otb_node_system *s, size_t t, size_t first) {
    const size_t m = s->m, n = s->active->inputs[t].count;
    const double *d = s->ratios + first * m;
    double *u = s->low + first * m;
    for (size_t i = 0; i < m; i++)
        s->by_node[i] = sqrt(s->inverse_e[t * m + i]);
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < m; i++)
            u[j * m + i] = d[j * m + i] * s->by_node[i];
    otb_gram(s, CblasNoTrans, -1, u, n, m, 0, s->blocks);
    otb_fill_laplacian_diagonal(s->blocks, n);
    for (size_t j = 0; s->ground < m && j < n; j++)
        s->blocks[j * n + j] += d[j * m + s->ground];
}

static void find_sums(otb_node_system *s) {
    const size_t m = s->m;
    s->c = otb_sum_array(s->delta, m);
    s->ground = s->method == OTB_ELIMINATION_SCHUR ? m : cblas_idamax((blasint)m, s->delta, 1);
    for (size_t i = 0; i < m; i++)
        s->root[i] = 1 / s->delta[i];
    for (size_t t = 0, row = 0; t < s->active->count; t++) {
        double *e = s->inverse_e + t * m;
        otb_fill(e, m, 0);
        for (size_t j = 0; j < s->active->inputs[t].count; j++, row++) {
            s->h[row] = cblas_dasum((blasint)m, s->ratios + row * m, 1);
            cblas_daxpy((blasint)m, 1, s->ratios + row * m, 1, e, 1);
        }
        for (size_t i = 0; i < m; i++) {
            e[i] = i == s->ground ? 0 : 1 / e[i];
            s->root[i] += e[i];
        }
    }
    for (size_t i = 0; i < m; i++)
        s->root[i] = sqrt(s->root[i]);
}

bool otb_node_system_factor(otb_node_system *system, const double *ratios) {
    system->ratios = ratios;
    system->delta = ratios + system->active->total * system->m;
    find_sums(system);
    const bool factored = system->method == OTB_ELIMINATION_SCHUR ? otb_factor_by_points(system)
                                                                  : otb_factor_by_nodes(system);
    return factored && system->run->stop == OTB_STOP_NONE;
}

void otb_node_system_solve(const otb_node_system *system, double *side) {
    if (system->method == OTB_ELIMINATION_SCHUR)
        otb_solve_by_points(system, side);
    else
        otb_solve_by_nodes(system, side);
}
