#include "solvers/barycenter/places.h"

#include "core/kernels/tile.h"
#include "solvers/mot/master/crossover.h"
#include "solvers/ot/exact/order.h"

otb_status otb_rows_by_place(const otb_reduced *reduced, const otb_columns *columns,
                             uint32_t *by_place, otb_error *error) {
    const size_t d = reduced->d;
    OTB_SCOPED_POOL(scratch);
    double *places = OTB_NEW(&scratch, reduced->rows * d, double);
    double *totals = OTB_NEW(&scratch, reduced->rows, double);
    double *mean = OTB_NEW(&scratch, d, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t t = 0; t < columns->count; t++) {
        const uint32_t *tuple = columns->rows + t * reduced->k;
        otb_reduced_mean(reduced, tuple, mean);
        for (size_t i = 0; i < reduced->k; i++) {
            totals[tuple[i]] += columns->mass[t];
            for (size_t a = 0; a < d; a++)
                places[tuple[i] * d + a] += columns->mass[t] * mean[a];
        }
    }
    for (size_t e = 0; e < reduced->rows; e++) {
        by_place[e] = (uint32_t)e;
        for (size_t a = 0; a < d && totals[e] > 0; a++)
            places[e * d + a] /= totals[e];
    }
    otb_kd_order(places, d, by_place, reduced->rows, OTB_TILE / 4);
    return OTB_OK;
}

otb_status otb_tuples_by_place(const otb_reduced *reduced, const otb_columns *plan,
                               otb_columns *sorted, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    double *means = OTB_NEW(&scratch, plan->count * reduced->d, double);
    uint32_t *order = OTB_NEW(&scratch, plan->count, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (uint32_t t = 0; t < plan->count; t++) {
        order[t] = t;
        otb_reduced_mean(reduced, otb_column_rows(plan, t), means + t * reduced->d);
    }
    otb_kd_order(means, reduced->d, order, plan->count, OTB_CROSSOVER_CELL);
    otb_columns_truncate(sorted, 0);
    for (size_t t = 0; t < plan->count; t++)
        otb_columns_copy(sorted, plan, order[t]);
    return otb_pool_status(sorted->pool, error);
}
