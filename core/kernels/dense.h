/* Kernels on the rows of a dense cost or Gibbs matrix. */
#ifndef OTB_CORE_KERNELS_DENSE_H
#define OTB_CORE_KERNELS_DENSE_H

#include "core/kernels/simd.h"
#include "otbench/ot.h"

/* Weights are 0 below this logarithm, so that no product of two is subnormal. */
#define OTB_LOG_WEIGHT_FLOOR (-300.0)

/* Coordinate k of point j is coordinates[k * count + j]. */
typedef struct otb_point_columns {
    size_t count, dimension;
    const double *coordinates;
} otb_point_columns;

/* Rows are `stride` doubles long, a multiple of 8, and padded with zeros. */
typedef struct otb_padded_rows {
    size_t rows, stride;
    const double *values;
} otb_padded_rows;

/* A sum under this share of its mass counts as that share. */
#define OTB_LEAST_RATIO 0x1p-1000

/* The marginals of one side, and which has the largest rho(a, b) = b - a + a ln(a / b). */
typedef struct otb_violations {
    size_t count;
    const double *mass; /* a, positive */
    double *sum;        /* b */
    size_t worst;
    double largest, l1_error;
} otb_violations;

typedef struct otb_dense_kernels {
    /* The costs from point i of `from` to every point of `to`. */
    void (*distances)(otb_metric metric, const otb_point_columns *from, size_t i,
                      const otb_point_columns *to, double *out);
    /* out = y - eta cost. Returns its largest entry. */
    double (*exponents)(double *out, const double *y, double eta, const double *cost, size_t count);
    /* top = max(top, x - eta cost). */
    void (*raise)(double *top, double x, double eta, const double *cost, size_t count);
    /* out = exp(z - top), or 0 below the floor. Returns the sum. */
    double (*weights)(double *out, const double *z, double top, size_t count);
    /* out = x y, entry by entry. Returns the sum. */
    double (*products)(double *out, const double *x, const double *y, size_t count);
    /* A Sinkhorn iteration that reads K once: row_sums = K v, then col_sums += K^T (mass /
     * row_sums). v and col_sums are padded like a row. */
    void (*sweep)(const otb_padded_rows *matrix, const double *v, const double *mass,
                  double *row_sums, double *col_sums);
    /* Fills the last three fields. If no rho is above `largest`, which is 0 or more, that is stored
     * and `worst` stays. The closer it is to the truth, the faster this is. */
    void (*find_worst)(otb_violations *side, double largest);
} otb_dense_kernels;

const otb_dense_kernels *otb_dense_kernels_at(otb_simd_level level);

#endif
