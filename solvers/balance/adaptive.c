/* The variants of Osborne's algorithm that choose by the current row and column sums r and c:
 *     greedy     the largest |sqrt(r_k) - sqrt(c_k)|: O(n^2 min(1/eps, d) log(kappa) / eps) work
 *                (Theorem 3.4.1)
 *     weighted   k with probability proportional to r_k + c_k: O~(n^2 / eps^2) work
 *                (Ostrovsky, Rabani and Yousefi, 2017)
 * The sums are kept up to date (Remark 3.2.7) under a binary tree, so that a choice costs O(log n)
 * and an update O(min(n, degree * log n)). An iteration is n updates. */
#include "solvers/balance/iterate.h"
#include "solvers/balance/solvers.h"

#include <math.h>

enum { GREEDY, WEIGHTED };

/* Running sums lose their digits as the total falls, so they are recomputed at this ratio. */
static const double renewal_ratio = 1e-6;

/* Node t has children 2t and 2t + 1, and holds their maximum if greedy and their sum if not. */
typedef struct chooser {
    bool greedy;
    size_t leaves, depth;
    double *tree;
} chooser;

static double priority(const chooser *choice, const otb_osborne *engine, size_t k) {
    const double row = engine->sums[2 * k], column = engine->sums[2 * k + 1];
    return choice->greedy ? fabs(sqrt(row) - sqrt(column)) : row + column;
}

static double combine(const chooser *choice, size_t node) {
    const double left = choice->tree[2 * node], right = choice->tree[2 * node + 1];
    return choice->greedy ? (left > right ? left : right) : left + right;
}

static void rank_all(chooser *choice, const otb_osborne *engine) {
    for (size_t k = 0; k < engine->n; k++)
        choice->tree[choice->leaves + k] = priority(choice, engine, k);
    for (size_t node = choice->leaves - 1; node > 0; node--)
        choice->tree[node] = combine(choice, node);
}

static void rank_one(chooser *choice, const otb_osborne *engine, size_t k) {
    size_t node = choice->leaves + k;
    double value = priority(choice, engine, k);
    while (node > 0 && choice->tree[node] != value) {
        choice->tree[node] = value;
        const double sibling = choice->tree[node ^ 1];
        value = choice->greedy ? (value > sibling ? value : sibling) : value + sibling;
        node /= 2;
    }
}

static uint32_t choose(const chooser *choice, otb_osborne *engine) {
    double mass = choice->greedy ? 0 : otb_osborne_uniform(engine) * choice->tree[1];
    size_t node = 1;
    while (node < choice->leaves) {
        const double left = choice->tree[2 * node], right = choice->tree[2 * node + 1];
        const bool go_right = choice->greedy ? right > left : mass >= left && right > 0;
        mass -= go_right ? left : 0;
        node = 2 * node + go_right;
    }
    return (uint32_t)(node - choice->leaves);
}

/* An entry of A, up to a factor that its line has in common. */
static double scaled_entry(const otb_osborne *engine, size_t line, size_t entry) {
    const double scaling = engine->up[otb_osborne_far_end(engine, line, entry)];
    return line % 2 ? engine->weights[entry] * scaling : engine->weights[entry] / scaling;
}

/* Shares a change in a line's sum among the lines that cross it. */
static void spread(otb_osborne *engine, size_t line, double change) {
    const size_t first = engine->start[line], end = engine->start[line + 1];
    double whole = 0;
    for (size_t e = first; e < end; e++)
        whole += scaled_entry(engine, line, e);
    const double rate = change / whole;
    for (size_t e = first; e < end; e++) {
        double *sum = &engine->sums[2 * otb_osborne_far_end(engine, line, e) + 1 - line % 2];
        const double moved = *sum + rate * scaled_entry(engine, line, e);
        *sum = moved > 0 ? moved : 0;
    }
}

/* Returns the fall in the total, which is (sqrt(r) - sqrt(c))^2 by Lemma 3.3.2. */
static double update_with_sums(chooser *choice, otb_osborne *engine, uint32_t k) {
    const size_t row = 2 * (size_t)k, column = row + 1;
    const double log_row = otb_osborne_log_sum(engine, row) - engine->shift;
    const double log_column = otb_osborne_log_sum(engine, column) - engine->shift;
    const double even = exp(0.5 * (log_row + log_column));
    const double row_change = even - exp(log_row), column_change = even - exp(log_column);
    spread(engine, row, row_change);
    spread(engine, column, column_change);
    engine->sums[row] = engine->sums[column] = even;
    otb_osborne_update(engine, &k, 1);
    if (otb_osborne_degree(engine, k) * choice->depth >= 2 * engine->n) {
        rank_all(choice, engine);
    } else {
        rank_one(choice, engine, k);
        for (size_t line = row; line <= column; line++)
            for (size_t e = engine->start[line]; e < engine->start[line + 1]; e++)
                rank_one(choice, engine, otb_osborne_far_end(engine, line, e));
    }
    return -(row_change + column_change);
}

static uint64_t sweep(otb_osborne *engine, void *state) {
    chooser *choice = state;
    uint64_t work = 0;
    double total = engine->total;
    rank_all(choice, engine);
    for (size_t t = 0; t < engine->n; t++) {
        if (total < renewal_ratio * engine->total) {
            otb_osborne_imbalance(engine);
            rank_all(choice, engine);
            total = engine->total;
            work += engine->start[2 * engine->n];
        }
        const uint32_t k = choose(choice, engine);
        total -= update_with_sums(choice, engine, k);
        work += otb_osborne_degree(engine, k);
    }
    return work;
}

static otb_status balance(otb_irreducible *part, otb_run *run, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_osborne engine;
    OTB_TRY(otb_irreducible_engine(&scratch, part, &engine, error));
    chooser choice = {.greedy = part->variant == GREEDY, .leaves = 1};
    for (; choice.leaves < engine.n; choice.leaves *= 2)
        choice.depth++;
    choice.tree = OTB_NEW(&scratch, 2 * choice.leaves, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    const otb_osborne_variant variant = {
        .step = sweep, .state = &choice, .steps_per_sweep = 1, .needs_sums = true};
    otb_osborne_iterate(&engine, &variant, part, run);
    return OTB_OK;
}

static otb_status solve_greedy(const otb_instance *instance, otb_run *run, otb_solution *solution,
                               otb_error *error) {
    return otb_balance_by_components(instance, balance, GREEDY, run, solution, error);
}

const otb_solver otb_osborne_greedy = {
    .size = sizeof(otb_solver),
    .name = "osborne-greedy",
    .problem = "balance",
    .summary = "Osborne's algorithm on the most unbalanced coordinate (Theorem 3.4.1)",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = OTB_OSBORNE_DEFAULT_EPS,
    .work_unit = OTB_OSBORNE_WORK_UNIT,
    .solve = solve_greedy,
};

static otb_status solve_weighted(const otb_instance *instance, otb_run *run, otb_solution *solution,
                                 otb_error *error) {
    return otb_balance_by_components(instance, balance, WEIGHTED, run, solution, error);
}

const otb_solver otb_osborne_weighted = {
    .size = sizeof(otb_solver),
    .name = "osborne-weighted",
    .problem = "balance",
    .summary = "Osborne's algorithm on coordinates drawn by their row and column sums",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = OTB_OSBORNE_DEFAULT_EPS,
    .work_unit = OTB_OSBORNE_WORK_UNIT,
    .solve = solve_weighted,
};
