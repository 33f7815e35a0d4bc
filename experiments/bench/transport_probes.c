/* One dense Sinkhorn iteration, beside the portable kernel and beside the least that it could take:
 * reading the matrix once. */
#include "core/base/clock.h"
#include "core/base/numeric.h"
#include "core/kernels/dense.h"
#include "core/kernels/vector.h"
#include "core/problems/ot/ot.h"
#include "experiments/bench/probe.h"

enum { TUNED, PORTABLE, READ_ONCE };
enum { SIDE = 4096, STRIDE = SIDE + 8, PASSES = 12 };
static const double reg = 0.005;

typedef struct iteration {
    otb_padded_rows kernel;
    const double *mass;
    double *v, *row_sums, *col_sums;
} iteration;

static otb_status prepare(otb_task *task, iteration *state, otb_error *error) {
    otb_instance *instance = NULL;
    OTB_TRY(otb_task_generate(task, 0, &instance, error, "clouds n=%d", SIDE));
    const otb_ot_data *data = instance->data;
    otb_pool *pool = otb_task_pool(task);
    double *values = OTB_NEW_ALIGNED(pool, (size_t)SIDE * STRIDE, double);
    *state = (iteration){{SIDE, STRIDE, values},
                         data->source.mass,
                         OTB_NEW_ALIGNED(pool, STRIDE, double),
                         OTB_NEW_ALIGNED(pool, SIDE, double),
                         OTB_NEW_ALIGNED(pool, STRIDE, double)};
    OTB_TRY(otb_pool_status(pool, error));
    const otb_dense_kernels *dense = otb_dense_kernels_at(otb_simd_active());
    for (size_t i = 0; i < SIDE; i++) {
        double *row = values + i * STRIDE;
        otb_ot_cost_row(data, i, row);
        dense->exponents(row, state->v, 1 / reg, row, SIDE);
        dense->weights(row, row, 0, SIDE);
    }
    otb_fill(state->v, SIDE, 1);
    return OTB_OK;
}

/* Returns the mass of the plan between the row step and the column step, which must be 1. */
static double iterate(otb_simd_level level, const iteration *state) {
    otb_fill(state->col_sums, STRIDE, 0);
    otb_dense_kernels_at(level)->sweep(&state->kernel, state->v, state->mass, state->row_sums,
                                       state->col_sums);
    double total = 0;
    for (size_t j = 0; j < SIDE; j++) {
        total += state->v[j] * state->col_sums[j];
        state->v[j] = state->mass[j] / state->col_sums[j];
    }
    return total;
}

/* The product of the matrix's two halves reads each entry once, in two streams. */
static double read_once(const iteration *state) {
    const size_t half = (size_t)SIDE / 2 * STRIDE;
    return otb_vector_kernels_at(otb_simd_active())
        ->dot(state->kernel.values, state->kernel.values + half, half);
}

static otb_status measure(otb_task *task, size_t variant, double *seconds, otb_error *error) {
    iteration state;
    OTB_TRY(prepare(task, &state, error));
    const otb_simd_level level = variant == PORTABLE ? OTB_SIMD_SCALAR : otb_simd_active();
    *seconds = INFINITY;
    for (size_t pass = 0; pass < PASSES; pass++) {
        const double started = otb_cpu_seconds();
        const double result = variant == READ_ONCE ? read_once(&state) : iterate(level, &state);
        *seconds = fmin(*seconds, otb_cpu_seconds() - started);
        if (!(variant == READ_ONCE ? result > 0 : fabs(result - 1) < 1e-12))
            return OTB_FAIL(error, OTB_NUMERICAL_ERROR, "a pass over the matrix gave %.17g",
                            result);
    }
    return OTB_OK;
}

static const otb_probe sinkhorn_iteration = {
    .name = "sinkhorn-iteration",
    .summary = "the processor time of one Sinkhorn iteration on 4,096 x 4,096 doubles",
    .variants = "tuned|portable|read-once",
    .measure = measure,
};

const otb_probe *const otb_transport_probes[] = {&sinkhorn_iteration, NULL};
