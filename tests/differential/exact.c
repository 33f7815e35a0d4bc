#include "tests/differential/exact.h"

#include "tests/support/testing.h"

#include <mpfr.h>

enum { FUNCTION_BITS = 256, SOLVE_BITS = 1024, MAX_EXPONENT = 5000 };

typedef struct block {
    struct block *next;
    size_t count;
    __mpq_struct items[];
} block;

static block *blocks;
static otb_pool lists;

mpq_ptr exact_array(size_t count) {
    block *made = malloc(sizeof *made + count * sizeof *made->items);
    assert_that(made, "out of memory");
    made->next = blocks;
    made->count = count;
    blocks = made;
    for (size_t i = 0; i < count; i++)
        mpq_init(made->items + i);
    return made->items;
}

void exact_forget(void) {
    while (blocks) {
        block *next = blocks->next;
        for (size_t i = 0; i < blocks->count; i++)
            mpq_clear(blocks->items + i);
        free(blocks);
        blocks = next;
    }
    otb_pool_clear(&lists);
    mpfr_free_cache();
}

exact exact_of(double value) {
    if (value == INFINITY)
        return NULL;
    assert_that(isfinite(value), "%g is no rational number", value);
    mpq_ptr result = exact_array(1);
    mpq_set_d(result, value);
    return result;
}

double exact_to_double(exact a) {
    if (!a)
        return INFINITY;
    MPFR_DECL_INIT(rounded, 53);
    mpfr_set_q(rounded, a, MPFR_RNDN);
    return mpfr_get_d(rounded, MPFR_RNDN);
}

static exact binary(void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), exact a, exact b) {
    mpq_ptr result = exact_array(1);
    operation(result, a, b);
    return result;
}

exact exact_add(exact a, exact b) {
    return a && b ? binary(mpq_add, a, b) : NULL;
}

exact exact_sub(exact a, exact b) {
    return binary(mpq_sub, a, b);
}

exact exact_mul(exact a, exact b) {
    return binary(mpq_mul, a, b);
}

exact exact_div(exact a, exact b) {
    return binary(mpq_div, a, b);
}

exact exact_neg(exact a) {
    mpq_ptr result = exact_array(1);
    mpq_neg(result, a);
    return result;
}

exact exact_abs(exact a) {
    return mpq_sgn(a) < 0 ? exact_neg(a) : a;
}

exact exact_square(exact a) {
    return exact_mul(a, a);
}

bool exact_less(exact a, exact b) {
    return a && (!b || mpq_cmp(a, b) < 0);
}

const exact *exact_shares(const double *weights, size_t count) {
    exact *shares = OTB_NEW(&lists, count, exact), total = exact_of(0);
    for (size_t i = 0; i < count; i++)
        total = exact_add(total, shares[i] = exact_of(weights[i]));
    for (size_t i = 0; i < count; i++)
        shares[i] = exact_div(shares[i], total);
    return shares;
}

static exact from_mpfr(mpfr_srcptr value) {
    assert_that(mpfr_number_p(value), "the reference met a number that is not finite");
    mpq_ptr result = exact_array(1);
    mpfr_get_q(result, value);
    return result;
}

static exact apply(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), exact a) {
    MPFR_DECL_INIT(value, FUNCTION_BITS);
    mpfr_set_q(value, a, MPFR_RNDN);
    function(value, value, MPFR_RNDN);
    return from_mpfr(value);
}

exact exact_sqrt(exact a) {
    return apply(mpfr_sqrt, a);
}

exact exact_log(exact a) {
    return apply(mpfr_log, a);
}

exact exact_exp(exact a) {
    if (mpq_cmp_si(a, MAX_EXPONENT, 1) > 0)
        return NULL;
    return mpq_cmp_si(a, -MAX_EXPONENT, 1) < 0 ? exact_of(0) : apply(mpfr_exp, a);
}

/* Gauss-Jordan elimination on [A b]. */
void exact_solve(const exact *matrix, exact *b, size_t n) {
    OTB_SCOPED_POOL(scratch);
    const size_t width = n + 1;
    mpfr_t *a = OTB_NEW(&scratch, n * width, mpfr_t);
    MPFR_DECL_INIT(factor, SOLVE_BITS);
    for (size_t e = 0; e < n * width; e++) {
        const size_t i = e / width, j = e % width;
        mpfr_init2(a[e], SOLVE_BITS);
        mpfr_set_q(a[e], j < n ? matrix[i * n + j] : b[i], MPFR_RNDN);
    }
    for (size_t p = 0; p < n; p++) {
        for (size_t i = 0; i < n; i++) {
            if (i == p || mpfr_zero_p(a[i * width + p]))
                continue;
            mpfr_div(factor, a[i * width + p], a[p * width + p], MPFR_RNDN);
            mpfr_neg(factor, factor, MPFR_RNDN);
            for (size_t j = p + 1; j < width; j++)
                mpfr_fma(a[i * width + j], factor, a[p * width + j], a[i * width + j], MPFR_RNDN);
        }
    }
    for (size_t i = 0; i < n; i++) {
        mpfr_div(factor, a[i * width + n], a[i * width + i], MPFR_RNDN);
        b[i] = from_mpfr(factor);
    }
    for (size_t e = 0; e < n * width; e++)
        mpfr_clear(a[e]);
}
