/* Feasible duals from entropic potentials, by two c-transforms. */
#include "core/base/numeric.h"
#include "solvers/ot/entropic/approx_ot.h"

static otb_status transform_by_rows(const otb_system *system, double *u, double *v,
                                    otb_error *error) {
    const size_t count = system->side[OTB_COLS].count;
    OTB_SCOPED_POOL(scratch);
    double *buffer = OTB_NEW(&scratch, count, double), *terms = OTB_NEW(&scratch, count, double);
    double *top = OTB_NEW(&scratch, count, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_fill(top, count, -INFINITY);
    for (size_t i = 0; i < system->side[OTB_ROWS].count && !otb_system_gives_up(system, i); i++) {
        const otb_line line = otb_system_line(system, OTB_ROWS, i, buffer);
        const double best = otb_line_exponents(system, line, 1, v, terms);
        u[i] = isfinite(best) ? -best : 0; /* an empty line may have only forbidden pairs */
        otb_line_raise(system, line, 1, u[i], top);
    }
    for (size_t j = 0; j < count; j++)
        v[j] = isfinite(top[j]) ? -top[j] : 0;
    return OTB_OK;
}

/* own = the c-transform of `other`, one axis at a time. */
static otb_status transform_image(const otb_system *system, size_t side, const double *other,
                                  double *own, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_dense axes[2];
    OTB_TRY(otb_axis_costs(&scratch, system, side, 1, axes, error));
    const otb_dense *down = &axes[0], *across = &axes[1];
    double *column = OTB_NEW(&scratch, down->cols, double);
    double *terms = OTB_NEW(&scratch, otb_max_size(down->cols, across->cols), double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t b = 0; b < across->rows && !otb_deadline_check(system->deadline); b++) {
        for (size_t i = 0; i < down->cols; i++)
            column[i] = system->dense->exponents(terms, other + i * across->cols, 1,
                                                 across->values + b * across->cols, across->cols);
        for (size_t a = 0; a < down->rows; a++)
            own[a * across->rows + b] = -system->dense->exponents(
                terms, column, 1, down->values + a * down->cols, down->cols);
    }
    return OTB_OK;
}

otb_status otb_tighten_duals(const otb_system *system, double *u, double *v, double *value,
                             otb_error *error) {
    const otb_system_side *rows = &system->side[OTB_ROWS], *cols = &system->side[OTB_COLS];
    if (rows->height > 0) {
        OTB_TRY(transform_image(system, OTB_ROWS, v, u, error));
        OTB_TRY(transform_image(system, OTB_COLS, u, v, error));
    } else {
        OTB_TRY(transform_by_rows(system, u, v, error));
    }
    *value = system->vector->dot(rows->mass, u, rows->count) +
             system->vector->dot(cols->mass, v, cols->count);
    return OTB_OK;
}
