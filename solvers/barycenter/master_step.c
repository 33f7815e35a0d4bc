/* One step along the central path: what to aim at, and how far to trust the columns. The constants
 * were fitted on the suite speed-barycenter, and the number of steps changes little with them. */
#include "core/base/numeric.h"
#include "solvers/barycenter/master.h"
#include "solvers/barycenter/places.h"

enum { MAX_CORRECTORS = 3, STALL_STEPS = 4 };

/* The overshoot is the violation over the level. Above `large_overshoot` the radius shrinks, though
 * not below a multiple of the level, and below `small_overshoot` it grows. */
static const double large_overshoot = 0.5, shrinkage = 0.7, least_radius = 5;
static const double small_overshoot = 0.3, growth = 3;

/* A stalled master may widen its radius by this over its defect. */
static const double usual_defect = 1e-5, least_defect = 1e-15;

/* The share of the level to aim at rises from `boldest` to `meekest` with the defect and the
 * overshoot. The aim is also at least a share of the known gap, which rises with the defect, up to
 * `max_retreat` times the level. */
static const double boldest = 0.03, meekest = 0.45, per_defect = 2, per_overshoot = 3;
static const double least_safety = 0.003, max_safety = 0.3, max_retreat = 4;

/* The level follows a rising gap by this factor in a step, and stays above this share of it. */
static const double level_rise = 1.1, level_share = 0.3;

/* A step moves the duals by about the radius times the defect. Inputs with nearly equal masses
 * leave a tiny defect while the duals have far to go, so a stalled master may widen to match. */
static double widest_radius(const otb_master *master) {
    if (master->stalls < 2)
        return master->widest;
    return master->widest * fmax(1, usual_defect / fmax(master->defect, least_defect));
}

/* Adapts the radius, and returns the gap to aim at. The step is the bolder, the less the last one
 * overshot and the further it went. The gap may not fall far below what the error of the marginals
 * is worth, or the point jams against the boundary before it is feasible. */
static double choose_aim(otb_master *master, double known_gap) {
    const double level = master->level, infeasibility = per_defect * master->defect;
    const double overshoot = master->violation / level;
    if (overshoot > large_overshoot)
        master->radius = fmax(shrinkage * master->radius, least_radius * level);
    else if (overshoot < small_overshoot)
        master->radius = fmin(growth * master->radius, widest_radius(master));
    const double shortfall = 1 - otb_direction_progress(&master->point.direction);
    const double bold = fmin(boldest + infeasibility + per_overshoot * overshoot, meekest);
    const double safe = fmin(infeasibility + least_safety, max_safety) * known_gap;
    return fmax(fmax(bold, shortfall * shortfall) * level, fmin(safe, max_retreat * level));
}

static void update_level(otb_master *master, double aim) {
    const double gap = otb_interior_gap(&master->point, 0, 0);
    master->level = fmin(fmax(fmax(aim, level_rise * master->level), level_share * gap), gap);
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
    otb_interior *point = &master->point;
    const double aim = fmax(choose_aim(master, known_gap), master->finest);
    const double mu = aim / otb_sum_array(point->weight, point->columns.count);
    for (size_t e = 0; e < reduced->rows; e++)
        point->damping[e] = reduced->marginals.mass[e] / (master->radius * master->share[e]);
    bool factored;
    OTB_TRY(otb_rows_by_place(reduced, &point->columns, point->normal.by_place, error));
    OTB_TRY(otb_constraints_load(&point->system, error));
    OTB_TRY(otb_interior_factor(point, run, &factored, error));
    if (!factored)
        return OTB_OK;
    otb_interior_predict(point, mu);
    otb_interior_correct(point, mu, MAX_CORRECTORS, INFINITY);
    otb_interior_advance(point, aim);
    master->defect = otb_interior_defect(point) / (double)reduced->k;
    update_level(master, aim);
    return OTB_OK;
}
