/* LAPACK's dgebal: round-robin Osborne on a dense matrix, in the 2-norm, by powers of two, until no
 * update gains 5%. It promises no imbalance, and a sweep costs O(n^2). It gets the matrix without
 * its diagonal, which it would count, and it may not permute, which would leave rows unscaled. */
#include "baselines/balance/dgebal.h"

#include "core/backends/eigenvalues.h"
#include "core/base/run.h"
#include "core/problems/balance/balance.h"

#include <math.h>

enum { MATCH_NORM };
static const otb_param params[] = {
    [MATCH_NORM] = {.name = "match-norm",
                    .kind = OTB_PARAM_FLAG,
                    .help = "give dgebal |A|^(p/2), whose 2-norm balancing is A's in the p-norm"},
    {0},
};

static otb_status exponentiate(const otb_sparse *logs, double power, otb_dense *matrix,
                               otb_error *error) {
    for (size_t i = 0; i < logs->rows; i++)
        for (size_t e = logs->start[i]; e < logs->start[i + 1]; e++) {
            const double entry = exp(power * logs->values[e]);
            if (entry == 0 || isinf(entry))
                return OTB_FAIL(error, OTB_UNSUPPORTED,
                                "entry (%zu, %zu) is outside the range of doubles; use another "
                                "solver",
                                i + 1, (size_t)logs->col[e] + 1);
            matrix->values[i * logs->rows + logs->col[e]] = entry;
        }
    return OTB_OK;
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    const otb_balance_data *data = instance->data;
    const size_t n = data->logs.rows;
    const double power = run->settings[MATCH_NORM].flag ? data->norm / 2 : 1;
    OTB_TRY(otb_run_afford(run, 8 * (double)n * (double)n, "the dense matrix", error));
    OTB_SCOPED_POOL(scratch);
    double *scale = OTB_NEW(&scratch, n, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_dense matrix;
    OTB_TRY(otb_dense_new(&scratch, n, n, &matrix, error));
    OTB_TRY(exponentiate(&data->logs, power, &matrix, error));
    OTB_TRY(otb_lapack_balance(&matrix, scale, error));
    for (size_t i = 0; i < n; i++)
        scale[i] = -log(scale[i]) / power;
    return otb_balance_set_log_scaling(instance, solution, scale, error);
}

const otb_solver otb_balance_dgebal = {
    .size = sizeof(otb_solver),
    .name = "dgebal",
    .problem = "balance",
    .summary = "LAPACK's balancing: dense, in the 2-norm, by powers of two, to no set accuracy",
    .kind = OTB_SOLVER_BASELINE,
    .default_eps = INFINITY,
    .work_unit = "none",
    .params = params,
    .solve = solve,
};
