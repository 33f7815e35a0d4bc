/* The linear program of a repair, in exact rationals: change the masses of some tuples so that each
 * entry gets what it lacks, give or take its rounding, at the least cost. */
#ifndef OTB_CORE_PROBLEMS_MOT_REPAIR_PROGRAM_H
#define OTB_CORE_PROBLEMS_MOT_REPAIR_PROGRAM_H

#include "core/backends/glpk.h"
#include "core/problems/mot/repair/parts.h"

typedef struct otb_repair_column {
    double cost;
    double mass; /* before the change */
    size_t atom; /* its place in the plan, or SIZE_MAX */
} otb_repair_column;

typedef struct otb_repair_program {
    otb_pool *pool;
    const otb_repair_job *job;
    otb_ledger ledger;
    double reach; /* the most that an atom may lose, so that the plan stays the same plan */
    size_t count, column_capacity, tuple_capacity;
    otb_repair_column *columns;
    uint32_t *tuples;
    otb_lp *lp;       /* null until it is started */
    double cost_cap;  /* stands for every greater cost, and for a forbidden tuple */
    size_t *rows;     /* of one column */
    double work_left; /* in entries of the matrix visited */
} otb_repair_program;

otb_status otb_repair_program_add(otb_repair_program *program, const uint32_t *tuple, double mass,
                                  size_t atom, otb_error *error);

/* Builds the program on the columns so far, which must hold a feasible plan. */
otb_status otb_repair_program_start(otb_repair_program *program, otb_error *error);

/* Makes some pivots. */
otb_status otb_repair_program_advance(otb_repair_program *program, otb_lp_result *result,
                                      otb_error *error);

double otb_repair_program_change(const otb_repair_program *program, size_t column);

/* Restates the program: keep to the tuples in use, and spend as little rounding as possible. */
void otb_repair_program_straighten(const otb_repair_program *program);

#endif
