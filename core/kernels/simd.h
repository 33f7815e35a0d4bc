/* The instruction sets that kernels are compiled for, and the choice among them at run time.
 *
 * A kernel is written once, in a body that simd_each.inc compiles for every level with the vector
 * operations of simd_ops.inc. vector.h, vector.c and vector.inc are the example to copy:
 *
 *   foo.h    typedef struct otb_foo_kernels { double (*dot)(...); } otb_foo_kernels;
 *   foo.inc  static double OTB_AT_LEVEL(dot)(...) { ... vec_fma(x, y, sum) ... }
 *            static const otb_foo_kernels OTB_AT_LEVEL(kernels) = {OTB_AT_LEVEL(dot)};
 *   foo.c    #define OTB_SIMD_BODY "path/from/the/root/foo.inc"
 *            #include "core/kernels/simd_each.inc"
 *            const otb_foo_kernels *otb_foo_kernels_at(otb_simd_level level) {
 *                return OTB_SIMD_PICK(level, kernels);
 *            }
 *
 * A solver fetches the table for otb_simd_active() once. A test fetches it for each level up to
 * otb_simd_best(). Headers that a body needs are included by foo.c, not by the body. */
#ifndef OTB_CORE_KERNELS_SIMD_H
#define OTB_CORE_KERNELS_SIMD_H

#include "core/base/status.h"

/* Each level includes those before it. The first is portable C. */
typedef enum otb_simd_level { OTB_SIMD_SCALAR, OTB_SIMD_AVX2, OTB_SIMD_AVX512 } otb_simd_level;

/* The highest level that this processor runs. */
otb_simd_level otb_simd_best(void);

/* The level that $OTBENCH_SIMD names, if this processor runs it; otherwise the best. */
otb_simd_level otb_simd_active(void);

/* OTB_BAD_INPUT if $OTBENCH_SIMD is set to something that otb_simd_active has to ignore. */
otb_status otb_simd_check(otb_error *error);

/* "scalar", "avx2" or "avx512". */
const char *otb_simd_name(otb_simd_level level);

/* The address of the object that a body defined as OTB_AT_LEVEL(name). */
#ifdef __x86_64__
#define OTB_SIMD_PICK(level, name)                                                                 \
    ((level) == OTB_SIMD_AVX512 ? &name##_avx512                                                   \
     : (level) == OTB_SIMD_AVX2 ? &name##_avx2                                                     \
                                : &name##_scalar)
#else
#define OTB_SIMD_PICK(level, name) ((void)(level), &name##_scalar)
#endif

#endif
