/* Writers of measures, tables, matrices and graphs. */
#include "core/formats/write.h"

#include "core/formats/size_limits.h"

#include <string.h>

static void put_real(FILE *stream, double value, char after) {
    /* Whole numbers are common, and need no search for their shortest digits. */
    if (value == floor(value) && fabs(value) < 1e15 && (value != 0 || !signbit(value)))
        fprintf(stream, "%lld", (long long)value);
    else
        fputs(otb_real_digits(value).chars, stream);
    fputc(after, stream);
}

static char separator_of(const char *path) {
    return otb_format_of_name(path) == OTB_NAMED_TSV ? '\t' : ',';
}

/* Writes CSV text with another separator. */
static void put_csv(FILE *stream, const char *csv, char separator) {
    for (bool quoted = false; *csv; csv++) {
        quoted ^= *csv == '"';
        fputc(*csv == ',' && !quoted ? separator : *csv, stream);
    }
}

static otb_status open_table(otb_pool *pool, const char *path, const char *header,
                             otb_output **output, otb_error *error) {
    OTB_TRY(otb_output_open(pool, path, output, error));
    if (header) {
        put_csv((*output)->stream, header, separator_of(path));
        fputc('\n', (*output)->stream);
    }
    return OTB_OK;
}

otb_status otb_write_csv(const char *path, const otb_text *csv, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_output *output;
    OTB_TRY(otb_pool_status(csv->pool, error));
    OTB_TRY(otb_output_open(&scratch, path, &output, error));
    put_csv(output->stream, otb_text_string(csv), separator_of(path));
    return otb_output_commit(output, error);
}

otb_status otb_write_table(const char *path, const char *header, const double *values, size_t rows,
                           size_t cols, otb_error *error) {
    if (otb_format_of_name(path) == OTB_NAMED_NPY)
        return otb_write_npy(path, OTB_NPY_F64, values, (size_t[]){rows, cols}, 2, error);
    OTB_SCOPED_POOL(scratch);
    otb_output *output;
    const char separator = separator_of(path);
    OTB_TRY(open_table(&scratch, path, header, &output, error));
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < cols; j++)
            put_real(output->stream, values[i * cols + j], (char)(j + 1 < cols ? separator : '\n'));
    return otb_output_commit(output, error);
}

otb_status otb_write_vector(const char *path, const double *values, size_t count,
                            otb_error *error) {
    return otb_write_table(path, NULL, values, count, 1, error);
}

otb_status otb_write_measure(const char *path, const otb_measure *measure, otb_error *error) {
    const size_t count = measure->count;
    const size_t dimension = measure->dimension;
    const otb_named_array arrays[] = {
        {"points", OTB_NPY_F64, measure->points, 2, {count, dimension}},
        {"mass", OTB_NPY_F64, measure->mass, 1, {count}}};
    if (otb_format_of_name(path) == OTB_NAMED_NPZ)
        return otb_write_npz(path, arrays, OTB_COUNT(arrays), error);
    OTB_SCOPED_POOL(scratch);
    otb_text header = {.pool = &scratch};
    for (size_t axis = 0; axis < dimension; axis++) {
        if (dimension <= 3)
            otb_text_add(&header, "%c,", "xyz"[axis]);
        else
            otb_text_add(&header, "x%zu,", axis + 1);
    }
    otb_text_add(&header, "mass");
    double *rows = OTB_NEW(&scratch, count * (dimension + 1), double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0, at = 0; i < count; i++) {
        for (size_t axis = 0; axis < dimension; axis++)
            rows[at++] = measure->points[i * dimension + axis];
        rows[at++] = measure->mass[i];
    }
    return otb_write_table(path, header.chars, rows, count, dimension + 1, error);
}

static void put_entries(FILE *stream, const otb_sparse *matrix, unsigned first, char separator) {
    for (size_t i = 0; i < matrix->rows; i++) {
        for (size_t at = matrix->start[i]; at < matrix->start[i + 1]; at++) {
            fprintf(stream, "%zu%c%u%c", i + first, separator, matrix->col[at] + first, separator);
            put_real(stream, matrix->values[at], '\n');
        }
    }
}

otb_status otb_write_entries(const char *path, const char *header, const otb_sparse *matrix,
                             otb_error *error) {
    if (otb_format_of_name(path) & OTB_NAMED_MATRIX)
        return otb_write_sparse(path, matrix, error);
    OTB_SCOPED_POOL(scratch);
    otb_output *output;
    OTB_TRY(open_table(&scratch, path, header, &output, error));
    put_entries(output->stream, matrix, 0, separator_of(path));
    return otb_output_commit(output, error);
}

otb_status otb_check_dense_size(const char *path, size_t rows, size_t cols, otb_error *error) {
    if (otb_size_product(rows, cols) <= OTB_MAX_WRITTEN_ENTRIES)
        return OTB_OK;
    return OTB_FAIL(error, OTB_TOO_LARGE,
                    "%s would hold all %zu x %zu entries, and the limit is %d; a sparse matrix "
                    "fits in .npz or .mtx, and any solution in .json",
                    path, rows, cols, OTB_MAX_WRITTEN_ENTRIES);
}

static otb_status write_scipy(const char *path, const otb_sparse *matrix, otb_error *error) {
    const size_t count = otb_sparse_count(matrix);
    const size_t shape[] = {matrix->rows, matrix->cols};
    _Static_assert(sizeof(size_t) == sizeof(int64_t), "sizes are written as they are stored");
    const otb_named_array arrays[] = {
        {"format", OTB_NPY_S3, "csr", 0, {0}},
        {"shape", OTB_NPY_I64, shape, 1, {2}},
        {"data", OTB_NPY_F64, matrix->values, 1, {count}},
        {"indices", OTB_NPY_U32, matrix->col, 1, {count}},
        {"indptr", OTB_NPY_I64, matrix->start, 1, {matrix->rows + 1}}};
    return otb_write_npz(path, arrays, OTB_COUNT(arrays), error);
}

static void put_market_header(FILE *stream, size_t rows, size_t cols, size_t count) {
    fprintf(stream, "%%%%MatrixMarket matrix coordinate real general\n%zu %zu %zu\n", rows, cols,
            count);
}

otb_status otb_write_sparse(const char *path, const otb_sparse *matrix, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_named_format format = otb_format_of_name(path);
    if (format == OTB_NAMED_NPZ)
        return write_scipy(path, matrix, error);
    if (format & (OTB_NAMED_NPY | OTB_NAMED_TABLE)) {
        otb_dense dense;
        OTB_TRY(otb_check_dense_size(path, matrix->rows, matrix->cols, error));
        OTB_TRY(otb_dense_from_sparse(&scratch, matrix, &dense, error));
        return otb_write_table(path, NULL, dense.values, dense.rows, dense.cols, error);
    }
    otb_output *output;
    OTB_TRY(otb_output_open(&scratch, path, &output, error));
    put_market_header(output->stream, matrix->rows, matrix->cols, otb_sparse_count(matrix));
    put_entries(output->stream, matrix, 1, ' ');
    return otb_output_commit(output, error);
}

otb_status otb_write_graph(const char *path, const otb_graph *graph, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_output *output;
    const bool table = otb_format_of_name(path) & OTB_NAMED_TABLE;
    const bool market = otb_format_of_name(path) == OTB_NAMED_MARKET;
    const int separator = table ? separator_of(path) : ' ';
    OTB_TRY(open_table(&scratch, path, table ? "u,v,weight" : NULL, &output, error));
    if (market)
        put_market_header(output->stream, graph->vertex_count, graph->vertex_count,
                          graph->arc_count);
    else if (!table)
        fprintf(output->stream, "p sp %zu %zu\n", graph->vertex_count, graph->arc_count);
    for (size_t arc = 0; arc < graph->arc_count; arc++) {
        fprintf(output->stream, "%s%u%c%u%c", table || market ? "" : "a ", graph->tail[arc] + 1,
                separator, graph->head[arc] + 1, separator);
        put_real(output->stream, graph->weight ? graph->weight[arc] : 1, '\n');
    }
    return otb_output_commit(output, error);
}
