/* Multimarginal instances whose costs are independent and uniform in [0, 1]. */
#include "generators/mot/families.h"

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
    double *values = OTB_NEW(pool, size, double);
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
