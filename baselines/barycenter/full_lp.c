/* The multimarginal linear program with all n^k columns, by GLPK's simplex method. It is exact and
 * ends on a vertex. Time and memory are exponential in k. */
#include "baselines/barycenter/baselines.h"

#include "core/backends/glpk.h"
#include "solvers/barycenter/polish.h"
#include "solvers/barycenter/start.h"
#include "solvers/mot/master/crossover.h"

#include <math.h>

enum { COLUMNS_PER_CLOCK = 4096 };

/* The rows of column number `column`, with the last input's changing fastest. */
static void decode(const otb_reduced *reduced, size_t column, uint32_t *tuple) {
    for (size_t i = reduced->k; i-- > 0;) {
        const size_t size = otb_mot_size(&reduced->marginals, i);
        tuple[i] = (uint32_t)(reduced->marginals.start[i] + column % size);
        column /= size;
    }
}

static otb_status build(const otb_reduced *reduced, size_t columns, otb_run *run, otb_lp *lp,
                        otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    uint32_t *tuple = OTB_NEW(&scratch, reduced->k, uint32_t);
    size_t *rows = OTB_NEW(&scratch, reduced->k, size_t);
    OTB_TRY(otb_pool_status(&scratch, error));
    const double *mass = reduced->marginals.mass;
    OTB_TRY(otb_lp_add_rows(lp, reduced->rows, mass, mass, error));
    for (size_t c = 0; c < columns && (c % COLUMNS_PER_CLOCK || !otb_run_expired(run)); c++) {
        decode(reduced, c, tuple);
        for (size_t i = 0; i < reduced->k; i++)
            rows[i] = tuple[i];
        const otb_lp_column column = {.cost = otb_reduced_cost_of(reduced, tuple),
                                      .upper = INFINITY,
                                      .count = reduced->k,
                                      .rows = rows};
        OTB_TRY(otb_lp_add_column(lp, &column, error));
    }
    return OTB_OK;
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_reduced reduced;
    OTB_TRY(otb_reduce(&scratch, instance->data, 0, &reduced, error));
    const double columns = otb_mot_tuple_count(&reduced.marginals);
    const double bytes = otb_lp_bytes((double)reduced.rows, columns, columns * (double)reduced.k);
    OTB_TRY(otb_run_afford(run, bytes, "the full linear program", error));
    otb_lp *lp;
    OTB_TRY(otb_lp_new(&scratch, 0, 0, &lp, error));
    OTB_TRY(build(&reduced, (size_t)columns, run, lp, error));
    otb_lp_result result = {0};
    if (run->stop == OTB_STOP_NONE)
        OTB_TRY(otb_lp_solve(lp, OTB_LP_PRIMAL, run->options.max_iterations, run, &result, error));
    run->progress.iterations = run->progress.work = result.pivots;

    otb_columns plan = otb_columns_new(&scratch, &reduced.oracle);
    uint32_t *tuple = OTB_NEW(&scratch, reduced.k, uint32_t);
    double *duals = OTB_NEW(&scratch, reduced.rows, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    if (result.feasible) {
        for (size_t c = 0; c < otb_lp_column_count(lp); c++) {
            decode(&reduced, c, tuple);
            if (otb_lp_primal(lp, c) > 0)
                OTB_TRY(otb_columns_append_rows(&plan, tuple, otb_lp_primal(lp, c), error));
        }
        for (size_t e = 0; e < reduced.rows; e++)
            duals[e] = otb_lp_dual(lp, e);
        OTB_TRY(otb_round_vertex(&plan, run, error));
    } else {
        OTB_TRY(otb_staircase(&reduced, &plan, duals, error));
    }
    otb_restate_duals(&reduced, true, duals);
    OTB_TRY(otb_barycenter_polish(&reduced, 0, &plan, duals, run, solution, error));
    return otb_reduced_answer(&reduced, &plan, duals, run, solution, error);
}

const otb_solver otb_barycenter_full_lp_solver = {
    .size = sizeof(otb_solver),
    .name = "full-lp",
    .problem = "barycenter",
    .summary = "the linear program with all n^k columns, by GLPK",
    .kind = OTB_SOLVER_BASELINE,
    .work_unit = "pivots",
    .solve = solve,
};
