#include "core/kernels/dense.h"

#include "core/base/numeric.h"

enum { GROUP = 4 }; /* rows that a sweep takes together */

#define OTB_SIMD_BODY "core/kernels/dense.inc"
#include "core/kernels/simd_each.inc"

const otb_dense_kernels *otb_dense_kernels_at(otb_simd_level level) {
    return OTB_SIMD_PICK(level, kernels);
}
