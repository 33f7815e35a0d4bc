/* The whole linear program, with a variable for each of the n^k tuples, by GLPK's simplex method.
 * It ends on an optimal vertex, and takes memory in proportion to k n^k. */
#include "baselines/mot/baselines.h"
#include "solvers/mot/master/crossover.h"
#include "solvers/mot/simplex_master.h"

static otb_status full_lp(const otb_mot_job *job, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_oracle *oracle = job->oracle;
    otb_run *run = job->run;
    otb_columns columns = otb_columns_new(&scratch, oracle);
    uint32_t *tuple = OTB_NEW(&scratch, oracle->marginals.count, uint32_t);
    otb_mot_simplex_master master;
    OTB_TRY(otb_mot_job_begin(job, error));
    OTB_TRY(otb_mot_simplex_master_new(&scratch, &columns, &master, error));
    /* A greedy plan is the answer if a limit comes before the simplex method has one. */
    OTB_TRY(otb_mot_job_first_columns(job, &columns, error));
    do
        OTB_TRY(otb_columns_add(&columns, tuple, 0, NULL, error));
    while (otb_mot_next_tuple(&oracle->marginals, tuple) &&
           (columns.count % 4096 != 0 || !otb_run_expired(run)));
    otb_lp_result result = {0};
    if (!otb_run_expired(run))
        OTB_TRY(otb_mot_simplex_master_solve(&master, run->options.max_iterations, run, &result,
                                             error));
    run->progress.iterations += result.pivots;
    run->progress.work += result.pivots;
    double least;
    OTB_TRY(oracle->min(oracle->state, master.duals, 0, &least, error));
    OTB_TRY(otb_mot_job_offer_bound(job, master.duals, least, error));
    OTB_TRY(otb_round_vertex(&columns, run, error));
    return otb_mot_job_set_plan(job, &columns, error);
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    const double k = (double)((const otb_mot *)instance->data)->marginals.count;
    const double bytes_each = otb_lp_bytes(0, 1, k) + 2 * (k * sizeof(uint32_t) + 64);
    return otb_mot_solve_written_out(full_lp, NULL, bytes_each, instance, run, solution, error);
}

const otb_solver otb_mot_full_lp_solver = {
    .size = sizeof(otb_solver),
    .name = "full-lp",
    .problem = "mot",
    .summary = "GLPK's simplex method on all n^k variables",
    .kind = OTB_SOLVER_BASELINE,
    .work_unit = "pivots",
    .solve = solve,
};
