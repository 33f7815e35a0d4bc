#include "core/kernels/tile.h"

#include <math.h>

#define OTB_SIMD_BODY "core/kernels/tile.inc"
#include "core/kernels/simd_each.inc"

const otb_tile_kernels *otb_tile_kernels_at(otb_simd_level level) {
    return OTB_SIMD_PICK(level, kernels);
}
