/* The problem restricted to a growing set of tuples, (6.6), as a linear program in GLPK. */
#ifndef OTB_SOLVERS_MOT_SIMPLEX_MASTER_H
#define OTB_SOLVERS_MOT_SIMPLEX_MASTER_H

#include "core/backends/glpk.h"
#include "solvers/mot/job.h"

typedef struct otb_mot_simplex_master {
    otb_lp *lp;
    otb_columns *columns; /* must hold a plan, and may only grow */
    size_t *row_of;       /* of each entry; SIZE_MAX for the k - 1 redundant equations */
    size_t *rows;
    double *duals; /* a flat vector, from the last solve */
} otb_mot_simplex_master;

otb_status otb_mot_simplex_master_new(otb_pool *pool, otb_columns *columns,
                                      otb_mot_simplex_master *master, otb_error *error);

/* Takes in the new columns and solves from the last basis. The columns' masses stay a plan, which
 * is optimal unless the run stopped or rounding misled GLPK. `max_pivots` is as for otb_lp_solve.
 */
otb_status otb_mot_simplex_master_solve(otb_mot_simplex_master *master, uint64_t max_pivots,
                                        otb_run *run, otb_lp_result *result, otb_error *error);

/* COLGEN from columns that hold a plan. It only ever improves the job's answer. */
otb_status otb_mot_colgen_from(const otb_mot_job *job, otb_columns *columns, otb_error *error);

#endif
