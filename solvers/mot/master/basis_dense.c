/* The inverse of the basis B, kept explicitly, so that a column costs only k additions of vectors.
 * B starts as the identity, and columns take the slots of its unit vectors. */
#include "solvers/mot/master/basis.h"

#include "core/base/numeric.h"
#include "core/kernels/vector.h"
#include "solvers/mot/master/constraints.h"

/* An open slot needs a pivot well above the errors that the inverse gathers. */
static const double least_pivot = 1e-7, rounded_zero = 1e-14;

typedef struct inverse {
    const otb_vector_kernels *kernels;
    otb_constraints system;
    size_t *holder;    /* the column in each slot; SIZE_MAX while it is open */
    double *values;    /* B^-1 times unit vector r starts at r * rows */
    double *direction; /* B^-1 times the column last offered */
} inverse;

static void pivot(const inverse *self, size_t slot, size_t c) {
    const size_t m = self->system.rows;
    for (size_t r = 0; r < m; r++) {
        double *vector = self->values + r * m;
        const double factor =
            fabs(vector[slot]) > rounded_zero ? vector[slot] / self->direction[slot] : 0;
        if (factor != 0)
            self->kernels->axpy(vector, -factor, self->direction, m);
        vector[slot] = factor;
    }
    self->holder[slot] = c;
}

/* Of the open slots with a large pivot, the lightest, so that errors end in heavy rows. */
static size_t open_slot(const inverse *self) {
    double largest = 0;
    for (size_t s = 0; s < self->system.rows; s++)
        if (self->holder[s] == SIZE_MAX && fabs(self->direction[s]) > largest)
            largest = fabs(self->direction[s]);
    size_t best = SIZE_MAX;
    for (size_t s = 0; largest >= least_pivot && s < self->system.rows; s++)
        if (self->holder[s] == SIZE_MAX && fabs(self->direction[s]) >= largest / 2 &&
            (best == SIZE_MAX || self->system.side[s] < self->system.side[best]))
            best = s;
    return best;
}

static size_t offer(void *state, size_t c, otb_basis_entry *null_vector) {
    const inverse *self = state;
    const size_t m = self->system.rows;
    otb_fill(self->direction, m, 0);
    for (size_t e = self->system.start[c]; e < self->system.start[c + 1]; e++)
        self->kernels->axpy(self->direction, 1, self->values + self->system.ones[e] * m, m);
    size_t length = 1;
    null_vector[0] = (otb_basis_entry){(uint32_t)c, 1};
    for (size_t s = 0; s < m; s++) {
        if (fabs(self->direction[s]) <= OTB_BASIS_ZERO)
            self->direction[s] = 0;
        else if (self->holder[s] != SIZE_MAX)
            null_vector[length++] =
                (otb_basis_entry){(uint32_t)self->holder[s], -self->direction[s]};
    }
    const size_t slot = open_slot(self);
    if (slot == SIZE_MAX)
        return length;
    pivot(self, slot, c);
    return 0;
}

static void exchange(void *state, const otb_basis_entry *null_vector, size_t length,
                     size_t leaving) {
    (void)length;
    const inverse *self = state;
    size_t slot = 0;
    while (self->holder[slot] != null_vector[leaving].index)
        slot++;
    pivot(self, slot, null_vector[0].index);
}

static void solve(void *state, const double *lack) {
    const inverse *self = state;
    const otb_mot_marginals *marginals = &self->system.columns->oracle->marginals;
    const size_t m = self->system.rows;
    otb_fill(self->direction, m, 0);
    self->kernels->axpy(self->direction, otb_sum_array(lack, marginals->start[1]), self->values, m);
    for (size_t r = 0; r < marginals->total; r++)
        if (self->system.equation[r])
            self->kernels->axpy(self->direction, lack[r],
                                self->values + self->system.equation[r] * m, m);
    for (size_t s = 0; s < m; s++)
        if (self->holder[s] != SIZE_MAX)
            self->system.columns->mass[self->holder[s]] += self->direction[s];
}

otb_status otb_dense_basis(otb_pool *pool, otb_columns *plan, const otb_run *run, otb_basis *basis,
                           otb_error *error) {
    const size_t m = otb_mot_rank(&plan->oracle->marginals);
    OTB_TRY(otb_run_afford(run, (double)m * (double)m * sizeof(double), "a sparse plan", error));
    const inverse empty = {.kernels = otb_vector_kernels_at(otb_simd_active()),
                           .holder = OTB_NEW(pool, m, size_t),
                           .values = OTB_NEW(pool, m * m, double),
                           .direction = OTB_NEW(pool, m, double)};
    inverse *self = OTB_COPY(pool, &empty, 1, inverse);
    OTB_TRY(otb_pool_status(pool, error));
    *basis = (otb_basis){self, offer, exchange, solve};
    for (size_t s = 0; s < m; s++) {
        self->holder[s] = SIZE_MAX;
        self->values[s * m + s] = 1;
    }
    OTB_TRY(otb_constraints_new(plan, true, &self->system, error));
    return otb_constraints_load(&self->system, error);
}
