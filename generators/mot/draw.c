#include "generators/mot/families.h"

enum { UNIFORM, RANDOM, RAGGED };

otb_status otb_mot_random_marginals(otb_pool *pool, size_t n, size_t k, size_t kind, gsl_rng *rng,
                                    otb_mot_marginals *marginals, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    size_t *sizes = OTB_NEW(&scratch, k, size_t);
    double *mass = OTB_NEW(&scratch, kind == UNIFORM ? 0 : n * k, double);
    OTB_TRY(otb_pool_status(&scratch, error));
    for (size_t i = 0, r = 0; i < k; i++) {
        sizes[i] = kind == RAGGED ? 1 + gsl_rng_uniform_int(rng, n) : n;
        const size_t surely_full = kind == RAGGED ? gsl_rng_uniform_int(rng, sizes[i]) : 0;
        for (size_t j = 0; kind != UNIFORM && j < sizes[i]; j++) {
            const bool empty = kind == RAGGED && j != surely_full && gsl_rng_uniform(rng) < 0.2;
            mass[r++] = empty ? 0 : gsl_ran_flat(rng, 0.1, 1);
        }
    }
    return otb_mot_marginals_new(pool, k, sizes, kind == UNIFORM ? NULL : mass, NULL, marginals,
                                 error);
}

otb_status otb_draw_marginals(otb_pool *pool, size_t n, size_t k, gsl_rng *rng,
                              otb_mot_marginals *marginals, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    size_t *sizes = OTB_NEW(&scratch, k, size_t);
    double *mass = OTB_NEW(&scratch, n * k, double);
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
        (otb_mot_plan){count, OTB_NEW(pool, count * k, uint32_t), OTB_NEW(pool, count, double)};
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t s = 0; s < count; s++) {
        for (size_t i = 0; i < k; i++)
            sparse->tuples[s * k + i] =
                (uint32_t)gsl_rng_uniform_int(rng, otb_mot_size(marginals, i));
        sparse->mass[s] = gsl_ran_flat(rng, range.low, range.high);
    }
    return OTB_OK;
}
