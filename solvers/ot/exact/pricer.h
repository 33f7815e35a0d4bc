/* Finds the pairs of least reduced cost C_ij - u_i - v_j in every row and column: by one pass over
 * an explicit cost, or by kd-trees over the points, with no matrix. */
#ifndef OTB_SOLVERS_OT_EXACT_PRICER_H
#define OTB_SOLVERS_OT_EXACT_PRICER_H

#include "solvers/ot/exact/pricing_kernels.h"
#include "solvers/ot/exact/side.h"

typedef struct otb_pricer {
    const otb_ot_data *data;
    const otb_pricing_kernels *kernels;
    otb_kd_tree trees[2];   /* by side, without an explicit cost */
    otb_shortlist lists[2]; /* by side: the rows', and the columns' */
} otb_pricer;

/* `widest` is the longest list that will be asked for. `ordered` says that the points are in kd
 * order already. `data` must outlive the pricer. */
otb_status otb_pricer_new(otb_pool *pool, const otb_ot_data *data, size_t widest, bool ordered,
                          otb_pricer *pricer, otb_error *error);

/* Lists up to `width` pairs for each line, among those with a reduced cost below `bar`. `dual` is u
 * and then v; a dual of -inf hides its line. */
void otb_pricer_scan(otb_pricer *pricer, const double *dual, size_t width, double bar);

/* The c-transform: makes one side's duals the largest that are feasible beside the other side's. A
 * line without a finite cost gets 0. */
void otb_pricer_transform(otb_pricer *pricer, otb_side side, double *dual);

/* Replaces the points of an instance by its explicit cost. */
otb_status otb_tabulate_cost(otb_pool *pool, otb_ot_data *data, otb_error *error);

#endif
