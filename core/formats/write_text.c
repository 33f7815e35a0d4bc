/* Writers of the text formats. */
#include "core/formats/write.h"

#include <math.h>

static void put_real(FILE *stream, double value, char after) {
    /* Whole numbers are common, and need no search for their shortest digits. */
    if (value == floor(value) && fabs(value) < 1e15 && (value != 0 || !signbit(value)))
        fprintf(stream, "%lld", (long long)value);
    else
        fputs(otb_real_digits(value).chars, stream);
    fputc(after, stream);
}

otb_status otb_write_measure(const char *path, const otb_measure *measure, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_output *output;
    OTB_TRY(otb_output_open(&scratch, path, &output, error));
    for (size_t axis = 0; axis < measure->dimension; axis++) {
        if (measure->dimension <= 3)
            fprintf(output->stream, "%c,", "xyz"[axis]);
        else
            fprintf(output->stream, "x%zu,", axis + 1);
    }
    fputs("mass\n", output->stream);
    for (size_t i = 0; i < measure->count; i++) {
        for (size_t axis = 0; axis < measure->dimension; axis++)
            put_real(output->stream, measure->points[i * measure->dimension + axis], ',');
        put_real(output->stream, measure->mass[i], '\n');
    }
    return otb_output_commit(output, error);
}

otb_status otb_write_table(const char *path, const char *header, const double *values, size_t rows,
                           size_t cols, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_output *output;
    OTB_TRY(otb_output_open(&scratch, path, &output, error));
    if (header)
        fprintf(output->stream, "%s\n", header);
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < cols; j++)
            put_real(output->stream, values[i * cols + j], j + 1 < cols ? ',' : '\n');
    return otb_output_commit(output, error);
}

otb_status otb_write_vector(const char *path, const double *values, size_t count,
                            otb_error *error) {
    return otb_write_table(path, NULL, values, count, 1, error);
}

otb_status otb_write_sparse(const char *path, const otb_sparse *matrix, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_output *output;
    OTB_TRY(otb_output_open(&scratch, path, &output, error));
    fprintf(output->stream, "%%%%MatrixMarket matrix coordinate real general\n%zu %zu %zu\n",
            matrix->rows, matrix->cols, otb_sparse_count(matrix));
    for (size_t i = 0; i < matrix->rows; i++) {
        for (size_t at = matrix->start[i]; at < matrix->start[i + 1]; at++) {
            fprintf(output->stream, "%zu %u ", i + 1, matrix->col[at] + 1);
            put_real(output->stream, matrix->values[at], '\n');
        }
    }
    return otb_output_commit(output, error);
}

otb_status otb_write_graph(const char *path, const otb_graph *graph, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_output *output;
    OTB_TRY(otb_output_open(&scratch, path, &output, error));
    fprintf(output->stream, "p sp %zu %zu\n", graph->vertex_count, graph->arc_count);
    for (size_t arc = 0; arc < graph->arc_count; arc++) {
        fprintf(output->stream, "a %u %u ", graph->tail[arc] + 1, graph->head[arc] + 1);
        put_real(output->stream, graph->weight ? graph->weight[arc] : 1, '\n');
    }
    return otb_output_commit(output, error);
}
