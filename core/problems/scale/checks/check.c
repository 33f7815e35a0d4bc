/* The scale checker: it forms each scaled entry and measures the l1 error of the sums. */
#include "core/base/numeric.h"
#include "core/problems/checks/hall.h"
#include "core/problems/scale/scale.h"

static void reach(const void *pattern, size_t row, bool *reached) {
    const otb_sparse *matrix = pattern;
    for (size_t at = matrix->start[row]; at < matrix->start[row + 1]; at++)
        if (matrix->values[at] > 0)
            reached[matrix->col[at]] = true;
}

static bool are_logarithms(const double *values, size_t count) {
    for (size_t i = 0; values && i < count; i++)
        if (!(values[i] < INFINITY))
            return false;
    return values != NULL;
}

otb_status otb_scale_check(const void *data, const void *answer, otb_check *check,
                           otb_error *error) {
    const otb_scale_data *scale = data;
    const otb_scale_answer *factors = answer;
    const otb_sparse *matrix = &scale->matrix;
    if (factors->hall_set) {
        const otb_hall_instance pairs = {matrix->rows,    matrix->cols, scale->row_mass,
                                         scale->col_mass, matrix,       reach};
        return otb_check_hall_set(&pairs, factors->hall_set, factors->hall_count, check, error);
    }
    if (!are_logarithms(factors->x, matrix->rows) || !are_logarithms(factors->y, matrix->cols))
        return otb_reject(check, "x and y must both be given, and hold numbers or -inf");
    OTB_SCOPED_POOL(scratch);
    otb_sum *cols = OTB_NEW(&scratch, matrix->cols, otb_sum);
    OTB_TRY(otb_pool_status(&scratch, error));
    double missed = 0;
    for (size_t i = 0; i < matrix->rows; i++) {
        otb_sum row = {0};
        for (size_t at = matrix->start[i]; at < matrix->start[i + 1]; at++) {
            const double entry =
                exp(factors->x[i] + factors->y[matrix->col[at]] + log(matrix->values[at]));
            otb_sum_add(&row, entry);
            otb_sum_add(&cols[matrix->col[at]], entry);
        }
        missed += fabs(otb_sum_total(row) - scale->row_mass[i]);
    }
    for (size_t j = 0; j < matrix->cols; j++)
        missed += fabs(otb_sum_total(cols[j]) - scale->col_mass[j]);
    if (!isfinite(missed))
        return otb_reject(check, "the scaled matrix overflows");
    check->value = check->error = missed;
    check->scale = 1;
    return OTB_OK;
}
