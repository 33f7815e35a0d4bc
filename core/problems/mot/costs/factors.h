/* Costs that are sums of tables: "graphical", and "dense", which is one table over all indices. */
#ifndef OTB_CORE_PROBLEMS_MOT_COSTS_FACTORS_H
#define OTB_CORE_PROBLEMS_MOT_COSTS_FACTORS_H

#include "core/problems/mot/mot.h"

/* A row-major table over the marginals in `scope`. Entries are finite or +inf. */
typedef struct otb_mot_factor {
    size_t arity;
    const uint32_t *scope;
    const double *values;
} otb_mot_factor;

/* The `cost` of both types. */
typedef struct otb_mot_factors {
    size_t count;
    const otb_mot_factor *items;
    const uint32_t *order; /* graphical: a good order in which to eliminate the marginals */
} otb_mot_factors;

extern const otb_mot_cost_type otb_mot_dense_cost;
extern const otb_mot_cost_type otb_mot_graphical_cost;

/* Where a tuple falls in a row-major table over `scope`. */
static inline size_t otb_mot_table_entry(const otb_mot_marginals *marginals, const uint32_t *scope,
                                         size_t arity, const uint32_t *tuple) {
    size_t entry = 0;
    for (size_t a = 0; a < arity; a++)
        entry = entry * otb_mot_size(marginals, scope[a]) + tuple[scope[a]];
    return entry;
}

static inline double otb_mot_factor_value(const otb_mot_marginals *marginals,
                                          const otb_mot_factor *factor, const uint32_t *tuple) {
    return factor->values[otb_mot_table_entry(marginals, factor->scope, factor->arity, tuple)];
}

/* The number of entries of a table. Refuses a scope that is wrong, or too large for memory. */
otb_status otb_mot_table_size(const otb_mot_marginals *marginals, const uint32_t *scope,
                              size_t arity, size_t *size, otb_error *error);

/* These validate a cost and make it that of `mot`, whose marginals are set. Nothing is copied. */
otb_status otb_mot_set_dense(otb_pool *pool, const double *values, otb_mot *mot, otb_error *error);
otb_status otb_mot_set_graphical(otb_pool *pool, const otb_mot_factor *items, size_t count,
                                 otb_mot *mot, otb_error *error);

/* The number of entries of a dense cost, if one fits in memory. */
otb_status otb_mot_dense_size(const otb_mot_marginals *marginals, size_t *size, otb_error *error);

double otb_mot_factors_value(const otb_mot *mot, const uint32_t *tuple, void *workspace);
double otb_mot_factors_term_size(const otb_mot *mot, const uint32_t *tuple, void *workspace);

/* The greedy order of least fill-in. It decides how long an elimination takes, never its result. */
otb_status otb_mot_elimination_order(const otb_mot_marginals *marginals,
                                     const otb_mot_factors *factors, uint32_t *order,
                                     otb_error *error);

#endif
