#include "baselines/mot/baselines.h"

#include "core/problems/mot/costs/factors.h"

otb_status otb_mot_solve_written_out(otb_mot_loop loop, const otb_mot_job *choices,
                                     double bytes_each, const otb_instance *instance, otb_run *run,
                                     otb_solution *solution, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot *mot = instance->data;
    const bool dense = mot->type == &otb_mot_dense_cost;
    const double tuples = otb_mot_tuple_count(&mot->marginals);
    OTB_TRY(otb_run_afford(run, tuples * (bytes_each + (dense ? 0 : sizeof(double))),
                           otb_format(&scratch, "writing out all %.3g tuples", tuples), error));
    OTB_TRY(otb_pool_status(&scratch, error));
    if (dense)
        return otb_mot_solve(loop, choices, instance, run, solution, error);
    size_t size;
    OTB_TRY(otb_mot_dense_size(&mot->marginals, &size, error));
    double *values = OTB_NEW(&scratch, size, double);
    uint32_t *tuple = OTB_NEW(&scratch, mot->marginals.count, uint32_t);
    void *workspace = otb_pool_alloc(&scratch, mot->workspace_bytes, 1);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < size; e++) {
        values[e] = mot->type->value(mot, tuple, workspace);
        otb_mot_next_tuple(&mot->marginals, tuple);
        solution->empty = e % 4096 == 4095 && otb_run_expired(run);
        if (solution->empty)
            return OTB_OK;
    }
    otb_mot tensor = {.marginals = mot->marginals};
    OTB_TRY(otb_mot_set_dense(&scratch, values, &tensor, error));
    const otb_instance written = {.problem = &otb_mot_problem, .data = &tensor};
    return otb_mot_solve(loop, choices, &written, run, solution, error);
}
