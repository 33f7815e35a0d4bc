/* Mehrotra's predictor-corrector method, where Q is the stiffness times the covariance matrix of
 * the marginals. Lowering the dual of equation 0 raises every slack alike, so each solve starts
 * dual feasible. The constants were fitted on the suites speed-euler and speed-applications. */
#include "solvers/mot/proximal_master.h"

#include "core/base/numeric.h"

enum { MAX_STEPS = 60, MAX_IDLE_STEPS = 4, MAX_CORRECTORS = 2 };

/* A step that brings the point less than this much nearer is idle. */
static const double least_gain = 0.05;
/* A direction that reaches this far is not worth correcting. */
static const double good_reach = 0.9;
/* The residual may be this many times the gap, since it costs only its product with a change in the
 * duals. */
static const double infeasibility_allowance = 100;
/* A warm start lowers the duals by a multiple of their violation, keeps a share of each mass, and
 * lifts the products x z to a share of their mean. */
static const double overshoot = 1.5, kept_share = 0.7, lifted_share = 0.5;
/* Below this mass a row lowers the weight of its columns in proportion. At equal weights its dual
 * would be -mu / mass. No row of the speed suites is so light. */
static const double light_mass = 1e-4;

otb_status otb_proximal_master_new(otb_pool *pool, const otb_mot_oracle *oracle, const otb_run *run,
                                   otb_proximal_master *self, otb_error *error) {
    *self = (otb_proximal_master){0};
    OTB_TRY(otb_interior_new(pool, oracle, true, run, &self->point, error));
    self->point.unit = oracle->scale;
    self->point.centre = OTB_NEW(pool, self->point.system.rows, double);
    return otb_pool_status(pool, error);
}

void otb_proximal_weights(const otb_interior *point, double *weights) {
    const otb_mot_marginals *marginals = &point->columns.oracle->marginals;
    for (size_t r = 0; r < marginals->total; r++) {
        const size_t e = point->system.equation[r];
        weights[r] = point->unit *
                     ((e ? point->duals[e] : 0) + (r < marginals->start[1] ? point->duals[0] : 0));
    }
}

void otb_proximal_set_weights(otb_interior *point, const double *weights) {
    const otb_mot_marginals *marginals = &point->columns.oracle->marginals;
    point->duals[0] = 0;
    for (size_t i = 0; i < marginals->count; i++) {
        const double base = weights[otb_mot_heaviest(marginals, i)];
        point->duals[0] += base / point->unit;
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++)
            if (point->system.equation[r])
                point->duals[point->system.equation[r]] = (weights[r] - base) / point->unit;
    }
}

/* Sets the figures of the iterate, and returns how far it is from the solution. */
static double measure(otb_proximal_master *self) {
    const otb_interior *point = &self->point;
    self->lagrangian = self->complementarity = otb_interior_gap(point, 0, 0);
    self->shortfall = otb_interior_defect(point);
    otb_interior_damp(point, NULL);
    double infeasibility = 0;
    for (size_t r = 0; r < point->system.rows; r++) {
        self->lagrangian += point->system.side[r] * point->duals[r];
        infeasibility += fabs(point->residual[r]);
    }
    return fmax(self->complementarity, infeasibility / infeasibility_allowance);
}

static void take_step(otb_proximal_master *self, double tolerance) {
    otb_interior *point = &self->point;
    otb_interior_predict(point, 0);
    const double predicted = otb_interior_gap(point, fmin(point->direction.primal_reach, 1),
                                              fmin(point->direction.dual_reach, 1));
    const double centring = pow(fmin(predicted / self->complementarity, 1), 3);
    const double mu = fmax(centring * self->complementarity, tolerance / 2) /
                      otb_sum_array(point->weight, point->columns.count);
    otb_interior_second_order(point, mu);
    otb_interior_correct(point, mu, MAX_CORRECTORS, good_reach);
    otb_interior_advance(point, INFINITY);
}

static void warm_start(otb_interior *point, double tolerance) {
    otb_columns *columns = &point->columns;
    double violation = 0;
    for (size_t c = 0; c < columns->count; c++) {
        point->weight[c] = fmin(otb_column_limit(columns, c) / light_mass, 1);
        point->slack[c] =
            columns->cost[c] / point->unit - otb_constraints_dot(&point->system, c, point->duals);
        violation = fmax(violation, -point->slack[c]);
    }
    const double shift = overshoot * violation + tolerance;
    point->duals[0] -= shift;
    for (size_t c = 0; c < columns->count; c++)
        point->slack[c] += shift;
    const double mu = lifted_share * fmax(otb_interior_gap(point, 0, 0), shift) /
                      otb_sum_array(point->weight, columns->count);
    for (size_t c = 0; c < columns->count; c++)
        columns->mass[c] =
            fmax(kept_share * columns->mass[c], mu * point->weight[c] / point->slack[c]);
}

otb_status otb_proximal_master_solve(otb_proximal_master *self, double tolerance, otb_run *run,
                                     otb_error *error) {
    otb_interior *point = &self->point;
    OTB_TRY(otb_interior_reserve(point, point->columns.count, run, error));
    OTB_TRY(otb_constraints_load(&point->system, error));
    warm_start(point, tolerance);
    for (size_t r = 1; r < point->system.rows; r++)
        point->damping[r] = self->stiffness * point->system.side[r];
    point->normal.ridge = 0;
    double least_distance = INFINITY;
    size_t idle = 0;
    for (self->steps = 0;; self->steps++) {
        const double distance = measure(self);
        idle = distance < (1 - least_gain) * least_distance ? 0 : idle + 1;
        least_distance = fmin(least_distance, distance);
        if ((self->steps > 0 && distance <= tolerance) || idle > MAX_IDLE_STEPS ||
            self->steps == MAX_STEPS)
            return OTB_OK;
        bool factored;
        OTB_TRY(otb_interior_factor(point, run, &factored, error));
        if (!factored)
            return OTB_OK;
        take_step(self, tolerance);
    }
}
