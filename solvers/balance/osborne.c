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

/* Scalings stay within exp(+-150), so a line's inner product does too, and a weight below
 * exp(-400) is under 1e-43 of it. Dropping those keeps subnormal numbers out of the products. */
static const double largest_scaling = 1e65, smallest_scaling = 1e-65, least_exponent = -400;

/* How many updates ahead a vertex's lines are fetched. */
enum { LOOK_AHEAD = 8 };

static void rebuild_line(otb_osborne *engine, size_t line) {
    const size_t first = engine->start[line], end = engine->start[line + 1];
    const double sign = line % 2 ? 1 : -1, factor = engine->factor;
    double *weights = engine->weights, peak = -INFINITY;
    for (size_t e = first; e < end; e++) {
        const double value = engine->values[e];
        const double absorbed = sign * engine->base[otb_osborne_far_end(engine, line, e)];
        weights[e] = isinf(value) ? -(double)INFINITY : factor * value + absorbed;
        peak = weights[e] > peak ? weights[e] : peak;
    }
    for (size_t e = first; e < end; e++)
        weights[e] = weights[e] - peak > least_exponent ? exp(weights[e] - peak) : 0;
    engine->peak[line] = peak;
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

static double dense_dot(const double *a, const double *b, size_t count) {
    double sum = 0;
#pragma omp simd reduction(+ : sum) simdlen(8)
    for (size_t j = 0; j < count; j++)
        sum += a[j] * b[j];
    return sum;
}

static inline double line_product(const otb_osborne *engine, size_t line, const double *scaling) {
    const size_t first = engine->start[line], count = engine->start[line + 1] - first;
    if (!engine->other)
        return dense_dot(engine->weights + first, scaling, count);
    return otb_sparse_dot(engine->weights + first, engine->other + first, count, scaling);
}

/* The update of a vertex whose scaling would leave the safe range. */
static void absorb(otb_osborne *engine, size_t k, double row, double column) {
    if (row == 0 || column == 0)
        return;
    engine->base[k] = half_peak_gap(engine, k) + 0.5 * log(column / row);
    engine->up[k] = engine->down[k] = 1;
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
    const double row = line_product(engine, 2 * k, engine->down);
    const double column = line_product(engine, 2 * k + 1, engine->up);
    const double scaling = engine->ratio[k] * sqrt(column / row);
    if (__builtin_expect(scaling > smallest_scaling && scaling < largest_scaling, 1)) {
        engine->up[k] = scaling;
        engine->down[k] = 1 / scaling;
    } else {
        absorb(engine, k, row, column);
    }
}

static inline void fetch_lines(const otb_osborne *engine, size_t k) {
    const size_t first = engine->start[2 * k];
    const char *weights = (const char *)(engine->weights + first);
    const char *other = (const char *)(engine->other + first);
    __builtin_prefetch(weights);
    __builtin_prefetch(weights + 64);
    __builtin_prefetch(weights + 128);
    __builtin_prefetch(weights + 192);
    __builtin_prefetch(other);
    __builtin_prefetch(other + 64);
    __builtin_prefetch(engine->ratio + k);
}

uint64_t otb_osborne_update(otb_osborne *engine, const uint32_t *vertices, size_t count) {
    uint64_t work = 0;
    for (size_t t = 0; t < count; t++) {
        if (engine->other && t + 2 * LOOK_AHEAD < count) {
            __builtin_prefetch(engine->start + 2 * (size_t)vertices[t + 2 * LOOK_AHEAD]);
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
        return engine->down[line / 2] * line_product(engine, line, engine->up);
    return engine->up[line / 2] * line_product(engine, line, engine->down);
}

double otb_osborne_log_sum(otb_osborne *engine, size_t line) {
    freshen(engine, line / 2);
    return line_level(engine, line) + log(scaled_sum(engine, line));
}

double otb_osborne_imbalance(otb_osborne *engine) {
    double shift = -INFINITY, total = 0, excess = 0, *sums = engine->sums;
    for (size_t k = 0; k < engine->n; k++) {
        freshen(engine, k);
        for (size_t line = 2 * k; line < 2 * k + 2; line++) {
            sums[line] = scaled_sum(engine, line);
            shift = line_level(engine, line) > shift ? line_level(engine, line) : shift;
        }
    }
    engine->shift = isinf(shift) ? 0 : shift;
    for (size_t k = 0; k < engine->n; k++) {
        sums[2 * k] *= exp(line_level(engine, 2 * k) - engine->shift);
        sums[2 * k + 1] *= exp(line_level(engine, 2 * k + 1) - engine->shift);
        total += sums[2 * k];
        excess += fabs(sums[2 * k] - sums[2 * k + 1]);
    }
    engine->total = total;
    engine->work += engine->start[2 * engine->n];
    return total == 0 ? 0 : excess / total;
}

void otb_osborne_restart(otb_osborne *engine, double factor, const double *x) {
    engine->factor = factor;
    for (size_t k = 0; k < engine->n; k++) {
        engine->base[k] = x ? x[k] : 0;
        engine->up[k] = engine->down[k] = 1;
        engine->ratio[k] = NAN;
    }
}

void otb_osborne_potentials(const otb_osborne *engine, double *x) {
    for (size_t k = 0; k < engine->n; k++)
        x[k] = engine->base[k] + log(engine->up[k]);
}
