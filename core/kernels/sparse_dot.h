/* The inner product of one line of a sparse matrix with a vector. */
#ifndef OTB_CORE_KERNELS_SPARSE_DOT_H
#define OTB_CORE_KERNELS_SPARSE_DOT_H

#include <stddef.h>
#include <stdint.h>

/* The sum of values[e] * x[index[e]]. Inline, since lines are short. */
static inline double otb_sparse_dot(const double *values, const uint32_t *index, size_t count,
                                    const double *x) {
    double sum = 0;
    for (size_t e = 0; e < count; e++)
        sum += values[e] * x[index[e]];
    return sum;
}

/* The sum of values[e] / x[index[e]]. */
static inline double otb_sparse_dot_inverse(const double *values, const uint32_t *index,
                                            size_t count, const double *x) {
    double sum = 0;
    for (size_t e = 0; e < count; e++)
        sum += values[e] / x[index[e]];
    return sum;
}

#endif
