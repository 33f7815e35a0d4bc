/* One primal-dual interior-point step on the master problem, with Gondzio's centrality correctors:
 * one factorisation, and a few solves with it. */
#include "core/base/numeric.h"
#include "solvers/barycenter/master.h"

#include <string.h>

enum { CORRECTORS = 3, STALL_STEPS = 4 };

/* The part of the way to the boundary that a step may go. */
static const double boundary_share = 0.95;

static inline void scatter(const otb_tuple_list *columns, size_t t, double value, double *rows) {
    for (size_t i = 0; i < columns->k; i++)
        rows[columns->rows[t * columns->k + i]] += value;
}

static inline double gather(const otb_tuple_list *columns, size_t t, const double *rows) {
    double sum = 0;
    for (size_t i = 0; i < columns->k; i++)
        sum += rows[columns->rows[t * columns->k + i]];
    return sum;
}

static double reach(const double *values, const double *change, size_t count) {
    double fastest = 0;
#pragma omp simd reduction(max : fastest)
    for (size_t t = 0; t < count; t++) {
        const double rate = -change[t] / values[t];
        fastest = rate > fastest ? rate : fastest;
    }
    return 1 / fastest;
}

/* Adds to `from`, giving `to`, the Newton direction that changes each product mass * slack by
 * master->target and the marginals by master->residual. */
static void add_newton(const otb_master *master, const otb_direction *from, otb_direction *to) {
    const otb_tuple_list *columns = &master->columns;
    double *change = master->residual;
    for (size_t t = 0; t < columns->count; t++)
        if (master->target[t] != 0)
            scatter(columns, t, -master->target[t] / master->slack[t], change);
    otb_normal_solve(&master->normal, change);
    for (size_t t = 0; t < columns->count; t++) {
        const double rise = gather(columns, t, change);
        to->slack[t] = from->slack[t] - rise;
        to->mass[t] =
            from->mass[t] + master->target[t] / master->slack[t] + master->scale[t] * rise;
    }
    for (size_t e = 0; e < master->reduced->rows; e++)
        to->duals[e] = from->duals[e] + change[e];
    to->primal_reach = reach(columns->values, to->mass, columns->count);
    to->dual_reach = reach(master->slack, to->slack, columns->count);
}

/* What the marginals would still lack after a full step. */
static void find_residual(const otb_master *master) {
    const otb_tuple_list *columns = &master->columns;
    memcpy(master->residual, master->reduced->marginals.mass,
           master->reduced->rows * sizeof(double));
    for (size_t t = 0; t < columns->count; t++)
        scatter(columns, t, -columns->values[t] - master->direction.mass[t], master->residual);
    for (size_t e = 0; e < master->reduced->rows; e++)
        master->residual[e] -= master->damping[e] * master->direction.duals[e];
}

static void predict(otb_master *master, double mu) {
    const otb_tuple_list *columns = &master->columns;
    otb_direction *direction = &master->direction;
    otb_fill(direction->duals, master->reduced->rows, 0);
    for (size_t t = 0; t < columns->count; t++) {
        const double true_slack = master->cost[t] - gather(columns, t, master->duals);
        direction->slack[t] = true_slack - master->slack[t];
        direction->mass[t] = 0;
        master->target[t] = mu * master->weight[t] - columns->values[t] * true_slack;
    }
    find_residual(master);
    add_newton(master, direction, direction);
}

static double progress_of(const otb_direction *direction) {
    return fmin(direction->primal_reach, 1) + fmin(direction->dual_reach, 1);
}

/* Looks beyond the reach, and pulls the products there towards mu. Whether that helped. */
static bool correct(otb_master *master, double mu) {
    const otb_direction direction = master->direction;
    const double primal = fmin(1.5 * direction.primal_reach + 0.2, 1);
    const double dual = fmin(1.5 * direction.dual_reach + 0.2, 1);
    const double band = 8;
    for (size_t t = 0; t < master->columns.count; t++) {
        const double product = (master->columns.values[t] + primal * direction.mass[t]) *
                               (master->slack[t] + dual * direction.slack[t]);
        const double low = mu * master->weight[t] / band;
        const double high = mu * master->weight[t] * band;
        const double wish = product < low ? low - product : product > high ? high - product : 0;
        /* From a jammed direction the wish is enormous, and following it would throw the duals. */
        const double most = high + master->columns.values[t] * master->slack[t];
        master->target[t] = wish > most ? most : wish < -high ? -high : wish;
    }
    find_residual(master);
    add_newton(master, &direction, &master->trial);
    if (!(progress_of(&master->trial) >= progress_of(&direction)))
        return false;
    master->direction = master->trial;
    master->trial = direction;
    return true;
}

static double gap_after(const otb_master *master, double primal, double dual) {
    double gap = 0;
    for (size_t t = 0; t < master->columns.count; t++)
        gap += (master->columns.values[t] + primal * master->direction.mass[t]) *
               (master->slack[t] + dual * master->direction.slack[t]);
    return gap;
}

static void advance(otb_master *master, double aim) {
    const otb_direction *direction = &master->direction;
    otb_tuple_list *columns = &master->columns;
    const size_t rows = master->reduced->rows;
    double primal = fmin(boundary_share * direction->primal_reach, 1);
    double dual = fmin(boundary_share * direction->dual_reach, 1);
    const double allowed = 2 * fmax(otb_master_gap(master), aim);
    while (gap_after(master, primal, dual) > allowed && primal + dual > 0) {
        primal /= 2;
        dual /= 2;
    }
    memcpy(master->residual, master->reduced->marginals.mass, rows * sizeof(double));
    for (size_t t = 0; t < columns->count; t++) {
        columns->values[t] += primal * direction->mass[t];
        master->slack[t] += dual * direction->slack[t];
        scatter(columns, t, -columns->values[t], master->residual);
    }
    master->defect = 0;
    for (size_t e = 0; e < rows; e++) {
        master->duals[e] += dual * direction->duals[e];
        master->defect += fabs(master->residual[e]) / (double)columns->k;
    }
}

/* A step moves the duals by about the radius times the defect. Inputs with nearly equal masses
 * leave a tiny defect while the duals have far to go, so a stalled master may widen to match. */
static double widest_radius(const otb_master *master) {
    if (master->stalls < 2)
        return master->widest;
    return master->widest * fmax(1, 1e-5 / fmax(master->defect, 1e-15));
}

/* Adapts the radius, and returns the gap to aim at. The step is the bolder, the less the last one
 * overshot and the further it went. The gap may not fall far below what the error of the marginals
 * is worth, or the point jams against the boundary before it is feasible. The constants were fitted
 * on clouds and images, and the number of steps changes little with them. */
static double choose_aim(otb_master *master, double known_gap) {
    const double level = master->level;
    const double overshoot = master->violation / level;
    if (overshoot > 0.5)
        master->radius = fmax(0.7 * master->radius, 5 * level);
    else if (overshoot < 0.3)
        master->radius = fmin(3 * master->radius, widest_radius(master));
    const double shortfall = 1 - progress_of(&master->direction) / 2;
    const double bold = fmin(0.03 + 2 * master->defect + 3 * overshoot, 0.45);
    const double safe = fmin(2 * master->defect + 0.003, 0.3) * known_gap;
    return fmax(fmax(bold, shortfall * shortfall) * level, fmin(safe, 4 * level));
}

static void update_level(otb_master *master, double aim) {
    const double gap = otb_master_gap(master);
    master->level = fmin(fmax(fmax(aim, 1.1 * master->level), 0.3 * gap), gap);
    if (master->level < fmax(master->milestone / 2, 2 * master->finest)) {
        master->milestone = master->level;
        master->stalls -= master->stalls > 0 && master->steps_since < STALL_STEPS / 2;
        master->steps_since = 0;
    } else if (++master->steps_since % STALL_STEPS == 0) {
        master->stalls++;
    }
}

otb_status otb_master_step(otb_master *master, double known_gap, otb_run *run, otb_error *error) {
    const otb_reduced *reduced = master->reduced;
    const otb_tuple_list *columns = &master->columns;
    const double aim = fmax(choose_aim(master, known_gap), master->finest);
    const double mu = aim / otb_sum_array(master->weight, columns->count);
    for (size_t t = 0; t < columns->count; t++)
        master->scale[t] = columns->values[t] / master->slack[t];
    for (size_t e = 0; e < reduced->rows; e++)
        master->damping[e] = reduced->marginals.mass[e] / (master->radius * master->share[e]);
    OTB_TRY(otb_normal_analyse(&master->normal, columns, error));
    OTB_TRY(
        otb_normal_factor(&master->normal, columns, master->scale, master->damping, run, error));
    if (run->stop != OTB_STOP_NONE)
        return OTB_OK;
    predict(master, mu);
    for (size_t round = 0; round < CORRECTORS; round++)
        if (!correct(master, mu) || progress_of(&master->direction) == 2)
            break;
    if (isfinite(otb_sum_array(master->direction.duals, reduced->rows)))
        advance(master, aim);
    update_level(master, aim);
    return OTB_OK;
}
