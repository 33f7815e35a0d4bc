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

bool otb_dense_cholesky_factor(double *matrix, size_t order) {
    const lapack_int n = (lapack_int)order;
    const otb_threads previous = otb_threads_enter(1);
    const lapack_int failure = LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', n, matrix, n);
    otb_threads_leave(previous);
    return failure == 0;
}

void otb_dense_cholesky_solve(const double *factor, size_t order, double *side) {
    const blasint n = (blasint)order;
    const otb_threads previous = otb_threads_enter(1);
    cblas_dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, n, factor, n, side, 1);
    cblas_dtrsv(CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, n, factor, n, side, 1);
    otb_threads_leave(previous);
}
