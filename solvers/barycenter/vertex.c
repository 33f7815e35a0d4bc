/* Sparse Gaussian elimination on the tuples, as vectors over the rows, finds those that depend on
 * others. Each gives a direction that keeps the marginals, and the masses move along it until one
 * is 0 (Caratheodory's argument). */
#include "solvers/barycenter/vertex.h"

#include "core/base/numeric.h"
#include "solvers/ot/exact/order.h"

#include <stdlib.h>
#include <string.h>

#define NONE UINT32_MAX

enum { CELL = 256 };

/* Entries start as 1, so anything this small is a rounded 0. */
static const double zero = 1e-9;

typedef struct entry {
    uint32_t index;
    double value;
} entry;

/* A run of the arena, by rising index. */
typedef struct sparse_vector {
    size_t first;
    uint32_t count, room;
} sparse_vector;

/* vector[target] -= factor * vector[source] */
typedef struct operation {
    uint32_t target, source;
    double factor;
} operation;

typedef struct elimination {
    otb_pool *pool;
    otb_tuple_list *plan;
    size_t positions;
    entry *arena;
    size_t used, capacity;
    sparse_vector *vectors; /* of each tuple, over the rows' positions; empty if it is dependent */
    /* The tuples whose first entry is at a position are linked from head[position], through `next`.
     * Once that position is eliminated, the head is its pivot. */
    uint32_t *head, *next;
    operation *operations;
    size_t operation_count, operation_capacity;
    /* Directions, over the tuples, that emptied a pivot tuple: that one's entry first, and 1. */
    sparse_vector *exchanges;
    size_t exchange_count;
    entry *merged;
    double *direction, *costs;
} elimination;

/* Stores the first `count` of e->merged as a vector. */
static void store(elimination *e, sparse_vector *vector, size_t count) {
    if (count > vector->room) {
        const size_t room = vector->room ? 2 * count : count;
        if (!OTB_RESERVE(e->pool, e->arena, e->capacity, e->used + room, entry)) {
            vector->count = 0;
            return;
        }
        *vector = (sparse_vector){.first = e->used, .room = (uint32_t)room};
        e->used += room;
    }
    vector->count = (uint32_t)count;
    memcpy(e->arena + vector->first, e->merged, count * sizeof *e->merged);
}

static const entry *leading(const elimination *e, size_t t) {
    return e->arena + e->vectors[t].first;
}

static void enlist(elimination *e, uint32_t t) {
    if (e->vectors[t].count > 0) {
        e->next[t] = e->head[leading(e, t)->index];
        e->head[leading(e, t)->index] = t;
    }
}

/* Clears the first entry of tuple t with the pivot's. */
static void subtract(elimination *e, uint32_t t, uint32_t pivot) {
    const entry *a = leading(e, t);
    const entry *b = leading(e, pivot);
    const entry *a_end = a + e->vectors[t].count;
    const entry *b_end = b + e->vectors[pivot].count;
    const double factor = a++->value / b++->value;
    size_t count = 0;
    while (a < a_end || b < b_end) {
        const uint32_t left = a < a_end ? a->index : NONE;
        const uint32_t right = b < b_end ? b->index : NONE;
        double value = left <= right ? a++->value : 0;
        value -= right <= left ? factor * b++->value : 0;
        e->merged[count] = (entry){left < right ? left : right, value};
        count += fabs(value) > zero;
    }
    store(e, &e->vectors[t], count);
    if (e->operation_count < e->operation_capacity ||
        OTB_RESERVE(e->pool, e->operations, e->operation_capacity, e->operation_count + 1,
                    operation))
        e->operations[e->operation_count++] = (operation){t, pivot, factor};
}

/* The pivot is the shortest vector among those with a large first entry. */
static void eliminate(elimination *e, size_t position) {
    double largest = 0;
    for (uint32_t t = e->head[position]; t != NONE; t = e->next[t])
        largest = fmax(largest, fabs(leading(e, t)->value));
    uint32_t pivot = NONE;
    for (uint32_t t = e->head[position]; t != NONE; t = e->next[t])
        if (fabs(leading(e, t)->value) >= largest / 2 &&
            (pivot == NONE || e->vectors[t].count < e->vectors[pivot].count))
            pivot = t;
    for (uint32_t t = e->head[position], after; t != NONE; t = after) {
        after = e->next[t];
        if (t != pivot) {
            subtract(e, t, pivot);
            enlist(e, t);
        }
    }
    e->head[position] = pivot;
}

/* Turns e->direction, a combination of the eliminated vectors, into one of the tuples that remain.
 */
static void in_tuples(const elimination *e) {
    double *z = e->direction;
    for (size_t o = e->operation_count; o-- > 0;)
        if (z[e->operations[o].target] != 0)
            z[e->operations[o].source] -= e->operations[o].factor * z[e->operations[o].target];
    for (size_t x = 0; x < e->exchange_count; x++) {
        const entry *exchange = e->arena + e->exchanges[x].first;
        const double amount = z[exchange->index];
        for (size_t j = 0; j < e->exchanges[x].count && amount != 0; j++)
            z[exchange[j].index] -= amount * exchange[j].value;
    }
}

/* Moves along the direction of a dependent tuple, downhill, until some mass is 0. */
static void push(elimination *e, size_t dependent) {
    const size_t count = e->plan->count;
    double *mass = e->plan->values;
    double *z = e->direction;
    otb_fill(z, count, 0);
    z[dependent] = 1;
    in_tuples(e);
    double slope = 0;
    for (size_t t = 0; t < count; t++) {
        z[t] = fabs(z[t]) > zero ? z[t] : 0;
        slope += z[t] * e->costs[t];
    }
    const double sign = slope < -1e-14 ? 1 : -1;
    size_t emptied = dependent;
    double step = sign < 0 ? mass[dependent] : (double)INFINITY;
    for (size_t t = 0; t < count; t++) {
        if (sign * z[t] < 0 && mass[t] < step * fabs(z[t])) {
            step = mass[t] / fabs(z[t]);
            emptied = t;
        }
    }
    size_t length = 1;
    e->merged[0] = (entry){(uint32_t)emptied, 1};
    for (size_t t = 0; t < count; t++) {
        if (z[t] == 0 || t == emptied)
            continue;
        mass[t] = fmax(mass[t] + sign * step * z[t], 0);
        e->merged[length++] = (entry){(uint32_t)t, z[t] / z[emptied]};
    }
    mass[emptied] = 0;
    if (emptied != dependent)
        store(e, &e->exchanges[e->exchange_count++], length);
}

/* What each position lacks, and the l1 norm of that. */
static double find_residual(const elimination *e, const otb_normal *normal, double *residual) {
    const otb_tuple_list *plan = e->plan;
    otb_fill(residual, e->positions, 0);
    for (size_t row = 0; row < normal->reduced->rows; row++)
        residual[normal->position[row]] = normal->reduced->marginals.mass[row];
    for (size_t t = 0; t < plan->count; t++)
        for (size_t i = 0; i < plan->k; i++)
            residual[normal->position[plan->rows[t * plan->k + i]]] -= plan->values[t];
    double norm = 0;
    for (size_t position = 0; position < e->positions; position++)
        norm += fabs(residual[position]);
    return norm;
}

/* One round of iterative refinement on the independent tuples. */
static void refine(const elimination *e, double *residual) {
    otb_fill(e->direction, e->plan->count, 0);
    for (size_t position = 0; position < e->positions; position++) {
        const uint32_t t = e->head[position];
        if (t == NONE)
            continue;
        const entry *vector = leading(e, t);
        e->direction[t] = residual[position] / vector->value;
        for (size_t j = 1; j < e->vectors[t].count; j++)
            residual[vector[j].index] -= e->direction[t] * vector[j].value;
    }
    in_tuples(e);
    for (size_t t = 0; t < e->plan->count; t++)
        e->plan->values[t] += e->direction[t];
}

/* Removes the tuples whose mass is at most this share of their lightest row. */
static void drop_light(const otb_reduced *reduced, double share, otb_tuple_list *plan) {
    const size_t k = plan->k;
    size_t kept = 0;
    for (size_t t = 0; t < plan->count; t++) {
        if (!(plan->values[t] > share * otb_reduced_least_mass(reduced, plan->rows + t * k)))
            continue;
        memmove(plan->rows + kept * k, plan->rows + t * k, k * sizeof *plan->rows);
        plan->values[kept++] = plan->values[t];
    }
    plan->count = kept;
}

static int compare_entries(const void *left, const void *right) {
    const uint32_t a = ((const entry *)left)->index;
    const uint32_t b = ((const entry *)right)->index;
    return (a > b) - (a < b);
}

static void load_tuples(elimination *e, const otb_normal *normal) {
    const size_t k = e->plan->k;
    memset(e->head, 0xff, e->positions * sizeof *e->head);
    for (uint32_t t = 0; t < e->plan->count; t++) {
        for (size_t i = 0; i < k; i++)
            e->merged[i] = (entry){normal->position[e->plan->rows[t * k + i]], 1};
        qsort(e->merged, k, sizeof *e->merged, compare_entries);
        store(e, &e->vectors[t], k);
        enlist(e, t);
        e->costs[t] = otb_reduced_cost_of(normal->reduced, e->plan->rows + t * k);
    }
}

/* Empties tuples until the rest are independent. With `defect`, the plan is the whole one, and its
 * masses are then solved for. */
static otb_status make_independent(const otb_normal *normal, otb_run *run, otb_tuple_list *plan,
                                   double *defect, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const size_t count = plan->count;
    elimination e = {.pool = &scratch,
                     .plan = plan,
                     .positions = normal->positions,
                     .vectors = OTB_NEW(&scratch, count, sparse_vector),
                     .head = OTB_NEW(&scratch, normal->positions, uint32_t),
                     .next = OTB_NEW(&scratch, count, uint32_t),
                     .exchanges = OTB_NEW(&scratch, count, sparse_vector),
                     .merged = OTB_NEW(&scratch, count + normal->positions, entry),
                     .direction = OTB_NEW(&scratch, count, double),
                     .costs = OTB_NEW(&scratch, count, double)};
    double *residual = OTB_NEW(&scratch, defect ? e.positions : 0, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    load_tuples(&e, normal);
    for (size_t position = 0; position < e.positions; position++)
        if (e.head[position] != NONE && !otb_run_expired(run))
            eliminate(&e, position);
    for (size_t t = 0; t < count && !scratch.failed; t++)
        if (e.vectors[t].count == 0 && !otb_run_expired(run))
            push(&e, t);
    if (scratch.failed || run->stop != OTB_STOP_NONE)
        return otb_pool_status(&scratch, error);
    for (int round = 0; defect && round < 2; round++) {
        find_residual(&e, normal, residual);
        refine(&e, residual);
    }
    drop_light(normal->reduced, defect ? 1e-13 : 0, plan);
    if (defect)
        *defect = find_residual(&e, normal, residual);
    return OTB_OK;
}

/* Most dependences are among neighbours, so each half of the barycenter is thinned first. */
static otb_status thin_by_halves(const otb_normal *normal, otb_run *run, otb_tuple_list *plan,
                                 double *defect, otb_error *error) {
    const size_t k = plan->k;
    if (plan->count > CELL) {
        size_t half = CELL;
        while (2 * half < plan->count)
            half *= 2;
        otb_tuple_list first = {.k = k, .count = half, .rows = plan->rows, .values = plan->values};
        otb_tuple_list second = {.k = k,
                                 .count = plan->count - half,
                                 .rows = plan->rows + half * k,
                                 .values = plan->values + half};
        OTB_TRY(thin_by_halves(normal, run, &first, NULL, error));
        OTB_TRY(thin_by_halves(normal, run, &second, NULL, error));
        memmove(first.rows + first.count * k, second.rows, second.count * k * sizeof *plan->rows);
        memmove(first.values + first.count, second.values, second.count * sizeof *plan->values);
        plan->count = first.count + second.count;
    }
    return otb_run_expired(run) ? OTB_OK : make_independent(normal, run, plan, defect, error);
}

otb_status otb_find_vertex(otb_normal *normal, otb_run *run, const otb_tuple_list *plan,
                           otb_tuple_list *vertex, double *defect, otb_error *error) {
    const size_t d = normal->reduced->d;
    OTB_TRY(otb_normal_analyse(normal, plan, error));
    OTB_SCOPED_POOL(scratch);
    double *means = OTB_NEW(&scratch, plan->count * d, double);
    uint32_t *order = OTB_NEW(&scratch, plan->count, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t t = 0; t < plan->count; t++) {
        order[t] = (uint32_t)t;
        otb_reduced_mean(normal->reduced, plan->rows + t * plan->k, means + t * d);
    }
    otb_kd_order(means, d, order, plan->count, CELL);
    vertex->count = 0;
    for (size_t t = 0; t < plan->count; t++)
        otb_tuple_list_add(vertex, plan->rows + order[t] * plan->k, plan->values[order[t]]);
    OTB_TRY(otb_pool_status(vertex->pool, error));
    *defect = INFINITY;
    return thin_by_halves(normal, run, vertex, defect, error);
}
