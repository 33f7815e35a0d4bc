/* Osborne's update sets x_k += (log c_k - log r_k) / 2, which evens row and column k.
 *
 * The potentials are split as x = base + log(up). Each line caches the exponentials of its entries
 * with the bases absorbed, divided by the largest, so that an update is two inner products and a
 * square root. When some up[k] leaves a safe range it moves into base[k], and the lines that hold
 * vertex k go stale; a stale line is rebuilt when it is next needed. So the updates are those of
 * the log domain (Remark 3.2.6) at any range, and at worst they cost as much. */
#include "solvers/balance/osborne.h"

#include "core/base/numeric.h"
#include "core/base/random.h"
#include "core/kernels/sparse_dot.h"

#include <float.h>

/* Scalings stay within exp(+-150), so a line's inner product does too, and a weight below
 * exp(-400) is under 1e-43 of it. Dropping those keeps subnormal numbers out of the products. */
static const double max_scaling = 1e65, smallest_scaling = 1e-65, least_exponent = -400;

/* How many updates ahead a vertex's lines are fetched, and how many of their entries. */
enum { LOOK_AHEAD = 6, FETCHED_ENTRIES = 24 };

/* The imbalance test works on runs of this many vertices. */
enum { RUN = 256 };

static void rebuild_line(otb_osborne *engine, size_t line) {
    const size_t first = engine->start[line], count = engine->start[line + 1] - first;
    const double sign = line % 2 ? 1 : -1, factor = engine->factor;
    const double *values = engine->values + first, *base = engine->base;
    double *restrict weights = engine->weights + first;
    if (engine->other)
        for (size_t e = 0; e < count; e++)
            weights[e] = factor * values[e] + sign * base[engine->other[first + e]];
    else
        for (size_t e = 0; e < count; e++)
            weights[e] = fabs(values[e]) <= DBL_MAX ? factor * values[e] + sign * base[e]
                                                    : -(double)INFINITY;
    const double peak = engine->peak[line] = engine->vector->max(weights, count);
    for (size_t e = 0; e < count; e++)
        weights[e] = weights[e] - peak > least_exponent ? weights[e] - peak : -(double)INFINITY;
    engine->vector->exp(weights, weights, 0, count);
}

static double half_peak_gap(const otb_osborne *engine, size_t k) {
    return 0.5 * (engine->peak[2 * k + 1] - engine->peak[2 * k]);
}

static void rebuild(otb_osborne *engine, size_t k) {
    rebuild_line(engine, 2 * k);
    rebuild_line(engine, 2 * k + 1);
    const double gap = half_peak_gap(engine, k);
    engine->ratio[k] = isfinite(gap) ? exp(gap - engine->base[k]) : 0;
}

static inline void freshen(otb_osborne *engine, size_t k) {
    if (__builtin_expect(isnan(engine->ratio[k]), 0))
        rebuild(engine, k);
}

/* A sparse row divides by `up`: that costs less than keeping a second vector in the cache. */
static inline double row_product(const otb_osborne *engine, size_t k) {
    const size_t first = engine->start[2 * k], count = engine->start[2 * k + 1] - first;
    if (!engine->other)
        return engine->vector->dot(engine->weights + first, engine->down, count);
    return otb_sparse_dot_inverse(engine->weights + first, engine->other + first, count,
                                  engine->up);
}

static inline double column_product(const otb_osborne *engine, size_t k) {
    const size_t first = engine->start[2 * k + 1], count = engine->start[2 * k + 2] - first;
    if (!engine->other)
        return engine->vector->dot(engine->weights + first, engine->up, count);
    return otb_sparse_dot(engine->weights + first, engine->other + first, count, engine->up);
}

static inline void set_scaling(otb_osborne *engine, size_t k, double scaling) {
    engine->up[k] = scaling;
    if (!engine->other)
        engine->down[k] = 1 / scaling;
}

/* The update of a vertex whose scaling would leave the safe range. */
static void absorb(otb_osborne *engine, size_t k, double row, double column) {
    if (row == 0 || column == 0)
        return;
    engine->base[k] = half_peak_gap(engine, k) + 0.5 * log(column / row);
    set_scaling(engine, k, 1);
    if (!engine->other)
        otb_fill(engine->ratio, engine->n, NAN);
    else
        for (size_t e = engine->start[2 * k]; e < engine->start[2 * k + 2]; e++) {
#pragma omp atomic write
            engine->ratio[engine->other[e]] = NAN;
        }
    engine->ratio[k] = sqrt(row / column);
}

static inline void update(otb_osborne *engine, size_t k) {
    freshen(engine, k);
    const double row = row_product(engine, k), column = column_product(engine, k);
    const double scaling = engine->ratio[k] * sqrt(column / row);
    if (__builtin_expect(scaling > smallest_scaling && scaling < max_scaling, 1))
        set_scaling(engine, k, scaling);
    else
        absorb(engine, k, row, column);
}

/* Fetches what an update reads once, hinting that it need not stay in the cache. Forced inline: GCC
 * sees no effect in a function of prefetches, and drops the call. */
__attribute__((always_inline)) static inline void fetch_lines(const otb_osborne *engine, size_t k) {
    const size_t first = engine->start[2 * k], span = engine->start[2 * k + 2] - first;
    const size_t last = otb_min_size(span - (span > 0), FETCHED_ENTRIES);
    const double *weights = engine->weights + first;
    const uint32_t *other = engine->other + first;
    __builtin_prefetch(weights, 0, 0);
    __builtin_prefetch(weights + last / 3, 0, 0);
    __builtin_prefetch(weights + 2 * last / 3, 0, 0);
    __builtin_prefetch(weights + last, 0, 0);
    __builtin_prefetch(other, 0, 0);
    __builtin_prefetch(other + last / 2, 0, 0);
    __builtin_prefetch(other + last, 0, 0);
    __builtin_prefetch(engine->ratio + k, 0, 0);
}

uint64_t otb_osborne_update(otb_osborne *engine, const uint32_t *vertices, size_t count) {
    uint64_t work = 0;
    for (size_t t = 0; t < count; t++) {
        if (engine->other && t + 2 * LOOK_AHEAD < count) {
            const size_t *start = engine->start + 2 * (size_t)vertices[t + 2 * LOOK_AHEAD];
            __builtin_prefetch(start, 0, 0);
            __builtin_prefetch(start + 2, 0, 0);
            fetch_lines(engine, vertices[t + LOOK_AHEAD]);
        }
        update(engine, vertices[t]);
        work += otb_osborne_degree(engine, vertices[t]);
    }
    return work;
}

uint32_t otb_osborne_draw(otb_osborne *engine, size_t count) {
    const uint64_t bits = otb_seed_mix(engine->seed, engine->draws++);
    /* The top 32 bits of the 96-bit product. */
    return (uint32_t)(((bits >> 32) * count + ((bits & UINT32_MAX) * count >> 32)) >> 32);
}

double otb_osborne_uniform(otb_osborne *engine) {
    return (double)(otb_seed_mix(engine->seed, engine->draws++) >> 11) * 0x1p-53;
}

void otb_osborne_shuffle(otb_osborne *engine, uint32_t *items, size_t count) {
    for (size_t left = count; left > 1; left--) {
        const uint32_t pick = otb_osborne_draw(engine, left), item = items[pick];
        items[pick] = items[left - 1];
        items[left - 1] = item;
    }
}

void otb_osborne_sweep(otb_osborne *engine, otb_osborne_order order) {
    const size_t n = engine->n;
    if (order == OTB_OSBORNE_ROUND_ROBIN) {
        for (size_t k = 0; k < n; k++)
            update(engine, k);
        engine->work += engine->start[2 * n];
        return;
    }
    for (size_t t = 0; t < n; t++)
        engine->order[t] = order == OTB_OSBORNE_RANDOM ? otb_osborne_draw(engine, n) : (uint32_t)t;
    if (order == OTB_OSBORNE_RESHUFFLE)
        otb_osborne_shuffle(engine, engine->order, n);
    engine->work += otb_osborne_update(engine, engine->order, n);
}

/* A line of A sums to exp(line_level) * scaled_sum. */
static inline double line_level(const otb_osborne *engine, size_t line) {
    return engine->peak[line] + (line % 2 ? -1 : 1) * engine->base[line / 2];
}

static inline double scaled_sum(const otb_osborne *engine, size_t line) {
    if (line % 2)
        return column_product(engine, line / 2) / engine->up[line / 2];
    return row_product(engine, line / 2) * engine->up[line / 2];
}

double otb_osborne_log_sum(otb_osborne *engine, size_t line) {
    freshen(engine, line / 2);
    return line_level(engine, line) + log(scaled_sum(engine, line));
}

/* Stores the scaled sums of a run of vertices, and returns its highest level. */
static double measure_run(otb_osborne *engine, size_t from) {
    double highest = -INFINITY;
    for (size_t k = from; k < otb_min_size(from + RUN, engine->n); k++) {
        freshen(engine, k);
        for (size_t line = 2 * k; line < 2 * k + 2; line++) {
            const double level = line_level(engine, line);
            engine->sums[line] = scaled_sum(engine, line);
            highest = level > highest ? level : highest;
        }
    }
    return highest;
}

static double measure_all(otb_osborne *engine) {
    double highest = -INFINITY;
    if (engine->parallel && engine->n > RUN) {
#pragma omp parallel for reduction(max : highest) schedule(static)
        for (size_t from = 0; from < engine->n; from += RUN)
            highest = fmax(highest, measure_run(engine, from));
        return highest;
    }
    for (size_t from = 0; from < engine->n; from += RUN)
        highest = fmax(highest, measure_run(engine, from));
    return highest;
}

double otb_osborne_imbalance(otb_osborne *engine) {
    const double highest = measure_all(engine);
    engine->shift = isinf(highest) ? 0 : highest;
    double total = 0, excess = 0, factors[2 * RUN];
    for (size_t from = 0; from < engine->n; from += RUN) {
        const size_t lines = 2 * otb_min_size(RUN, engine->n - from);
        double *sums = engine->sums + 2 * from;
        for (size_t l = 0; l < lines; l++)
            factors[l] = line_level(engine, 2 * from + l);
        engine->vector->exp(factors, factors, -engine->shift, lines);
        for (size_t l = 0; l < lines; l += 2) {
            sums[l] *= factors[l];
            sums[l + 1] *= factors[l + 1];
            total += sums[l];
            excess += fabs(sums[l] - sums[l + 1]);
        }
    }
    engine->total = total;
    engine->work += engine->start[2 * engine->n];
    return total == 0 ? 0 : excess / total;
}

void otb_osborne_restart(otb_osborne *engine, double factor, const double *x) {
    engine->factor = factor;
    for (size_t k = 0; k < engine->n; k++) {
        engine->base[k] = x ? x[k] : 0;
        set_scaling(engine, k, 1);
        engine->ratio[k] = NAN;
    }
}

void otb_osborne_potentials(const otb_osborne *engine, double *x) {
    for (size_t k = 0; k < engine->n; k++)
        x[k] = engine->base[k] + log(engine->up[k]);
}
