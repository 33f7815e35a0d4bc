/* Random low-rank plus sparse costs, whose terms are at most 1 in size. */
#include "generators/mot/families.h"

#include <math.h>

enum { N, K, RANK, SPARSE, SIGNED };
static const otb_param params[] = {
    [N] = {.name = "n",
           .kind = OTB_PARAM_INTEGER,
           .fallback = "4",
           .min = 1,
           .max = 1000,
           .help = "entries of each marginal"},
    [K] = {.name = "k",
           .kind = OTB_PARAM_INTEGER,
           .fallback = "5",
           .min = 1,
           .max = 1000,
           .help = "marginals"},
    [RANK] = {.name = "rank",
              .kind = OTB_PARAM_INTEGER,
              .fallback = "2",
              .min = 0,
              .max = 32,
              .help = "terms"},
    [SPARSE] = {.name = "sparse",
                .kind = OTB_PARAM_INTEGER,
                .fallback = "3",
                .min = 0,
                .max = 10000,
                .help = "sparse entries, each from -1/2 to 1/2"},
    [SIGNED] = {.name = "signed",
                .kind = OTB_PARAM_FLAG,
                .help = "give each entry of a factor a random sign"},
    {0},
};

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    gsl_rng *rng = otb_rng_new(&scratch, seed);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_mot *mot = instance->data;
    const size_t n = (size_t)settings[N].integer, k = (size_t)settings[K].integer;
    otb_lowrank cost = {.rank = (size_t)settings[RANK].integer};
    double *factors = OTB_NEW(&instance->pool, cost.rank * n * k, double);
    OTB_TRY(otb_pool_status(&instance->pool, error));
    OTB_TRY(otb_draw_marginals(&instance->pool, n, k, rng, &mot->marginals, error));
    OTB_TRY(otb_draw_sparse(&scratch, &mot->marginals, (size_t)settings[SPARSE].integer,
                            (otb_interval){-0.5, 0.5}, rng, &cost.sparse, error));
    for (size_t at = 0; at < cost.rank * n * k; at++) {
        factors[at] = pow(gsl_rng_uniform_pos(rng), 1 / (double)k);
        if (settings[SIGNED].flag && gsl_ran_bernoulli(rng, 0.5))
            factors[at] *= -1;
    }
    cost.factors = factors;
    return otb_lowrank_attach(&instance->pool, &cost, mot, error);
}

const otb_family otb_lowrank_family = {
    .name = "lowrank",
    .problem = &otb_mot_problem,
    .summary = "a random low-rank plus sparse cost",
    .params = params,
    .tiny = "n=2 k=3 rank=2 sparse=1",
    .generate = generate,
};
