/* One Osborne sweep beside the two sparse products that read the same entries. */
#include "core/base/clock.h"
#include "core/base/numeric.h"
#include "core/kernels/sparse_dot.h"
#include "core/problems/balance/balance.h"
#include "experiments/bench/probe.h"
#include "solvers/balance/osborne.h"

/* The sweeps are numbered as otb_osborne_order is. Each time is the least of PASSES. */
enum { PRODUCTS = OTB_OSBORNE_ROUND_ROBIN + 1, PASSES = 30 };

static void multiply(const otb_sparse *matrix, const double *x, double *product) {
    for (size_t i = 0; i < matrix->rows; i++) {
        const size_t first = matrix->start[i];
        product[i] = otb_sparse_dot(matrix->values + first, matrix->col + first,
                                    matrix->start[i + 1] - first, x);
    }
}

static void multiply_transposed(const otb_sparse *matrix, const double *x, double *product) {
    otb_fill(product, matrix->cols, 0);
    for (size_t i = 0; i < matrix->rows; i++) {
        const double factor = x[i];
        for (size_t e = matrix->start[i]; e < matrix->start[i + 1]; e++)
            product[matrix->col[e]] += matrix->values[e] * factor;
    }
}

/* The second product may use a stored transpose or scatter the rows, whichever is faster. */
static otb_status time_products(otb_pool *pool, const otb_sparse *logs, double *seconds,
                                otb_error *error) {
    const size_t n = logs->rows, m = otb_sparse_count(logs);
    otb_sparse matrix = *logs, transpose;
    matrix.values = OTB_NEW(pool, m, double);
    double *ones = OTB_NEW(pool, n, double);
    double *rows = OTB_NEW(pool, n, double), *columns = OTB_NEW(pool, n, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t e = 0; e < m; e++)
        matrix.values[e] = exp(logs->values[e]);
    OTB_TRY(otb_sparse_transpose(pool, &matrix, &transpose, error));
    otb_fill(ones, n, 1);
    for (size_t pass = 0; pass < 2 * PASSES; pass++) {
        const double started = otb_cpu_seconds();
        multiply(&matrix, ones, rows);
        if (pass < PASSES)
            multiply(&transpose, ones, columns);
        else
            multiply_transposed(&matrix, ones, columns);
        *seconds = fmin(*seconds, otb_cpu_seconds() - started);
        if (!(fabs(otb_sum_array(rows, n) / otb_sum_array(columns, n) - 1) < 1e-12))
            return OTB_FAIL(error, OTB_INTERNAL_ERROR, "the row and column sums disagree");
    }
    return OTB_OK;
}

static otb_status time_sweep(otb_pool *pool, const otb_sparse *logs, otb_osborne_order order,
                             double *seconds, otb_error *error) {
    otb_osborne engine;
    OTB_TRY(otb_osborne_sparse(pool, logs, 1, 1, &engine, error));
    const double before = otb_osborne_imbalance(&engine);
    for (size_t pass = 0; pass < PASSES; pass++) {
        const double started = otb_cpu_seconds();
        otb_osborne_sweep(&engine, order);
        *seconds = fmin(*seconds, otb_cpu_seconds() - started);
    }
    if (!(otb_osborne_imbalance(&engine) < 1e-3 * before))
        return OTB_FAIL(error, OTB_INTERNAL_ERROR, "the sweeps did not balance the matrix");
    return OTB_OK;
}

static otb_status measure(otb_task *task, size_t variant, double *seconds, otb_error *error) {
    otb_instance *instance = NULL;
    OTB_TRY(otb_task_generate(task, 0, &instance, error, "matrix-random n=100000 degree=10"));
    const otb_sparse *logs = &((const otb_balance_data *)instance->data)->logs;
    OTB_SCOPED_POOL(scratch);
    *seconds = INFINITY;
    if (variant == PRODUCTS)
        return time_products(&scratch, logs, seconds, error);
    return time_sweep(&scratch, logs, (otb_osborne_order)variant, seconds, error);
}

static const otb_probe osborne_sweep = {
    .name = "osborne-sweep",
    .summary = "n Osborne updates on a million nonzeros, or a product with A and one with A'",
    .variants = "random|reshuffle|round-robin|products",
    .measure = measure,
};

const otb_probe *const otb_balance_probes[] = {&osborne_sweep, NULL};
