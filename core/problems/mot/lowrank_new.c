#include "core/problems/mot/lowrank.h"
#include "otbench/mot_structures.h"

static otb_status fill(otb_instance *instance, size_t k, const size_t *sizes, const double *mass,
                       otb_lowrank *given, const uint32_t *tuples, const double *values,
                       otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_mot *mot = instance->data;
    otb_mot_plan *sparse = &given->sparse;
    OTB_TRY(otb_mot_marginals_new(&instance->pool, k, sizes, mass, &instance->notes,
                                  &mot->marginals, error));
    given->factors = OTB_COPY(&instance->pool, double, given->factors,
                              otb_size_product(given->rank, mot->marginals.total));
    sparse->tuples = OTB_COPY(&scratch, uint32_t, tuples, otb_size_product(sparse->count, k));
    sparse->mass = OTB_COPY(&scratch, double, values, sparse->count);
    OTB_TRY(otb_pool_status(&instance->pool, error));
    OTB_TRY(otb_pool_status(&scratch, error));
    return otb_lowrank_attach(&instance->pool, given, mot, error);
}

otb_status otb_mot_new_lowrank(size_t k, const size_t *sizes, const double *mass, size_t rank,
                               const double *factors, size_t count, const uint32_t *tuples,
                               const double *values, otb_instance **instance, otb_error *error) {
    if (!instance || (rank > 0 && !factors) || (count > 0 && !(tuples && values)))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "the factors, the sparse entries or the place for the instance are null");
    otb_lowrank given = {.rank = rank, .factors = factors, .sparse = {.count = count}};
    OTB_TRY(otb_instance_new(&otb_mot_problem, instance, error));
    return otb_instance_finish(instance,
                               fill(*instance, k, sizes, mass, &given, tuples, values, error));
}
