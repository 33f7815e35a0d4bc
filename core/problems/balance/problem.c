/* The files of the balancing problem. */
#include "core/formats/json.h"
#include "core/formats/write.h"
#include "core/problems/balance/checks/check.h"

#include <math.h>

enum { NORM, LOGARITHMS };
static const otb_param params[] = {
    [NORM] = {.name = "norm",
              .kind = OTB_PARAM_REAL,
              .fallback = "1",
              .help = "balance the p-norms of rows and columns",
              .min = 1,
              .max = OTB_BALANCE_MAX_NORM},
    [LOGARITHMS] = {.name = "log",
                    .kind = OTB_PARAM_FLAG,
                    .help = "the file holds ln |A_ij|; -inf and entries left out are zeros"},
    OTB_MATRIX_PARAMS,
    {0},
};

static otb_status read_instance(otb_instance *instance, const char *const *paths, size_t count,
                                const otb_setting *settings, otb_error *error) {
    (void)count;
    const bool logarithms = settings[LOGARITHMS].flag;
    OTB_SCOPED_POOL(scratch);
    otb_matrix file;
    otb_reading reading = otb_reading_of(params, settings, &instance->notes);
    const unsigned allow = logarithms ? OTB_ALLOW_MINUS_INFINITY : OTB_ALLOW_COMPLEX;
    OTB_TRY(otb_read_matrix(&scratch, paths[0], allow | OTB_EXPECT_SQUARE, &file, &reading, error));
    OTB_TRY(otb_reading_finish(&reading, error));
    const size_t rows = otb_matrix_rows(&file);
    const size_t cols = otb_matrix_cols(&file);
    if (rows != cols)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "%s: the matrix is %zu x %zu, and balancing needs a square one", paths[0],
                        rows, cols);
    const otb_balance_matrix matrix = {.size = sizeof matrix,
                                       .n = rows,
                                       .row_start = file.is_sparse ? file.sparse.start : NULL,
                                       .columns = file.is_sparse ? file.sparse.col : NULL,
                                       .values =
                                           file.is_sparse ? file.sparse.values : file.dense.values,
                                       .logarithms = logarithms,
                                       .norm = settings[NORM].real};
    return otb_error_context(error, otb_balance_fill(instance, &matrix, error), "%s", paths[0]);
}

/* Writes the entries themselves, unless a double cannot hold one of them. */
static otb_status write_instance(const void *data, const char *path, otb_words *arguments,
                                 otb_pool *pool, otb_error *error) {
    const otb_balance_data *instance = data;
    const size_t m = otb_sparse_count(&instance->logs);
    OTB_SCOPED_POOL(scratch);
    otb_sparse plain = instance->logs;
    plain.values = OTB_NEW(&scratch, m, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    bool fits = true;
    for (size_t e = 0; e < m; e++) {
        plain.values[e] = exp(instance->logs.values[e]);
        fits = fits && isnormal(plain.values[e]);
    }
    if (!fits && otb_format_of_name(path) & (OTB_NAMED_NPY | OTB_NAMED_TABLE))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "only logarithms can hold this matrix; name a .mtx or .npz file");
    OTB_TRY(otb_write_sparse(path, fits ? &plain : &instance->logs, error));
    otb_words_add(pool, arguments, path);
    if (!fits)
        otb_words_add(pool, arguments, "--log");
    if (instance->norm != 1) {
        otb_words_add(pool, arguments, "--norm");
        otb_words_add(pool, arguments,
                      otb_format(pool, "%s", otb_real_digits(instance->norm).chars));
    }
    return otb_pool_status(pool, error);
}

static otb_status export_arrays(const void *data, const char *folder, json_t *fields,
                                otb_error *error) {
    const otb_balance_data *instance = data;
    const otb_sparse *logs = &instance->logs;
    const size_t m = otb_sparse_count(logs);
    OTB_SCOPED_POOL(scratch);
    uint32_t *rows = OTB_NEW(&scratch, m, uint32_t);
    const char *rows_path = otb_format(&scratch, "%s/rows.npy", folder);
    const char *columns_path = otb_format(&scratch, "%s/columns.npy", folder);
    const char *values_path = otb_format(&scratch, "%s/log_values.npy", folder);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (uint32_t i = 0; i < logs->rows; i++)
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++)
            rows[e] = i;
    OTB_TRY(otb_write_npy(rows_path, OTB_NPY_U32, rows, &m, 1, error));
    OTB_TRY(otb_write_npy(columns_path, OTB_NPY_U32, logs->col, &m, 1, error));
    OTB_TRY(otb_write_npy(values_path, OTB_NPY_F64, logs->values, &m, 1, error));
    OTB_TRY(otb_json_set(fields, "n", json_integer((json_int_t)logs->rows), error));
    return otb_json_set(fields, "norm", otb_json_real(instance->norm), error);
}

static otb_status save_answer(const void *data, const void *answer, json_t *object,
                              otb_error *error) {
    (void)data;
    const otb_balance_answer *found = answer;
    if (found->acyclic)
        return otb_json_set(object, "acyclic", json_true(), error);
    return otb_json_set(object, "log_scaling", otb_json_reals(found->log_scaling, found->count),
                        error);
}

static otb_status load_answer(const void *data, const json_t *object, otb_solution *solution,
                              otb_error *error) {
    (void)data;
    otb_balance_answer *answer = solution->answer;
    answer->acyclic = json_is_true(json_object_get(object, "acyclic"));
    if (answer->acyclic)
        return OTB_OK;
    return otb_json_to_reals(&solution->pool, json_object_get(object, "log_scaling"), "log_scaling",
                             &answer->log_scaling, &answer->count, error);
}

static otb_status describe(const void *data, const void *answer, json_t *fields, otb_error *error) {
    const otb_balance_answer *found = answer;
    if (found->acyclic)
        return OTB_OK;
    OTB_SCOPED_POOL(scratch);
    otb_scaled_matrix scaled;
    OTB_TRY(otb_balance_apply(&scratch, data, found->log_scaling, &scaled, error));
    OTB_TRY(otb_json_set(fields, "imbalance", otb_json_real(scaled.imbalance), error));
    return otb_json_set(fields, "log_value", otb_json_real(scaled.shift + log(scaled.total)),
                        error);
}

static otb_status write_table(const void *data, const void *answer, const char *path,
                              otb_error *error) {
    (void)data;
    const otb_balance_answer *found = answer;
    OTB_SCOPED_POOL(scratch);
    double *cells = OTB_NEW(&scratch, 2 * found->count, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < found->count; i++) {
        cells[2 * i] = exp(found->log_scaling[i]);
        cells[2 * i + 1] = found->log_scaling[i];
    }
    return otb_write_table(path, "scaling,log_scaling", cells, found->count, 2, error);
}

const otb_problem otb_balance_problem = {
    .name = "balance",
    .summary = "Matrix balancing: a diagonal similarity that evens each row with its column",
    .inputs = "MATRIX",
    .example = "matrix.mtx --norm 2 --out scaling.csv",
    .min_inputs = 1,
    .max_inputs = 1,
    .params = params,
    .data_size = sizeof(otb_balance_data),
    .answer_size = sizeof(otb_balance_answer),
    .read = read_instance,
    .write = write_instance,
    .export_arrays = export_arrays,
    .check = otb_balance_check,
    .save_answer = save_answer,
    .load_answer = load_answer,
    .describe = describe,
    .write_table = write_table,
};
