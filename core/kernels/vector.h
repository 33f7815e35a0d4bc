/* Kernels on arrays of doubles. An output may be the same array as an input. */
#ifndef OTB_CORE_KERNELS_VECTOR_H
#define OTB_CORE_KERNELS_VECTOR_H

#include "core/kernels/simd.h"

typedef struct otb_vector_kernels {
    double (*dot)(const double *x, const double *y, size_t count);
    /* y += a x. */
    void (*axpy)(double *y, double a, const double *x, size_t count);
    /* out = exp(x + shift), which is 0 below e^-708. Returns the sum of out. */
    double (*exp)(double *out, const double *x, double shift, size_t count);
    void (*log)(double *out, const double *x, size_t count);
    /* -inf for no entries. */
    double (*max)(const double *x, size_t count);
    /* ln sum exp(x_i), and ln sum exp(x_i + y_i), without overflow. Entries may be -inf. */
    double (*log_sum_exp)(const double *x, size_t count);
    double (*log_dot_exp)(const double *x, const double *y, size_t count);
} otb_vector_kernels;

const otb_vector_kernels *otb_vector_kernels_at(otb_simd_level level);

#endif
