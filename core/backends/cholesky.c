#include "core/backends/cholesky.h"

#include <cblas.h>
#include <lapacke.h>

/* The upper triangle by rows is LAPACK's lower triangle by columns, so nothing is copied. */
bool otb_dense_cholesky_factor(double *matrix, size_t order) {
    const lapack_int n = (lapack_int)order;
    return LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', n, matrix, n) == 0;
}

void otb_dense_cholesky_solve(const double *factor, size_t order, double *side) {
    const blasint n = (blasint)order;
    cblas_dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, n, factor, n, side, 1);
    cblas_dtrsv(CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, n, factor, n, side, 1);
}
