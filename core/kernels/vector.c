#include "core/kernels/vector.h"

#define OTB_SIMD_BODY "core/kernels/vector.inc"
#include "core/kernels/simd_each.inc"

const otb_vector_kernels *otb_vector_kernels_at(otb_simd_level level) {
    return OTB_SIMD_PICK(level, kernels);
}
