/* If no scaling exists, the potential sum_i a_i ln sum_j exp(y_j - eta C_ij) - <b, y> that every
 * method lowers falls without bound. It then has a negative slope along some level set of y: the
 * rows that reach only columns of low y outweigh those columns. */
#include "core/base/numeric.h"
#include "core/solve/grade.h"
#include "solvers/scale/scaling.h"

#include <gsl/gsl_sort_double.h>

/* The greatest rank among the columns that the row may use. */
static size_t last_rank(otb_line row, const size_t *rank) {
    size_t last = 0;
    for (size_t k = 0; k < row.count; k++)
        if (row.cost[k] < INFINITY)
            last = otb_max_size(last, rank[row.index ? row.index[k] : k]);
    return last;
}

otb_status otb_search_hall_set(otb_scaling *scaling, otb_error *error) {
    const otb_system *system = &scaling->system;
    const otb_system_side *rows = &system->side[OTB_ROWS], *cols = &system->side[OTB_COLS];
    OTB_SCOPED_POOL(scratch);
    size_t *order = OTB_NEW(&scratch, cols->count, size_t);
    size_t *rank = OTB_NEW(&scratch, cols->count, size_t);
    size_t *last = OTB_NEW(&scratch, rows->count, size_t);
    otb_sum *confined = OTB_NEW(&scratch, cols->count, otb_sum); /* row mass by last rank */
    OTB_TRY(otb_pool_status(&scratch, error));
    gsl_sort_index(order, scaling->potential[OTB_COLS], 1, cols->count);
    for (size_t k = 0; k < cols->count; k++)
        rank[order[k]] = k;
    for (size_t i = 0; i < rows->count; i++) {
        last[i] = last_rank(otb_system_line(system, OTB_ROWS, i, scaling->spare), rank);
        otb_sum_add(&confined[last[i]], rows->mass[i]);
    }
    otb_sum excess = {0};
    for (size_t k = 0; k < cols->count && scaling->hall_count == 0; k++) {
        otb_sum_add(&excess, otb_sum_total(confined[k]));
        otb_sum_add(&excess, -cols->mass[order[k]]);
        for (size_t i = 0; otb_sum_total(excess) > 4 * OTB_HALL_MARGIN && i < rows->count; i++)
            if (last[i] <= k)
                scaling->hall_set[scaling->hall_count++] = rows->origin[i];
    }
    return OTB_OK;
}
