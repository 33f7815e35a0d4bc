/* Gaussian elimination on the tuples, as sparse vectors over the rows. Later exchanges are kept in
 * product form. */
#include "solvers/mot/master/basis.h"

#include "core/base/numeric.h"

#include <stdlib.h>
#include <string.h>

#define NONE UINT32_MAX

typedef otb_basis_entry entry;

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
    otb_columns *plan;
    const uint32_t *position;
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
    double *direction, *residual;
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
        count += fabs(value) > OTB_BASIS_ZERO;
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

static size_t offer(void *state, size_t c, entry *null_vector) {
    const elimination *e = state;
    if (e->vectors[c].count > 0)
        return 0;
    otb_fill(e->direction, e->plan->count, 0);
    e->direction[c] = 1;
    in_tuples(e);
    size_t length = 1;
    null_vector[0] = (entry){(uint32_t)c, 1};
    for (uint32_t t = 0; t < e->plan->count; t++)
        if (t != c && fabs(e->direction[t]) > OTB_BASIS_ZERO)
            null_vector[length++] = (entry){t, e->direction[t]};
    return length;
}

static void exchange(void *state, const entry *null_vector, size_t length, size_t leaving) {
    elimination *e = state;
    for (size_t j = 0; j < length; j++) {
        const entry from = null_vector[(j + leaving) % length];
        e->merged[j] = (entry){from.index, from.value / null_vector[leaving].value};
    }
    store(e, &e->exchanges[e->exchange_count++], length);
}

static void solve(void *state, const double *lack) {
    const elimination *e = state;
    for (size_t r = 0; r < e->plan->oracle->marginals.total; r++)
        e->residual[e->position[r]] = lack[r];
    otb_fill(e->direction, e->plan->count, 0);
    for (size_t position = 0; position < e->positions; position++) {
        const uint32_t t = e->head[position];
        if (t == NONE)
            continue;
        const entry *vector = leading(e, t);
        e->direction[t] = e->residual[position] / vector->value;
        for (size_t j = 1; j < e->vectors[t].count; j++)
            e->residual[vector[j].index] -= e->direction[t] * vector[j].value;
    }
    in_tuples(e);
    for (size_t t = 0; t < e->plan->count; t++)
        e->plan->mass[t] += e->direction[t];
}

static int compare_entries(const void *left, const void *right) {
    const uint32_t a = ((const entry *)left)->index;
    const uint32_t b = ((const entry *)right)->index;
    return (a > b) - (a < b);
}

static void load_tuples(elimination *e) {
    const size_t k = e->plan->k;
    memset(e->head, 0xff, e->positions * sizeof *e->head);
    for (uint32_t t = 0; t < e->plan->count; t++) {
        for (size_t i = 0; i < k; i++)
            e->merged[i] = (entry){e->position[otb_column_rows(e->plan, t)[i]], 1};
        qsort(e->merged, k, sizeof *e->merged, compare_entries);
        store(e, &e->vectors[t], k);
        enlist(e, t);
    }
}

otb_status otb_sparse_basis(otb_pool *pool, otb_columns *plan, const otb_ordering *ordering,
                            otb_run *run, otb_basis *basis, otb_error *error) {
    const size_t count = plan->count, positions = ordering->tiles * OTB_TILE;
    const elimination empty = {.pool = pool,
                               .plan = plan,
                               .position = ordering->position,
                               .positions = positions,
                               .vectors = OTB_NEW(pool, count, sparse_vector),
                               .head = OTB_NEW(pool, positions, uint32_t),
                               .next = OTB_NEW(pool, count, uint32_t),
                               .exchanges = OTB_NEW(pool, count, sparse_vector),
                               .merged = OTB_NEW(pool, count + positions, entry),
                               .direction = OTB_NEW(pool, count, double),
                               .residual = OTB_NEW(pool, positions, double)};
    elimination *e = OTB_COPY(pool, &empty, 1, elimination);
    OTB_TRY(otb_pool_status(pool, error));
    *basis = (otb_basis){e, offer, exchange, solve};
    load_tuples(e);
    for (size_t position = 0; position < positions; position++)
        if (e->head[position] != NONE && !otb_run_expired(run))
            eliminate(e, position);
    return otb_pool_status(pool, error);
}
