/* Masses and plans in whole units, in which flows are exact. */
#ifndef OTB_SOLVERS_OT_EXACT_UNITS_H
#define OTB_SOLVERS_OT_EXACT_UNITS_H

#include "core/problems/ot/ot.h"

/* Whether this much mass can be placed is left to otb_finish_plan: the units are too coarse. */
#define OTB_NEGLIGIBLE_MASS 2e-12

/* The n sources' supplies, then the m targets' demands as negative numbers. They sum to 0. */
typedef struct otb_units {
    int64_t *supply;
    int64_t total; /* the units in a mass of 1 */
    int64_t dust;  /* the units that rounding the masses may have misplaced */
} otb_units;

/* Exact if both measures are uniform, and otherwise in units of 2^-62. */
otb_status otb_units_new(otb_pool *pool, const otb_ot_data *data, otb_units *units,
                         otb_error *error);

typedef struct otb_shipment {
    uint32_t source, target;
    int64_t amount;
} otb_shipment;

static inline otb_ot_entry otb_shipment_entry(const otb_units *units, otb_shipment shipment) {
    return (otb_ot_entry){shipment.source, shipment.target,
                          (double)shipment.amount / (double)units->total};
}

/* What a method found, in arrays that the caller owns. */
typedef struct otb_flow_plan {
    otb_shipment *shipments; /* room for 2 (n + m) */
    size_t count;
    double *dual;   /* u, then v */
    bool *stranded; /* if `infeasible`, the sources of a Hall set; room for n + m */
    bool infeasible;
} otb_flow_plan;

otb_status otb_flow_plan_new(otb_pool *pool, const otb_ot_data *data, otb_flow_plan *plan,
                             otb_error *error);

/* Ships what the plan leaves over by the north-west corner rule, whatever that costs. */
otb_status otb_flow_plan_complete(const otb_ot_data *data, const int64_t *supply,
                                  otb_flow_plan *plan, otb_error *error);

/* How the nodes of a smaller instance stand for those of a larger one, sources first in both. Node
 * k stands for first[k], then next[first[k]], and so on up to OTB_NO_NODE. */
typedef struct otb_grouping {
    uint32_t *first, *next;
} otb_grouping;

#define OTB_NO_NODE UINT32_MAX

/* Shares out the shipments of the smaller instance. A group's members are used up one after
 * another, which keeps the plan a vertex. */
otb_status otb_flow_plan_split(const otb_ot_data *small, const otb_flow_plan *small_plan,
                               otb_grouping groups, const otb_ot_data *data, const int64_t *supply,
                               otb_flow_plan *plan, otb_error *error);

double otb_flow_plan_cost(const otb_ot_data *data, const otb_units *units,
                          const otb_flow_plan *plan);

otb_status otb_write_hall_set(otb_pool *pool, size_t n, const bool *stranded, otb_ot_answer *answer,
                              otb_error *error);

/* Writes the plan's entries, or its Hall set, and gives its cost. A plan that uses a forbidden pair
 * is left out. The duals are not touched. */
otb_status otb_flow_plan_answer(otb_pool *pool, const otb_ot_data *data, const otb_units *units,
                                const otb_flow_plan *plan, otb_ot_answer *answer, double *value,
                                otb_error *error);

#endif
