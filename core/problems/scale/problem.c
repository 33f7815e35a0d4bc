/* The descriptor of "scale", and its instances and answers in files. */
#include "core/formats/json.h"
#include "core/formats/write.h"
#include "core/problems/scale/scale.h"

#include <math.h>

enum { ROWS, COLS };

static const otb_param params[] = {
    {"rows", OTB_PARAM_TEXT, NULL, "a file of the wanted row sums; uniform by default", NULL, 0, 0},
    {"cols", OTB_PARAM_TEXT, NULL, "a file of the wanted column sums; uniform by default", NULL, 0,
     0},
    OTB_MATRIX_PARAMS,
    OTB_MASS_PARAM,
    {0},
};

static otb_status read_instance(otb_instance *instance, const char *const *paths, size_t count,
                                const otb_setting *settings, otb_error *error) {
    (void)count;
    otb_scale_data *data = instance->data;
    otb_reading reading = otb_reading_of(params, settings, &instance->notes);
    const char *const sum_paths[] = {settings[ROWS].text, settings[COLS].text};
    otb_matrix matrix;
    otb_weights sums[2];
    OTB_TRY(otb_read_weighted_matrix(&instance->pool, paths[0], sum_paths, OTB_ALLOW_FINITE,
                                     &matrix, sums, &reading, error));
    OTB_TRY(otb_matrix_sparsify(&instance->pool, &matrix, error));
    data->matrix = matrix.sparse;
    const size_t sides[] = {data->matrix.rows, data->matrix.cols};
    for (size_t side = ROWS; side <= COLS; side++)
        if (sum_paths[side] && sums[side].count != sides[side])
            return OTB_FAIL(error, OTB_BAD_INPUT, "%s has %zu sums, but the matrix has %zu %s",
                            sum_paths[side], sums[side].count, sides[side],
                            side == ROWS ? "rows" : "columns");
    data->row_mass = sums[ROWS].mass;
    data->col_mass = sums[COLS].mass;
    OTB_TRY(otb_error_context(error, otb_scale_finish(instance, error), "%s", paths[0]));
    return otb_reading_finish(&reading, error);
}

static otb_status write_instance(const void *data, const char *path, otb_words *arguments,
                                 otb_pool *pool, otb_error *error) {
    const otb_scale_data *scale = data;
    const char *words[] = {otb_format(pool, "%s/matrix.mtx", path), "--rows",
                           otb_format(pool, "%s/rows.csv", path), "--cols",
                           otb_format(pool, "%s/cols.csv", path)};
    for (size_t k = 0; k < OTB_COUNT(words); k++)
        otb_words_add(pool, arguments, words[k]);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_make_folder(path, error));
    OTB_TRY(otb_write_sparse(words[0], &scale->matrix, error));
    OTB_TRY(otb_write_vector(words[2], scale->row_mass, scale->matrix.rows, error));
    return otb_write_vector(words[4], scale->col_mass, scale->matrix.cols, error);
}

static otb_status export_arrays(const void *data, const char *folder, json_t *fields,
                                otb_error *error) {
    const otb_scale_input *view = &((const otb_scale_data *)data)->view;
    const size_t count = view->row_start[view->rows];
    _Static_assert(sizeof(size_t) == sizeof(int64_t), "row_start is written as it is stored");
    const struct {
        const char *name;
        otb_npy_type type;
        const void *values;
        size_t count;
    } arrays[] = {
        {"values", OTB_NPY_F64, view->values, count},
        {"columns", OTB_NPY_U32, view->columns, count},
        {"row_start", OTB_NPY_I64, view->row_start, view->rows + 1},
        {"row_sums", OTB_NPY_F64, view->row_sums, view->rows},
        {"col_sums", OTB_NPY_F64, view->col_sums, view->cols},
    };
    OTB_SCOPED_POOL(scratch);
    for (size_t k = 0; k < OTB_COUNT(arrays); k++) {
        const char *path = otb_format(&scratch, "%s/%s.npy", folder, arrays[k].name);
        OTB_TRY(otb_pool_status(&scratch, error));
        OTB_TRY(otb_write_npy(path, arrays[k].type, arrays[k].values, &arrays[k].count, 1, error));
    }
    OTB_TRY(otb_json_set(fields, "rows", json_integer((json_int_t)view->rows), error));
    return otb_json_set(fields, "cols", json_integer((json_int_t)view->cols), error);
}

static otb_status save_answer(const void *data, const void *answer, json_t *object,
                              otb_error *error) {
    const otb_sparse *matrix = &((const otb_scale_data *)data)->matrix;
    const otb_scale_answer *factors = answer;
    if (factors->hall_set)
        return otb_json_set(object, "hall_set",
                            otb_json_indices(factors->hall_set, factors->hall_count), error);
    if (!factors->x || !factors->y)
        return OTB_OK;
    OTB_TRY(otb_json_set(object, "x", otb_json_reals(factors->x, matrix->rows), error));
    return otb_json_set(object, "y", otb_json_reals(factors->y, matrix->cols), error);
}

static otb_status load_answer(const void *data, const json_t *object, otb_solution *solution,
                              otb_error *error) {
    const otb_sparse *matrix = &((const otb_scale_data *)data)->matrix;
    otb_scale_answer *answer = solution->answer;
    otb_pool *pool = &solution->pool;
    const json_t *hall_set = json_object_get(object, "hall_set");
    if (hall_set)
        return otb_json_to_indices(pool, hall_set, "hall_set", &answer->hall_set,
                                   &answer->hall_count, error);
    size_t rows = 0, cols = 0;
    OTB_TRY(otb_json_to_reals(pool, json_object_get(object, "x"), "x", &answer->x, &rows, error));
    OTB_TRY(otb_json_to_reals(pool, json_object_get(object, "y"), "y", &answer->y, &cols, error));
    if (rows != matrix->rows || cols != matrix->cols)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "\"x\" and \"y\" have %zu and %zu entries, but the matrix is %zu x %zu",
                        rows, cols, matrix->rows, matrix->cols);
    return OTB_OK;
}

static otb_status write_scaled(const void *data, const void *answer, const char *path,
                               otb_error *error) {
    const otb_sparse *matrix = &((const otb_scale_data *)data)->matrix;
    const otb_scale_answer *factors = answer;
    OTB_SCOPED_POOL(scratch);
    otb_sparse scaled = *matrix;
    scaled.rows = factors->x && factors->y ? matrix->rows : 0;
    scaled.values = OTB_NEW(&scratch, otb_sparse_count(matrix), double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < scaled.rows; i++)
        for (size_t at = matrix->start[i]; at < matrix->start[i + 1]; at++)
            scaled.values[at] =
                exp(factors->x[i] + factors->y[matrix->col[at]] + log(matrix->values[at]));
    return otb_write_entries(path, "row,column,value", &scaled, error);
}

const otb_problem otb_scale_problem = {
    .name = "scale",
    .summary = "scale a non-negative matrix to given row and column sums",
    .inputs = "MATRIX",
    .example = "matrix.mtx --eps 1e-6",
    .min_inputs = 1,
    .max_inputs = 1,
    .params = params,
    .data_size = sizeof(otb_scale_data),
    .answer_size = sizeof(otb_scale_answer),
    .read = read_instance,
    .write = write_instance,
    .export_arrays = export_arrays,
    .check = otb_scale_check,
    .save_answer = save_answer,
    .load_answer = load_answer,
    .write_table = write_scaled,
};
