/* Every kernel, at every level that this processor runs, against plain loops over libm. */
#include "core/base/numeric.h"
#include "core/kernels/convolution.h"
#include "core/kernels/dense.h"
#include "core/kernels/vector.h"
#include "tests/support/testing.h"

#include <float.h>

enum { MAX_LENGTH = 70 };

/* Exactly `count` long, so that the sanitiser sees a kernel that overruns. */
static double *draw(gsl_rng *rng, size_t count, double low, double high) {
    double *values = OTB_NEW(&test_pool, count, double);
    for (size_t i = 0; i < count; i++)
        values[i] = gsl_ran_flat(rng, low, high);
    return values;
}

static void at_each_level(void (*test)(otb_simd_level level, gsl_rng *rng)) {
    for (otb_simd_level level = OTB_SIMD_SCALAR; level <= otb_simd_best(); level++)
        test(level, otb_rng_new(&test_pool, 1));
}

static void elementary_functions(otb_simd_level level, gsl_rng *rng) {
    enum { COUNT = 20001 };
    const otb_vector_kernels *kernels = otb_vector_kernels_at(level);
    double *out = draw(rng, COUNT, 0, 1);
    const double widths[] = {1e-9, 1, 707};
    for (size_t k = 0; k < OTB_COUNT(widths); k++) {
        double *x = draw(rng, COUNT, -widths[k], widths[k]);
        kernels->exp(out, x, 0, COUNT);
        for (size_t i = 0; i < COUNT; i++)
            assert_near(out[i] / exp(x[i]), 1, 2 * DBL_EPSILON);
        kernels->log(x, out, COUNT);
        for (size_t i = 0; i < COUNT; i++)
            assert_near(x[i], log(out[i]), 2 * DBL_EPSILON * fabs(x[i]));
    }
    kernels->exp(out, (double[]){-INFINITY, -709, 0, 709.7, 709.9, INFINITY, NAN}, 0, 7);
    assert_true(out[0] == 0 && out[1] == 0 && out[2] == 1 && isnan(out[6]));
    assert_true(out[4] == INFINITY && out[5] == INFINITY);
    assert_near(out[3] / exp(709.7), 1, 2 * DBL_EPSILON);
    kernels->log(out, (double[]){0, 1, 1e-320, DBL_MAX, INFINITY, -1, NAN}, 7);
    assert_true(out[0] == -INFINITY && out[1] == 0 && out[4] == INFINITY);
    assert_true(isnan(out[5]) && isnan(out[6]));
    assert_near(out[2], log(1e-320), 3e-13);
    assert_near(out[3], log(DBL_MAX), 3e-13);
}

static void reductions(otb_simd_level level, gsl_rng *rng) {
    const otb_vector_kernels *kernels = otb_vector_kernels_at(level);
    for (size_t count = 1; count <= MAX_LENGTH; count++) {
        double *x = draw(rng, count, -3, 3), *y = draw(rng, count, 1000, 1003);
        double *sum = OTB_COPY(&test_pool, y, count, double);
        double dot = 0, top = -INFINITY, of_y = -INFINITY, of_both = -INFINITY;
        kernels->axpy(sum, 2, x, count);
        for (size_t i = 0; i < count; i++) {
            dot += x[i] * y[i];
            top = fmax(top, x[i]);
            of_y = otb_log_add(of_y, y[i]);
            of_both = otb_log_add(of_both, x[i] + y[i]);
            assert_true(sum[i] == y[i] + 2 * x[i]);
        }
        assert_near(kernels->dot(x, y, count), dot, 1e-10);
        assert_true(kernels->max(x, count) == top);
        assert_near(kernels->log_sum_exp(y, count), of_y, 1e-11);
        assert_near(kernels->log_dot_exp(x, y, count), of_both, 1e-11);
        assert_near(log(kernels->exp(sum, y, -1000, count)), of_y - 1000, 1e-11);
        otb_fill(x, count, -INFINITY);
        assert_true(kernels->log_sum_exp(x, count) == -INFINITY);
        assert_true(kernels->log_dot_exp(x, y, count) == -INFINITY);
    }
}

static void distances(otb_simd_level level, gsl_rng *rng) {
    for (size_t count = 1; count <= 20; count++) {
        const size_t dimension = 1 + count % 3;
        const otb_point_columns from = {3, dimension, draw(rng, 3 * dimension, -1, 1)};
        const otb_point_columns to = {count, dimension, draw(rng, count * dimension, -1, 1)};
        double *out[3];
        for (otb_metric metric = 0; metric < 3; metric++) {
            out[metric] = draw(rng, count, 0, 1);
            otb_dense_kernels_at(level)->distances(metric, &from, 1, &to, out[metric]);
        }
        for (size_t j = 0; j < count; j++) {
            double squares = 0, blocks = 0;
            for (size_t k = 0; k < dimension; k++) {
                const double gap = from.coordinates[3 * k + 1] - to.coordinates[k * count + j];
                squares += gap * gap;
                blocks += fabs(gap);
            }
            assert_true(out[OTB_METRIC_SQEUCLIDEAN][j] == squares);
            assert_true(out[OTB_METRIC_EUCLIDEAN][j] == sqrt(squares));
            assert_true(out[OTB_METRIC_CITYBLOCK][j] == blocks);
        }
    }
}

static void gibbs_rows(otb_simd_level level, gsl_rng *rng) {
    const otb_dense_kernels *kernels = otb_dense_kernels_at(level);
    for (size_t count = 2; count <= MAX_LENGTH; count++) {
        double *y = draw(rng, count, -1, 1), *cost = draw(rng, count, 0, 100);
        double *z = draw(rng, count, 0, 1), *weights = draw(rng, count, 0, 1);
        double *raised = OTB_COPY(&test_pool, y, count, double);
        cost[count / 2] = INFINITY;
        const double top = kernels->exponents(z, y, 4, cost, count);
        const double sum = kernels->weights(weights, z, top, count);
        kernels->raise(raised, 200, 4, cost, count);
        double largest = -INFINITY;
        for (size_t j = 0; j < count; j++) {
            assert_true(z[j] == y[j] - 4 * cost[j] && raised[j] == fmax(y[j], 200 - 4 * cost[j]));
            const double weight = z[j] - top < OTB_LOG_WEIGHT_FLOOR ? 0 : exp(z[j] - top);
            assert_near(weights[j], weight, 2 * DBL_EPSILON * weight);
            largest = fmax(largest, z[j]);
        }
        assert_true(top == largest);
        assert_near(sum, otb_sum_array(weights, count), 1e-14);
        const double dot = kernels->products(z, y, weights, count);
        for (size_t j = 0; j < count; j++)
            assert_true(z[j] == y[j] * weights[j]);
        assert_near(dot, otb_sum_array(z, count), 1e-14);
    }
}

static void sweeps(otb_simd_level level, gsl_rng *rng) {
    enum { STRIDE = 24 };
    for (size_t rows = 1; rows <= 26; rows++) {
        const otb_padded_rows matrix = {rows, STRIDE, draw(rng, rows * STRIDE, 0, 1)};
        const double *v = draw(rng, STRIDE, 0, 1), *mass = draw(rng, rows, 0, 1);
        double *row_sums = draw(rng, rows, 0, 1), col_sums[STRIDE] = {0};
        otb_dense_kernels_at(level)->sweep(&matrix, v, mass, row_sums, col_sums);
        for (size_t i = 0; i < rows; i++) {
            double sum = 0;
            for (size_t j = 0; j < STRIDE; j++)
                sum += matrix.values[i * STRIDE + j] * v[j];
            assert_near(row_sums[i], sum, 1e-14);
            for (size_t j = 0; j < STRIDE; j++)
                col_sums[j] -= matrix.values[i * STRIDE + j] * mass[i] / sum;
        }
        for (size_t j = 0; j < STRIDE; j++)
            assert_near(col_sums[j], 0, 1e-14);
    }
}

static void worst_lines(otb_simd_level level, gsl_rng *rng) {
    for (size_t count = 1; count <= 2500; count += 1 + count / 8) {
        otb_violations side = {count, draw(rng, count, 0, 1), draw(rng, count, 0, 1), 0, 0, 0};
        size_t worst = 0;
        double largest = 0, error = 0;
        for (size_t j = 0; j < count; j++) {
            const double a = side.mass[j], b = side.sum[j], rho = b - a + a * log(a / b);
            worst = rho > largest ? j : worst;
            largest = fmax(largest, rho);
            error += fabs(a - b);
        }
        otb_dense_kernels_at(level)->find_worst(&side, count % 2 ? 0 : 0.99 * largest);
        assert_int_equal(side.worst, worst);
        assert_near(side.largest, largest, 1e-14);
        assert_near(side.l1_error, error, 1e-14 * (double)count);
        otb_dense_kernels_at(level)->find_worst(&side, 2 * largest);
        assert_true(side.largest == 2 * largest);
    }
}

static otb_dense axis_costs(size_t outputs, size_t inputs, double eta, double power) {
    otb_dense cost;
    assert_ok(otb_dense_new(&test_pool, outputs, inputs, &cost, &test_error));
    for (size_t a = 0; a < outputs; a++)
        for (size_t i = 0; i < inputs; i++)
            cost.values[a * inputs + i] = eta * pow(fabs((double)a - (double)i), power);
    return cost;
}

/* The regularisers give one block, several, and a block for each output. */
static void convolutions(otb_simd_level level, gsl_rng *rng) {
    enum {
        HEIGHT = 13,
        WIDTH = 10,
        DOWN = 21,
        ACROSS = 9,
        IN = HEIGHT * WIDTH,
        OUT = DOWN * ACROSS
    };
    const double etas[] = {0.01, 3, 9, 100, 1e4};
    for (size_t k = 0; k < 2 * OTB_COUNT(etas); k++) {
        const double eta = etas[k / 2], power = k % 2 ? 1 : 2;
        const otb_dense down = axis_costs(DOWN, HEIGHT, eta, power),
                        across = axis_costs(ACROSS, WIDTH, eta, power);
        otb_convolution convolution;
        assert_ok(
            otb_convolution_new(&test_pool, level, &down, &across, &convolution, &test_error));
        double *logs = draw(rng, IN, -30 * eta, 30 * eta);
        double *log_out = draw(rng, OUT, 0, 1);
        for (size_t at = 0; at < IN; at++)
            logs[at] = at % WIDTH == 3 || at % 7 == 0 ? -INFINITY : logs[at];
        otb_convolve_log(&convolution, logs, log_out);
        for (size_t to = 0; to < OUT; to++) {
            double log_sum = -INFINITY;
            for (size_t at = 0; at < IN; at++) {
                const double cost = down.values[to / ACROSS * HEIGHT + at / WIDTH] +
                                    across.values[to % ACROSS * WIDTH + at % WIDTH];
                log_sum = otb_log_add(log_sum, logs[at] - cost);
            }
            assert_near(log_out[to], log_sum, 1e-12 + 1e-14 * fabs(log_sum));
        }
    }
}

TEST(exp_and_log_match_libm) {
    at_each_level(elementary_functions);
}

TEST(vector_kernels_match_loops_at_every_length) {
    at_each_level(reductions);
}

TEST(dense_kernels_match_loops) {
    at_each_level(distances);
    at_each_level(gibbs_rows);
    at_each_level(sweeps);
    at_each_level(worst_lines);
}

TEST(convolution_matches_the_full_sum) {
    at_each_level(convolutions);
}

TEST(the_environment_forces_a_level_or_is_reported) {
    setenv("OTBENCH_SIMD", "scalar", 1);
    assert_ok(otb_simd_check(&test_error));
    assert_string_equal(otb_simd_name(otb_simd_active()), "scalar");
    setenv("OTBENCH_SIMD", "sse9", 1);
    assert_fails(otb_simd_check(&test_error), OTB_BAD_INPUT, "sse9");
    assert_int_equal(otb_simd_active(), otb_simd_best());
    unsetenv("OTBENCH_SIMD");
}

TEST_SUITE(cmocka_unit_test(exp_and_log_match_libm),
           cmocka_unit_test(vector_kernels_match_loops_at_every_length),
           cmocka_unit_test(dense_kernels_match_loops),
           cmocka_unit_test(convolution_matches_the_full_sum),
           cmocka_unit_test(the_environment_forces_a_level_or_is_reported))
