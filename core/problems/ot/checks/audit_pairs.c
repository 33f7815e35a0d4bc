/* The checker's sums for any instance: every pair, a tile of targets at a time. */
#include "core/problems/ot/checks/audit.h"

enum { TILE = 512, PARALLEL_PAIRS = 1 << 22 };
/* Coordinates to visit between two looks at the clock: some hundredths of a second. */
enum { WORK_PER_LOOK = 1 << 26 };

/* Coordinate k of target j is at targets[k * stride + j]. */
typedef struct pairs {
    const otb_ot_data *data;
    const double *targets;
    size_t stride;
} pairs;

static otb_status arrange(otb_pool *pool, const otb_ot_data *data, pairs *all, otb_error *error) {
    const otb_measure *target = &data->target;
    double *targets = OTB_NEW(pool, target->count * target->dimension, double);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t j = 0; j < target->count; j++)
        for (size_t k = 0; k < target->dimension; k++)
            targets[k * target->count + j] = target->points[j * target->dimension + k];
    *all = (pairs){data, targets, target->count};
    return OTB_OK;
}

static inline void add_axis(otb_metric metric, double x, const double *y, size_t count,
                            double *restrict totals) {
    switch (metric) {
    case OTB_METRIC_SQEUCLIDEAN:
    case OTB_METRIC_EUCLIDEAN:
        for (size_t j = 0; j < count; j++)
            totals[j] += (x - y[j]) * (x - y[j]);
        break;
    case OTB_METRIC_CITYBLOCK:
        for (size_t j = 0; j < count; j++)
            totals[j] += fabs(x - y[j]);
        break;
    }
}

static inline void finish_costs(otb_metric metric, size_t count, double *totals) {
    switch (metric) {
    case OTB_METRIC_SQEUCLIDEAN:
    case OTB_METRIC_CITYBLOCK:
        break;
    case OTB_METRIC_EUCLIDEAN:
        for (size_t j = 0; j < count; j++)
            totals[j] = sqrt(totals[j]);
        break;
    }
}

/* The costs from source i to `count` targets from `first` on, in `buffer` if they are computed. */
static inline const double *costs_of(const pairs *all, size_t i, size_t first, size_t count,
                                     double *restrict buffer) {
    const otb_ot_data *data = all->data;
    if (data->cost)
        return data->cost + i * data->target.count + first;
    otb_fill(buffer, count, 0);
    for (size_t k = 0; k < data->source.dimension; k++)
        add_axis(data->metric, data->source.points[i * data->source.dimension + k],
                 all->targets + k * all->stride + first, count, buffer);
    finish_costs(data->metric, count, buffer);
    return buffer;
}

double otb_ot_audit_cost(const otb_ot_data *data, size_t i, size_t j) {
    if (data->cost)
        return data->cost[i * data->target.count + j];
    const pairs one = {data, data->target.points + j * data->target.dimension, 1};
    double buffer;
    return *costs_of(&one, i, 0, 1, &buffer);
}

/* A table of costs is always finished: one pass over it takes less time than reading it did. */
static bool out_of_time(const otb_ot_data *data, otb_run *clock) {
    return !data->cost && otb_run_expired(clock);
}

/* Adds the cost of `count` entries. An empty entry costs nothing, even on a forbidden pair. */
static void add_cost(const double *mass, const double *cost, size_t count, otb_ot_tally *tally) {
    double signed_sum = 0, absolute_sum = 0;
    for (size_t j = 0; j < count; j++) {
        const double term = mass[j] == 0 ? 0 : mass[j] * cost[j];
        signed_sum += term;
        absolute_sum += fabs(term);
    }
    otb_sum_add(&tally->cost, signed_sum);
    otb_sum_add(&tally->absolute_cost, absolute_sum);
}

static otb_status gibbs(const otb_ot_data *data, const otb_ot_answer *answer, otb_ot_tally *tally,
                        otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    pairs all;
    OTB_TRY(arrange(&scratch, data, &all, error));
    for (size_t first = 0; first < data->target.count && !out_of_time(data, tally->clock);
         first += TILE) {
        const size_t count = otb_min_size(TILE, data->target.count - first);
        double buffer[TILE], mass[TILE], cols[TILE] = {0};
        for (size_t i = 0; i < data->source.count; i++) {
            const double *cost = costs_of(&all, i, first, count, buffer);
            double row = 0;
            for (size_t j = 0; j < count; j++) {
                const double exponent =
                    (answer->f[i] + answer->g[first + j] - cost[j]) / answer->reg;
                mass[j] = exponent < -700 ? 0 : exp(exponent);
                row += mass[j];
                cols[j] += mass[j];
            }
            otb_sum_add(&tally->rows[i], row);
            add_cost(mass, cost, count, tally);
        }
        for (size_t j = 0; j < count; j++)
            otb_sum_add(&tally->cols[first + j], cols[j]);
    }
    return OTB_OK;
}

static otb_status rank_one(const otb_ot_data *data, const otb_ot_answer *answer,
                           otb_ot_tally *tally, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    pairs all;
    OTB_TRY(arrange(&scratch, data, &all, error));
    for (size_t first = 0; first < data->target.count && !out_of_time(data, tally->clock);
         first += TILE) {
        const size_t count = otb_min_size(TILE, data->target.count - first);
        double buffer[TILE], mass[TILE];
        for (size_t i = 0; i < data->source.count; i++) {
            for (size_t j = 0; j < count; j++)
                mass[j] = answer->p[i] * answer->q[first + j];
            add_cost(mass, costs_of(&all, i, first, count, buffer), count, tally);
        }
    }
    return OTB_OK;
}

static double least_reduced_cost(const pairs *all, size_t i, const double *v) {
    const size_t targets = all->data->target.count, lanes = otb_min_size(TILE, targets);
    double buffer[TILE], least[TILE];
    otb_fill(least, lanes, INFINITY);
    for (size_t first = 0; first < targets; first += TILE) {
        const size_t count = otb_min_size(TILE, targets - first);
        const double *cost = costs_of(all, i, first, count, buffer);
        for (size_t j = 0; j < count; j++) {
            const double reduced = cost[j] - v[first + j];
            least[j] = reduced < least[j] ? reduced : least[j];
        }
    }
    double result = INFINITY;
    for (size_t j = 0; j < lanes; j++)
        result = least[j] < result ? least[j] : result;
    return result;
}

static otb_status transform(const otb_ot_data *data, const double *v, double *u, otb_run *clock,
                            otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    pairs all;
    OTB_TRY(arrange(&scratch, data, &all, error));
    const size_t n = data->source.count;
    const size_t block =
        1 + WORK_PER_LOOK / (data->target.count * otb_max_size(data->target.dimension, 1));
    for (size_t first = 0; first < n && !out_of_time(data, clock); first += block) {
        const size_t end = otb_min_size(first + block, n);
#pragma omp parallel for schedule(static) if (n * data->target.count > PARALLEL_PAIRS)
        for (size_t i = first; i < end; i++)
            if (data->source.mass[i] > 0)
                u[i] = least_reduced_cost(&all, i, v);
    }
    return OTB_OK;
}

const otb_ot_audit otb_ot_pair_audit = {gibbs, rank_one, transform};
