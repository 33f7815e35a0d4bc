#include "solvers/mot/oracles/min_plus.h"

/* Rows of the product that share each load of b. */
enum { ROW_BLOCK = 8 };

/* A term below e^-45 of the largest changes no sum. */
static const double negligible_exponent = -45;

#define OTB_SIMD_BODY "solvers/mot/oracles/min_plus.inc"
#include "core/kernels/simd_each.inc"

const otb_min_plus_kernels *otb_min_plus_kernels_at(otb_simd_level level) {
    return OTB_SIMD_PICK(level, kernels);
}
