/* A reducible matrix has no exact balancing, but entries between components can be made as small as
 * we like: raising a component's potentials shrinks every entry that leads into it. So each
 * component is balanced alone, and then they are raised in topological order. */
#include "solvers/balance/reduce.h"

#include "core/base/components.h"
#include "core/base/numeric.h"
#include "core/base/random.h"

#include <float.h>

/* Shares of eps. An entry between components counts twice in the imbalance, and what is left over
 * allows for the checker's rounding. */
static const double whole_share = 0.99, inner_share = 0.74, crossing_share = 0.125;

/* The engine, Newton's workspace and a copy of the component. */
static const double bytes_per_entry = 160, bytes_per_row = 250;

/* Shorter rows do not fill the vectors of the dense kernels. */
enum { SMALLEST_DENSE = 16 };

typedef struct reduction {
    const otb_balance_data *data;
    otb_components parts;
    size_t crossing; /* entries between components */
    double *x;
} reduction;

double otb_balance_noise(double size) {
    /* A level is rounded about four times, and its entry counts in a row and in a column. */
    return 8 * DBL_EPSILON * size;
}

static size_t count_crossing(const otb_sparse *logs, const otb_components *parts) {
    size_t count = 0;
    for (size_t i = 0; parts->count > 1 && i < logs->rows; i++)
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++)
            count += parts->of[i] != parts->of[logs->col[e]];
    return count;
}

static void extract(const reduction *whole, size_t c, otb_sparse *part) {
    const otb_sparse *logs = &whole->data->logs;
    const otb_components *parts = &whole->parts;
    size_t kept = 0;
    part->rows = part->cols = otb_component_size(parts, c);
    for (size_t k = 0; k < part->rows; k++) {
        const size_t i = parts->members[parts->first[c] + k];
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++)
            if (parts->of[logs->col[e]] == c) {
                part->col[kept] = parts->place[logs->col[e]];
                part->values[kept++] = logs->values[e];
            }
        part->start[k + 1] = kept;
    }
}

/* Huge logarithms need more room for rounding than the shares leave. */
static double inner_eps(const reduction *whole, double eps) {
    const otb_sparse *logs = &whole->data->logs;
    double largest = 0;
    for (size_t e = 0; e < otb_sparse_count(logs); e++)
        largest = fabs(logs->values[e]) > largest ? fabs(logs->values[e]) : largest;
    const double share = eps * (whole->crossing ? inner_share : whole_share);
    return fmax(share - otb_balance_noise(whole->data->norm * largest), share / 2);
}

static otb_status balance_each(reduction *whole, otb_balance_method method, int variant,
                               otb_run *run, otb_error *error) {
    const otb_sparse *logs = &whole->data->logs;
    const otb_components *parts = &whole->parts;
    OTB_SCOPED_POOL(scratch);
    otb_irreducible part = {.logs = *logs,
                            .factor = whole->data->norm,
                            .eps = inner_eps(whole, run->options.eps),
                            .variant = variant,
                            .x = OTB_NEW(&scratch, logs->rows, double),
                            .balanced = true};
    OTB_TRY(otb_pool_status(&scratch, error));
    if (parts->count > 1)
        OTB_TRY(otb_sparse_new(&scratch, logs->rows, logs->rows,
                               otb_sparse_count(logs) - whole->crossing, &part.logs, error));
    bool stalled = false;
    for (size_t c = 0; c < parts->count && (part.balanced || part.stalled); c++) {
        const size_t size = otb_component_size(parts, c);
        if (size == 1)
            continue;
        if (parts->count > 1)
            extract(whole, c, &part.logs);
        otb_fill(part.x, size, 0);
        part.seed = otb_seed_mix(run->options.seed, c);
        part.stalled = false;
        OTB_TRY(method(&part, run, error));
        stalled = stalled || part.stalled;
        for (size_t k = 0; k < size; k++)
            whole->x[parts->members[parts->first[c] + k]] = part.x[k];
    }
    /* A limit that came with the last step needed cut nothing short. */
    if (part.balanced)
        run->stop = OTB_STOP_NONE;
    if (stalled && run->stop == OTB_STOP_NONE) {
        run->stop = OTB_STOP_ITERATIONS;
        run->remark = "rounding errors keep the imbalance above eps";
    }
    return OTB_OK;
}

static double log_entry(const reduction *whole, size_t row, size_t entry) {
    const otb_sparse *logs = &whole->data->logs;
    return whole->data->norm * logs->values[entry] + (whole->x[row] - whole->x[logs->col[entry]]);
}

/* Also finds the component of the heaviest entry. */
static double log_inner_sum(const reduction *whole, size_t *heaviest) {
    const otb_sparse *logs = &whole->data->logs;
    double peak = -INFINITY, sum = 0;
    for (size_t i = 0; i < logs->rows; i++)
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++) {
            if (whole->parts.of[i] != whole->parts.of[logs->col[e]])
                continue;
            const double level = log_entry(whole, i, e);
            sum = level > peak ? sum * exp(peak - level) + 1 : sum + exp(level - peak);
            *heaviest = level > peak ? whole->parts.of[i] : *heaviest;
            peak = fmax(peak, level);
        }
    return peak + log(sum);
}

static otb_status scale_apart(reduction *whole, double eps, otb_error *error) {
    const otb_sparse *logs = &whole->data->logs;
    const otb_components *parts = &whole->parts;
    OTB_SCOPED_POOL(scratch);
    double *lift = OTB_NEW(&scratch, parts->count, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    size_t heaviest = 0;
    const double ceiling =
        log_inner_sum(whole, &heaviest) + log(eps) + log(crossing_share / (double)whole->crossing);
    for (size_t t = 0; t < logs->rows; t++) {
        const size_t i = parts->members[t], from = parts->of[i];
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++) {
            const size_t to = parts->of[logs->col[e]];
            if (to != from)
                lift[to] = fmax(lift[to], lift[from] + log_entry(whole, i, e) - ceiling);
        }
    }
    /* A large lift costs a component digits, so the heaviest one stays where it is. */
    for (size_t i = 0; i < logs->rows; i++)
        whole->x[i] += lift[parts->of[i]] - lift[heaviest];
    return OTB_OK;
}

/* An eps of which half is well above the noise in the largest level or potential. */
static double resolution(const reduction *whole) {
    const otb_sparse *logs = &whole->data->logs;
    double peak = -INFINITY, largest = 0;
    for (size_t i = 0; i < logs->rows; i++) {
        largest = fabs(whole->x[i]) > largest ? fabs(whole->x[i]) : largest;
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++) {
            const double level = log_entry(whole, i, e);
            peak = level > peak ? level : peak;
        }
    }
    return 4 * otb_balance_noise(1 + fmax(largest, fabs(peak)));
}

/* Turns potentials into ln D, centred if that lets D itself fit in doubles. */
static void centre(double *x, size_t n, double norm) {
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < n; i++) {
        low = fmin(low, x[i]);
        high = fmax(high, x[i]);
    }
    const double middle = (high - low) / norm < 2 * log(DBL_MAX) ? 0.5 * (low + high) : 0;
    for (size_t i = 0; i < n; i++)
        x[i] = (x[i] - middle) / norm;
}

otb_status otb_balance_by_components(const otb_instance *instance, otb_balance_method method,
                                     int variant, otb_run *run, otb_solution *solution,
                                     otb_error *error) {
    const otb_balance_data *data = instance->data;
    const size_t n = data->logs.rows, m = otb_sparse_count(&data->logs);
    OTB_TRY(otb_run_afford(run, bytes_per_entry * (double)m + bytes_per_row * (double)n,
                           "balancing this matrix", error));
    OTB_SCOPED_POOL(scratch);
    reduction whole = {.data = data, .x = OTB_NEW(&scratch, n, double)};
    OTB_TRY(otb_pool_status(&scratch, error));
    OTB_TRY(
        otb_strong_components(&scratch, n, data->logs.start, data->logs.col, &whole.parts, error));
    whole.crossing = count_crossing(&data->logs, &whole.parts);
    if (m > 0 && whole.crossing == m) {
        run->remark = "the off-diagonal entries form no cycle, so no scaling balances them";
        return otb_balance_set_log_scaling(instance, solution, NULL, error);
    }
    OTB_TRY(balance_each(&whole, method, variant, run, error));
    if (whole.crossing > 0)
        OTB_TRY(scale_apart(&whole, run->options.eps, error));
    if (m > 0)
        solution->resolution = resolution(&whole);
    centre(whole.x, n, data->norm);
    return otb_balance_set_log_scaling(instance, solution, whole.x, error);
}

otb_status otb_irreducible_engine(otb_pool *pool, const otb_irreducible *part, otb_osborne *engine,
                                  otb_error *error) {
    const otb_sparse *logs = &part->logs;
    const size_t n = logs->rows;
    if (n < SMALLEST_DENSE || otb_sparse_count(logs) < n * n / 2)
        return otb_osborne_sparse(pool, logs, part->factor, part->seed, engine, error);
    OTB_SCOPED_POOL(scratch);
    otb_dense dense;
    OTB_TRY(otb_dense_new(&scratch, n, n, &dense, error));
    otb_fill(dense.values, n * n, -INFINITY);
    for (size_t i = 0; i < n; i++)
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++)
            dense.values[i * n + logs->col[e]] = logs->values[e];
    return otb_osborne_dense(pool, &dense, part->factor, part->seed, engine, error);
}
