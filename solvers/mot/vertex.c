/* The tuples enter a basis heaviest first. One that depends on the basis gives a direction that
 * keeps the marginals, which is followed downhill until some mass reaches zero. The inverse of the
 * basis is kept explicitly: these bases fill in anyway, and a column of A then costs only k
 * additions of vectors. */
#include "solvers/mot/vertex.h"

#include "core/base/numeric.h"
#include "core/kernels/vector.h"
#include "solvers/mot/constraints.h"

#include <stdlib.h>

static const double least_pivot = 1e-7, zero_mass = 1e-14;

typedef struct basis {
    const otb_vector_kernels *kernels;
    otb_mot_constraints system;
    otb_mot_column *items;
    size_t *holder;    /* the column in each slot; SIZE_MAX while it holds a unit vector */
    double *inverse;   /* B^-1 times unit vector r starts at r * rows */
    double *direction; /* B^-1 times the entering column */
} basis;

typedef struct ranked {
    double mass;
    size_t column;
} ranked;

static int heavier_first(const void *left, const void *right) {
    const ranked *a = left, *b = right;
    if (a->mass != b->mass)
        return a->mass > b->mass ? -1 : 1;
    return a->column < b->column ? -1 : 1;
}

static void express(const basis *self, size_t c) {
    const size_t m = self->system.rows;
    otb_fill(self->direction, m, 0);
    for (size_t e = self->system.start[c]; e < self->system.start[c + 1]; e++)
        self->kernels->axpy(self->direction, 1, self->inverse + self->system.ones[e] * m, m);
}

static void pivot(const basis *self, size_t slot, size_t c) {
    const size_t m = self->system.rows;
    for (size_t r = 0; r < m; r++) {
        double *vector = self->inverse + r * m;
        const double factor = fabs(vector[slot]) > 1e-14 ? vector[slot] / self->direction[slot] : 0;
        if (factor != 0)
            self->kernels->axpy(vector, -factor, self->direction, m);
        vector[slot] = factor;
    }
    self->holder[slot] = c;
}

/* The empty slot with the largest pivot, or SIZE_MAX if the column depends on the basis. */
static size_t open_slot(const basis *self) {
    size_t best = SIZE_MAX;
    double largest = least_pivot;
    for (size_t s = 0; s < self->system.rows; s++)
        if (self->holder[s] == SIZE_MAX && fabs(self->direction[s]) >= largest) {
            largest = fabs(self->direction[s]);
            best = s;
        }
    return best;
}

/* Trades mass between column c and the basis. Returns the slot that emptied first, if one did. */
static size_t push(const basis *self, size_t c) {
    const size_t m = self->system.rows;
    double reduced = self->items[c].cost, size = fabs(reduced);
    for (size_t s = 0; s < m; s++)
        if (self->holder[s] != SIZE_MAX) {
            reduced -= self->direction[s] * self->items[self->holder[s]].cost;
            size += fabs(self->direction[s] * self->items[self->holder[s]].cost);
        }
    const double sign = reduced < -1e-13 * size ? 1 : -1;
    double limit = sign < 0 ? self->items[c].mass : 1, step = limit;
    size_t leaving = SIZE_MAX;
    for (size_t s = 0; s < m; s++) {
        const double rate = sign * self->direction[s];
        if (self->holder[s] == SIZE_MAX || rate < least_pivot)
            continue;
        /* The allowance prefers the larger pivot among masses that vanish together. */
        const double mass = self->items[self->holder[s]].mass;
        if (mass + zero_mass < limit * rate) {
            limit = (mass + zero_mass) / rate;
            step = mass / rate;
            leaving = s;
        }
    }
    for (size_t s = 0; s < m; s++)
        if (self->holder[s] != SIZE_MAX) {
            double *mass = &self->items[self->holder[s]].mass;
            *mass = s == leaving ? 0 : fmax(*mass - sign * step * self->direction[s], 0);
        }
    self->items[c].mass += sign * step;
    return leaving;
}

/* One step of iterative refinement on B x = b. */
static void refine(const basis *self, double *residual) {
    const size_t m = self->system.rows;
    for (size_t r = 0; r < m; r++)
        residual[r] = self->system.side[r];
    for (size_t s = 0; s < m; s++)
        if (self->holder[s] != SIZE_MAX)
            otb_mot_column_add(&self->system, self->holder[s], -self->items[self->holder[s]].mass,
                               residual);
    otb_fill(self->direction, m, 0);
    for (size_t r = 0; r < m; r++)
        self->kernels->axpy(self->direction, residual[r], self->inverse + r * m, m);
    for (size_t s = 0; s < m; s++)
        if (self->holder[s] != SIZE_MAX)
            self->items[self->holder[s]].mass += self->direction[s];
}

otb_status otb_mot_move_to_vertex(otb_mot_columns *columns, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_mot_columns_prune(columns);
    basis self = {.kernels = otb_vector_kernels_at(otb_simd_active()), .items = columns->items};
    OTB_TRY(otb_mot_constraints_new(&scratch, &columns->oracle->marginals, &self.system, error));
    OTB_TRY(otb_mot_constraints_load(&self.system, columns, error));
    const size_t m = self.system.rows, count = columns->count;
    self.holder = OTB_NEW(&scratch, m, size_t);
    self.inverse = OTB_NEW(&scratch, m * m, double);
    self.direction = OTB_NEW(&scratch, m, double);
    double *residual = OTB_NEW(&scratch, m, double);
    ranked *order = OTB_NEW(&scratch, count, ranked);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t s = 0; s < m; s++) {
        self.holder[s] = SIZE_MAX;
        self.inverse[s * m + s] = 1;
    }
    for (size_t c = 0; c < count; c++)
        order[c] = (ranked){self.items[c].mass, c};
    qsort(order, count, sizeof *order, heavier_first);
    for (size_t next = 0; next < count; next++) {
        const size_t c = order[next].column;
        express(&self, c);
        size_t slot = open_slot(&self);
        if (slot == SIZE_MAX)
            slot = push(&self, c);
        if (slot != SIZE_MAX)
            pivot(&self, slot, c);
    }
    for (int pass = 0; pass < 3; pass++)
        refine(&self, residual);
    for (size_t c = 0; c < count; c++)
        self.items[c].mass = self.items[c].mass > zero_mass ? self.items[c].mass : 0;
    return otb_mot_columns_round(columns, error);
}
