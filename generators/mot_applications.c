#include "generators/mot_applications.h"

otb_status otb_draw_marginals(otb_pool *pool, size_t n, size_t k, gsl_rng *rng,
                              otb_mot_marginals *marginals, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    size_t *sizes = OTB_NEW(&scratch, size_t, k);
    double *mass = OTB_NEW(&scratch, double, n *k);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0; i < k; i++)
        sizes[i] = n;
    for (size_t e = 0; rng && e < n * k; e++)
        mass[e] = gsl_ran_flat(rng, 1, 4);
    return otb_mot_marginals_new(pool, k, sizes, rng ? mass : NULL, NULL, marginals, error);
}

otb_status otb_draw_sparse(otb_pool *pool, const otb_mot_marginals *marginals, size_t count,
                           otb_interval range, gsl_rng *rng, otb_mot_plan *sparse,
                           otb_error *error) {
    const size_t k = marginals->count;
    *sparse =
        (otb_mot_plan){count, OTB_NEW(pool, uint32_t, count * k), OTB_NEW(pool, double, count)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t s = 0; s < count; s++) {
        for (size_t i = 0; i < k; i++)
            sparse->tuples[s * k + i] =
                (uint32_t)gsl_rng_uniform_int(rng, otb_mot_size(marginals, i));
        sparse->mass[s] = gsl_ran_flat(rng, range.low, range.high);
    }
    return OTB_OK;
}
