/* Sinkhorn and Greenkhorn take the steps that the thesis prints, and each step lowers the potential
 * f(x, y) = sum A_ij exp(x_i + y_j) - <r, x> - <c, y> as Lemmas 2.3.2 and 2.3.6 say. */
#include "core/problems/scale/scale.h"
#include "tests/support/testing.h"

#include <gsl/gsl_sort_double.h>

enum { MAX_SIZE = 20, STEPS = 14 };

typedef struct iterate {
    const double *logs[2];
    double rho[2][MAX_SIZE], divergence[2];
    double potential;
} iterate;

static iterate after_steps(const otb_instance *instance, const char *solver, const char *settings,
                           size_t steps) {
    /* No error exceeds 4, so with that eps no step is taken. */
    const otb_options options = {.size = sizeof options,
                                 .eps = steps ? 1e-15 : 4,
                                 .max_iterations = steps,
                                 .settings = settings};
    otb_solution *solution = NULL;
    assert_ok(otb_solve(instance, solver, &options, &solution, &test_error));
    assert_int_equal(otb_pool_adopt_solution(&test_pool, solution)->report.iterations, steps);
    const otb_scale_input *input = otb_scale_get_input(instance);
    const otb_scale_answer *answer = otb_scale_get_answer(solution);
    iterate result = {.logs = {answer->x, answer->y}};
    double sums[2][MAX_SIZE] = {{0}};
    for (size_t i = 0; i < input->rows; i++) {
        for (size_t at = input->row_start[i]; at < input->row_start[i + 1]; at++) {
            const double entry =
                input->values[at] * exp(answer->x[i] + answer->y[input->columns[at]]);
            sums[0][i] += entry;
            sums[1][input->columns[at]] += entry;
            result.potential += entry;
        }
    }
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < (side ? input->cols : input->rows); i++) {
            const double mass = (side ? input->col_sums : input->row_sums)[i];
            result.rho[side][i] = sums[side][i] - mass + mass * log(mass / sums[side][i]);
            result.divergence[side] += mass * log(mass / sums[side][i]);
            result.potential -= mass * result.logs[side][i];
        }
    }
    return result;
}

static const otb_instance *random_matrix(uint64_t seed) {
    return test_generate(seed % 2 ? "scalable rows=5 cols=9" : "scalable rows=20 cols=17 degree=2",
                         seed);
}

TEST(a_sinkhorn_step_gains_the_divergence_of_its_marginal) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        const otb_instance *instance = random_matrix(seed);
        iterate before = after_steps(instance, "sinkhorn", NULL, 0);
        for (size_t step = 0; step < STEPS; step++) {
            const iterate after = after_steps(instance, "sinkhorn", NULL, step + 1);
            assert_near(before.potential - after.potential, before.divergence[step % 2], 1e-13);
            assert_near(after.divergence[step % 2], 0, 1e-13);
            before = after;
        }
    }
}

TEST(a_greenkhorn_step_changes_the_worst_line_and_gains_its_violation) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        const otb_instance *instance = random_matrix(seed);
        const otb_scale_input *input = otb_scale_get_input(instance);
        iterate before = after_steps(instance, "greenkhorn", NULL, 0);
        for (size_t step = 0; step < 3 * STEPS; step++) {
            const iterate after = after_steps(instance, "greenkhorn", NULL, step + 1);
            double worst = 0;
            size_t changed = 0;
            for (size_t side = 0; side < 2; side++) {
                for (size_t i = 0; i < (side ? input->cols : input->rows); i++) {
                    worst = fmax(worst, before.rho[side][i]);
                    changed += before.logs[side][i] != after.logs[side][i];
                }
            }
            assert_int_equal(changed, 1);
            assert_near(before.potential - after.potential, worst, 1e-13);
            before = after;
        }
    }
}

TEST(a_batch_gains_the_violations_of_the_worst_lines_of_one_side) {
    static const size_t batches[] = {2, 3, 7, 100};
    for (uint64_t seed = 0; seed < 24; seed++) {
        const otb_instance *instance = random_matrix(seed);
        const size_t batch = batches[seed / 2 % OTB_COUNT(batches)];
        const char *settings = otb_format(&test_pool, "batch=%zu", batch);
        iterate before = after_steps(instance, "greenkhorn", settings, 0);
        for (size_t step = 0; step < STEPS; step++) {
            const iterate after = after_steps(instance, "greenkhorn", settings, step + 1);
            double gains[2] = {0};
            for (size_t side = 0; side < 2; side++) {
                gsl_sort(before.rho[side], 1, MAX_SIZE);
                for (size_t i = 0; i < batch && i < MAX_SIZE; i++)
                    gains[side] += before.rho[side][MAX_SIZE - 1 - i];
            }
            assert_near(before.potential - after.potential, fmax(gains[0], gains[1]), 1e-13);
            before = after;
        }
        assert_in_range(test_solve(instance, "greenkhorn", 1e-11, settings)->report.outcome,
                        OTB_OPTIMAL, OTB_CONVERGED);
    }
}

TEST_SUITE(cmocka_unit_test(a_batch_gains_the_violations_of_the_worst_lines_of_one_side),
           cmocka_unit_test(a_sinkhorn_step_gains_the_divergence_of_its_marginal),
           cmocka_unit_test(a_greenkhorn_step_changes_the_worst_line_and_gains_its_violation))
