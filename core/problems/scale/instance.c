/* Building and validating a scale instance, and the public access to it and its answer. */
#include "core/base/numeric.h"
#include "core/formats/read.h"
#include "core/problems/scale/scale.h"

static otb_status settle_masses(otb_instance *instance, double **mass, size_t count,
                                const char *name, otb_error *error) {
    if (*mass)
        return otb_normalise_masses(*mass, count, name, &instance->notes, error);
    *mass = OTB_NEW(&instance->pool, count, double);
    OTB_TRY(otb_pool_status(&instance->pool, error));
    otb_fill(*mass, count, 1 / (double)count);
    return OTB_OK;
}

static otb_status validate_entry(size_t row, size_t col, double value, otb_error *error) {
    if (value >= 0 && value < INFINITY)
        return OTB_OK;
    return OTB_FAIL(
        error, OTB_BAD_INPUT,
        "the entry in row %zu, column %zu is %g; scaling needs finite entries that are 0 or more",
        row + 1, col + 1, value);
}

otb_status otb_scale_finish(otb_instance *instance, otb_error *error) {
    otb_scale_data *data = instance->data;
    const otb_sparse *matrix = &data->matrix;
    if (matrix->rows == 0 || matrix->cols == 0)
        return OTB_FAIL(error, OTB_BAD_INPUT, "the matrix needs at least one row and one column");
    for (size_t i = 0; i < matrix->rows; i++)
        for (size_t at = matrix->start[i]; at < matrix->start[i + 1]; at++)
            OTB_TRY(validate_entry(i, matrix->col[at], matrix->values[at], error));
    OTB_TRY(settle_masses(instance, &data->row_mass, matrix->rows, "row sums", error));
    OTB_TRY(settle_masses(instance, &data->col_mass, matrix->cols, "column sums", error));
    data->view = (otb_scale_input){.size = sizeof data->view,
                                   .rows = matrix->rows,
                                   .cols = matrix->cols,
                                   .values = matrix->values,
                                   .row_start = matrix->start,
                                   .columns = matrix->col,
                                   .row_sums = data->row_mass,
                                   .col_sums = data->col_mass};
    return otb_pool_status(&instance->pool, error);
}

static otb_status copy_matrix(otb_pool *pool, const otb_scale_input *input, otb_sparse *matrix,
                              otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t *start = input->row_start;
    for (size_t i = 0; start && i < input->rows; i++)
        if (start[0] != 0 || start[i] > start[i + 1])
            return OTB_FAIL(error, OTB_BAD_INPUT, "row_start must begin at 0 and never fall");
    const size_t count = start ? start[input->rows] : input->rows * input->cols;
    otb_triplet *entries = OTB_NEW(&scratch, count, otb_triplet);
    OTB_TRY(otb_pool_status(&scratch, error));
    size_t kept = 0;
    for (size_t i = 0, at = 0; i < input->rows; i++) {
        for (; at < (start ? start[i + 1] : (i + 1) * input->cols); at++) {
            const uint32_t j = start ? input->columns[at] : (uint32_t)(at - i * input->cols);
            OTB_TRY(validate_entry(i, j, input->values[at], error));
            if (input->values[at] > 0)
                entries[kept++] = (otb_triplet){(uint32_t)i, j, input->values[at]};
        }
    }
    return otb_sparse_from_triplets(pool, input->rows, input->cols, entries, kept, matrix, error);
}

static otb_status copy_input(const otb_scale_input *input, otb_instance *instance,
                             otb_error *error) {
    otb_scale_data *data = instance->data;
    if (input->row_sums)
        data->row_mass = OTB_COPY(&instance->pool, input->row_sums, input->rows, double);
    if (input->col_sums)
        data->col_mass = OTB_COPY(&instance->pool, input->col_sums, input->cols, double);
    OTB_TRY(copy_matrix(&instance->pool, input, &data->matrix, error));
    return otb_scale_finish(instance, error);
}

otb_status otb_scale_new(const otb_scale_input *input, otb_instance **instance, otb_error *error) {
    if (!input || !instance ||
        input->size < offsetof(otb_scale_input, col_sums) + sizeof input->col_sums)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "give an otb_scale_input with its size set, and a place for the instance");
    *instance = NULL;
    if (!input->values || !input->row_start != !input->columns)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "give values, with both row_start and columns or neither");
    if (input->rows > INT32_MAX || input->cols > INT32_MAX)
        return OTB_FAIL(error, OTB_TOO_LARGE, "the matrix has a side past 2^31 - 1");
    OTB_TRY(otb_instance_new(&otb_scale_problem, instance, error));
    return otb_instance_finish(instance, copy_input(input, *instance, error));
}

const otb_scale_input *otb_scale_get_input(const otb_instance *instance) {
    if (!instance || instance->problem != &otb_scale_problem)
        return NULL;
    return &((const otb_scale_data *)instance->data)->view;
}

const otb_scale_answer *otb_scale_get_answer(const otb_solution *solution) {
    return solution && solution->problem == &otb_scale_problem ? solution->answer : NULL;
}

otb_status otb_scale_set_answer(const otb_instance *instance, otb_solution *solution,
                                const otb_scale_answer *answer, otb_error *error) {
    const otb_scale_input *input = otb_scale_get_input(instance);
    if (!input || !otb_scale_get_answer(solution) || !answer ||
        answer->size < offsetof(otb_scale_answer, hall_set) + sizeof answer->hall_set)
        return OTB_FAIL(
            error, OTB_BAD_INPUT,
            "give a scale instance, its solution and an otb_scale_answer with its size set");
    otb_pool *pool = &solution->pool;
    *(otb_scale_answer *)solution->answer = (otb_scale_answer){
        .x = answer->x ? OTB_COPY(pool, answer->x, input->rows, double) : NULL,
        .y = answer->y ? OTB_COPY(pool, answer->y, input->cols, double) : NULL,
        .hall_count = answer->hall_set ? answer->hall_count : 0,
        .hall_set = answer->hall_set
                        ? OTB_COPY(pool, answer->hall_set, answer->hall_count, uint32_t)
                        : NULL,
    };
    return otb_pool_status(pool, error);
}
