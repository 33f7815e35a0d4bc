/* Multimarginal instances whose costs are independent and uniform in [0, 1]. */
#include "generators/mot_families.h"

enum { UNIFORM, RANDOM, RAGGED };

otb_status otb_mot_random_marginals(otb_pool *pool, size_t n, size_t k, size_t kind, gsl_rng *rng,
                                    otb_mot_marginals *marginals, otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    size_t *sizes = OTB_NEW(&scratch, size_t, k);
    double *mass = OTB_NEW(&scratch, double, kind == UNIFORM ? 0 : n * k);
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

enum { SIZE, COUNT, MARGINALS };
static const otb_param params[] = {
    [SIZE] = {"n", OTB_PARAM_INTEGER, "10", "entries of each marginal", NULL, 1, 10000},
    [COUNT] = {"k", OTB_PARAM_INTEGER, "4", "marginals", NULL, 1, 40},
    [MARGINALS] = {"marginals", OTB_PARAM_CHOICE, "random",
                   "ragged ones differ in size and hold zeros", OTB_MOT_MARGINAL_KINDS, 0, 0},
    {0},
};

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    otb_pool *pool = &instance->pool;
    otb_mot *mot = instance->data;
    gsl_rng *rng = otb_rng_new(pool, seed);
    OTB_TRY(otb_pool_status(pool, error));
    OTB_TRY(otb_mot_random_marginals(pool, (size_t)settings[SIZE].integer,
                                     (size_t)settings[COUNT].integer, settings[MARGINALS].choice,
                                     rng, &mot->marginals, error));
    size_t size;
    OTB_TRY(otb_mot_dense_size(&mot->marginals, &size, error));
    double *values = OTB_NEW(pool, double, size);
    OTB_TRY(otb_pool_status(pool, error));
    for (size_t e = 0; e < size; e++)
        values[e] = gsl_rng_uniform(rng);
    return otb_mot_set_dense(pool, values, mot, error);
}

const otb_family otb_mot_dense_family = {
    .name = "mot-dense",
    .problem = &otb_mot_problem,
    .summary = "a tensor of independent costs, uniform in [0, 1]",
    .params = params,
    .tiny = "n=3 k=3",
    .generate = generate,
};
