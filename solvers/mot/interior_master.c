/* Mehrotra's predictor-corrector method on
 *
 *     A x + stiffness * Q (y - centre) = b,    A^T y + z = cost,    x z = 0,
 *
 * where Q is the covariance matrix of the marginals. Lowering y[0] raises every z alike, so each
 * solve starts dual feasible, and stays so. */
#include "solvers/mot/interior_master.h"

#include "core/backends/cholesky.h"
#include "core/base/numeric.h"

#include <string.h>

enum { MAX_STEPS = 60, MAX_IDLE_STEPS = 4, MAX_CORRECTORS = 2, BLOCK = 192 };

/* How much of the way to the boundary a step goes. */
static const double step_share = 0.95;
/* The residual may be this many times the gap, since it costs only its product with a change in y.
 */
static const double infeasibility_allowance = 100;

typedef otb_mot_interior_master master;
typedef otb_mot_interior_column column;

typedef struct step_lengths {
    double primal, dual;
} step_lengths;

otb_status otb_mot_interior_master_new(otb_pool *pool, otb_mot_columns *columns, const otb_run *run,
                                       otb_mot_interior_master *self, otb_error *error) {
    *self = (master){.columns = columns};
    OTB_TRY(otb_mot_constraints_new(pool, &columns->oracle->marginals, &self->system, error));
    const size_t m = self->system.rows;
    OTB_TRY(otb_run_afford(run, 2 * (double)m * (double)m * sizeof(double), "the master problem",
                           error));
    self->y = OTB_NEW(pool, m, double);
    self->centre = OTB_NEW(pool, m, double);
    self->residual = OTB_NEW(pool, m, double);
    self->dy = OTB_NEW(pool, m, double);
    self->block = OTB_NEW(pool, m * BLOCK, double);
    self->normal = OTB_NEW_ALIGNED(pool, m * m, double);
    return otb_pool_status(pool, error);
}

void otb_mot_interior_weights(const otb_mot_interior_master *self, double *weights) {
    const otb_mot_marginals *marginals = self->system.marginals;
    for (size_t r = 0; r < marginals->total; r++) {
        const size_t row = self->system.row_of[r];
        const double dual = (row ? self->y[row] : 0) + (r < marginals->start[1] ? self->y[0] : 0);
        weights[r] = dual * self->columns->oracle->scale;
    }
}

void otb_mot_interior_set_weights(otb_mot_interior_master *self, const double *weights) {
    const otb_mot_marginals *marginals = self->system.marginals;
    const double scale = self->columns->oracle->scale;
    self->y[0] = 0;
    for (size_t i = 0; i < marginals->count; i++) {
        const double base = weights[otb_mot_heaviest(marginals, i)];
        for (size_t r = marginals->start[i]; r < marginals->start[i + 1]; r++)
            self->y[self->system.row_of[r]] =
                self->system.row_of[r] ? (weights[r] - base) / scale : self->y[0] + base / scale;
    }
}

/* The rows of marginal i start here. */
static size_t first_row(const master *self, size_t i) {
    return 1 + self->system.marginals->start[i] - i;
}

/* Sets the residual and the figures of the iterate. Returns the residual's l1 norm. */
static double measure(master *self) {
    const otb_mot_constraints *system = &self->system;
    const double *b = system->side;
    memcpy(self->residual, b, system->rows * sizeof *b);
    self->complementarity = self->shortfall = 0;
    for (size_t c = 0; c < system->cols; c++) {
        otb_mot_column_add(system, c, -self->items[c].x, self->residual);
        self->complementarity += self->items[c].x * self->items[c].z;
    }
    self->lagrangian = self->complementarity;
    for (size_t r = 0; r < system->rows; r++) {
        self->lagrangian += b[r] * self->y[r];
        self->shortfall += fabs(self->residual[r]);
    }
    double norm = fabs(self->residual[0]);
    for (size_t i = 0; i < system->marginals->count; i++) {
        double mean = 0;
        for (size_t r = first_row(self, i); r < first_row(self, i + 1); r++)
            mean += b[r] * (self->y[r] - self->centre[r]);
        for (size_t r = first_row(self, i); r < first_row(self, i + 1); r++) {
            self->residual[r] -= self->stiffness * b[r] * (self->y[r] - self->centre[r] - mean);
            norm += fabs(self->residual[r]);
        }
    }
    return norm;
}

/* Adds (x / z) a a^T for each column a: entry by entry if it is sparse, else in blocks by BLAS. */
static void add_columns(const master *self) {
    const otb_mot_constraints *system = &self->system;
    const size_t m = system->rows;
    size_t waiting = 0;
    for (size_t c = 0; c < system->cols; c++) {
        const double weight = self->items[c].x / self->items[c].z;
        const uint32_t *one = system->ones + system->start[c],
                       *end = system->ones + system->start[c + 1];
        if (4 * (size_t)(end - one) > m + 32) {
            double *vector = self->block + waiting++ * m;
            otb_fill(vector, m, 0);
            otb_mot_column_add(system, c, sqrt(weight), vector);
        } else {
            for (; one < end; one++)
                for (const uint32_t *other = one; other < end; other++)
                    self->normal[*one * m + *other] += weight;
        }
        if (waiting == BLOCK || (waiting > 0 && c + 1 == system->cols)) {
            otb_dense_add_outer_products(self->normal, m, self->block, waiting);
            waiting = 0;
        }
    }
}

/* The upper triangle of A (x / z) A^T + stiffness * Q. */
static void form_normal_matrix(const master *self) {
    const otb_mot_constraints *system = &self->system;
    const size_t m = system->rows;
    const double *b = system->side;
    for (size_t r = 0; r < m; r++)
        otb_fill(self->normal + r * m + r, m - r, 0);
    for (size_t i = 0; i < system->marginals->count; i++)
        for (size_t r = first_row(self, i), end = first_row(self, i + 1); r < end; r++) {
            const double weight = self->stiffness * b[r];
            for (size_t other = r; other < end; other++)
                self->normal[r * m + other] = -weight * b[other];
            self->normal[r * m + r] += weight;
        }
    add_columns(self);
    for (size_t r = 0; r < m; r++)
        self->normal[r * m + r] *= 1 + self->ridge;
}

static bool factor(master *self) {
    for (; self->ridge < 1e-4; self->ridge *= 30) {
        form_normal_matrix(self);
        if (otb_dense_cholesky_factor(self->normal, self->system.rows))
            return true;
    }
    return false;
}

/* The Newton direction that changes each x z by its `pull`, and how far it may go. */
static step_lengths find_direction(const master *self) {
    const otb_mot_constraints *system = &self->system;
    memcpy(self->dy, self->residual, system->rows * sizeof *self->dy);
    for (size_t c = 0; c < system->cols; c++)
        otb_mot_column_add(system, c, -self->items[c].pull / self->items[c].z, self->dy);
    otb_dense_cholesky_solve(self->normal, system->rows, self->dy);
    step_lengths longest = {1e3, 1e3};
    for (size_t c = 0; c < system->cols; c++) {
        column *item = &self->items[c];
        item->dz = -otb_mot_column_dot(system, c, self->dy);
        item->dx = (item->pull - item->x * item->dz) / item->z;
        if (item->x + longest.primal * item->dx < 0)
            longest.primal = -item->x / item->dx;
        if (item->z + longest.dual * item->dz < 0)
            longest.dual = -item->z / item->dz;
    }
    return longest;
}

static double product_after(const column *item, step_lengths length) {
    return (item->x + fmin(length.primal, 1) * item->dx) *
           (item->z + fmin(length.dual, 1) * item->dz);
}

/* Gondzio's corrector: aims at a longer step, by pulling in the products that would stray. */
static bool recentre(const master *self, double mean, step_lengths *length) {
    const step_lengths before = *length;
    const step_lengths aim = {1.5 * before.primal + 0.2, 1.5 * before.dual + 0.2};
    for (size_t c = 0; c < self->system.cols; c++) {
        column *item = &self->items[c];
        const double product = product_after(item, aim);
        item->correction = product < 0.1 * mean  ? 0.1 * mean - product
                           : product > 10 * mean ? fmax(10 * mean - product, -10 * mean)
                                                 : 0;
        item->pull += item->correction;
    }
    *length = find_direction(self);
    const double gain = fmin(length->primal, 1) + fmin(length->dual, 1) - fmin(before.primal, 1) -
                        fmin(before.dual, 1);
    if (gain >= 0)
        return gain > 0.03;
    for (size_t c = 0; c < self->system.cols; c++)
        self->items[c].pull -= self->items[c].correction;
    *length = find_direction(self);
    return false;
}

static void take_step(master *self, double tolerance) {
    const size_t count = self->system.cols;
    for (size_t c = 0; c < count; c++)
        self->items[c].pull = -self->items[c].x * self->items[c].z;
    step_lengths length = find_direction(self);
    double predicted = 0;
    for (size_t c = 0; c < count; c++)
        predicted += product_after(&self->items[c], length);
    const double aim = self->complementarity * pow(fmin(predicted / self->complementarity, 1), 3);
    const double mean = fmax(aim, tolerance / 2) / (double)count;

    for (size_t c = 0; c < count; c++)
        self->items[c].pull += mean - self->items[c].dx * self->items[c].dz;
    length = find_direction(self);
    for (int tries = 0; tries < MAX_CORRECTORS && fmin(length.primal, length.dual) < 0.9; tries++)
        if (!recentre(self, mean, &length))
            break;
    length = (step_lengths){fmin(step_share * length.primal, 1), fmin(step_share * length.dual, 1)};
    if (!isfinite(otb_sum_array(self->dy, self->system.rows)))
        return;
    for (size_t c = 0; c < count; c++) {
        self->items[c].x += length.primal * self->items[c].dx;
        self->items[c].z += length.dual * self->items[c].dz;
    }
    for (size_t r = 0; r < self->system.rows; r++)
        self->y[r] += length.dual * self->dy[r];
}

/* Lowers y[0] until every z is positive, and lifts the masses that lag far behind the mean x z. */
static void warm_start(master *self, double tolerance) {
    const size_t count = self->system.cols;
    const double scale = self->columns->oracle->scale;
    double violation = 0, products = 0;
    for (size_t c = 0; c < count; c++) {
        column *item = &self->items[c];
        item->z =
            self->columns->items[c].cost / scale - otb_mot_column_dot(&self->system, c, self->y);
        violation = fmax(violation, -item->z);
    }
    const double shift = 1.5 * violation + tolerance;
    self->y[0] -= shift;
    for (size_t c = 0; c < count; c++) {
        self->items[c].z += shift;
        products += self->columns->items[c].mass * self->items[c].z;
    }
    const double floor = 0.5 * fmax(products, shift) / (double)count;
    for (size_t c = 0; c < count; c++)
        self->items[c].x = fmax(0.7 * self->columns->items[c].mass, floor / self->items[c].z);
}

otb_status otb_mot_interior_master_solve(otb_mot_interior_master *self, double tolerance,
                                         otb_run *run, otb_error *error) {
    otb_pool *pool = self->system.pool;
    OTB_RESERVE(pool, self->items, self->capacity, self->columns->count, column);
    OTB_TRY(otb_mot_constraints_load(&self->system, self->columns, error));
    warm_start(self, tolerance);
    self->ridge = 1e-15;
    double least_distance = INFINITY;
    size_t idle = 0;
    for (self->steps = 0;; self->steps++) {
        const double infeasibility = measure(self);
        const double distance =
            fmax(self->complementarity, infeasibility / infeasibility_allowance);
        idle = distance < 0.95 * least_distance ? 0 : idle + 1;
        least_distance = fmin(least_distance, distance);
        if ((self->steps > 0 && distance <= tolerance) || idle > MAX_IDLE_STEPS ||
            self->steps == MAX_STEPS || otb_run_expired(run) || !factor(self))
            break;
        take_step(self, tolerance);
    }
    for (size_t c = 0; c < self->system.cols; c++)
        self->columns->items[c].mass = self->items[c].x;
    return OTB_OK;
}
