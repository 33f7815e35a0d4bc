/* MPFR numbers that live in a pool, and their passage to and from the log domain. */
#ifndef OTB_CORE_BACKENDS_MULTIPRECISION_H
#define OTB_CORE_BACKENDS_MULTIPRECISION_H

#include "core/base/pool.h"

#include <mpfr.h>

/* An array of zeros; null on failure. Do not call mpfr_clear on them or change their precision. */
mpfr_ptr otb_big_new(otb_pool *pool, size_t count, size_t bits);

/* x = exp(logarithm), as accurate as a double but with MPFR's range. Far below that range, 0. */
void otb_big_set_exp(mpfr_ptr x, double logarithm);

/* log(x), and -inf unless x is positive. */
double otb_big_log(mpfr_srcptr x);

#endif
