#include "core/backends/cholesky.h"

#include "core/backends/threads.h"

#include <cblas.h>
#include <lapacke.h>

/* The upper triangle by rows is LAPACK's lower triangle by columns, so nothing is copied. */

void otb_dense_add_outer_products(double *matrix, size_t order, const double *vectors,
                                  size_t count) {
    const blasint n = (blasint)order;
    const otb_threads previous = otb_threads_enter(1);
    cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, n, (blasint)count, 1, vectors, n, 1,
                matrix, n);
    otb_threads_leave(previous);
}

/* One call of LAPACK cannot be stopped, and takes about half a second at this order. A larger
 * matrix goes in panels: factor the diagonal block, solve for the block below, and update the rest.
 */
enum { MAX_WHOLE_ORDER = 4096, PANEL = 256 };

bool otb_dense_cholesky_factor(double *matrix, size_t order, otb_run *run) {
    const blasint n = (blasint)order, step = order <= MAX_WHOLE_ORDER ? n : PANEL;
    const otb_threads previous = otb_threads_enter(1);
    bool factored = true;
    for (blasint first = 0; factored && first < n; first += step) {
        const blasint width = step < n - first ? step : n - first, rest = n - first - width;
        double *block = matrix + (size_t)first * (order + 1), *below = block + width;
        factored = LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', width, block, n) == 0;
        if (!factored || rest == 0)
            break;
        cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, rest, width, 1,
                    block, n, below, n);
        cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, rest, width, -1, below, n, 1,
                    below + (size_t)width * order, n);
        factored = !otb_run_expired(run);
    }
    otb_threads_leave(previous);
    return factored;
}

void otb_dense_cholesky_solve(const double *factor, size_t order, double *side) {
    const blasint n = (blasint)order;
    const otb_threads previous = otb_threads_enter(1);
    cblas_dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, n, factor, n, side, 1);
    cblas_dtrsv(CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, n, factor, n, side, 1);
    otb_threads_leave(previous);
}
