#include "core/backends/eigenvalues.h"

#include <lapacke.h>
#include <math.h>

/* LAPACK indexes with 32 bits. */
enum { MAX_ORDER = 46340 };

static void transpose(otb_dense *matrix) {
    const size_t n = matrix->rows;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < i; j++) {
            const double below = matrix->values[i * n + j];
            matrix->values[i * n + j] = matrix->values[j * n + i];
            matrix->values[j * n + i] = below;
        }
}

/* LAPACK prints a message on a bad argument, so none may reach it. */
static otb_status to_columns(otb_dense *matrix, otb_error *error) {
    if (matrix->rows == 0 || matrix->rows != matrix->cols || matrix->rows > MAX_ORDER)
        return OTB_FAIL(error, OTB_UNSUPPORTED, "LAPACK needs a square matrix of 1 to %d rows",
                        MAX_ORDER);
    for (size_t e = 0; e < matrix->rows * matrix->cols; e++)
        if (!isfinite(matrix->values[e]))
            return OTB_FAIL(error, OTB_UNSUPPORTED, "LAPACK needs finite entries");
    transpose(matrix);
    return OTB_OK;
}

static otb_status from_info(const char *routine, lapack_int info, otb_error *error) {
    if (info == 0)
        return OTB_OK;
    return OTB_FAIL(error, OTB_BACKEND_ERROR, "LAPACK's %s failed with code %d", routine,
                    (int)info);
}

otb_status otb_lapack_balance(otb_dense *matrix, double *scale, otb_error *error) {
    OTB_TRY(to_columns(matrix, error));
    const lapack_int n = (lapack_int)matrix->rows;
    lapack_int low = 0, high = 0;
    const lapack_int info =
        LAPACKE_dgebal_work(LAPACK_COL_MAJOR, 'S', n, matrix->values, n, &low, &high, scale);
    transpose(matrix);
    return from_info("dgebal", info, error);
}

otb_status otb_lapack_eigenvalues(otb_dense *matrix, double *real, double *imaginary,
                                  otb_error *error) {
    OTB_TRY(to_columns(matrix, error));
    const lapack_int n = (lapack_int)matrix->rows, room = 64 * n;
    OTB_SCOPED_POOL(scratch);
    double *reflectors = OTB_NEW(&scratch, matrix->rows, double);
    double *work = OTB_NEW(&scratch, (size_t)room, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    lapack_int info =
        LAPACKE_dgehrd_work(LAPACK_COL_MAJOR, n, 1, n, matrix->values, n, reflectors, work, room);
    OTB_TRY(from_info("dgehrd", info, error));
    info = LAPACKE_dhseqr_work(LAPACK_COL_MAJOR, 'E', 'N', n, 1, n, matrix->values, n, real,
                               imaginary, reflectors, 1, work, room);
    return from_info("dhseqr", info, error);
}
