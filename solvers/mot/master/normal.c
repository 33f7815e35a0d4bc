#include "solvers/mot/master/normal.h"

#include "core/backends/cholesky.h"
#include "core/backends/threads.h"
#include "core/base/numeric.h"
#include "solvers/mot/master/ordering.h"

#include <string.h>

enum { BLOCK = 192 }; /* long columns go to BLAS this many at a time */

/* A few ulps on the diagonal keep rounding errors from posing as pivots. A dense factorisation that
 * fails tries again with more, until the step would no longer be Newton's. */
static const double least_ridge = 1e-15, tiled_ridge = 4e-15, ridge_growth = 30, max_ridge = 1e-4;

otb_status otb_normal_new(const otb_constraints *system, const otb_run *run, otb_normal *normal,
                          otb_error *error) {
    otb_pool *pool = system->columns->pool;
    const size_t m = system->rows, tiles = otb_tile_count(m);
    const double side = (double)(system->equation ? m : tiles);
    OTB_TRY(otb_run_afford(run, (system->equation ? 16 : 8) * side * side, "the master problem",
                           error));
    *normal = (otb_normal){.system = system};
    if (system->equation) {
        normal->work = OTB_NEW(pool, m * BLOCK, double);
        normal->matrix = OTB_NEW_ALIGNED(pool, m * m, double);
        return otb_pool_status(pool, error);
    }
    normal->work = OTB_NEW(pool, tiles * OTB_TILE, double);
    normal->by_place = OTB_NEW(pool, m, uint32_t);
    normal->position = OTB_NEW(pool, m, uint32_t);
    return otb_tiled_cholesky_new(pool, tiles, &normal->tiled, error);
}

void otb_normal_damp(const otb_normal *normal, const double *damping, const double *v,
                     double *out) {
    const otb_constraints *system = normal->system;
    for (size_t r = 0; r < system->rows; r++)
        out[r] -= damping[r] * v[r];
    for (size_t i = 0; system->equation && i < system->columns->k; i++) {
        const size_t first = otb_first_equation(system, i), end = otb_first_equation(system, i + 1);
        double mean = 0;
        for (size_t r = first; r < end; r++)
            mean += system->side[r] * v[r];
        for (size_t r = first; r < end; r++)
            out[r] += damping[r] * mean;
    }
}

/* Adds scale * a a^T for each column a: entry by entry if it is short, else in blocks by BLAS. */
static void add_outer_products(const otb_normal *normal, const double *scale) {
    const otb_constraints *system = normal->system;
    const size_t m = system->rows;
    size_t waiting = 0;
    for (size_t c = 0; c < system->cols; c++) {
        const uint32_t *one = system->ones + system->start[c];
        const uint32_t *end = system->ones + system->start[c + 1];
        if (4 * (size_t)(end - one) > m + 32) {
            double *vector = normal->work + waiting++ * m;
            otb_fill(vector, m, 0);
            otb_constraints_axpy(system, c, sqrt(scale[c]), vector);
        } else {
            const double amount = scale[c];
            for (; one < end; one++)
                for (const uint32_t *other = one; other < end; other++)
                    normal->matrix[*one * m + *other] += amount;
        }
        if (waiting == BLOCK || (waiting > 0 && c + 1 == system->cols)) {
            otb_dense_add_outer_products(normal->matrix, m, normal->work, waiting);
            waiting = 0;
        }
    }
}

/* The upper triangle. */
static void assemble_dense(const otb_normal *normal, const double *scale, const double *damping) {
    const otb_constraints *system = normal->system;
    const size_t m = system->rows;
    for (size_t r = 0; r < m; r++)
        otb_fill(normal->matrix + r * m + r, m - r, 0);
    for (size_t i = 0; i < system->columns->k; i++) {
        const size_t end = otb_first_equation(system, i + 1);
        for (size_t r = otb_first_equation(system, i); r < end; r++)
            for (size_t other = r; other < end; other++)
                normal->matrix[r * m + other] = -damping[r] * system->side[other];
    }
    add_outer_products(normal, scale);
    for (size_t r = 0; r < m; r++)
        normal->matrix[r * m + r] = (normal->matrix[r * m + r] + damping[r]) * (1 + normal->ridge);
}

/* Sums one column of the matrix at a time in normal->work, which stays in cache. What lands above
 * the diagonal tile is never read again. */
static otb_status assemble_tiled(const otb_normal *normal, const double *scale,
                                 const double *damping, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_columns *columns = normal->system->columns;
    const size_t k = columns->k, entries = columns->count * k;
    const size_t order = normal->tiled.tiles * OTB_TILE;
    /* The columns through position p are through[start[p]] to through[start[p + 1] - 1]. */
    size_t *start = OTB_NEW(&scratch, order + 2, size_t);
    uint32_t *through = OTB_NEW(&scratch, entries, uint32_t);
    uint32_t *positions = OTB_NEW(&scratch, entries, uint32_t);
    double *diagonal = OTB_NEW(&scratch, order, double), *sums = normal->work;
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t r = 0; r < normal->system->rows; r++)
        diagonal[normal->position[r]] = damping[r];
    for (size_t e = 0; e < entries; e++) {
        positions[e] = normal->position[columns->rows[e]];
        start[positions[e] + 2]++;
    }
    for (size_t p = 0; p < order; p++)
        start[p + 2] += start[p + 1];
    for (uint32_t c = 0; c < columns->count; c++)
        for (size_t i = 0; i < k; i++)
            through[start[positions[c * k + i] + 1]++] = c;
    otb_fill(sums, order, 0);
    for (size_t p = 0; p < order; p++) {
        for (size_t j = start[p]; j < start[p + 1]; j++) {
            const uint32_t *own = positions + through[j] * k;
            const double amount = scale[through[j]];
#pragma GCC unroll 4
            for (size_t i = 0; i < k; i++)
                sums[own[i]] += amount;
        }
        sums[p] += diagonal[p] + tiled_ridge * sums[p];
        otb_tiled_cholesky_take_column(&normal->tiled, p, sums);
    }
    return OTB_OK;
}

otb_status otb_normal_factor(otb_normal *normal, const double *scale, const double *damping,
                             otb_run *run, bool *factored, otb_error *error) {
    OTB_TRY(otb_blas_prepare(run, error));
    const otb_constraints *system = normal->system;
    *factored = false;
    if (normal->matrix) {
        normal->ridge = fmax(normal->ridge, least_ridge);
        while (!*factored && normal->ridge < max_ridge && !otb_run_expired(run)) {
            assemble_dense(normal, scale, damping);
            *factored = otb_dense_cholesky_factor(normal->matrix, system->rows, run);
            normal->ridge *= *factored ? 1 : ridge_growth;
        }
        return OTB_OK;
    }
    OTB_SCOPED_POOL(scratch);
    otb_ordering ordering;
    OTB_TRY(otb_minimum_degree(&scratch, system->columns, normal->by_place, run, &ordering, error));
    if (otb_run_expired(run))
        return OTB_OK;
    memcpy(normal->position, ordering.position, system->rows * sizeof *normal->position);
    OTB_TRY(otb_tiled_cholesky_shape(&normal->tiled, ordering.pattern, run, error));
    OTB_TRY(assemble_tiled(normal, scale, damping, error));
    otb_tiled_cholesky_factor(&normal->tiled, run);
    *factored = !otb_run_expired(run);
    return OTB_OK;
}

void otb_normal_solve(const otb_normal *normal, double *vector) {
    const size_t m = normal->system->rows;
    if (normal->matrix) {
        otb_dense_cholesky_solve(normal->matrix, m, vector);
        return;
    }
    otb_fill(normal->work, normal->tiled.tiles * OTB_TILE, 0);
    for (size_t r = 0; r < m; r++)
        normal->work[normal->position[r]] = vector[r];
    otb_tiled_cholesky_solve(&normal->tiled, normal->work);
    for (size_t r = 0; r < m; r++)
        vector[r] = normal->work[normal->position[r]];
}
