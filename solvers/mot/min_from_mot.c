/* The calls that both reductions make, and an MOT value oracle for them. */
#include "solvers/mot/min_from_mot.h"

#include "core/base/random.h"
#include "solvers/mot/loops.h"

#include <math.h>
#include <string.h>

otb_status otb_min_search_ask(otb_min_search *search, const double *mass, double *value,
                              otb_error *error) {
    search->calls++;
    OTB_TRY(search->mot_value(search->context, mass, value, error));
    for (size_t r = 0; search->weights && r < search->layout.total; r++)
        *value -= search->weights[r] * mass[r];
    if (!isfinite(*value))
        return OTB_FAIL(error, OTB_UNSUPPORTED, "the reduction needs finite costs and weights");
    return OTB_OK;
}

otb_status otb_min_search_round(otb_min_search *search, const double *mass, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    const otb_mot_marginals *layout = &search->layout;
    double *vertex = OTB_NEW(&scratch, double, layout->total);
    uint32_t *tuple = OTB_NEW(&scratch, uint32_t, layout->count);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < layout->count; i++) {
        const double *own = mass + layout->start[i];
        for (uint32_t j = 1; j < otb_mot_size(layout, i); j++)
            tuple[i] = own[j] > own[tuple[i]] ? j : tuple[i];
        vertex[layout->start[i] + tuple[i]] = 1;
    }
    const size_t bytes = layout->count * sizeof *tuple;
    if (isfinite(search->value) && memcmp(tuple, search->tuple, bytes) == 0)
        return OTB_OK;
    double value;
    OTB_TRY(otb_min_search_ask(search, vertex, &value, error));
    if (value < search->value) {
        search->value = value;
        memcpy(search->tuple, tuple, bytes);
    }
    return OTB_OK;
}

otb_status otb_mot_checked_value(void *source, const double *mass, double *value,
                                 otb_error *error) {
    const otb_mot_value_source *self = source;
    otb_mot mot = *self->mot;
    mot.marginals.mass = mass;
    const otb_instance instance = {.problem = &otb_mot_problem, .data = &mot};
    const otb_options options = {.size = sizeof options, .threads = 1};
    otb_solution *solution;
    OTB_TRY(otb_solve_with(&instance, &otb_mot_colgen_solver, &options, &solution, error));
    const otb_outcome outcome = solution->report.outcome;
    const uint64_t hash = otb_hash_bytes(self->seed, mass, mot.marginals.total * sizeof *mass);
    *value = solution->report.value + self->noise * (ldexp((double)(hash >> 11), -52) - 1);
    otb_solution_free(solution);
    if (outcome != OTB_OPTIMAL)
        return OTB_FAIL(error, OTB_NUMERICAL_ERROR, "a call of MOT ended as %s, not as optimal",
                        otb_outcome_name(outcome));
    return OTB_OK;
}
