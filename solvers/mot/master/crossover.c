/* A column that depends on others gives a direction that keeps the marginals, and the masses move
 * along it until one is 0 (Caratheodory's argument). */
#include "solvers/mot/master/crossover.h"

#include "solvers/mot/master/basis.h"
#include "solvers/mot/master/rounding.h"

#include <float.h>
#include <stdlib.h>

/* Each refinement gains many digits, and each pass after the first only removes the few atoms that
 * rounding added. */
enum { REFINEMENTS = 3, MAX_PASSES = 3 };

/* A slope under this share of its terms is their rounding. */
static const double level_slope = 1e-13;

/* Moves the masses downhill along a null vector. Returns the entry that empties first; of several,
 * the one with the largest pivot. */
static size_t push(otb_columns *plan, const otb_basis_entry *z, size_t length) {
    double slope = 0, size = 0;
    for (size_t j = 0; j < length; j++) {
        slope += z[j].value * plan->cost[z[j].index];
        size += fabs(z[j].value * plan->cost[z[j].index]);
    }
    const double sign = slope < -level_slope * size ? 1 : -1;
    double step = INFINITY;
    size_t leaving = 0;
    for (size_t j = 0; j < length; j++) {
        const double rate = -sign * z[j].value, mass = plan->mass[z[j].index];
        if (rate > 0 &&
            (mass < step * rate || (mass == step * rate && rate > fabs(z[leaving].value)))) {
            step = mass / rate;
            leaving = j;
        }
    }
    for (size_t j = 0; j < length; j++) {
        double *mass = &plan->mass[z[j].index];
        const double moved = *mass + sign * step * z[j].value;
        *mass = j == leaving || moved < 0 ? 0 : moved;
    }
    return leaving;
}

/* Removes the tuples whose mass is lost in the rounding of each of their rows. */
static void drop_empty(otb_columns *plan) {
    size_t kept = 0;
    for (size_t t = 0; t < plan->count; t++)
        if (plan->mass[t] > DBL_EPSILON * otb_column_limit(plan, t))
            otb_columns_move(plan, kept++, t);
    otb_columns_truncate(plan, kept);
}

static int heavier_first(const void *left, const void *right, void *masses) {
    const uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    const double *mass = masses;
    return mass[a] != mass[b] ? (mass[a] < mass[b]) - (mass[a] > mass[b]) : (a > b) - (a < b);
}

/* Iterative refinement on B x = b, with residuals in twice the precision. */
static otb_status refine(otb_columns *plan, const otb_basis *basis, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t rows = plan->oracle->marginals.total;
    otb_sum *lack = OTB_NEW(&scratch, rows, otb_sum);
    double *residual = OTB_NEW(&scratch, rows, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (int round = 0; round < REFINEMENTS; round++) {
        otb_find_lack(plan, lack);
        for (size_t r = 0; r < rows; r++)
            residual[r] = otb_sum_total(lack[r]);
        basis->solve(basis->state, residual);
    }
    return OTB_OK;
}

/* Empties tuples until the rest are independent, and with `solve` finds the masses of those. */
static otb_status make_independent(otb_columns *plan, const otb_ordering *ordering, bool solve,
                                   otb_run *run, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_basis basis;
    otb_basis_entry *null_vector = OTB_NEW(&scratch, plan->count, otb_basis_entry);
    uint32_t *order = OTB_NEW(&scratch, plan->count, uint32_t);
    OTB_TRY(ordering ? otb_sparse_basis(&scratch, plan, ordering, run, &basis, error)
                     : otb_dense_basis(&scratch, plan, run, &basis, error));
    for (uint32_t t = 0; t < plan->count; t++)
        order[t] = t;
    qsort_r(order, plan->count, sizeof *order, heavier_first, plan->mass);
    for (size_t next = 0; next < plan->count && !otb_run_expired(run); next++) {
        const size_t length = basis.offer(basis.state, order[next], null_vector);
        const size_t leaving = push(plan, null_vector, length);
        if (leaving > 0)
            basis.exchange(basis.state, null_vector, length, leaving);
        OTB_TRY(otb_pool_status(&scratch, error));
    }
    if (solve && run->stop == OTB_STOP_NONE)
        OTB_TRY(refine(plan, &basis, error));
    drop_empty(plan);
    return OTB_OK;
}

/* Most dependences are among neighbours, so each half of the list is thinned first. */
static otb_status thin_halves(otb_columns *plan, const otb_ordering *ordering, otb_run *run,
                              otb_error *error) {
    if (plan->count <= OTB_CROSSOVER_CELL || otb_run_expired(run))
        return OTB_OK;
    size_t half = OTB_CROSSOVER_CELL, kept = 0;
    while (2 * half < plan->count)
        half *= 2;
    for (size_t first = 0; first < plan->count; first += half) {
        otb_columns part = {.oracle = plan->oracle,
                            .k = plan->k,
                            .count = otb_min_size(half, plan->count - first),
                            .rows = otb_column_rows(plan, first),
                            .cost = plan->cost + first,
                            .mass = plan->mass + first};
        OTB_TRY(thin_halves(&part, ordering, run, error));
        OTB_TRY(make_independent(&part, ordering, false, run, error));
        for (size_t t = 0; t < part.count; t++)
            otb_columns_move(plan, kept++, first + t);
    }
    otb_columns_truncate(plan, kept);
    return OTB_OK;
}

otb_status otb_crossover(otb_columns *plan, const uint32_t *by_place, otb_run *run,
                         otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t rank = otb_mot_rank(&plan->oracle->marginals);
    otb_ordering ordering;
    OTB_TRY(otb_pool_status(plan->pool, error));
    drop_empty(plan);
    if (by_place) {
        OTB_TRY(otb_minimum_degree(&scratch, plan, by_place, run, &ordering, error));
        OTB_TRY(thin_halves(plan, &ordering, run, error));
    }
    for (size_t pass = 0; pass == 0 || (pass < MAX_PASSES && plan->count > rank); pass++) {
        OTB_TRY(make_independent(plan, by_place ? &ordering : NULL, pass == 0, run, error));
        OTB_TRY(otb_round_columns(plan, by_place, error));
    }
    return OTB_OK;
}

otb_status otb_round_vertex(otb_columns *plan, otb_run *run, otb_error *error) {
    drop_empty(plan);
    OTB_TRY(otb_round_columns(plan, NULL, error));
    const bool sparse = plan->count <= otb_mot_rank(&plan->oracle->marginals);
    return sparse ? OTB_OK : otb_crossover(plan, NULL, run, error);
}
