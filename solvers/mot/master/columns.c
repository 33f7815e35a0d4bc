#include "solvers/mot/master/columns.h"

#include "core/base/numeric.h"

#include <string.h>

otb_columns otb_columns_new(otb_pool *pool, const otb_mot_oracle *oracle) {
    const size_t k = oracle->marginals.count;
    return (otb_columns){
        .pool = pool, .oracle = oracle, .k = k, .tuple = OTB_NEW(pool, 2 * k, uint32_t)};
}

double otb_column_limit(const otb_columns *columns, size_t c) {
    const double *mass = columns->oracle->marginals.mass;
    const uint32_t *rows = otb_column_rows(columns, c);
    double least = 1;
    for (size_t i = 0; i < columns->k; i++)
        least = mass[rows[i]] < least ? mass[rows[i]] : least;
    return least;
}

static bool grow(otb_columns *columns) {
    const size_t k = columns->k, wanted = 2 * columns->capacity + 16;
    size_t had[] = {columns->capacity * k, columns->capacity, columns->capacity};
    if (!OTB_RESERVE(columns->pool, columns->rows, had[0], wanted * k, uint32_t) ||
        !OTB_RESERVE(columns->pool, columns->cost, had[1], wanted, double) ||
        !OTB_RESERVE(columns->pool, columns->mass, had[2], wanted, double))
        return false;
    columns->capacity = wanted;
    return true;
}

void otb_columns_append(otb_columns *columns, const uint32_t *rows, double cost, double mass) {
    if (columns->count == columns->capacity && !grow(columns))
        return;
    memcpy(otb_column_rows(columns, columns->count), rows, columns->k * sizeof *rows);
    columns->cost[columns->count] = cost;
    columns->mass[columns->count++] = mass;
}

static void rows_to_tuple(const otb_columns *columns, const uint32_t *rows, uint32_t *tuple) {
    for (size_t i = 0; i < columns->k; i++)
        tuple[i] = rows[i] - (uint32_t)columns->oracle->marginals.start[i];
}

void otb_column_tuple(const otb_columns *columns, size_t c, uint32_t *tuple) {
    rows_to_tuple(columns, otb_column_rows(columns, c), tuple);
}

otb_status otb_columns_append_rows(otb_columns *columns, const uint32_t *rows, double mass,
                                   otb_error *error) {
    OTB_TRY(otb_pool_status(columns->pool, error));
    rows_to_tuple(columns, rows, columns->tuple);
    const double cost = columns->oracle->cost(columns->oracle->state, columns->tuple);
    if (isnan(cost))
        return OTB_FAIL(error, OTB_BAD_INPUT, "the cost of a tuple is not a number");
    otb_columns_append(columns, rows, cost, mass);
    return otb_pool_status(columns->pool, error);
}

/* The slot that holds the column, or the empty one where it belongs. */
static uint32_t *find_slot(const otb_columns *columns, const uint32_t *rows) {
    const uint64_t golden_ratio = UINT64_C(0x9e3779b97f4a7c15); /* Fibonacci hashing */
    uint64_t hash = 0;
    for (size_t i = 0; i < columns->k; i++) {
        const uint64_t mixed = (rows[i] + UINT64_C(1)) * golden_ratio;
        hash += mixed ^ (mixed >> 29);
    }
    for (size_t s = (hash * golden_ratio) >> 32;; s++) {
        uint32_t *slot = &columns->slots[s & (columns->slot_count - 1)];
        if (*slot == 0 ||
            memcmp(otb_column_rows(columns, *slot - 1), rows, columns->k * sizeof *rows) == 0)
            return slot;
    }
}

size_t otb_columns_find(otb_columns *columns, const uint32_t *rows) {
    if (2 * columns->count >= columns->slot_count) {
        size_t slot_count = 256;
        while (slot_count < 4 * columns->count)
            slot_count *= 2;
        if (!OTB_RESERVE(columns->pool, columns->slots, columns->slot_count, slot_count, uint32_t))
            return SIZE_MAX;
        columns->slot_count = slot_count;
        columns->indexed = 0;
    }
    if (columns->indexed == 0)
        memset(columns->slots, 0, columns->slot_count * sizeof *columns->slots);
    for (; columns->indexed < columns->count; columns->indexed++)
        *find_slot(columns, otb_column_rows(columns, columns->indexed)) =
            (uint32_t)columns->indexed + 1;
    return (size_t)*find_slot(columns, rows) - 1;
}

otb_status otb_columns_add(otb_columns *columns, const uint32_t *tuple, double mass, size_t *number,
                           otb_error *error) {
    OTB_TRY(otb_pool_status(columns->pool, error));
    uint32_t *rows = columns->tuple + columns->k;
    for (size_t i = 0; i < columns->k; i++)
        rows[i] = (uint32_t)columns->oracle->marginals.start[i] + tuple[i];
    const size_t c = otb_columns_find(columns, rows);
    if (number)
        *number = otb_min_size(c, columns->count);
    if (c == SIZE_MAX)
        return otb_columns_append_rows(columns, rows, mass, error);
    columns->mass[c] += mass;
    return OTB_OK;
}

otb_status otb_columns_add_plan(otb_columns *columns, const otb_mot_plan *plan, otb_error *error) {
    for (size_t a = 0; a < plan->count; a++)
        OTB_TRY(otb_columns_add(columns, plan->tuples + a * columns->k,
                                plan->mass ? plan->mass[a] : 0, NULL, error));
    return OTB_OK;
}

otb_status otb_columns_to_plan(otb_pool *pool, const otb_columns *columns, double least,
                               otb_mot_plan *plan, otb_error *error) {
    size_t count = 0;
    for (size_t c = 0; c < columns->count; c++)
        count += columns->mass[c] > least;
    *plan = (otb_mot_plan){.tuples = OTB_NEW(pool, count * columns->k, uint32_t),
                           .mass = OTB_NEW(pool, count, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t c = 0; c < columns->count; c++)
        if (columns->mass[c] > least) {
            otb_column_tuple(columns, c, plan->tuples + plan->count * columns->k);
            plan->mass[plan->count++] = columns->mass[c];
        }
    return OTB_OK;
}

void otb_columns_move(otb_columns *columns, size_t to, size_t from) {
    memmove(otb_column_rows(columns, to), otb_column_rows(columns, from),
            columns->k * sizeof *columns->rows);
    columns->cost[to] = columns->cost[from];
    columns->mass[to] = columns->mass[from];
}

void otb_columns_truncate(otb_columns *columns, size_t count) {
    columns->count = count;
    columns->indexed = 0;
}

double otb_columns_value(const otb_columns *columns) {
    otb_sum value = {0};
    for (size_t c = 0; c < columns->count; c++)
        if (columns->mass[c] > 0)
            otb_sum_add(&value, columns->mass[c] * columns->cost[c]);
    return otb_sum_total(value);
}

size_t otb_mot_heaviest(const otb_mot_marginals *marginals, size_t i) {
    size_t heaviest = marginals->start[i];
    for (size_t r = heaviest; r < marginals->start[i + 1]; r++)
        heaviest = marginals->mass[r] > marginals->mass[heaviest] ? r : heaviest;
    return heaviest;
}
