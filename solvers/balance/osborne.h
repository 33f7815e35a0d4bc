/* Osborne's update (Algorithm 3.1) on a matrix K that is given by its logarithms, of any range.
 * With potentials x, the scaled matrix is A_ij = K_ij exp(x_i - x_j). The diagonal is ignored, and
 * K should be strongly connected: a vertex with an empty row or column is never moved.
 *
 *     otb_osborne engine;
 *     OTB_TRY(otb_osborne_sparse(pool, &weights, -eta, seed, &engine, error));
 *     while (otb_osborne_imbalance(&engine) > eps && otb_run_step(run, 0))
 *         otb_osborne_sweep(&engine, OTB_OSBORNE_RESHUFFLE);
 *     otb_osborne_potentials(&engine, x);
 *
 * Only the constructors allocate. */
#ifndef OTB_SOLVERS_BALANCE_OSBORNE_H
#define OTB_SOLVERS_BALANCE_OSBORNE_H

#include "core/base/matrix.h"
#include "core/kernels/vector.h"

typedef enum otb_osborne_order {
    OTB_OSBORNE_RANDOM,    /* n independent, uniform coordinates */
    OTB_OSBORNE_RESHUFFLE, /* a fresh random permutation */
    OTB_OSBORNE_ROUND_ROBIN
} otb_osborne_order;

/* Line 2k is row k and line 2k + 1 is column k. The potential x_k is base[k] + log(up[k]). */
typedef struct otb_osborne {
    size_t n;
    bool parallel; /* set it to let otb_osborne_imbalance use all threads */
    uint64_t work; /* the entries that sweeps and imbalance tests have read */
    /* As of the last otb_osborne_imbalance: row k of A sums to sums[2k] * exp(shift), column k to
     * sums[2k + 1] * exp(shift), and all of A to total * exp(shift). */
    double *sums, shift, total;

    size_t *start;   /* line l is entries start[l] to start[l + 1] - 1 */
    uint32_t *other; /* the vertex at an entry's far end; null if every line has all n, in order */
    double *values, factor; /* log K = factor * values */
    double *weights;        /* K with the far end's base absorbed, over exp(peak) of its line */
    double *peak;
    double *base, *up, *down; /* down = 1 / up, kept for a dense matrix only */
    double *ratio; /* exp((column's peak - row's peak) / 2 - base); NaN: the weights are stale */
    const otb_vector_kernels *vector;
    uint32_t *order;
    uint64_t seed, draws;
} otb_osborne;

/* log K_ij = factor * matrix_ij, starting from x = 0. Every stored entry counts, zeros too; columns
 * may come in any order, and repeats add up in K. An infinite value, of either sign, is K_ij = 0.
 * The matrix is copied, into 40 bytes an entry if sparse and 32 if dense. */
otb_status otb_osborne_sparse(otb_pool *pool, const otb_sparse *matrix, double factor,
                              uint64_t seed, otb_osborne *engine, otb_error *error);
otb_status otb_osborne_dense(otb_pool *pool, const otb_dense *matrix, double factor, uint64_t seed,
                             otb_osborne *engine, otb_error *error);

/* Starts again from the potentials x (null: zero), with a new factor if need be. */
void otb_osborne_restart(otb_osborne *engine, double factor, const double *x);
void otb_osborne_potentials(const otb_osborne *engine, double *x);

/* n updates, in O(m). */
void otb_osborne_sweep(otb_osborne *engine, otb_osborne_order order);

/* Updates the listed vertices in turn, and returns the number of entries read. Threads may do so at
 * once on a sparse engine, if no two of their vertices are adjacent. */
uint64_t otb_osborne_update(otb_osborne *engine, const uint32_t *vertices, size_t count);

/* The l1 imbalance |A 1 - A' 1|_1 / sum(A), at about the cost of a sweep. */
double otb_osborne_imbalance(otb_osborne *engine);

/* The logarithm of the sum of a line of A. It leaves the line's weights fresh. */
double otb_osborne_log_sum(otb_osborne *engine, size_t line);

/* The engine's random stream: uniform on 0 to count - 1, on [0, 1), and a shuffle. */
uint32_t otb_osborne_draw(otb_osborne *engine, size_t count);
double otb_osborne_uniform(otb_osborne *engine);
void otb_osborne_shuffle(otb_osborne *engine, uint32_t *items, size_t count);

static inline size_t otb_osborne_degree(const otb_osborne *engine, size_t vertex) {
    return engine->start[2 * vertex + 2] - engine->start[2 * vertex];
}

/* The vertex at the far end of an entry of this line. */
static inline size_t otb_osborne_far_end(const otb_osborne *engine, size_t line, size_t entry) {
    return engine->other ? engine->other[entry] : entry - engine->start[line];
}

#endif
