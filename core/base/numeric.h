/* Small pieces of arithmetic that many files need. */
#ifndef OTB_CORE_BASE_NUMERIC_H
#define OTB_CORE_BASE_NUMERIC_H

#include <math.h>
#include <stddef.h>

/* A compensated sum (Neumaier): its error does not grow with the number of terms. */
typedef struct otb_sum {
    double high, low;
} otb_sum;

static inline void otb_sum_add(otb_sum *sum, double term) {
    const double total = sum->high + term;
    sum->low +=
        fabs(sum->high) >= fabs(term) ? (sum->high - total) + term : (term - total) + sum->high;
    sum->high = total;
}

static inline double otb_sum_total(otb_sum sum) {
    return isfinite(sum.high) ? sum.high + sum.low : sum.high;
}

static inline double otb_sum_array(const double *terms, size_t count) {
    otb_sum sum = {0};
    for (size_t i = 0; i < count; i++)
        otb_sum_add(&sum, terms[i]);
    return otb_sum_total(sum);
}

/* log(exp(a) + exp(b)) without overflow. */
static inline double otb_log_add(double a, double b) {
    const double larger = a > b ? a : b;
    return isinf(larger) ? larger : larger + log1p(exp(-fabs(a - b)));
}

static inline size_t otb_min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t otb_max_size(size_t a, size_t b) {
    return a > b ? a : b;
}

static inline void otb_fill(double *values, size_t count, double value) {
    for (size_t i = 0; i < count; i++)
        values[i] = value;
}

#endif
