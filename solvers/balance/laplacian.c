/* Conjugate gradients. The diagonal is the cheapest preconditioner on a well-connected graph, and
 * is tried first. Once it fails, approximate Cholesky factors take over; one is kept for as long
 * as the weights stay near those that it was made from. */
#include "solvers/balance/laplacian.h"

#include "core/base/numeric.h"
#include "core/base/random.h"

/* A factor costs some tens of products, so the diagonal gets about that many first. The suite
 * speed-balance measures both. */
enum { DIAGONAL_ITERATIONS = 50, FACTORED_ITERATIONS = 100 };

/* A factor is renewed when the weights' ratios to the old ones spread wider than this. */
static const double max_drift = 4;

otb_status otb_laplacian_new(otb_pool *pool, otb_pool *factor_pool, const otb_sparse *pattern,
                             uint64_t seed, otb_laplacian *system, otb_error *error) {
    const size_t n = pattern->rows;
    *system = (otb_laplacian){.graph = *pattern,
                              .factor_pool = factor_pool,
                              .diagonal = OTB_NEW(pool, n, double),
                              .residual = OTB_NEW(pool, n, double),
                              .preconditioned = OTB_NEW(pool, n, double),
                              .direction = OTB_NEW(pool, n, double),
                              .product = OTB_NEW(pool, n, double),
                              .vector = otb_vector_kernels_at(otb_simd_active()),
                              .seed = seed};
    system->graph.values = OTB_NEW(pool, otb_sparse_count(pattern), double);
    return otb_pool_status(pool, error);
}

/* Sets product = L x and returns x' L x. Differences come first, so no large terms cancel. */
static double multiply(const otb_sparse *graph, const double *x, double *restrict product) {
    double energy = 0;
    otb_fill(product, graph->rows, 0);
    for (size_t i = 0; i < graph->rows; i++) {
        double outflow = 0, loss = 0;
        for (size_t e = graph->start[i]; e < graph->start[i + 1]; e++) {
            const double drop = x[i] - x[graph->col[e]], flow = graph->values[e] * drop;
            outflow += flow;
            loss += flow * drop;
            product[graph->col[e]] -= flow;
        }
        product[i] += outflow;
        energy += loss;
    }
    return energy;
}

static double l1_norm(const double *x, size_t n) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < n; i++)
        sum += fabs(x[i]);
    return sum;
}

static void precondition(otb_laplacian *system) {
    const size_t n = system->graph.rows;
    if (system->factor.n > 0) {
        otb_approximate_cholesky_solve(&system->factor, system->residual, system->preconditioned);
        system->work += 2 * system->factor.start[n];
        return;
    }
    for (size_t i = 0; i < n; i++)
        system->preconditioned[i] = system->residual[i] / system->diagonal[i];
}

/* Improves the solution, whose residual is stored. Returns whether that fell to the goal. */
static bool descend(otb_laplacian *system, size_t iterations, double goal, otb_run *run,
                    double *solution) {
    const size_t n = system->graph.rows;
    const otb_vector_kernels *vector = system->vector;
    double previous = INFINITY;
    otb_fill(system->direction, n, 0);
    for (size_t t = 0; t < iterations && !otb_run_expired(run); t++) {
        precondition(system);
        const double alignment = vector->dot(system->residual, system->preconditioned, n);
        const double memory = alignment / previous;
        for (size_t i = 0; i < n; i++)
            system->direction[i] = system->preconditioned[i] + memory * system->direction[i];
        const double length =
            alignment / multiply(&system->graph, system->direction, system->product);
        system->work += otb_sparse_count(&system->graph);
        if (!(length > 0 && isfinite(length)))
            return false;
        vector->axpy(solution, length, system->direction, n);
        vector->axpy(system->residual, -length, system->product, n);
        if (l1_norm(system->residual, n) <= goal)
            return true;
        previous = alignment;
    }
    return false;
}

/* Fills the diagonal, and returns where it is largest. */
static size_t find_diagonal(otb_laplacian *system) {
    const otb_sparse *graph = &system->graph;
    otb_fill(system->diagonal, graph->rows, 0);
    for (size_t i = 0; i < graph->rows; i++)
        for (size_t e = graph->start[i]; e < graph->start[i + 1]; e++) {
            system->diagonal[i] += graph->values[e];
            system->diagonal[graph->col[e]] += graph->values[e];
        }
    size_t heaviest = 0;
    for (size_t i = 1; i < graph->rows; i++)
        heaviest = system->diagonal[i] > system->diagonal[heaviest] ? i : heaviest;
    return heaviest;
}

static bool factor_is_near(const otb_laplacian *system) {
    if (system->factor.n == 0)
        return false;
    double low = INFINITY, high = 0;
    for (size_t e = 0; e < otb_sparse_count(&system->graph); e++) {
        const double ratio = system->graph.values[e] / system->factored_weights[e];
        low = ratio < low ? ratio : low;
        high = ratio > high ? ratio : high;
    }
    return high <= max_drift * low;
}

static otb_status renew_factor(otb_laplacian *system, size_t ground, otb_run *run,
                               otb_error *error) {
    const otb_sparse *graph = &system->graph;
    otb_pool_clear(system->factor_pool);
    system->factored_weights =
        OTB_COPY(system->factor_pool, graph->values, otb_sparse_count(graph), double);
    system->seed = otb_seed_mix(system->seed, 0);
    OTB_TRY(otb_approximate_cholesky_factor(system->factor_pool, graph, ground, system->seed, run,
                                            &system->factor, error));
    system->work += otb_sparse_count(graph) + system->factor.start[graph->rows];
    return OTB_OK;
}

otb_status otb_laplacian_solve(otb_laplacian *system, const double *load, double tolerance,
                               otb_run *run, double *solution, otb_error *error) {
    const size_t n = system->graph.rows, ground = find_diagonal(system);
    for (size_t i = 0; i < n; i++)
        system->residual[i] = load[i];
    /* What rounding left of the load's sum goes where it moves the solution least. */
    system->residual[ground] -= otb_sum_array(load, n);
    otb_fill(solution, n, 0);
    const double goal = tolerance * l1_norm(load, n);
    if (system->factor.n == 0 && descend(system, DIAGONAL_ITERATIONS, goal, run, solution))
        return OTB_OK;
    if (otb_run_expired(run))
        return OTB_OK;
    if (!factor_is_near(system))
        OTB_TRY(renew_factor(system, ground, run, error));
    descend(system, FACTORED_ITERATIONS, goal, run, solution);
    return OTB_OK;
}
