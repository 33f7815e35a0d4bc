#include "core/backends/multiprecision.h"

#include <math.h>

static const long double log_of_two = 0.693147180559945309417232121458176568L;

mpfr_ptr otb_big_new(otb_pool *pool, size_t count, size_t bits) {
    const mpfr_prec_t precision = (mpfr_prec_t)bits;
    const size_t limb_count = mpfr_custom_get_size(precision) / sizeof(mp_limb_t);
    mpfr_ptr numbers = otb_pool_alloc(pool, count, sizeof(mpfr_t));
    mp_limb_t *limbs = OTB_NEW(pool, otb_size_product(count, limb_count), mp_limb_t);
    if (!numbers || !limbs)
        return NULL;
    for (size_t i = 0; i < count; i++)
        (mpfr_custom_init_set)(numbers + i, MPFR_ZERO_KIND, 0, precision, limbs + i * limb_count);
    return numbers;
}

void otb_big_set_exp(mpfr_ptr x, double logarithm) {
    const double reach = 1e8; /* MPFR's exponents go to 2^30 by default */
    if (!(fabs(logarithm) < reach)) {
        mpfr_set_d(x, exp(logarithm), MPFR_RNDN);
        return;
    }
    const long twos = lround(logarithm / M_LN2);
    mpfr_set_d(x, exp((double)(logarithm - (long double)twos * log_of_two)), MPFR_RNDN);
    mpfr_mul_2si(x, x, twos, MPFR_RNDN);
}

double otb_big_log(mpfr_srcptr x) {
    if ((mpfr_sgn)(x) <= 0)
        return -INFINITY;
    long twos = 0;
    const double fraction = mpfr_get_d_2exp(&twos, x, MPFR_RNDN);
    return (double)(log(fraction) + (long double)twos * log_of_two);
}
