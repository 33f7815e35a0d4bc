/* Matrix scaling as the system with costs -ln A and eta = 1. Each method's file gives its
 * guarantee and cost. */
#include "solvers/scale/solvers.h"

#include "core/base/numeric.h"
#include "core/problems/scale/scale.h"
#include "solvers/scale/scaling.h"

/* A matrix with at least one entry in so many is faster as a dense one, whose passes use SIMD. */
enum { SPARSEST_DENSE = 4 };

static otb_status take_logarithms(otb_pool *pool, const otb_sparse *matrix, otb_sparse *costs,
                                  otb_system_input *input, otb_error *error) {
    const size_t count = otb_sparse_count(matrix), size = matrix->rows * matrix->cols;
    *costs = *matrix;
    costs->values = OTB_NEW(pool, count, double);
    double *dense =
        count < size && count >= size / SPARSEST_DENSE ? OTB_NEW(pool, size, double) : NULL;
    OTB_TRY(otb_pool_status(pool, error));
    otb_vector_kernels_at(otb_simd_active())->log(costs->values, matrix->values, count);
    for (size_t at = 0; at < count; at++)
        costs->values[at] = -costs->values[at];
    input->dense = count == size ? costs->values : dense;
    input->sparse = input->dense ? NULL : costs;
    if (!dense)
        return OTB_OK;
    otb_fill(dense, size, INFINITY);
    for (size_t i = 0; i < matrix->rows; i++)
        for (size_t at = matrix->start[i]; at < matrix->start[i + 1]; at++)
            dense[i * matrix->cols + matrix->col[at]] = costs->values[at];
    return OTB_OK;
}

static otb_status solve_by(otb_scaling_method method, const otb_instance *instance, otb_run *run,
                           otb_solution *solution, otb_error *error) {
    const otb_scale_data *data = instance->data;
    otb_scale_answer *answer = solution->answer;
    const otb_measure rows = {.count = data->matrix.rows, .mass = data->row_mass};
    const otb_measure cols = {.count = data->matrix.cols, .mass = data->col_mass};
    OTB_SCOPED_POOL(scratch);
    otb_sparse costs;
    otb_system_input input = {.measure = {&rows, &cols}};
    OTB_TRY(take_logarithms(&scratch, &data->matrix, &costs, &input, error));
    otb_scaling scaling;
    OTB_TRY(otb_scaling_new(&scratch, input, method, run, &scaling, error));
    OTB_TRY(otb_scaling_solve(&scaling, 1, run->options.eps, run, error));
    if (scaling.hall_count > 0) {
        answer->hall_count = scaling.hall_count;
        answer->hall_set =
            OTB_COPY(&solution->pool, scaling.hall_set, scaling.hall_count, uint32_t);
        return otb_pool_status(&solution->pool, error);
    }
    solution->resolution = otb_scaling_resolution(&scaling);
    answer->x = OTB_NEW(&solution->pool, rows.count, double);
    answer->y = OTB_NEW(&solution->pool, cols.count, double);
    OTB_TRY(otb_pool_status(&solution->pool, error));
    otb_side_expand(&scaling.system.side[OTB_ROWS], scaling.potential[OTB_ROWS], 1, -INFINITY,
                    answer->x, rows.count);
    otb_side_expand(&scaling.system.side[OTB_COLS], scaling.potential[OTB_COLS], 1, -INFINITY,
                    answer->y, cols.count);
    return OTB_OK;
}

static otb_status solve_lbfgs(const otb_instance *instance, otb_run *run, otb_solution *solution,
                              otb_error *error) {
    const otb_scaling_method method = {.project = otb_lbfgs_project,
                                       .anneals = true,
                                       .memory = (size_t)run->settings[OTB_LBFGS_MEMORY].integer};
    return solve_by(method, instance, run, solution, error);
}

static otb_status solve_sinkhorn(const otb_instance *instance, otb_run *run, otb_solution *solution,
                                 otb_error *error) {
    return solve_by((otb_scaling_method){.project = otb_sinkhorn_project}, instance, run, solution,
                    error);
}

static const otb_param greenkhorn_params[] = {OTB_GREENKHORN_BATCH_PARAM, {0}};

static otb_status solve_greenkhorn(const otb_instance *instance, otb_run *run,
                                   otb_solution *solution, otb_error *error) {
    const otb_scaling_method method = {.project = otb_greenkhorn_project,
                                       .by_lines = true,
                                       .batch = (size_t)run->settings[0].integer};
    return solve_by(method, instance, run, solution, error);
}

const otb_param otb_lbfgs_params[] = {
    {"memory", OTB_PARAM_INTEGER, "12", "the steps that L-BFGS remembers", NULL, 1, 200},
    {0},
};

const otb_solver otb_scale_lbfgs = {
    .size = sizeof(otb_solver),
    .name = "sinkhorn-lbfgs",
    .problem = "scale",
    .summary = "L-BFGS with Sinkhorn's step as its preconditioner",
    .kind = OTB_SOLVER_TUNED,
    .default_eps = 1e-9,
    .work_unit = "row or column updates",
    .params = otb_lbfgs_params,
    .solve = solve_lbfgs,
};

const otb_solver otb_scale_sinkhorn = {
    .size = sizeof(otb_solver),
    .name = "sinkhorn",
    .problem = "scale",
    .summary = "rescales all rows and all columns in turn (Algorithm 2.3)",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = 1e-9,
    .work_unit = "row or column updates",
    .solve = solve_sinkhorn,
};

const otb_solver otb_scale_greenkhorn = {
    .size = sizeof(otb_solver),
    .name = "greenkhorn",
    .problem = "scale",
    .summary = "rescales the worst row or column (Algorithm 2.4)",
    .kind = OTB_SOLVER_THESIS,
    .default_eps = 1e-9,
    .work_unit = "row or column updates",
    .params = greenkhorn_params,
    .solve = solve_greenkhorn,
};
