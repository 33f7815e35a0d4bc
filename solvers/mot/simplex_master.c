#include "solvers/mot/simplex_master.h"

#include <math.h>

/* GLPK leaves masses of up to this share of their rows where the basis has 0. */
static const double rounded_zero = 1e-13;

otb_status otb_mot_simplex_master_new(otb_pool *pool, otb_columns *columns,
                                      otb_mot_simplex_master *master, otb_error *error) {
    const otb_mot_marginals *marginals = &columns->oracle->marginals;
    *master = (otb_mot_simplex_master){.columns = columns,
                                       .row_of = OTB_NEW(pool, marginals->total, size_t),
                                       .rows = OTB_NEW(pool, marginals->count, size_t),
                                       .duals = OTB_NEW(pool, marginals->total, double)};
    double *sides = OTB_NEW(pool, marginals->total, double);
    OTB_TRY(otb_pool_status(pool, error));
    size_t count = 0;
    for (size_t i = 0; i < marginals->count; i++) {
        /* Leaving out the heaviest entry keeps the columns sparse. */
        const size_t implied = i > 0 ? otb_mot_heaviest(marginals, i) : SIZE_MAX;
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++) {
            master->row_of[r] = r == implied ? SIZE_MAX : count;
            sides[count] = marginals->mass[r];
            count += r != implied;
        }
    }
    OTB_TRY(otb_lp_new(pool, columns->oracle->scale, 1, &master->lp, error));
    return otb_lp_add_rows(master->lp, count, sides, sides, error);
}

static otb_status load_column(otb_mot_simplex_master *master, size_t c, otb_error *error) {
    const otb_mot_marginals *marginals = &master->columns->oracle->marginals;
    otb_lp_column column = {
        .cost = master->columns->cost[c], .upper = INFINITY, .rows = master->rows};
    for (size_t i = 0; i < marginals->count; i++) {
        const size_t row = master->row_of[otb_column_rows(master->columns, c)[i]];
        if (row != SIZE_MAX)
            master->rows[column.count++] = row;
    }
    return otb_lp_add_column(master->lp, &column, error);
}

otb_status otb_mot_simplex_master_solve(otb_mot_simplex_master *master, uint64_t max_pivots,
                                        otb_run *run, otb_lp_result *result, otb_error *error) {
    otb_columns *columns = master->columns;
    for (size_t c = otb_lp_column_count(master->lp); c < columns->count; c++)
        OTB_TRY(load_column(master, c, error));
    OTB_TRY(otb_lp_solve(master->lp, OTB_LP_PRIMAL, max_pivots, run, result, error));
    if (result->outcome == OTB_LP_INFEASIBLE) /* only by rounding: the first columns hold a plan */
        OTB_TRY(otb_lp_solve(master->lp, OTB_LP_DUAL, max_pivots, run, result, error));
    if (!result->feasible)
        return OTB_OK;
    for (size_t c = 0; c < columns->count; c++) {
        const double mass = otb_lp_primal(master->lp, c);
        columns->mass[c] = mass > rounded_zero * otb_column_limit(columns, c) ? mass : 0;
    }
    for (size_t r = 0; r < columns->oracle->marginals.total; r++)
        master->duals[r] =
            master->row_of[r] == SIZE_MAX ? 0 : otb_lp_dual(master->lp, master->row_of[r]);
    return OTB_OK;
}
