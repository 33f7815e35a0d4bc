#include "solvers/mot/master/constraints.h"

otb_status otb_constraints_new(otb_columns *columns, bool full_rank, otb_constraints *system,
                               otb_error *error) {
    const otb_mot_marginals *marginals = &columns->oracle->marginals;
    *system =
        (otb_constraints){.columns = columns, .rows = marginals->total, .side = marginals->mass};
    if (!full_rank)
        return OTB_OK;
    double *side = OTB_NEW(columns->pool, marginals->total, double);
    system->equation = OTB_NEW(columns->pool, marginals->total, uint32_t);
    OTB_TRY(otb_pool_status(columns->pool, error));
    system->side = side;
    system->rows = 1;
    side[0] = 1;
    for (size_t i = 0; i < marginals->count; i++) {
        const size_t heaviest = otb_mot_heaviest(marginals, i);
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++)
            if (r != heaviest) {
                side[system->rows] = marginals->mass[r];
                system->equation[r] = (uint32_t)system->rows++;
            }
    }
    return OTB_OK;
}

otb_status otb_constraints_load(otb_constraints *system, otb_error *error) {
    const otb_columns *columns = system->columns;
    const size_t k = columns->k;
    OTB_RESERVE(columns->pool, system->start, system->start_capacity, columns->count + 1, size_t);
    if (system->equation)
        OTB_RESERVE(columns->pool, system->ones, system->ones_capacity,
                    columns->count * (k + 1) + 1, uint32_t);
    OTB_TRY(otb_pool_status(columns->pool, error));
    system->cols = columns->count;
    if (!system->equation) {
        system->ones = columns->rows;
        for (size_t c = 0; c <= columns->count; c++)
            system->start[c] = c * k;
        return OTB_OK;
    }
    system->start[0] = 0;
    for (size_t c = 0, e = 0; c < columns->count; c++) {
        system->ones[e++] = 0;
        for (size_t i = 0; i < k; i++) {
            system->ones[e] = system->equation[columns->rows[c * k + i]];
            e += system->ones[e] != 0;
        }
        system->start[c + 1] = e;
    }
    return OTB_OK;
}
