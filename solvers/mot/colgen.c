/* COLGEN (section 6.4.1.3): textbook column generation. Solve the problem on the tuples so far by
 * the simplex method, from the last basis; add the tuple that ARGMIN gives for its duals; repeat.
 *
 * It ends on an optimal vertex, with at most nk - k + 1 atoms (Theorem 6.4.6). An iteration costs
 * one oracle call and some pivots; no polynomial bounds the number of iterations. */
#include "solvers/mot/master/crossover.h"
#include "solvers/mot/simplex_master.h"

#include <math.h>

otb_status otb_mot_colgen_from(const otb_mot_job *job, otb_columns *columns, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_oracle *oracle = job->oracle;
    otb_progress *progress = &job->run->progress;
    uint32_t *tuple = OTB_NEW(&scratch, oracle->marginals.count, uint32_t);
    const double earlier = progress->upper_bound;
    otb_mot_simplex_master master;
    OTB_TRY(otb_mot_simplex_master_new(&scratch, columns, &master, error));
    for (bool going = true; going;) {
        otb_lp_result result;
        double least;
        OTB_TRY(otb_mot_simplex_master_solve(&master, 0, job->run, &result, error));
        progress->value = progress->upper_bound = fmin(otb_columns_value(columns), earlier);
        const double target = otb_mot_job_target(job);
        OTB_TRY(oracle->argmin(oracle->state, master.duals, target / 2, tuple, &least, error));
        OTB_TRY(otb_mot_job_offer_bound(job, master.duals, least, error));
        progress->error = progress->upper_bound - progress->lower_bound;
        progress->work += result.pivots;
        const size_t known = columns->count;
        OTB_TRY(otb_columns_add(columns, tuple, 0, NULL, error));
        going = progress->error > target && columns->count > known && otb_run_step(job->run, 0);
    }
    OTB_TRY(otb_round_vertex(columns, job->run, error));
    return otb_columns_value(columns) < earlier ? otb_mot_job_set_plan(job, columns, error)
                                                : OTB_OK;
}

otb_status otb_mot_colgen(const otb_mot_job *job, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_columns columns = otb_columns_new(&scratch, job->oracle);
    OTB_TRY(otb_mot_job_begin(job, error));
    OTB_TRY(otb_mot_job_first_columns(job, &columns, error));
    return otb_mot_colgen_from(job, &columns, error);
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    return otb_mot_solve(otb_mot_colgen, NULL, instance, run, solution, error);
}

const otb_solver otb_mot_colgen_solver = {
    .size = sizeof(otb_solver),
    .name = "colgen",
    .problem = "mot",
    .summary = "textbook column generation on GLPK, one ARGMIN tuple a round (section 6.4.1.3)",
    .kind = OTB_SOLVER_THESIS,
    .work_unit = "pivots",
    .accepts = otb_mot_accepts_exact,
    .solve = solve,
};
