/* The cost (5.10): -1 on the assignments that satisfy a 2-CNF formula, and 0 on the others.
 * Marginal i is variable i + 1, with index 0 for false and 1 for true. */
#ifndef OTB_CORE_PROBLEMS_MOT_COSTS_TWO_SAT_H
#define OTB_CORE_PROBLEMS_MOT_COSTS_TWO_SAT_H

#include "core/formats/read.h"
#include "core/problems/mot/mot.h"

/* A literal is its place in a flat vector: 2 * marginal + index. Its negation is literal ^ 1. */
typedef struct otb_two_sat {
    otb_cnf formula;
    const uint32_t *literals; /* two for each clause; a unit clause repeats its one */
} otb_two_sat;

extern const otb_mot_cost_type otb_two_sat_cost;

/* Gives `mot`, whose marginals are set, this cost. The formula's arrays must outlive it. */
otb_status otb_two_sat_attach(otb_pool *pool, const otb_cnf *formula, otb_mot *mot,
                              otb_error *error);

/* Clauses of any width as lists of DIMACS literals, and back. */
json_t *otb_clauses_to_json(const otb_cnf *formula);
otb_status otb_clauses_from_json(otb_pool *pool, const json_t *clauses, size_t variables,
                                 otb_cnf *formula, otb_error *error);

#endif
