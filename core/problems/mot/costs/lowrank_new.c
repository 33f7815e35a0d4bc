#include "core/problems/mot/costs/lowrank.h"
#include "otbench/mot_structures.h"

static otb_status fill(otb_instance *instance, size_t k, const size_t *sizes, const double *mass,
                       const otb_mot_lowrank *cost, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    otb_pool *pool = &instance->pool;
    otb_mot *mot = instance->data;
    OTB_TRY(otb_mot_marginals_new(pool, k, sizes, mass, &instance->notes, &mot->marginals, error));
    const size_t factors = otb_size_product(cost->rank, mot->marginals.total);
    const size_t indices = otb_size_product(cost->count, k);
    const otb_lowrank given = {.rank = cost->rank,
                               .factors = OTB_COPY(pool, cost->factors, factors, double),
                               .sparse = {cost->count,
                                          OTB_COPY(&scratch, cost->tuples, indices, uint32_t),
                                          OTB_COPY(&scratch, cost->values, cost->count, double)}};
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_pool_status(&scratch, error));
    return otb_lowrank_attach(pool, &given, mot, error);
}

otb_status otb_mot_new_lowrank(size_t k, const size_t *sizes, const double *mass,
                               const otb_mot_lowrank *cost, otb_instance **instance,
                               otb_error *error) {
    if (!instance || !cost || cost->size < sizeof *cost || (cost->rank > 0 && !cost->factors) ||
        (cost->count > 0 && !(cost->tuples && cost->values)))
        return OTB_FAIL(error, OTB_BAD_INPUT,
                        "a low-rank cost needs its `size`, the arrays that its counts promise, and "
                        "a place for the instance");
    OTB_TRY(otb_instance_new(&otb_mot_problem, instance, error));
    return otb_instance_finish(instance, fill(*instance, k, sizes, mass, cost, error));
}
