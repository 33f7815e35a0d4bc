#include "solvers/mmc/balancer.h"

enum { ENGINE_BYTES_PER_ARC = 40 };

otb_status otb_mmc_balancer_new(otb_pool *pool, const otb_mmc_digraph *part, double eta,
                                const otb_run *run, otb_mmc_balancer *b, otb_error *error) {
    const size_t n = part->vertex_count;
    *b = (otb_mmc_balancer){.part = part, .eta = eta};
    if (!part->mmc->oracle) {
        OTB_TRY(otb_run_afford(run, ENGINE_BYTES_PER_ARC * (double)part->arc_count,
                               "balancing the stored graph", error));
        return otb_osborne_sparse(pool, &part->stored[OTB_MMC_OUT], -eta, run->options.seed,
                                  &b->engine, error);
    }
    b->x = OTB_NEW(pool, n, double);
    b->terms = OTB_NEW(pool, n, double);
    b->log_sums = OTB_NEW(pool, 2 * n, double);
    b->order = OTB_NEW(pool, n, uint32_t);
    b->rng = otb_rng_new(pool, run->options.seed);
    b->kernels = otb_vector_kernels_at(otb_simd_active());
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t v = 0; v < n; v++)
        b->order[v] = (uint32_t)v;
    return OTB_OK;
}

void otb_mmc_balancer_restart(otb_mmc_balancer *b, double eta, double *potentials) {
    /* The engine takes x, for which the caller's array is borrowed. */
    double *x = b->x ? b->x : potentials;
    for (size_t v = 0; v < b->part->vertex_count; v++)
        x[v] = -eta * potentials[v];
    b->eta = eta;
    if (b->x)
        return;
    otb_osborne_restart(&b->engine, -eta, x);
    otb_mmc_balancer_potentials(b, potentials);
}

/* The logarithm of the sum of row or column v of the scaled matrix. */
static double log_sum(const otb_mmc_balancer *b, otb_mmc_direction direction, size_t v) {
    const otb_mmc_row row = otb_mmc_row_at(b->part, direction, v);
    const double sign = direction == OTB_MMC_OUT ? 1 : -1;
    for (size_t k = 0; k < row.count; k++)
        b->terms[k] =
            row.end[k] == v ? -(double)INFINITY : -b->eta * row.cost[k] - sign * b->x[row.end[k]];
    return b->kernels->log_sum_exp(b->terms, row.count) + sign * b->x[v];
}

void otb_mmc_balancer_sweep(otb_mmc_balancer *b, otb_osborne_order order) {
    if (!b->x) {
        otb_osborne_sweep(&b->engine, order);
        return;
    }
    const size_t n = b->part->vertex_count;
    if (order == OTB_OSBORNE_RESHUFFLE)
        gsl_ran_shuffle(b->rng, b->order, n, sizeof *b->order);
    for (size_t t = 0; t < n; t++) {
        const size_t v = order == OTB_OSBORNE_RANDOM ? gsl_rng_uniform_int(b->rng, n) : b->order[t];
        b->x[v] += (log_sum(b, OTB_MMC_IN, v) - log_sum(b, OTB_MMC_OUT, v)) / 2;
    }
}

double otb_mmc_balancer_imbalance(otb_mmc_balancer *b) {
    if (!b->x)
        return otb_osborne_imbalance(&b->engine);
    const size_t n = b->part->vertex_count;
    double *rows = b->log_sums, *columns = b->log_sums + n;
    for (size_t v = 0; v < n; v++) {
        rows[v] = log_sum(b, OTB_MMC_OUT, v);
        columns[v] = log_sum(b, OTB_MMC_IN, v);
    }
    const double log_total = b->kernels->log_sum_exp(rows, n);
    double imbalance = 0;
    for (size_t v = 0; v < n; v++)
        imbalance += fabs(exp(rows[v] - log_total) - exp(columns[v] - log_total));
    return imbalance;
}

void otb_mmc_balancer_potentials(const otb_mmc_balancer *b, double *potentials) {
    if (!b->x)
        otb_osborne_potentials(&b->engine, potentials);
    const double *x = b->x ? b->x : potentials;
    for (size_t v = 0; v < b->part->vertex_count; v++)
        potentials[v] = -x[v] / b->eta;
}
