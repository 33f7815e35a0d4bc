/* The engine against Algorithm 3.1 written out in the log domain. */
#include "core/base/numeric.h"
#include "core/problems/balance/balance.h"
#include "solvers/balance/colouring.h"
#include "tests/support/testing.h"

enum { N = 24 };

static const otb_sparse *logs_of(const otb_instance *instance) {
    return &((const otb_balance_data *)instance->data)->logs;
}

static otb_instance *random_matrix(double spread, uint64_t seed) {
    return test_generate(
        otb_format(&test_pool, "matrix-random n=%d degree=4 spread=%g hide=%g", N, spread, spread),
        seed);
}

typedef struct log_sums {
    double row[N], column[N], total;
} log_sums;

static log_sums sums_at(const otb_sparse *logs, double factor, const double *x) {
    log_sums sums = {.total = -INFINITY};
    otb_fill(sums.row, N, -INFINITY);
    otb_fill(sums.column, N, -INFINITY);
    for (size_t i = 0; i < N; i++)
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++) {
            const size_t j = logs->col[e];
            const double level = factor * logs->values[e] + x[i] - x[j];
            sums.row[i] = otb_log_add(sums.row[i], level);
            sums.column[j] = otb_log_add(sums.column[j], level);
            sums.total = otb_log_add(sums.total, level);
        }
    return sums;
}

static double root_gap(const log_sums *sums, size_t k) {
    return exp((sums->row[k] - sums->total) / 2) - exp((sums->column[k] - sums->total) / 2);
}

static otb_osborne engine_of(const otb_sparse *logs, double factor, bool dense) {
    otb_osborne engine;
    if (!dense) {
        assert_ok(otb_osborne_sparse(&test_pool, logs, factor, 1, &engine, &test_error));
        return engine;
    }
    otb_dense matrix;
    assert_ok(otb_dense_from_sparse(&test_pool, logs, &matrix, &test_error));
    for (size_t e = 0; e < N * N; e++)
        if (matrix.values[e] == 0)
            matrix.values[e] = e % (N + 1) == 0 ? 7 : INFINITY;
    assert_ok(otb_osborne_dense(&test_pool, &matrix, factor, 1, &engine, &test_error));
    return engine;
}

static void follow_the_log_domain(const otb_sparse *logs, double factor, bool dense) {
    otb_osborne engine = engine_of(logs, factor, dense);
    const double tolerance = 1e-12 * fabs(factor);
    double x[N], found[N];
    for (size_t k = 0; k < N; k++)
        x[k] = factor * sin((double)k);
    otb_osborne_restart(&engine, factor, x);
    for (size_t t = 0; t < 20 * N; t++) {
        const uint32_t k = otb_osborne_draw(&engine, N);
        const log_sums sums = sums_at(logs, factor, x);
        double imbalance = 0;
        for (size_t i = 0; i < N; i++)
            imbalance += fabs(exp(sums.row[i] - sums.total) - exp(sums.column[i] - sums.total));
        if (t % 50 == 0)
            assert_near(otb_osborne_imbalance(&engine), imbalance, tolerance);
        x[k] += (sums.column[k] - sums.row[k]) / 2;
        otb_osborne_update(&engine, &k, 1);
        otb_osborne_potentials(&engine, found);
        assert_near(found[k], x[k], tolerance);
    }
}

TEST(updates_are_those_of_the_log_domain_at_any_range) {
    const double factors[] = {1, -40, 300, -1e4, 1e7};
    for (size_t f = 0; f < OTB_COUNT(factors); f++) {
        follow_the_log_domain(logs_of(random_matrix(1, f)), factors[f], false);
        follow_the_log_domain(logs_of(random_matrix(1, f)), factors[f], true);
    }
}

TEST(lemma_3_3_2_gives_the_fall_in_potential) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        const otb_sparse *logs = logs_of(random_matrix(0.2 * (double)(seed + 1), seed));
        otb_osborne engine = engine_of(logs, 1, seed % 2);
        double x[N] = {0};
        for (size_t t = 0; t < 3 * N; t++) {
            const uint32_t k = otb_osborne_draw(&engine, N);
            const log_sums before = sums_at(logs, 1, x);
            otb_osborne_update(&engine, &k, 1);
            otb_osborne_potentials(&engine, x);
            const double gap = root_gap(&before, k);
            assert_near(before.total - sums_at(logs, 1, x).total, -log1p(-gap * gap), 1e-12);
        }
    }
}

static const double *after(const otb_instance *instance, const char *solver, uint64_t iterations,
                           const char *settings, size_t threads) {
    const otb_options options = {.size = sizeof options,
                                 .eps = 1e-13,
                                 .max_iterations = iterations,
                                 .threads = threads,
                                 .settings = settings};
    otb_solution *solution = NULL;
    assert_ok(otb_solve(instance, solver, &options, &solution, &test_error));
    otb_pool_adopt_solution(&test_pool, solution);
    assert_int_equal(solution->report.outcome, OTB_ITERATION_LIMIT);
    return otb_balance_get_log_scaling(solution);
}

static void assert_same_scaling(const double *found, const double *x) {
    for (size_t k = 1; k < N; k++)
        assert_near(found[k] - found[0], x[k] - x[0], 1e-9);
}

TEST(greedy_takes_the_coordinates_of_rule_3_10) {
    for (uint64_t seed = 0; seed < 8; seed++) {
        const otb_instance *instance = random_matrix((double)seed + 1, seed);
        double x[N] = {0};
        for (size_t t = 0; t < 2 * N; t++) {
            const log_sums sums = sums_at(logs_of(instance), 1, x);
            size_t best = 0;
            for (size_t k = 1; k < N; k++)
                best = fabs(root_gap(&sums, k)) > fabs(root_gap(&sums, best)) ? k : best;
            x[best] += (sums.column[best] - sums.row[best]) / 2;
        }
        assert_same_scaling(after(instance, "osborne-greedy", 2, NULL, 1), x);
    }
}

static otb_colouring colouring_of(const otb_sparse *logs) {
    const otb_osborne engine = engine_of(logs, 1, false);
    otb_colouring blocks;
    assert_ok(otb_colour_greedily(&test_pool, &engine, &blocks, &test_error));
    return blocks;
}

static size_t best_block(const otb_colouring *blocks, const log_sums *sums, bool by_mean) {
    double gains[N] = {0};
    size_t best = 0;
    for (size_t b = 0; b < blocks->count; b++) {
        const double size = by_mean ? blocks->first[b + 1] - blocks->first[b] : 1;
        for (size_t t = blocks->first[b]; t < blocks->first[b + 1]; t++)
            gains[b] += pow(root_gap(sums, blocks->members[t]), 2) / size;
        best = gains[b] > gains[best] ? b : best;
    }
    return best;
}

TEST(greedy_blocks_follow_either_rule) {
    for (uint64_t seed = 0; seed < 8; seed++) {
        const otb_instance *instance = random_matrix(2, seed);
        const otb_colouring blocks = colouring_of(logs_of(instance));
        double x[N] = {0};
        for (size_t round = 0; round < 10; round++) {
            const log_sums sums = sums_at(logs_of(instance), 1, x);
            const size_t b = best_block(&blocks, &sums, seed % 2);
            for (size_t t = blocks.first[b]; t < blocks.first[b + 1]; t++) {
                const size_t k = blocks.members[t];
                x[k] += (sums.column[k] - sums.row[k]) / 2;
            }
        }
        const char *rule = seed % 2 ? NULL : "rule=sum";
        assert_same_scaling(after(instance, "osborne-block-greedy", 10, rule, 1), x);
    }
}

TEST(no_entry_joins_two_vertices_of_one_colour) {
    const otb_sparse *logs = logs_of(random_matrix(1, 3));
    const otb_colouring blocks = colouring_of(logs);
    size_t colour[N] = {0};
    for (size_t b = 0; b < blocks.count; b++)
        for (size_t t = blocks.first[b]; t < blocks.first[b + 1]; t++)
            colour[blocks.members[t]] = b + 1;
    for (size_t i = 0; i < N; i++)
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++)
            assert_true(colour[i] != 0 && colour[i] != colour[logs->col[e]]);
    assert_int_equal(colouring_of(logs_of(test_generate("matrix-grid side=9", 1))).count, 2);
}

TEST(blocks_give_the_same_bits_on_any_number_of_threads) {
    const otb_instance *instance = test_generate("matrix-random n=4000 degree=4 hide=500", 1);
    const char *solvers[] = {"osborne-block-cyclic", "osborne-block-greedy",
                             "osborne-block-random"};
    for (size_t s = 0; s < OTB_COUNT(solvers); s++)
        assert_memory_equal(after(instance, solvers[s], 20, NULL, 1),
                            after(instance, solvers[s], 20, NULL, 3), 4000 * sizeof(double));
}

TEST_SUITE(cmocka_unit_test(updates_are_those_of_the_log_domain_at_any_range),
           cmocka_unit_test(lemma_3_3_2_gives_the_fall_in_potential),
           cmocka_unit_test(greedy_takes_the_coordinates_of_rule_3_10),
           cmocka_unit_test(greedy_blocks_follow_either_rule),
           cmocka_unit_test(no_entry_joins_two_vertices_of_one_colour),
           cmocka_unit_test(blocks_give_the_same_bits_on_any_number_of_threads))
