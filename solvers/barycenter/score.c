#include "solvers/barycenter/score.h"

#include "solvers/ot/exact/transport.h"

otb_status otb_squared_transport(otb_pool *pool, const otb_measure *source,
                                 const otb_measure *target, otb_run *run, otb_ot_answer *answer,
                                 otb_error *error) {
    const otb_ot_data data = {.source = *source, .target = *target};
    otb_run inner = otb_run_nested(run);
    *answer = (otb_ot_answer){0};
    return otb_exact_transport(pool, &data, &inner, answer, NULL, error);
}

otb_status otb_barycenter_plan_to(otb_pool *pool, const otb_measure *atoms,
                                  const otb_measure *input, otb_run *run, otb_sparse *plan,
                                  otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_ot_answer found;
    OTB_TRY(otb_squared_transport(&scratch, atoms, input, run, &found, error));
    otb_triplet *entries = OTB_NEW(&scratch, found.entry_count, otb_triplet);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t e = 0; e < found.entry_count; e++)
        entries[e] =
            (otb_triplet){found.entries[e].source, found.entries[e].target, found.entries[e].mass};
    return otb_sparse_from_triplets(pool, atoms->count, input->count, entries, found.entry_count,
                                    plan, error);
}

otb_status otb_barycenter_score(const otb_instance *instance, otb_run *run, otb_solution *solution,
                                otb_error *error) {
    const otb_barycenter *problem = instance->data;
    otb_barycenter_answer *answer = solution->answer;
    answer->plans = OTB_NEW(&solution->pool, problem->count, otb_sparse);
    OTB_TRY(otb_pool_status(&solution->pool, error));
    for (size_t i = 0; i < problem->count; i++)
        OTB_TRY(otb_barycenter_plan_to(&solution->pool, &answer->atoms, &problem->inputs[i], run,
                                       &answer->plans[i], error));
    return OTB_OK;
}

/* Stores the potentials of input i against input l, and returns their part of the bound. */
static double store_side(const otb_barycenter *problem, size_t i, size_t l, const double *duals,
                         double *pair_duals) {
    double *side = pair_duals + l * problem->marginals.total + problem->marginals.start[i];
    double bound = 0;
    for (size_t j = 0; j < problem->inputs[i].count; j++) {
        side[j] = problem->weights[i] * problem->weights[l] * duals[j];
        bound += side[j] * problem->inputs[i].mass[j];
    }
    return bound;
}

otb_status otb_barycenter_pair_duals(otb_pool *pool, const otb_barycenter *problem, otb_run *run,
                                     double **pair_duals, double *bound, otb_error *error) {
    const size_t count = otb_size_product(problem->count, problem->marginals.total);
    OTB_TRY(otb_run_afford(run, 8 * (double)count, "the bound from pairs of inputs", error));
    *pair_duals = OTB_NEW(pool, count, double);
    OTB_TRY(otb_pool_status(pool, error));
    *bound = 0;
    for (size_t i = 0; i < problem->count; i++) {
        for (size_t l = 0; l < i && !otb_run_expired(run); l++) {
            OTB_SCOPED_POOL(scratch);
            otb_ot_answer found;
            OTB_TRY(otb_squared_transport(&scratch, &problem->inputs[i], &problem->inputs[l], run,
                                          &found, error));
            *bound += store_side(problem, i, l, found.u, *pair_duals) +
                      store_side(problem, l, i, found.v, *pair_duals);
        }
    }
    return OTB_OK;
}
