/* The vectors of one level. They take + - * / and comparisons, also with a scalar, and v[lane]. A
 * comparison gives a mask, which is all ones where it holds. Memory need not be aligned. */
typedef double vec __attribute__((vector_size(VEC_BYTES)));
typedef int64_t vec_mask __attribute__((vector_size(VEC_BYTES)));

#undef VEC_X86
#if VEC_BYTES == 64
#define VEC_X86(operation) _mm512_##operation
#elif VEC_BYTES == 32
#define VEC_X86(operation) _mm256_##operation
#elif defined(__x86_64__)
#define VEC_X86(operation) _mm_##operation
#endif

VEC_INLINE vec vec_set(double x) {
    return x - (vec){0};
}

VEC_INLINE vec vec_load(const double *from) {
    vec x;
    memcpy(&x, from, sizeof x);
    return x;
}

VEC_INLINE void vec_store(double *to, vec x) {
    memcpy(to, &x, sizeof x);
}

/* For the end of an array: lanes from `count` on are not touched, and load as `fill`. */
VEC_INLINE vec vec_load_part(const double *from, size_t count, double fill) {
    if (__builtin_expect(count >= VEC_LANES, 1))
        return vec_load(from);
    vec x = vec_set(fill);
#if VEC_BYTES == 64
    x = _mm512_mask_loadu_pd(x, (__mmask8)((1U << count) - 1), from);
#else
    for (size_t lane = 0; lane < count; lane++)
        x[lane] = from[lane];
#endif
    return x;
}

VEC_INLINE void vec_store_part(double *to, size_t count, vec x) {
    if (__builtin_expect(count >= VEC_LANES, 1)) {
        vec_store(to, x);
        return;
    }
#if VEC_BYTES == 64
    _mm512_mask_storeu_pd(to, (__mmask8)((1U << count) - 1), x);
#else
    for (size_t lane = 0; lane < count; lane++)
        to[lane] = x[lane];
#endif
}

VEC_INLINE vec vec_select(vec_mask mask, vec yes, vec no) {
#if VEC_BYTES == 32
    return _mm256_blendv_pd(no, yes, (vec)mask);
#else
    return (vec)((mask & (vec_mask)yes) | (~mask & (vec_mask)no));
#endif
}

/* a * b + c, rounded once where the level can. */
VEC_INLINE vec vec_fma(vec a, vec b, vec c) {
#if VEC_BYTES > 16
    return VEC_X86(fmadd_pd)(a, b, c);
#else
    return a * b + c;
#endif
}

/* Both give b where either is NaN. */
VEC_INLINE vec vec_max(vec a, vec b) {
#ifdef VEC_X86
    return VEC_X86(max_pd)(a, b);
#else
    return vec_select(a > b, a, b);
#endif
}

VEC_INLINE vec vec_min(vec a, vec b) {
#ifdef VEC_X86
    return VEC_X86(min_pd)(a, b);
#else
    return vec_select(a < b, a, b);
#endif
}

VEC_INLINE vec vec_abs(vec x) {
    return (vec)((vec_mask)x & INT64_MAX);
}

VEC_INLINE vec vec_sqrt(vec x) {
#ifdef VEC_X86
    return VEC_X86(sqrt_pd)(x);
#else
    return (vec){sqrt(x[0]), sqrt(x[1])};
#endif
}

VEC_INLINE bool vec_any(vec_mask mask) {
#if VEC_BYTES == 64
    return _mm512_movepi64_mask((__m512i)mask) != 0;
#elif defined(VEC_X86)
    return VEC_X86(movemask_pd)((vec)mask) != 0;
#else
    return (mask[0] | mask[1]) != 0;
#endif
}

VEC_INLINE double vec_sum(vec x) {
#if VEC_BYTES == 64
    return _mm512_reduce_add_pd(x);
#elif VEC_BYTES == 32
    return (x[0] + x[2]) + (x[1] + x[3]);
#else
    return x[0] + x[1];
#endif
}

VEC_INLINE double vec_largest(vec x) {
#if VEC_BYTES == 64
    return _mm512_reduce_max_pd(x);
#else
    double largest = x[0];
    for (size_t lane = 1; lane < VEC_LANES; lane++)
        largest = x[lane] > largest ? x[lane] : largest;
    return largest;
#endif
}

VEC_INLINE double vec_smallest(vec x) {
    return -vec_largest(-x);
}

/* c0 + c1 x + c2 x^2 + c3 x^3. Series are summed from such pieces, which do not wait for each
 * other. */
VEC_INLINE vec vec_cubic(vec x, double c0, double c1, double c2, double c3) {
    return vec_fma(vec_fma(x, vec_set(c3), vec_set(c2)), x * x,
                   vec_fma(x, vec_set(c1), vec_set(c0)));
}

/* Within 2 ulp, for x from -708 to 710. */
VEC_INLINE vec vec_exp_normal(vec x) {
    /* x = k ln 2 + r. Adding `rounder` leaves the integer k + 1022 in the lowest bits. */
    const vec rounder = vec_set(0x1.8p52 + 1022);
    const vec shifted = vec_fma(x, vec_set(M_LOG2E), rounder);
    const vec k = shifted - rounder;
    const vec r =
        vec_fma(k, vec_set(-0x1.a39ef35793c76p-33), vec_fma(k, vec_set(-0x1.62e42feep-1), x));
    const vec square = r * r, fourth = square * square;
    const vec low = vec_cubic(r, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120);
    const vec middle = vec_cubic(r, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880);
    const vec high = vec_cubic(r, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800);
    const vec less_one = vec_fma(vec_fma(vec_fma(high, fourth, middle), fourth, low), square, r);
#if VEC_BYTES == 64
    return _mm512_scalef_pd(less_one + 1, k);
#else
    return vec_fma(less_one, vec_set(2), vec_set(2)) * (vec)(((vec_mask)shifted & 0x7ff) << 52);
#endif
}

/* The same for any x. Exactly 0 below -708, so never subnormal; infinite on overflow; NaN stays. */
VEC_INLINE vec vec_exp(vec x) {
    const vec inside = vec_min(vec_set(710), vec_max(vec_set(-708), x));
    return vec_select(x < -708, vec_set(0), vec_exp_normal(inside));
}

/* Within 2 ulp, for x that is positive, finite and not subnormal. */
VEC_INLINE vec vec_log_normal(vec x) {
    /* x = 2^k m with m within a factor sqrt 2 of 1, and ln m = 2 atanh((m - 1) / (m + 1)). */
    const vec_mask power = ((vec_mask)x - 0x3fe6a09e667f3bcdLL) >> 52;
    const vec m = (vec)((vec_mask)x - power * (1LL << 52));
    const vec k = (vec)(power + 0x4338000000000000LL) - 0x1.8p52;
    const vec s = (m - 1) / (m + 1);
    const vec square = s * s, eighth = (square * square) * (square * square);
    const vec high = vec_fma(vec_fma(square, vec_set(2.0 / 21), vec_set(2.0 / 19)), eighth,
                             vec_cubic(square, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17));
    const vec series = vec_fma(high, eighth, vec_cubic(square, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9));
    const vec small = vec_fma(k, vec_set(0x1.a39ef35793c76p-33), s * square * series);
    return vec_fma(k, vec_set(0x1.62e42feep-1), (s + s) + small);
}

/* The same for any x, with the special cases of log. */
VEC_INLINE vec vec_log(vec x) {
    /* Clamping changes exactly those lanes that are not normal. */
    if (!vec_any(vec_min(vec_max(x, vec_set(0x1p-1022)), vec_set(0x1.fffffffffffffp1023)) != x))
        return vec_log_normal(x);
    const vec_mask tiny = x < 0x1p-1022;
    const vec result = vec_log_normal(vec_select(tiny, vec_abs(x) * 0x1p54, vec_abs(x))) -
                       vec_select(tiny, vec_set(54 * M_LN2), vec_set(0));
    const vec special = vec_select(x == 0, vec_set(-INFINITY), vec_select(x > 0, x, vec_set(NAN)));
    return vec_select(x > 0, vec_select(x < INFINITY, result, special), special);
}
