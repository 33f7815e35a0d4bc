#include "solvers/mot/master/interior.h"

#include "core/base/numeric.h"

#include <string.h>

/* The customary values of Gondzio's method. A corrector looks at a step of look_ahead * reach +
 * look_further, and moves the products x z there to within a factor `band` of their aim. */
static const double look_ahead = 1.5, look_further = 0.2, band = 8;

/* The part of the way to the boundary that a step goes; the rest keeps the point central enough for
 * new columns to join it. */
static const double boundary_share = 0.95;

otb_status otb_interior_new(otb_pool *pool, const otb_mot_oracle *oracle, bool full_rank,
                            const otb_run *run, otb_interior *point, otb_error *error) {
    *point = (otb_interior){.columns = otb_columns_new(pool, oracle),
                            .unit = 1,
                            .direction = {.primal_reach = 1, .dual_reach = 1}};
    OTB_TRY(otb_constraints_new(&point->columns, full_rank, &point->system, error));
    double **vectors[] = {&point->duals,        &point->damping,         &point->residual,
                          &point->displacement, &point->direction.duals, &point->trial.duals};
    for (size_t v = 0; v < OTB_COUNT(vectors); v++)
        *vectors[v] = OTB_NEW(pool, point->system.rows, double);
    return otb_normal_new(&point->system, run, &point->normal, error);
}

otb_status otb_interior_reserve(otb_interior *point, size_t count, const otb_run *run,
                                otb_error *error) {
    double **arrays[] = {&point->weight,     &point->slack,          &point->scale,
                         &point->target,     &point->direction.mass, &point->direction.slack,
                         &point->trial.mass, &point->trial.slack};
    if (count <= point->capacity)
        return OTB_OK;
    count += count / 4;
    /* Pricing and the best plans hold about as many tuples again, each. */
    OTB_TRY(otb_run_afford(run, (double)count * (16 * (double)point->columns.k + 128),
                           "the master problem", error));
    for (size_t a = 0; a < OTB_COUNT(arrays); a++) {
        size_t capacity = point->capacity;
        OTB_RESERVE(point->columns.pool, *arrays[a], capacity, count, double);
    }
    point->capacity = count;
    return otb_pool_status(point->columns.pool, error);
}

double otb_interior_gap(const otb_interior *point, double primal, double dual) {
    const double *x = point->columns.mass, *z = point->slack;
    const bool moves = primal > 0 || dual > 0;
    const double *dx = moves ? point->direction.mass : x, *dz = moves ? point->direction.slack : z;
    double gap = 0;
    for (size_t c = 0; c < point->columns.count; c++)
        gap += (x[c] + primal * dx[c]) * (z[c] + dual * dz[c]);
    return gap;
}

double otb_interior_defect(const otb_interior *point) {
    const otb_constraints *system = &point->system;
    memcpy(point->residual, system->side, system->rows * sizeof *point->residual);
    for (size_t c = 0; c < system->cols; c++)
        otb_constraints_axpy(system, c, -point->columns.mass[c], point->residual);
    double norm = 0;
    for (size_t r = 0; r < system->rows; r++)
        norm += fabs(point->residual[r]);
    return norm;
}

void otb_interior_damp(const otb_interior *point, const double *change) {
    for (size_t r = 0; r < point->system.rows; r++)
        point->displacement[r] =
            (point->centre ? point->duals[r] - point->centre[r] : 0) + (change ? change[r] : 0);
    otb_normal_damp(&point->normal, point->damping, point->displacement, point->residual);
}

otb_status otb_interior_factor(otb_interior *point, otb_run *run, bool *factored,
                               otb_error *error) {
    for (size_t c = 0; c < point->columns.count; c++)
        point->scale[c] = point->columns.mass[c] / point->slack[c];
    return otb_normal_factor(&point->normal, point->scale, point->damping, run, factored, error);
}

static double reach(const double *values, const double *change, size_t count) {
    double fastest = 0;
#pragma omp simd reduction(max : fastest)
    for (size_t c = 0; c < count; c++) {
        const double rate = -change[c] / values[c];
        fastest = rate > fastest ? rate : fastest;
    }
    return 1 / fastest;
}

/* Adds to the direction, giving `sum`, the Newton direction that changes each product x z by its
 * target. It also removes what a full step would leave of the residual, and so refines. */
static void add_newton(const otb_interior *point, otb_direction *sum) {
    const otb_constraints *system = &point->system;
    const otb_direction *from = &point->direction;
    double *dy = point->residual, *target = point->target;
    memcpy(dy, system->side, system->rows * sizeof *dy);
    for (size_t c = 0; c < system->cols; c++) {
        target[c] /= point->slack[c];
        otb_constraints_axpy(system, c, -(point->columns.mass[c] + from->mass[c] + target[c]), dy);
    }
    otb_interior_damp(point, from->duals);
    otb_normal_solve(&point->normal, dy); /* (A X/Z A^T + Q) dy = residual - A target / z */
    for (size_t c = 0; c < system->cols; c++) {
        const double rise = otb_constraints_dot(system, c, dy);
        sum->slack[c] = from->slack[c] - rise; /* dz = -A^T dy */
        sum->mass[c] =
            from->mass[c] + target[c] + point->scale[c] * rise; /* z dx + x dz = target */
    }
    for (size_t r = 0; r < system->rows; r++)
        sum->duals[r] = from->duals[r] + dy[r];
    sum->primal_reach = reach(point->columns.mass, sum->mass, system->cols);
    sum->dual_reach = reach(point->slack, sum->slack, system->cols);
}

void otb_interior_predict(otb_interior *point, double mu) {
    otb_direction *direction = &point->direction;
    otb_fill(direction->duals, point->system.rows, 0);
    for (size_t c = 0; c < point->columns.count; c++) {
        const double true_slack = point->columns.cost[c] / point->unit -
                                  otb_constraints_dot(&point->system, c, point->duals);
        direction->slack[c] = true_slack - point->slack[c];
        direction->mass[c] = 0;
        point->target[c] = mu * point->weight[c] - point->columns.mass[c] * true_slack;
    }
    add_newton(point, direction);
}

void otb_interior_second_order(otb_interior *point, double mu) {
    otb_direction *direction = &point->direction;
    for (size_t c = 0; c < point->columns.count; c++)
        point->target[c] = mu * point->weight[c] - direction->mass[c] * direction->slack[c];
    add_newton(point, direction);
}

double otb_direction_progress(const otb_direction *direction) {
    return (fmin(direction->primal_reach, 1) + fmin(direction->dual_reach, 1)) / 2;
}

void otb_interior_correct(otb_interior *point, double mu, size_t max_correctors, double enough) {
    const double *x = point->columns.mass, *z = point->slack;
    for (size_t round = 0; round < max_correctors; round++) {
        const otb_direction old = point->direction;
        if (fmin(old.primal_reach, old.dual_reach) >= enough)
            return;
        const double primal = fmin(look_ahead * old.primal_reach + look_further, 1);
        const double dual = fmin(look_ahead * old.dual_reach + look_further, 1);
        for (size_t c = 0; c < point->columns.count; c++) {
            const double product = (x[c] + primal * old.mass[c]) * (z[c] + dual * old.slack[c]);
            const double low = mu * point->weight[c] / band, high = mu * point->weight[c] * band;
            const double change = product < low    ? low - product
                                  : product > high ? high - product
                                                   : 0;
            /* From a jammed direction the change is enormous, and would throw the duals. */
            const double most = high + x[c] * z[c];
            point->target[c] = change > most ? most : change < -high ? -high : change;
        }
        add_newton(point, &point->trial);
        if (!(otb_direction_progress(&point->trial) >= otb_direction_progress(&old)))
            return;
        point->direction = point->trial;
        point->trial = old;
        if (otb_direction_progress(&point->direction) == 1)
            return;
    }
}

void otb_interior_advance(otb_interior *point, double aim) {
    const otb_direction *direction = &point->direction;
    if (!isfinite(otb_sum_array(direction->duals, point->system.rows)))
        return;
    double primal = fmin(boundary_share * direction->primal_reach, 1);
    double dual = fmin(boundary_share * direction->dual_reach, 1);
    const double allowed = 2 * fmax(otb_interior_gap(point, 0, 0), aim);
    while (otb_interior_gap(point, primal, dual) > allowed && primal + dual > 0) {
        primal /= 2;
        dual /= 2;
    }
    for (size_t c = 0; c < point->columns.count; c++) {
        point->columns.mass[c] += primal * direction->mass[c];
        point->slack[c] += dual * direction->slack[c];
    }
    for (size_t r = 0; r < point->system.rows; r++)
        point->duals[r] += dual * direction->duals[r];
}
