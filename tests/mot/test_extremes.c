/* Tiny masses, huge costs and limits, on instances whose optimum is known in closed form. */
#include "solvers/mot/master/rounding.h"
#include "tests/mot/reference.h"

#include <float.h>

enum { K = 3, N = 12, TUPLES = N * N * N };

static otb_instance *dense(const double *mass, const double *costs) {
    otb_instance *instance;
    assert_ok(otb_mot_new_dense(K, (size_t[]){N, N, N}, mass, costs, &instance, &test_error));
    return otb_pool_adopt_instance(&test_pool, instance);
}

static void assert_solved(const otb_instance *instance, const char *solver, double optimum) {
    const otb_report *report = &test_solve(instance, solver, 0, NULL)->report;
    assert_that(report->outcome == OTB_OPTIMAL, "%s: %s", report->solver, report->message);
    assert_near(report->value, optimum, 2e-9 * optimum);
}

/* Bells whose tails fall to 1e-30 and beyond. */
static void draw_bells(double shift, double *mass) {
    for (size_t i = 0; i < K; i++) {
        for (size_t j = 0; j < N; j++)
            mass[i * N + j] = exp(-1.5 * pow((double)j - 4 - shift * (double)i, 2));
        const double total = otb_sum_array(mass + i * N, N);
        for (size_t j = 0; j < N; j++)
            mass[i * N + j] /= total;
    }
}

/* The squared steps of a path. Every plan pays 1 more, and `penalty` for a step above `longest`. */
static void draw_steps(double longest, double penalty, double *costs) {
    for (int e = 0; e < TUPLES; e++) {
        const double first = abs(e / (N * N) - e / N % N), second = abs(e / N % N - e % N);
        costs[e] = fmax(first, second) > longest ? penalty : 1 + first * first + second * second;
    }
}

/* On a line, matching quantiles is optimal for a convex cost. */
static double quantile_cost(const double *a, const double *b) {
    double cost = 0, below_a = 0;
    for (int i = 0; i < N; below_a += a[i++]) {
        double below_b = 0;
        for (int j = 0; j < N; below_b += b[j++])
            cost += (i - j) * (i - j) *
                    fmax(fmin(below_a + a[i], below_b + b[j]) - fmax(below_a, below_b), 0);
    }
    return cost;
}

TEST(tails_keep_off_penalties_of_every_size) {
    static const double penalties[] = {1e3, 1e6, 1e12, 1e30, 1e140, INFINITY};
    double mass[K * N], costs[TUPLES];
    draw_bells(0.7, mass);
    const double optimum =
        1 + quantile_cost(mass, mass + N) + quantile_cost(mass + N, mass + 2 * N);
    for (size_t p = 0; p < OTB_COUNT(penalties); p++) {
        draw_steps(2, penalties[p], costs);
        assert_solved(dense(mass, costs), NULL, optimum);
        assert_solved(dense(mass, costs), "colgen", optimum);
    }
}

TEST(the_duals_of_tails_are_moderate) {
    double mass[K * N], costs[TUPLES];
    draw_bells(0.7, mass);
    draw_steps(N, 0, costs);
    const double *duals = otb_mot_duals(test_solve(dense(mass, costs), NULL, 0, NULL));
    for (size_t r = 0; r < K * N; r++)
        assert_at_most(fabs(duals[r]), 100 * N * N);
}

/* Only the diagonal is free of penalties, and the last entry of one marginal has nowhere to go. */
TEST(a_sliver_pays_its_penalty_or_makes_the_instance_infeasible) {
    double mass[K * N], costs[TUPLES];
    for (size_t r = 0; r < K * N; r++)
        mass[r] = r % N == N - 1 ? 0 : 1.0 / (N - 1);
    mass[N - 1] = 1e-25;
    draw_steps(0, 1e30, costs);
    assert_solved(dense(mass, costs), NULL, 1 + 1e5);
    draw_steps(0, INFINITY, costs);
    assert_int_equal(test_solve(dense(mass, costs), NULL, 0, NULL)->report.outcome, OTB_INFEASIBLE);
}

/* The optimum is on a shifted diagonal, and the other costs climb from twice its own to 1e30. */
TEST(a_ladder_of_penalties_does_not_hide_a_small_optimum) {
    double costs[TUPLES];
    for (int e = 0; e < TUPLES; e++) {
        const bool best = (e / (N * N) + 1) % N == e / N % N && (e / N + 5) % N == e % N;
        costs[e] = best ? 1e-12 : 2e-12 * pow(1e3, e * 7 % 15);
    }
    static const char *const solvers[] = {"colgen-stabilised", "colgen", "full-lp"};
    for (size_t s = 0; s < OTB_COUNT(solvers); s++)
        assert_solved(dense(NULL, costs), solvers[s], 1e-12);
}

TEST(a_solve_without_time_avoids_collisions) {
    double mass[K * N], costs[TUPLES];
    for (int e = 0; e < TUPLES; e++) {
        const int a = e / (N * N), b = e / N % N, c = e % N;
        costs[e] = 1.0 / abs(a - b) + 1.0 / abs(b - c) + 1.0 / abs(a - c);
    }
    for (int uneven = 0; uneven < 2; uneven++) {
        for (int r = 0; r < K * N; r++)
            mass[r] = 1 + uneven * sqrt(r % N);
        otb_options options = OTB_OPTIONS_INIT;
        options.time_limit = 1e-9;
        otb_solution *solution;
        assert_ok(otb_solve(dense(mass, costs), NULL, &options, &solution, &test_error));
        const otb_report *report = &otb_pool_adopt_solution(&test_pool, solution)->report;
        assert_true(report->verified && isfinite(report->upper_bound));
    }
}

TEST(rounding_meets_each_mass_to_its_last_digits) {
    gsl_rng *rng = otb_rng_new(&test_pool, 1);
    for (size_t trial = 0; trial < 300; trial++) {
        double mass[K * N], given[2 * N];
        uint32_t tuples[2 * N * K];
        for (size_t r = 0; r < K * N; r++)
            mass[r] = trial % 2 ? pow(1e-40, gsl_rng_uniform(rng)) : (double)(r % 5 % 3);
        for (size_t e = 0; e < OTB_COUNT(tuples); e++) {
            tuples[e] = (uint32_t)gsl_rng_uniform_int(rng, N);
            given[e / K] = pow(1e-20, gsl_rng_uniform(rng));
        }
        otb_mot_marginals marginals;
        otb_mot_plan plan;
        assert_ok(otb_mot_marginals_new(&test_pool, K, (size_t[]){N, N, N}, mass, NULL, &marginals,
                                        &test_error));
        assert_ok(otb_round_masses(&test_pool, &marginals,
                                   &(otb_mot_plan){trial % (2 * N), tuples, given}, &plan,
                                   &test_error));
        long double sent[K * N] = {0}, total[K] = {0};
        for (size_t e = 0; e < plan.count * K; e++)
            sent[e % K * N + plan.tuples[e]] += plan.mass[e / K];
        for (size_t r = 0; r < K * N; r++)
            total[r / N] += marginals.mass[r];
        for (size_t r = 0; r < K * N; r++)
            assert_at_most((double)fabsl(sent[r] - marginals.mass[r] / total[r / N]),
                           8 * DBL_EPSILON * marginals.mass[r]);
    }
}

TEST_SUITE(cmocka_unit_test(tails_keep_off_penalties_of_every_size),
           cmocka_unit_test(the_duals_of_tails_are_moderate),
           cmocka_unit_test(a_sliver_pays_its_penalty_or_makes_the_instance_infeasible),
           cmocka_unit_test(a_ladder_of_penalties_does_not_hide_a_small_optimum),
           cmocka_unit_test(a_solve_without_time_avoids_collisions),
           cmocka_unit_test(rounding_meets_each_mass_to_its_last_digits))
