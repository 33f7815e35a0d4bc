/* Scaling a non-negative matrix to given row and column sums: the problem "scale". */
#ifndef OTBENCH_SCALE_H
#define OTBENCH_SCALE_H

#include "otbench/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct otb_scale_input {
    size_t size; /* sizeof(otb_scale_input) */
    size_t rows, cols;
    /* Compressed rows: row i has values[k] in columns[k], for k from row_start[i] up to
     * row_start[i + 1]. With both null, `values` is the whole matrix, row-major. */
    const double *values;
    const size_t *row_start;
    const uint32_t *columns;
    const double *row_sums, *col_sums; /* each normalised to sum to 1; null: uniform */
} otb_scale_input;

/* The scaled matrix is exp(x_i) A_ij exp(y_j), and -inf empties a row or column. */
typedef struct otb_scale_answer {
    size_t size; /* sizeof(otb_scale_answer); read by otb_scale_set_answer alone */
    double *x, *y;
    /* In place of x and y: rows that need more than all the columns in which they have entries. */
    size_t hall_count;
    uint32_t *hall_set;
} otb_scale_answer;

/* Copies and validates the input, in time linear in its size. Repeated entries are summed. */
OTB_API otb_status otb_scale_new(const otb_scale_input *input, otb_instance **instance,
                                 otb_error *error);

/* The instance's data, always as compressed rows, or null for another problem. O(1). */
OTB_API const otb_scale_input *otb_scale_get_input(const otb_instance *instance);

/* The answer, which lives as long as the solution, or null for another problem. O(1). */
OTB_API const otb_scale_answer *otb_scale_get_answer(const otb_solution *solution);

/* For a solver: copies the answer into the solution. O(rows + cols). */
OTB_API otb_status otb_scale_set_answer(const otb_instance *instance, otb_solution *solution,
                                        const otb_scale_answer *answer, otb_error *error);

#ifdef __cplusplus
}
#endif
#endif
