#include "baselines/barycenter/candidate.h"

#include "core/base/numeric.h"
#include "solvers/barycenter/score.h"

#include <string.h>

enum { MAX_PAIRED_INPUTS = 64 };

/* The atoms whose share of the mass is above `least`, as a probability measure. */
static otb_status keep_heavy(otb_pool *pool, const otb_measure *all, double least,
                             otb_measure *kept, otb_error *error) {
    const size_t d = all->dimension;
    *kept = (otb_measure){.dimension = d,
                          .points = OTB_NEW(pool, all->count * d, double),
                          .mass = OTB_NEW(pool, all->count, double)};
    OTB_TRY(otb_pool_status(pool, error));
    const double floor = least * otb_sum_array(all->mass, all->count);
    for (size_t j = 0; j < all->count; j++) {
        if (!(all->mass[j] > floor))
            continue;
        memcpy(kept->points + kept->count * d, all->points + j * d, d * sizeof(double));
        kept->mass[kept->count++] = all->mass[j];
    }
    const double total = otb_sum_array(kept->mass, kept->count);
    for (size_t j = 0; j < kept->count; j++)
        kept->mass[j] /= total;
    return OTB_OK;
}

otb_status otb_find_active_inputs(otb_pool *pool, const otb_barycenter *problem,
                                  otb_active_inputs *active, otb_error *error) {
    *active = (otb_active_inputs){.dimension = problem->dimension,
                                  .inputs = OTB_NEW(pool, problem->count, otb_measure),
                                  .weights = OTB_NEW(pool, problem->count, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t i = 0; i < problem->count; i++) {
        if (problem->weights[i] == 0)
            continue;
        otb_measure *input = &active->inputs[active->count];
        OTB_TRY(keep_heavy(pool, &problem->inputs[i], 0, input, error));
        active->weights[active->count++] = problem->weights[i];
        active->total += input->count;
        active->largest = otb_max_size(active->largest, input->count);
    }
    return OTB_OK;
}

otb_status otb_set_candidate(const otb_measure *atoms, otb_solution *solution, otb_error *error) {
    otb_barycenter_answer *answer = solution->answer;
    return keep_heavy(&solution->pool, atoms, 1e-16, &answer->atoms, error);
}

otb_status otb_certify_candidate(const otb_instance *instance, otb_run *run, otb_solution *solution,
                                 otb_error *error) {
    const otb_barycenter *problem = instance->data;
    otb_barycenter_answer *answer = solution->answer;
    OTB_TRY(otb_barycenter_score(instance, run, solution, error));
    if (problem->count > MAX_PAIRED_INPUTS)
        return OTB_OK;
    double bound;
    return otb_barycenter_pair_duals(&solution->pool, problem, run, &answer->pair_duals, &bound,
                                     error);
}
