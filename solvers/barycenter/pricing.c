/* The list of priced tuples, and the two searches that work in any dimension. */
#include "solvers/barycenter/pricing.h"

#include "core/base/numeric.h"

#include <string.h>

/* Several times what a master admits in a round; fitted on the suite speed-barycenter. */
enum { LISTED_PER_ROW = 20 };

otb_pricing otb_pricing_new(otb_pool *pool, const otb_reduced *reduced, otb_run *run) {
    return (otb_pricing){.reduced = reduced,
                         .run = run,
                         .height = OTB_NEW(pool, reduced->rows, double),
                         .limit = LISTED_PER_ROW * reduced->rows,
                         .found = otb_columns_new(pool, &reduced->oracle)};
}

void otb_pricing_reset(otb_pricing *pricing, const double *duals, double threshold) {
    for (size_t e = 0; e < pricing->reduced->rows; e++)
        pricing->height[e] = pricing->reduced->second_moment[e] - duals[e];
    pricing->threshold = threshold;
    pricing->found.count = 0;
    pricing->least = INFINITY;
    pricing->proved = false;
}

/* Keeps the tuples below the mean reduced cost, and the record. */
static void thin_out(otb_pricing *pricing) {
    otb_columns *found = &pricing->found;
    const double mean = otb_sum_array(found->cost, found->count) / (double)found->count;
    pricing->threshold = fmin(pricing->threshold, mean);
    size_t kept = 0;
    for (size_t t = 0; t < found->count; t++) {
        const bool record = found->cost[t] == pricing->least && kept == 0;
        if (!record && !(found->cost[t] < pricing->threshold))
            continue;
        otb_columns_move(found, kept++, t);
    }
    otb_columns_truncate(found, otb_min_size(kept, pricing->limit - pricing->limit / 8));
}

void otb_pricing_offer(otb_pricing *pricing, const uint32_t *tuple, double reduced_cost) {
    if (reduced_cost >= pricing->threshold && reduced_cost >= pricing->least)
        return;
    if (pricing->found.count == pricing->limit)
        thin_out(pricing);
    pricing->least = fmin(pricing->least, reduced_cost);
    otb_columns_append(&pricing->found, tuple, reduced_cost, 0);
}

/* The reduced cost of row e together with others, whose heights and first moments have these sums.
 */
static double completed(const otb_pricing *pricing, double height, const double *moment, size_t e) {
    const size_t d = pricing->reduced->d;
    const double *own = pricing->reduced->first_moment + e * d;
    double norm = 0;
#pragma omp simd reduction(+ : norm)
    for (size_t a = 0; a < d; a++)
        norm += (moment[a] + own[a]) * (moment[a] + own[a]);
    return height + pricing->height[e] - norm;
}

/* moments + i * d holds the first moment of the rows before input i. */
static void extend(otb_pricing *pricing, size_t i, double height, double *moments,
                   uint32_t *tuple) {
    const otb_reduced *reduced = pricing->reduced;
    const size_t *start = reduced->marginals.start;
    const size_t d = reduced->d;
    const double *moment = moments + i * d;
    if (i + 1 < reduced->k) {
        for (size_t e = start[i]; e < start[i + 1]; e++) {
            if (i < 2 && otb_run_expired(pricing->run))
                return;
            tuple[i] = (uint32_t)e;
            for (size_t a = 0; a < d; a++)
                moments[(i + 1) * d + a] = moment[a] + reduced->first_moment[e * d + a];
            extend(pricing, i + 1, height + pricing->height[e], moments, tuple);
        }
        return;
    }
    for (size_t e = start[i]; e < start[i + 1]; e++) {
        tuple[i] = (uint32_t)e;
        otb_pricing_offer(pricing, tuple, completed(pricing, height, moment, e));
    }
    pricing->work += start[i + 1] - start[i];
}

otb_status otb_price_all(otb_pricing *pricing, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    double *moments = OTB_NEW(&scratch, pricing->reduced->k * pricing->reduced->d, double);
    uint32_t *tuple = OTB_NEW(&scratch, pricing->reduced->k, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    extend(pricing, 0, 0, moments, tuple);
    pricing->proved = pricing->run->stop == OTB_STOP_NONE;
    return otb_pool_status(pricing->found.pool, error);
}

/* Gives input i its best row, with the others fixed. `mean` is the tuple's. Whether that helped. */
static bool improve(otb_pricing *pricing, uint32_t *tuple, size_t i, double *mean) {
    const otb_reduced *reduced = pricing->reduced;
    const size_t *start = reduced->marginals.start;
    const uint32_t before = tuple[i];
    double height = 0;
    for (size_t l = 0; l < reduced->k; l++)
        height += l == i ? 0 : pricing->height[tuple[l]];
    for (size_t a = 0; a < reduced->d; a++)
        mean[a] -= reduced->first_moment[before * reduced->d + a];
    double best = completed(pricing, height, mean, before) - 1e-14;
    for (size_t e = start[i]; e < start[i + 1]; e++) {
        const double value = completed(pricing, height, mean, e);
        if (value < best) {
            best = value;
            tuple[i] = (uint32_t)e;
        }
    }
    for (size_t a = 0; a < reduced->d; a++)
        mean[a] += reduced->first_moment[tuple[i] * reduced->d + a];
    pricing->work += start[i + 1] - start[i];
    if (tuple[i] != before)
        otb_pricing_offer(pricing, tuple, best);
    return tuple[i] != before;
}

/* Descends with the row of input `pinned` fixed, which spreads the results over all rows. */
static void descend(otb_pricing *pricing, uint32_t *tuple, size_t pinned, double *mean) {
    enum { MAX_SWEEPS = 16 };
    const size_t k = pricing->reduced->k;
    otb_reduced_mean(pricing->reduced, tuple, mean);
    for (size_t step = 1, idle = 0; idle < k && step < MAX_SWEEPS * k; step++) {
        const size_t i = (pinned + step) % k;
        idle = i != pinned && improve(pricing, tuple, i, mean) ? 1 : idle + 1;
    }
    improve(pricing, tuple, pinned, mean);
}

otb_status otb_price_locally(otb_pricing *pricing, const otb_columns *seeds, gsl_rng *rng,
                             otb_error *error) {
    const otb_reduced *reduced = pricing->reduced;
    const size_t *start = reduced->marginals.start;
    OTB_SCOPED_POOL(scratch);
    double *mean = OTB_NEW(&scratch, reduced->d, double);
    uint32_t *tuple = OTB_NEW(&scratch, reduced->k, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < reduced->k; i++) {
        for (size_t e = start[i]; e < start[i + 1] && !otb_run_expired(pricing->run); e++) {
            const size_t seed = gsl_rng_uniform_int(rng, seeds->count);
            memcpy(tuple, seeds->rows + seed * reduced->k, reduced->k * sizeof *tuple);
            tuple[i] = (uint32_t)e;
            descend(pricing, tuple, i, mean);
        }
    }
    return otb_pool_status(pricing->found.pool, error);
}

/* Offers the best other row of input i. `mean` is the tuple's, and both are left as they were. */
static void offer_swap(otb_pricing *pricing, uint32_t *tuple, size_t i, double height,
                       double *mean) {
    const otb_reduced *reduced = pricing->reduced;
    const size_t *start = reduced->marginals.start;
    const uint32_t own = tuple[i];
    for (size_t a = 0; a < reduced->d; a++)
        mean[a] -= reduced->first_moment[own * reduced->d + a];
    double best = INFINITY;
    for (size_t e = start[i]; e < start[i + 1]; e++) {
        const double value = completed(pricing, height - pricing->height[own], mean, e);
        if (value < best && e != own) {
            best = value;
            tuple[i] = (uint32_t)e;
        }
    }
    otb_pricing_offer(pricing, tuple, best);
    tuple[i] = own;
    for (size_t a = 0; a < reduced->d; a++)
        mean[a] += reduced->first_moment[own * reduced->d + a];
}

otb_status otb_price_swaps(otb_pricing *pricing, const otb_columns *seeds, otb_error *error) {
    const otb_reduced *reduced = pricing->reduced;
    OTB_SCOPED_POOL(scratch);
    double *mean = OTB_NEW(&scratch, reduced->d, double);
    uint32_t *tuple = OTB_NEW(&scratch, reduced->k, uint32_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t t = 0; t < seeds->count && !otb_run_expired(pricing->run); t++) {
        memcpy(tuple, seeds->rows + t * reduced->k, reduced->k * sizeof *tuple);
        if (seeds->mass[t] < otb_column_limit(seeds, t) / 10)
            continue;
        otb_reduced_mean(reduced, tuple, mean);
        double height = 0;
        for (size_t i = 0; i < reduced->k; i++)
            height += pricing->height[tuple[i]];
        for (size_t i = 0; i < reduced->k; i++)
            offer_swap(pricing, tuple, i, height, mean);
        pricing->work += reduced->rows;
    }
    return otb_pool_status(pricing->found.pool, error);
}
