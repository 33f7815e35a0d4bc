#include "solvers/mot/columns.h"

#include "core/base/numeric.h"

#include <string.h>

/* A shortfall below this is rounding error, and is not worth an atom. */
static const double dust = 2e-14;

otb_mot_columns otb_mot_columns_new(otb_pool *pool, const otb_mot_oracle *oracle) {
    return (otb_mot_columns){.oracle = oracle,
                             .tuples = {.pool = pool, .width = oracle->marginals.count}};
}

static uint64_t hash_tuple(const uint32_t *tuple, size_t k) {
    uint64_t hash = 0;
    for (size_t i = 0; i < k; i++) {
        hash = (hash + tuple[i] + 1) * UINT64_C(0x9e3779b97f4a7c15);
        hash ^= hash >> 29;
    }
    return hash;
}

/* The slot that holds the tuple, or the empty one where it belongs. */
static size_t *find_slot(const otb_mot_columns *columns, const uint32_t *tuple, uint64_t hash) {
    const size_t bytes = columns->tuples.width * sizeof *tuple;
    for (size_t s = hash;; s++) {
        size_t *slot = &columns->slots[s & (columns->slot_count - 1)];
        if (*slot == 0 || (columns->items[*slot - 1].hash == hash &&
                           memcmp(otb_mot_tuple_at(columns, *slot - 1), tuple, bytes) == 0))
            return slot;
    }
}

static void index_columns(otb_mot_columns *columns) {
    for (size_t s = 0; s < columns->slot_count; s++)
        columns->slots[s] = 0;
    for (size_t c = 0; c < columns->count; c++)
        *find_slot(columns, otb_mot_tuple_at(columns, c), columns->items[c].hash) = c + 1;
}

/* `known` is the tuple's cost and hash, or null. */
static otb_status insert(otb_mot_columns *columns, const uint32_t *tuple,
                         const otb_mot_column *known, size_t *index, otb_error *error) {
    otb_pool *pool = columns->tuples.pool;
    if (2 * columns->count >= columns->slot_count) {
        otb_pool_release(pool, columns->slots);
        columns->slot_count = otb_max_size(256, 4 * columns->slot_count);
        columns->slots = OTB_NEW(pool, columns->slot_count, size_t);
        OTB_TRY(otb_pool_status(pool, error));
        index_columns(columns);
    }
    const uint64_t hash = known ? known->hash : hash_tuple(tuple, columns->tuples.width);
    size_t *slot = find_slot(columns, tuple, hash);
    if (*slot == 0) {
        otb_mot_tuples_add(&columns->tuples, tuple);
        OTB_RESERVE(pool, columns->items, columns->capacity, columns->count + 1, otb_mot_column);
        OTB_TRY(otb_pool_status(pool, error));
        const otb_mot_oracle *oracle = columns->oracle;
        const double cost = known ? known->cost : oracle->cost(oracle->state, tuple);
        if (isnan(cost))
            return OTB_FAIL(error, OTB_BAD_INPUT, "the cost of a tuple is not a number");
        columns->items[columns->count] = (otb_mot_column){.cost = cost, .hash = hash};
        *slot = ++columns->count;
    }
    if (index)
        *index = *slot - 1;
    return OTB_OK;
}

otb_status otb_mot_columns_add(otb_mot_columns *columns, const uint32_t *tuple, size_t *index,
                               otb_error *error) {
    return insert(columns, tuple, NULL, index, error);
}

otb_status otb_mot_columns_copy(otb_mot_columns *columns, const otb_mot_columns *source, size_t c,
                                otb_error *error) {
    size_t index;
    OTB_TRY(insert(columns, otb_mot_tuple_at(source, c), &source->items[c], &index, error));
    columns->items[index].mass += source->items[c].mass;
    return OTB_OK;
}

void otb_mot_columns_prune(otb_mot_columns *columns) {
    const size_t k = columns->tuples.width;
    size_t kept = 0;
    for (size_t c = 0; c < columns->count; c++)
        if (columns->items[c].mass > 0) {
            memmove(columns->tuples.items + kept * k, otb_mot_tuple_at(columns, c),
                    k * sizeof(uint32_t));
            columns->items[kept++] = columns->items[c];
        }
    columns->count = columns->tuples.count = kept;
    index_columns(columns);
}

static void sum_marginals(const otb_mot_columns *columns, double *sums) {
    const otb_mot_marginals *marginals = &columns->oracle->marginals;
    otb_fill(sums, marginals->total, 0);
    for (size_t c = 0; c < columns->count; c++) {
        const uint32_t *tuple = otb_mot_tuple_at(columns, c);
        for (size_t i = 0; columns->items[c].mass > 0 && i < marginals->count; i++)
            sums[marginals->start[i] + tuple[i]] += columns->items[c].mass;
    }
}

static void shrink_to_fit(otb_mot_columns *columns, double *ratio) {
    const otb_mot_marginals *marginals = &columns->oracle->marginals;
    sum_marginals(columns, ratio);
    for (size_t r = 0; r < marginals->total; r++)
        ratio[r] /= marginals->mass[r];
    for (size_t c = 0; c < columns->count; c++) {
        const uint32_t *tuple = otb_mot_tuple_at(columns, c);
        double worst = 1;
        for (size_t i = 0; i < marginals->count; i++) {
            const double excess = ratio[marginals->start[i] + tuple[i]];
            worst = excess > worst ? excess : worst;
        }
        columns->items[c].mass /= worst;
    }
}

/* The tuple of the entries that lack most; returns the least that one of them lacks. */
static double neediest_tuple(const otb_mot_marginals *marginals, const double *missing,
                             uint32_t *tuple) {
    double room = INFINITY;
    for (size_t i = 0; i < marginals->count; i++) {
        const double *lack = missing + marginals->start[i];
        tuple[i] = 0;
        for (uint32_t j = 1; j < otb_mot_size(marginals, i); j++)
            tuple[i] = lack[j] > lack[tuple[i]] ? j : tuple[i];
        room = fmin(room, lack[tuple[i]]);
    }
    return room;
}

otb_status otb_mot_columns_round(otb_mot_columns *columns, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *marginals = &columns->oracle->marginals;
    double *missing = OTB_NEW(&scratch, marginals->total, double);
    uint32_t *tuple = OTB_NEW(&scratch, marginals->count, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    shrink_to_fit(columns, missing);
    sum_marginals(columns, missing);
    for (size_t r = 0; r < marginals->total; r++)
        missing[r] = marginals->mass[r] - missing[r];
    for (;;) {
        const double room = neediest_tuple(marginals, missing, tuple);
        if (!(room > dust))
            return OTB_OK;
        size_t c;
        OTB_TRY(otb_mot_columns_add(columns, tuple, &c, error));
        columns->items[c].mass += room;
        for (size_t i = 0; i < marginals->count; i++)
            missing[marginals->start[i] + tuple[i]] -= room;
    }
}

otb_status otb_mot_columns_start(otb_mot_columns *columns, const otb_mot_job *job,
                                 otb_error *error) {
    for (size_t a = 0; job->start && a < job->start->count; a++)
        OTB_TRY(otb_mot_columns_add(columns, job->start->tuples + a * columns->tuples.width, NULL,
                                    error));
    return otb_mot_columns_round(columns, error);
}

double otb_mot_columns_value(const otb_mot_columns *columns) {
    otb_sum value = {0};
    for (size_t c = 0; c < columns->count; c++)
        otb_sum_add(&value, columns->items[c].mass * columns->items[c].cost);
    return otb_sum_total(value);
}

void otb_mot_job_begin(const otb_mot_job *job) {
    otb_progress *progress = &job->run->progress;
    *job->answer = (otb_mot_answer){0};
    progress->value = progress->upper_bound = progress->error = INFINITY;
    progress->lower_bound = -INFINITY;
}

otb_status otb_mot_job_set_plan(const otb_mot_job *job, const otb_mot_columns *columns,
                                otb_error *error) {
    otb_mot_plan *plan = &job->answer->plan;
    otb_progress *progress = &job->run->progress;
    const size_t k = columns->tuples.width;
    size_t count = 0;
    for (size_t c = 0; c < columns->count; c++)
        count += columns->items[c].mass > 0;
    otb_pool_release(job->pool, plan->tuples);
    otb_pool_release(job->pool, plan->mass);
    *plan = (otb_mot_plan){.tuples = OTB_NEW(job->pool, count * k, uint32_t),
                           .mass = OTB_NEW(job->pool, count, double)};
    OTB_TRY(otb_pool_status(job->pool, error));
    for (size_t c = 0; c < columns->count; c++)
        if (columns->items[c].mass > 0) {
            memcpy(plan->tuples + plan->count * k, otb_mot_tuple_at(columns, c),
                   k * sizeof(uint32_t));
            plan->mass[plan->count++] = columns->items[c].mass;
        }
    progress->value = progress->upper_bound = otb_mot_columns_value(columns);
    progress->error = progress->upper_bound - progress->lower_bound;
    return OTB_OK;
}

size_t otb_mot_heaviest(const otb_mot_marginals *marginals, size_t i) {
    size_t heaviest = marginals->start[i];
    for (size_t r = heaviest; r < marginals->start[i + 1]; r++)
        heaviest = marginals->mass[r] > marginals->mass[heaviest] ? r : heaviest;
    return heaviest;
}

double otb_mot_dual_value(const otb_mot_marginals *marginals, const double *weights) {
    otb_sum value = {0};
    for (size_t r = 0; r < marginals->total; r++)
        otb_sum_add(&value, marginals->mass[r] * weights[r]);
    return otb_sum_total(value);
}

otb_status otb_mot_job_offer_bound(const otb_mot_job *job, const double *weights, double least,
                                   otb_error *error) {
    const otb_mot_marginals *marginals = &job->oracle->marginals;
    otb_progress *progress = &job->run->progress;
    const double bound = otb_mot_dual_value(marginals, weights) + least;
    if (!(bound > progress->lower_bound))
        return OTB_OK;
    if (!job->answer->duals)
        job->answer->duals = OTB_NEW(job->pool, marginals->total, double);
    OTB_TRY(otb_pool_status(job->pool, error));
    for (size_t r = 0; r < marginals->total; r++)
        job->answer->duals[r] =
            weights[r] + (r < marginals->start[1] && isfinite(least) ? least : 0);
    progress->lower_bound = bound;
    progress->error = progress->upper_bound - bound;
    return OTB_OK;
}

double otb_mot_job_target(const otb_mot_job *job) {
    return fmax(0.9 * job->run->options.eps, 2e-10 * job->oracle->scale);
}
