/* Linear programs through GLPK's simplex method: minimise <cost, x> with bounds on x and on A x.
 *
 * Nothing here prints or aborts. Indices start at 0, and an absent bound is -INFINITY or INFINITY.
 * A program must be used, and its pool cleared, on the thread that made it. */
#ifndef OTB_CORE_BACKENDS_GLPK_H
#define OTB_CORE_BACKENDS_GLPK_H

#include "core/base/run.h"

typedef struct otb_lp otb_lp;

typedef struct otb_lp_column {
    double cost;
    double lower, upper;
    size_t count;
    const size_t *rows;   /* distinct */
    const double *values; /* null: all 1 */
} otb_lp_column;

typedef enum otb_lp_method { OTB_LP_PRIMAL, OTB_LP_DUAL } otb_lp_method;

typedef enum otb_lp_outcome {
    OTB_LP_OPTIMAL,
    OTB_LP_INFEASIBLE,
    OTB_LP_UNBOUNDED,
    OTB_LP_STOPPED /* run->stop says why */
} otb_lp_outcome;

typedef struct otb_lp_result {
    otb_lp_outcome outcome;
    bool feasible; /* the present x is; it may be so after a stop */
    double value;
    uint64_t pivots; /* of this call; the caller adds them to its run's counters */
} otb_lp_result;

/* Roughly the bytes that GLPK needs, for otb_run_afford. */
double otb_lp_bytes(double rows, double columns, double entries);

/* An empty program that lives in the pool. GLPK's tolerances are absolute, so say how large the
 * costs and the bounds that matter are (0: about 1). They are rescaled inside by powers of two, and
 * the answer is then good to about 1e-12 of these sizes. Keep the entries of A near 1. */
otb_status otb_lp_new(otb_pool *pool, double cost_size, double bound_size, otb_lp **lp,
                      otb_error *error);

/* Appends rows with lower[i] <= (A x)[i] <= upper[i]. Pass one array twice for equations, and null
 * for a side without bounds. */
otb_status otb_lp_add_rows(otb_lp *lp, size_t count, const double *lower, const double *upper,
                           otb_error *error);
otb_status otb_lp_add_column(otb_lp *lp, const otb_lp_column *column, otb_error *error);

/* Solves within the run's time limit, from the basis of the last call if there was one. A
 * `max_pivots` other than 0 also stops it, as OTB_STOP_ITERATIONS. */
otb_status otb_lp_solve(otb_lp *lp, otb_lp_method method, uint64_t max_pivots, otb_run *run,
                        otb_lp_result *result, otb_error *error);

/* The primal method in rationals, for at most `max_pivots` pivots from the last basis. It is exact
 * only on data that are whole numbers once rescaled, so give otb_lp_new the size of their last bit;
 * others are rounded to about 9 digits. */
otb_status otb_lp_solve_exactly(otb_lp *lp, uint64_t max_pivots, otb_lp_result *result,
                                otb_error *error);

/* For two programs with the same rows and columns. */
void otb_lp_copy_basis(otb_lp *to, const otb_lp *from);

/* Changes a column's cost, which must be finite; or holds the column at its lower bound. */
void otb_lp_set_cost(otb_lp *lp, size_t column, double cost);
void otb_lp_freeze_column(otb_lp *lp, size_t column);

size_t otb_lp_column_count(const otb_lp *lp);

/* The last solve's x[column] and y[row], where the reduced costs are cost - A^T y. NaN for an index
 * out of range. */
double otb_lp_primal(const otb_lp *lp, size_t column);
double otb_lp_dual(const otb_lp *lp, size_t row);

#endif
