#include "solvers/mot/constraints.h"

otb_status otb_mot_constraints_new(otb_pool *pool, const otb_mot_marginals *marginals,
                                   otb_mot_constraints *system, otb_error *error) {
    *system = (otb_mot_constraints){.pool = pool,
                                    .marginals = marginals,
                                    .rows = 1,
                                    .row_of = OTB_NEW(pool, marginals->total, uint32_t),
                                    .side = OTB_NEW(pool, marginals->total, double)};
    OTB_TRY(otb_pool_status(pool, error));
    system->side[0] = 1;
    for (size_t i = 0; i < marginals->count; i++) {
        const size_t heaviest = otb_mot_heaviest(marginals, i);
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++)
            if (r != heaviest) {
                system->side[system->rows] = marginals->mass[r];
                system->row_of[r] = (uint32_t)system->rows++;
            }
    }
    return OTB_OK;
}

otb_status otb_mot_constraints_load(otb_mot_constraints *system, const otb_mot_columns *columns,
                                    otb_error *error) {
    const otb_mot_marginals *marginals = system->marginals;
    OTB_RESERVE(system->pool, system->start, system->start_capacity, columns->count + 1, size_t);
    OTB_RESERVE(system->pool, system->ones, system->ones_capacity,
                columns->count * (marginals->count + 1) + 1, uint32_t);
    OTB_TRY(otb_pool_status(system->pool, error));
    system->cols = columns->count;
    system->start[0] = 0;
    for (size_t c = 0, e = 0; c < columns->count; c++) {
        const uint32_t *tuple = otb_mot_tuple_at(columns, c);
        system->ones[e++] = 0;
        for (size_t i = 0; i < marginals->count; i++) {
            system->ones[e] = system->row_of[marginals->start[i] + tuple[i]];
            e += system->ones[e] != 0;
        }
        system->start[c + 1] = e;
    }
    return OTB_OK;
}
