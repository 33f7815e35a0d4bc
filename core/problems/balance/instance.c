/* Building a balancing instance, and the public access to it and to its answer. */
#include "core/problems/balance/balance.h"

#include <math.h>

/* Past this, a double holds too few digits of a logarithm to say what the entry is. */
static const double max_logarithm = 1e12;

static size_t row_begin(const otb_balance_matrix *matrix, size_t row) {
    return matrix->row_start ? matrix->row_start[row] : row * matrix->n;
}

static size_t column_of(const otb_balance_matrix *matrix, size_t row, size_t entry) {
    return matrix->row_start ? matrix->columns[entry] : entry - row * matrix->n;
}

static bool is_zero(const otb_balance_matrix *matrix, size_t entry) {
    return matrix->values[entry] == (matrix->logarithms ? -(double)INFINITY : 0);
}

static otb_status check_shape(const otb_balance_matrix *matrix, otb_error *error) {
    if (!matrix || matrix->size < offsetof(otb_balance_matrix, norm) + sizeof matrix->norm)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "the matrix is null or has no size; set it to sizeof(otb_balance_matrix)");
    if (matrix->n == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the matrix needs at least one row");
    if (matrix->n > INT32_MAX)
        return OTB_FAIL(error, OTB_TOO_LARGE, "the matrix has %zu rows, and the limit is %d",
                        matrix->n, INT32_MAX);
    if (matrix->norm != 0 && !(matrix->norm >= 1 && matrix->norm <= OTB_BALANCE_MAX_NORM))
        return OTB_FAIL(error, OTB_BAD_INPUT, "the norm is %g, and must be from 1 to %d",
                        matrix->norm, OTB_BALANCE_MAX_NORM);
    for (size_t i = 0; matrix->row_start && i < matrix->n; i++)
        if (matrix->row_start[0] != 0 || matrix->row_start[i + 1] < matrix->row_start[i])
            return OTB_FAIL(error, OTB_BAD_INPUT, "row_start must begin at 0 and never fall");
    if (row_begin(matrix, matrix->n) > 0 &&
        (!matrix->values || !matrix->row_start != !matrix->columns))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "the matrix needs values, and both or neither of row_start and columns");
    return OTB_OK;
}

/* Also counts the nonzeros off the diagonal. */
static otb_status check_entries(const otb_balance_matrix *matrix, size_t *count, otb_error *error) {
    for (size_t i = 0; i < matrix->n; i++)
        for (size_t e = row_begin(matrix, i); e < row_begin(matrix, i + 1); e++) {
            const size_t j = column_of(matrix, i, e);
            const double value = matrix->values[e];
            if (j >= matrix->n || (e > row_begin(matrix, i) && j <= column_of(matrix, i, e - 1)))
                return OTB_FAIL(error, OTB_BAD_INPUT,
                                "the columns of row %zu (from 0) must rise and stay below %zu", i,
                                matrix->n);
            if (is_zero(matrix, e))
                continue;
            if (matrix->logarithms ? !(fabs(value) <= max_logarithm) : !isfinite(value))
                return OTB_FAIL(error, OTB_BAD_INPUT,
                                "entry (%zu, %zu), counting from 1, is %g and must be %s", i + 1,
                                j + 1, value,
                                matrix->logarithms ? "-inf or from -1e12 to 1e12" : "finite");
            *count += i != j;
        }
    return OTB_OK;
}

otb_status otb_balance_fill(otb_instance *instance, const otb_balance_matrix *matrix,
                            otb_error *error) {
    size_t count = 0;
    OTB_TRY(check_shape(matrix, error));
    OTB_TRY(check_entries(matrix, &count, error));
    otb_balance_data *data = instance->data;
    otb_sparse *logs = &data->logs;
    OTB_TRY(otb_sparse_new(&instance->pool, matrix->n, matrix->n, count, logs, error));
    size_t kept = 0;
    for (size_t i = 0; i < matrix->n; i++) {
        for (size_t e = row_begin(matrix, i); e < row_begin(matrix, i + 1); e++) {
            if (is_zero(matrix, e) || column_of(matrix, i, e) == i)
                continue;
            const double value = matrix->values[e];
            logs->col[kept] = (uint32_t)column_of(matrix, i, e);
            logs->values[kept++] = matrix->logarithms ? value : log(fabs(value));
        }
        logs->start[i + 1] = kept;
    }
    data->norm = matrix->norm == 0 ? 1 : matrix->norm;
    data->view = (otb_balance_matrix){.size = sizeof data->view,
                                      .n = matrix->n,
                                      .row_start = logs->start,
                                      .columns = logs->col,
                                      .values = logs->values,
                                      .logarithms = true,
                                      .norm = data->norm};
    return OTB_OK;
}

otb_status otb_balance_fill_sparse(otb_instance *instance, const otb_sparse *matrix,
                                   bool logarithms, double norm, otb_error *error) {
    const otb_balance_matrix view = {.size = sizeof view,
                                     .n = matrix->rows,
                                     .row_start = matrix->start,
                                     .columns = matrix->col,
                                     .values = matrix->values,
                                     .logarithms = logarithms,
                                     .norm = norm};
    return otb_balance_fill(instance, &view, error);
}

otb_status otb_balance_new(const otb_balance_matrix *matrix, otb_instance **instance,
                           otb_error *error) {
    if (!instance)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the instance pointer is null");
    OTB_TRY(otb_instance_new(&otb_balance_problem, instance, error));
    return otb_instance_finish(instance, otb_balance_fill(*instance, matrix, error));
}

const otb_balance_matrix *otb_balance_get_matrix(const otb_instance *instance) {
    if (!instance || instance->problem != &otb_balance_problem)
        return NULL;
    return &((const otb_balance_data *)instance->data)->view;
}

otb_status otb_balance_set_log_scaling(const otb_instance *instance, otb_solution *solution,
                                       const double *log_scaling, otb_error *error) {
    const otb_balance_matrix *matrix = otb_balance_get_matrix(instance);
    if (!matrix || !solution || solution->problem != &otb_balance_problem)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the instance and solution must be of `balance`");
    otb_balance_answer *answer = solution->answer;
    *answer = (otb_balance_answer){.acyclic = !log_scaling};
    if (log_scaling) {
        answer->log_scaling = OTB_COPY(&solution->pool, log_scaling, matrix->n, double);
        answer->count = matrix->n;
    }
    return otb_pool_status(&solution->pool, error);
}

const double *otb_balance_get_log_scaling(const otb_solution *solution) {
    if (!solution || solution->problem != &otb_balance_problem)
        return NULL;
    return ((const otb_balance_answer *)solution->answer)->log_scaling;
}
