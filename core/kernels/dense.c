#include "core/kernels/dense.h"

#include "core/base/numeric.h"

/* A sweep takes GROUP rows together, and asks for entries PREFETCH ahead of those that it reads. */
enum { GROUP = 8, PREFETCH = 192 };

#define OTB_SIMD_BODY "core/kernels/dense.inc"
#include "core/kernels/simd_each.inc"

const otb_dense_kernels *otb_dense_kernels_at(otb_simd_level level) {
    return OTB_SIMD_PICK(level, kernels);
}
