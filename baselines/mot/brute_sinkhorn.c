/* Algorithm 6.3 with every marginal summed over all n^k entries, as it must be where the cost has
 * no SMIN oracle. The guarantee is that of `sinkhorn`. */
#include "baselines/mot/baselines.h"
#include "solvers/mot/sinkhorn.h"

static otb_status accepts(const otb_instance *instance, otb_error *error) {
    return otb_mot_require_bounded(instance->data, error);
}

static otb_status solve(const otb_instance *instance, otb_run *run, otb_solution *solution,
                        otb_error *error) {
    const otb_mot_job choices = otb_mot_sinkhorn_choices(run);
    return otb_mot_solve_written_out(otb_mot_sinkhorn, &choices, 0, instance, run, solution, error);
}

const otb_solver otb_mot_brute_sinkhorn_solver = {
    .size = sizeof(otb_solver),
    .name = "sinkhorn-brute",
    .problem = "mot",
    .summary = "multimarginal Sinkhorn on the whole tensor of n^k costs",
    .kind = OTB_SOLVER_BASELINE,
    .default_eps = 0.05,
    .work_unit = "oracle calls",
    .params = otb_mot_sinkhorn_params,
    .accepts = accepts,
    .solve = solve,
};
