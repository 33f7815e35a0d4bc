/* The vector code that searches for pairs of low reduced cost. */
#ifndef OTB_SOLVERS_OT_EXACT_PRICING_KERNELS_H
#define OTB_SOLVERS_OT_EXACT_PRICING_KERNELS_H

#include "core/kernels/simd.h"
#include "solvers/ot/exact/kd_tree.h"
#include "solvers/ot/exact/shortlist.h"

typedef struct otb_pricing_kernels {
    /* Offers the keys cost[j] - u - v[j] of one row to that row's list and to every column's. */
    void (*scan_row)(const double *cost, double u, const double *v, size_t row, otb_shortlist *rows,
                     otb_shortlist *columns);
    /* Offers c(point, y_j) - u - v_j, for every point of the tree, to one line of the list. */
    void (*search)(const otb_kd_tree *tree, const double *point, double u, size_t line,
                   otb_shortlist *list);
    /* Writes the costs from a point to the tree's points `first` to `end` - 1, in the tree's order.
     * Both are multiples of OTB_KD_LEAF. */
    void (*costs)(const otb_kd_tree *tree, const double *point, size_t first, size_t end,
                  double *out);
} otb_pricing_kernels;

const otb_pricing_kernels *otb_pricing_kernels_at(otb_simd_level level);

#endif
