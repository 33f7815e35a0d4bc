/* Compiles the file named by OTB_SIMD_BODY once for each level; simd.h shows how. Include it once
 * in a source file. Inside the body, OTB_AT_LEVEL(name) gives a name the level's suffix, and
 * VEC_BYTES is 16, 32 or 64, for the rare step that needs an intrinsic. */
#include "core/kernels/simd.h"

#include <math.h>
#include <string.h>
#ifdef __x86_64__
#include <immintrin.h>
#endif

#define VEC_LANES ((size_t)VEC_BYTES / 8)
#define VEC_INLINE static inline __attribute__((always_inline, unused))

/* The types and operations of simd_ops.inc, each standing for the current level's own. */
#define vec OTB_AT_LEVEL(vec)
#define vec_mask OTB_AT_LEVEL(vec_mask)
#define vec_set OTB_AT_LEVEL(vec_set)
#define vec_load OTB_AT_LEVEL(vec_load)
#define vec_store OTB_AT_LEVEL(vec_store)
#define vec_load_part OTB_AT_LEVEL(vec_load_part)
#define vec_store_part OTB_AT_LEVEL(vec_store_part)
#define vec_select OTB_AT_LEVEL(vec_select)
#define vec_fma OTB_AT_LEVEL(vec_fma)
#define vec_max OTB_AT_LEVEL(vec_max)
#define vec_min OTB_AT_LEVEL(vec_min)
#define vec_abs OTB_AT_LEVEL(vec_abs)
#define vec_sqrt OTB_AT_LEVEL(vec_sqrt)
#define vec_any OTB_AT_LEVEL(vec_any)
#define vec_sum OTB_AT_LEVEL(vec_sum)
#define vec_largest OTB_AT_LEVEL(vec_largest)
#define vec_smallest OTB_AT_LEVEL(vec_smallest)
#define vec_cubic OTB_AT_LEVEL(vec_cubic)
#define vec_exp_normal OTB_AT_LEVEL(vec_exp_normal)
#define vec_exp OTB_AT_LEVEL(vec_exp)
#define vec_log_normal OTB_AT_LEVEL(vec_log_normal)
#define vec_log OTB_AT_LEVEL(vec_log)

// NOLINTBEGIN(readability-duplicate-include): repeating them is this file's purpose
#define OTB_AT_LEVEL(name) name##_scalar
#define VEC_BYTES 16
#include "core/kernels/simd_ops.inc"
#include OTB_SIMD_BODY
#undef VEC_BYTES
#undef OTB_AT_LEVEL

#ifdef __x86_64__
#define OTB_AT_LEVEL(name) name##_avx2
#define VEC_BYTES 32
#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,fma"))), apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("avx2,fma")
#endif
#include "core/kernels/simd_ops.inc"
#include OTB_SIMD_BODY
#ifdef __clang__
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif
#undef VEC_BYTES
#undef OTB_AT_LEVEL

#define OTB_AT_LEVEL(name) name##_avx512
#define VEC_BYTES 64
#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx512f,avx512dq,avx512vl,avx512bw,fma"))),    \
                             apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("avx512f,avx512dq,avx512vl,avx512bw,fma")
#endif
#include "core/kernels/simd_ops.inc"
#include OTB_SIMD_BODY
#ifdef __clang__
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif
#undef VEC_BYTES
#undef OTB_AT_LEVEL
#endif
// NOLINTEND(readability-duplicate-include)
