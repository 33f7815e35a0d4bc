/* The least chance that k random sizes overflow a knapsack. */
#include "core/problems/mot/costs/knapsack.h"
#include "generators/mot/families.h"

enum { N, K, LARGEST, FILL };
static const otb_param params[] = {
    [N] = {.name = "n",
           .kind = OTB_PARAM_INTEGER,
           .fallback = "3",
           .min = 1,
           .max = 1000,
           .help = "entries of each marginal"},
    [K] = {.name = "k",
           .kind = OTB_PARAM_INTEGER,
           .fallback = "6",
           .min = 1,
           .max = 1000,
           .help = "marginals"},
    [LARGEST] = {.name = "largest",
                 .kind = OTB_PARAM_INTEGER,
                 .fallback = "9",
                 .min = 1,
                 .max = 1e6,
                 .help = "sizes are drawn from 0 to this"},
    [FILL] = {.name = "fill",
              .kind = OTB_PARAM_REAL,
              .fallback = "0.9",
              .min = 0,
              .max = 2,
              .help = "the capacity as a share of the mean total size"},
    {0},
};

static otb_status generate(otb_instance *instance, const otb_setting *settings, uint64_t seed,
                           otb_error *error) {
    OTB_SCOPED_POOL(scratch);
    gsl_rng *rng = otb_rng_new(&scratch, seed);
    OTB_TRY(otb_pool_status(&scratch, error));
    otb_mot *mot = instance->data;
    const size_t n = (size_t)settings[N].integer, k = (size_t)settings[K].integer;
    otb_knapsack *knapsack = OTB_NEW(&instance->pool, 1, otb_knapsack);
    uint32_t *sizes = OTB_NEW(&instance->pool, n * k, uint32_t);
    OTB_TRY(otb_pool_status(&instance->pool, error));
    OTB_TRY(otb_draw_marginals(&instance->pool, n, k, rng, &mot->marginals, error));
    double mean = 0;
    for (size_t e = 0; e < n * k; e++) {
        sizes[e] = (uint32_t)gsl_rng_uniform_int(rng, (size_t)settings[LARGEST].integer + 1);
        mean += mot->marginals.mass[e] * sizes[e];
    }
    *knapsack = (otb_knapsack){.sizes = sizes, .capacity = (size_t)(settings[FILL].real * mean)};
    return otb_knapsack_attach(knapsack, mot, error);
}

const otb_family otb_knapsack_family = {
    .name = "knapsack",
    .problem = &otb_mot_problem,
    .summary = "the least chance that random sizes overflow a knapsack: a set with a soft oracle",
    .params = params,
    .tiny = "n=2 k=3",
    .generate = generate,
};
