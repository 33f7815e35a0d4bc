/* Rational numbers as values. Each result lives until exact_forget. */
#ifndef OTB_TESTS_DIFFERENTIAL_EXACT_H
#define OTB_TESTS_DIFFERENTIAL_EXACT_H

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>

/* Null stands for +infinity, where a function says so. */
typedef mpq_srcptr exact;

/* Zeros that the caller may change. */
mpq_ptr exact_array(size_t count);
void exact_forget(void);

exact exact_of(double value); /* null for +infinity */
double exact_to_double(exact a);

exact exact_add(exact a, exact b); /* null if either is */
exact exact_sub(exact a, exact b);
exact exact_mul(exact a, exact b);
exact exact_div(exact a, exact b);
exact exact_neg(exact a);
exact exact_abs(exact a);
exact exact_square(exact a);
bool exact_less(exact a, exact b); /* either may be null */

/* The numbers divided by their sum. */
const exact *exact_shares(const double *weights, size_t count);

/* These round to 256 bits. exact_exp gives 0 below exp(-5000), and null above exp(5000). */
exact exact_sqrt(exact a);
exact exact_log(exact a);
exact exact_exp(exact a);

/* Overwrites b with the solution of A x = b for a positive definite A of order n, to 1024 bits. */
void exact_solve(const exact *matrix, exact *b, size_t n);

#endif
