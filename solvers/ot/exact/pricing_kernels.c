#include "solvers/ot/exact/pricing_kernels.h"

#include "core/base/numeric.h"

/* One search of a tree. */
typedef struct query {
    const otb_kd_tree *tree;
    const double *point;
    double u;
    size_t line;
    otb_shortlist *list;
} query;

#define OTB_SIMD_BODY "solvers/ot/exact/pricing_kernels.inc"
#include "core/kernels/simd_each.inc"

const otb_pricing_kernels *otb_pricing_kernels_at(otb_simd_level level) {
    return OTB_SIMD_PICK(level, kernels);
}
