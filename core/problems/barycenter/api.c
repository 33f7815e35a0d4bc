/* The functions of otbench/barycenter.h. */
#include "core/problems/barycenter/barycenter.h"

static const otb_barycenter_answer *answer_of(const otb_solution *solution) {
    return solution && solution->problem == &otb_barycenter_problem ? solution->answer : NULL;
}

otb_status otb_barycenter_new(size_t count, const size_t *sizes, size_t dimension,
                              const double *points, const double *masses, const double *weights,
                              otb_instance **instance, otb_error *error) {
    if (instance)
        *instance = NULL;
    if (!instance || count == 0 || !sizes || !points)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "a barycenter needs at least one input, with its size and points");
    OTB_SCOPED_POOL(scratch);
    otb_measure *inputs = OTB_NEW(&scratch, count, otb_measure);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0, start = 0; i < count; start += sizes[i++]) {
        if (sizes[i] > INT32_MAX || otb_size_product(start + sizes[i], dimension) > INT32_MAX)
            return OTB_FAIL(error, OTB_TOO_LARGE, "the inputs may hold under 2^31 coordinates");
        inputs[i] = (otb_measure){.count = sizes[i],
                                  .dimension = dimension,
                                  .points = (double *)points + start * dimension,
                                  .mass = masses ? (double *)masses + start : NULL};
    }
    OTB_TRY(otb_instance_new(&otb_barycenter_problem, instance, error));
    return otb_instance_finish(instance,
                               otb_barycenter_fill(*instance, inputs, count, weights, error));
}

const otb_barycenter_data *otb_barycenter_get_data(const otb_instance *instance) {
    if (!instance || instance->problem != &otb_barycenter_problem)
        return NULL;
    return &((const otb_barycenter *)instance->data)->flat;
}

size_t otb_barycenter_get_atoms(const otb_solution *solution, const double **points,
                                const double **masses) {
    const otb_barycenter_answer *answer = answer_of(solution);
    if (points)
        *points = answer ? answer->atoms.points : NULL;
    if (masses)
        *masses = answer ? answer->atoms.mass : NULL;
    return answer ? answer->atoms.count : 0;
}

otb_barycenter_plan otb_barycenter_get_plan(const otb_instance *instance,
                                            const otb_solution *solution, size_t input) {
    const otb_barycenter_data *data = otb_barycenter_get_data(instance);
    const otb_barycenter_answer *answer = answer_of(solution);
    if (!data || !answer || !answer->plans || input >= data->count)
        return (otb_barycenter_plan){0};
    const otb_sparse *plan = &answer->plans[input];
    return (otb_barycenter_plan){plan->start, plan->col, plan->values};
}

const double *otb_barycenter_get_duals(const otb_solution *solution) {
    const otb_barycenter_answer *answer = answer_of(solution);
    return answer ? answer->duals : NULL;
}

otb_status otb_barycenter_set_answer(const otb_instance *instance, otb_solution *solution,
                                     size_t count, const double *points, const double *masses,
                                     const double *duals, otb_error *error) {
    const otb_barycenter_data *data = otb_barycenter_get_data(instance);
    if (!data || !answer_of(solution) || !points || !masses)
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "expected a barycenter instance, its solution, points and masses");
    otb_pool *pool = &solution->pool;
    *(otb_barycenter_answer *)solution->answer = (otb_barycenter_answer){
        .atoms = {.count = count,
                  .dimension = data->dimension,
                  .points =
                      OTB_COPY(pool, points, otb_size_product(count, data->dimension), double),
                  .mass = OTB_COPY(pool, masses, count, double)},
        .duals = duals ? OTB_COPY(pool, duals, data->start[data->count], double) : NULL};
    return otb_pool_status(pool, error);
}
